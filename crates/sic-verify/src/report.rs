//! What a check found.

use std::fmt;

use sic_precision::Bound;
use weyl_heisenberg::{Clifford, Group};

/// The digits that a report may fall short of those written, besides ⌊log₁₀ d⌋, before rounding no
/// longer explains it.
const DIGITS_LOST_TO_ROUNDING: usize = 5;

/// The outcome of checking a fiducial or a frame.
///
/// ```
/// use weyl_heisenberg::NamedSic;
///
/// let report = sic_verify::verify(&NamedSic::Hesse.fiducial(Some(30))?.expect("it is an orbit"))?;
/// assert!(report.rigorous && report.digits >= 30);
/// assert!(report.to_string().starts_with("d = 3: a SIC to "));
/// assert!(report.to_string().ends_with("proven for all overlaps)"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The dimension d.
    pub dimension: usize,
    /// The number of vectors, for a frame. A SIC has d².
    pub vectors: Option<usize>,
    /// The group whose orbit was checked, for a fiducial.
    pub group: Option<Group>,
    /// The largest |(d+1)·|overlap|² − 1| of the normalised vectors, over the overlaps that
    /// `coverage` names.
    ///
    /// It includes the share of a symmetry's residual. It is a proven upper bound if `rigorous`,
    /// else a measurement.
    pub error: Bound,
    /// The largest N with `error` < 10^−N, or 0. A check in `f64` vouches for no more than 15.
    pub digits: usize,
    /// Whether `error` is a proven upper bound over all overlaps.
    pub rigorous: bool,
    /// Whether this is a SIC to the digits asked for. A sample that passes leaves it open.
    pub is_sic: Option<bool>,
    /// The overlaps that `error` speaks of.
    pub coverage: Coverage,
    /// The symmetry that shortened the work.
    pub symmetry: Option<Shortcut>,
    /// The most significant digits written in any entry, or 17 for `f64`.
    pub written_digits: usize,
}

/// The overlaps that a [`Report`] speaks of.
///
/// A row is the d overlaps ⟨ψ|D_(a,b)|ψ⟩ with one a, or in a frame those of one vector with the
/// others.
///
/// ```
/// use sic_verify::{Coverage, Verifier};
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let frame = NamedSic::Hoggar.frame(None)?;
/// let report = Verifier::new().sample(5).verify_frame(&frame, &Monitor::new())?;
/// assert_eq!(report.coverage, Coverage::Sampled { rows: 5 });
/// assert_eq!(report.coverage.to_string(), "a sample of 5 rows");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coverage {
    /// Every overlap, directly or through a symmetry.
    All,
    /// A sample, as was asked for. Other rows may be worse.
    Sampled {
        /// The rows checked.
        rows: usize,
    },
    /// The first rows of a large input, which already showed that it is no SIC. Other rows may be
    /// worse.
    StoppedEarly {
        /// The rows checked.
        rows: usize,
    },
}

/// A symmetry that was established on the data and then let a few rows stand for all.
///
/// ```
/// use weyl_heisenberg::{Clifford, Fiducial, Monitor};
///
/// // The sum of a vector's images is no SIC, but it has the symmetry.
/// let symmetry = Clifford::fibonacci(19)?;
/// let mut image = ndarray::Array1::from_shape_fn(19, |j| (j as f64).into());
/// let mut sum = image.clone();
/// for _ in 1..symmetry.order() {
///     image = symmetry.apply(image.view())?;
///     sum += &image;
/// }
/// let verifier = sic_verify::Verifier::new().digits(3);
/// let used = verifier.verify(&Fiducial::new(sum)?, &Monitor::new())?.symmetry.unwrap();
/// assert_eq!(used.operator, symmetry);
/// assert!(used.to_string().starts_with("the fibonacci symmetry of order 18"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shortcut {
    /// `fibonacci`, `zauner`, or `hint` for another operator that the caller offered.
    pub name: &'static str,
    /// The operator.
    pub operator: Clifford,
    /// Its order, up to a phase.
    pub order: u64,
    /// How far the operator moves the unit vector, up to a phase: proven in a rigorous check, else
    /// measured.
    pub residual: Bound,
    /// The rows that stood for all.
    pub rows: usize,
}

impl Report {
    /// The size of the sample, if the check was one.
    pub fn sampled_rows(&self) -> Option<usize> {
        match self.coverage {
            Coverage::Sampled { rows } => Some(rows),
            _ => None,
        }
    }

    /// Whether far fewer digits hold than are written: more than rounding the entries can explain.
    pub fn overstates_digits(&self) -> bool {
        let lost_to_rounding =
            DIGITS_LOST_TO_ROUNDING + self.dimension.checked_ilog10().unwrap_or(0) as usize;
        self.digits + lost_to_rounding < self.written_digits
    }
}

/// One line, with the verdict and what it rests on. The wording may change.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "d = {}", self.dimension)?;
        if let Some(vectors) = self.vectors {
            write!(f, ", {vectors} vectors")?;
        }
        if let Some(group) = self.group
            && group != Group::WeylHeisenberg
        {
            write!(f, ", under {group}")?;
        }
        match self.is_sic {
            Some(true) => write!(f, ": a SIC to {} digits", self.digits)?,
            Some(false) => write!(f, ": not a SIC to the digits asked for")?,
            None => write!(f, ": undecided")?,
        }
        if self.rigorous {
            write!(
                f,
                " (error at most {}, proven for {})",
                self.error, self.coverage
            )
        } else {
            write!(f, " (error {}, measured on {})", self.error, self.coverage)
        }
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::All => write!(f, "all overlaps"),
            Self::Sampled { rows: 1 } => write!(f, "a sample of one row"),
            Self::Sampled { rows } => write!(f, "a sample of {rows} rows"),
            Self::StoppedEarly { rows: 1 } => write!(f, "the first row"),
            Self::StoppedEarly { rows } => write!(f, "the first {rows} rows"),
        }
    }
}

impl fmt::Display for Shortcut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the {} symmetry of order {}, with residual {}, on {} of the rows",
            self.name, self.order, self.residual, self.rows
        )
    }
}

/// What one of the checks hands back, before it is judged.
pub(crate) struct Finding {
    pub(crate) error: Bound,
    pub(crate) proven: bool,
    pub(crate) coverage: Coverage,
    pub(crate) symmetry: Option<Shortcut>,
}

/// Whether `error` is certainly below 10^−`digits`.
pub(crate) fn holds(error: Bound, digits: usize) -> bool {
    error < Bound::ONE && error.digits() >= digits
}
