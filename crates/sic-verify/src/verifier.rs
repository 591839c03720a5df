//! The options of a check, and the verdict.

use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use sic_precision::Bound;
use weyl_heisenberg::{Clifford, Fiducial, Frame, Group, Monitor, pauli_orbit};

use crate::checkpoint::Fingerprint;
use crate::report::{Finding, holds};
use crate::scan::{Rows, Scanner};
use crate::{
    Coverage, DEFAULT_DIGITS, Error, MAX_DIGITS, MAX_EXHAUSTIVE_DIMENSION, Report, Result, float,
    limits, proven,
};

/// The most vectors in a frame whose error is always found in full.
const MAX_EXHAUSTIVE_VECTORS: usize = 1024;

/// Programs print an `f64` with up to this many digits; NumPy's `savetxt` uses them all.
const PRINTED_DOUBLE_DIGITS: usize = 19;

/// The digits that a check in `f64` can vouch for.
const DOUBLE_DIGITS: usize = 15;

/// Checks every overlap of a fiducial, with the default options.
///
/// ```
/// use num_complex::Complex64;
/// use weyl_heisenberg::Fiducial;
///
/// let hesse = Fiducial::new([0.0, 1.0, -1.0].iter().map(Complex64::from).collect())?;
/// assert_eq!(sic_verify::verify(&hesse)?.is_sic, Some(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify(fiducial: &Fiducial) -> Result<Report> {
    Verifier::new().verify(fiducial, &Monitor::new())
}

/// The options of a check.
///
/// By default every overlap is checked, and [`DEFAULT_DIGITS`] make a SIC. The check is rigorous if
/// the input is written with more than 19 digits, and in `f64` otherwise. It runs on rayon's
/// current pool, and its report does not depend on the number of threads.
///
/// ```
/// use sic_verify::Verifier;
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let psi = NamedSic::Tetrahedron.fiducial(Some(40))?.expect("it is an orbit");
/// let monitor = Monitor::new();
/// assert_eq!(Verifier::new().digits(40).verify(&psi, &monitor)?.is_sic, Some(true));
/// assert_eq!(Verifier::new().digits(60).verify(&psi, &monitor)?.is_sic, Some(false));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Verifier {
    digits: Option<usize>,
    sample: Option<usize>,
    seed: u64,
    hints: Vec<Clifford>,
    all_rows: bool,
}

impl Verifier {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks for a proof that the error is below 10^−`digits`.
    #[must_use]
    pub fn digits(mut self, digits: usize) -> Self {
        self.digits = Some(digits);
        self
    }

    /// Checks only row 0 and random others, `rows` in all. That can refute a SIC, but not confirm
    /// one.
    ///
    /// A sample as large as the number of distinct rows is a full check.
    #[must_use]
    pub fn sample(mut self, rows: usize) -> Self {
        self.sample = Some(rows);
        self
    }

    /// Chooses the rows of a sample. The default is 0.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Offers an operator that may fix the fiducial, besides the Fibonacci and Zauner symmetries,
    /// which are always tried. It is used only if it holds on the data, so a wrong hint does no
    /// harm.
    #[must_use]
    pub fn symmetry(mut self, hint: Clifford) -> Self {
        self.hints.push(hint);
        self
    }

    /// Uses no symmetry and never stops early, however long that takes.
    #[must_use]
    pub fn all_rows(mut self) -> Self {
        self.all_rows = true;
        self
    }

    /// The digits that were asked for with [`digits`](Self::digits), if any were.
    pub fn digits_asked(&self) -> Option<usize> {
        self.digits
    }

    /// Refuses at once what a check of a SIC with this many entries would refuse, so that nobody
    /// computes one in vain.
    pub fn check_limits(&self, entries: usize) -> Result<()> {
        self.check_options()?;
        limits::check_total_digits(self.required(), entries)
    }

    /// Checks whether the Weyl-Heisenberg orbit of `fiducial` is a SIC.
    ///
    /// If `monitor` keeps checkpoints, the check resumes from them. Those of another vector are an
    /// error.
    pub fn verify(&self, fiducial: &Fiducial, monitor: &Monitor) -> Result<Report> {
        self.check_options()?;
        let d = fiducial.dimension();
        let written = fiducial.written_digits();
        // |χ(−p)| = |χ(p)|, so the rows up to d/2 are all that differ.
        let rows = self.rows(d / 2 + 1);
        let scanner = self.scanner(
            std::slice::from_ref(fiducial),
            d > MAX_EXHAUSTIVE_DIMENSION,
            monitor,
        );
        let hints = (!self.all_rows && !rows.sampled).then_some(self.hints.as_slice());
        let finding = match self.demand(written) {
            Some(demand) => proven::check_fiducial(fiducial, demand, &rows, hints, &scanner)?,
            None => float::check_fiducial(fiducial, &rows, hints, &scanner)?,
        };
        Ok(self.judge(finding, d, None, written))
    }

    /// Checks whether `fiducial` gives a SIC under the group that [suits](Group::suiting) it, which
    /// the report names.
    ///
    /// ```
    /// use sic_verify::Verifier;
    /// use weyl_heisenberg::{Group, Monitor, NamedSic};
    ///
    /// let hoggar = NamedSic::Hoggar.fiducial(Some(50))?.expect("it is an orbit");
    /// let report = Verifier::new().digits(50).verify_any_group(&hoggar, &Monitor::new())?;
    /// assert_eq!(report.is_sic, Some(true));
    /// assert_eq!(report.group, Some(Group::ThreeQubitPauli));
    /// assert_eq!(sic_verify::verify(&hoggar)?.is_sic, Some(false));
    /// # Ok::<(), sic_verify::Error>(())
    /// ```
    pub fn verify_any_group(&self, fiducial: &Fiducial, monitor: &Monitor) -> Result<Report> {
        let group = Group::suiting(fiducial);
        if group != Group::ThreeQubitPauli {
            return self.verify(fiducial, monitor);
        }
        // The orbit has only 64 vectors, and is exact, so the check of a frame serves for proofs
        // too.
        Ok(Report {
            vectors: None,
            group: Some(group),
            ..self.verify_frame(&pauli_orbit(fiducial)?, monitor)?
        })
    }

    /// Checks whether `frame` is a SIC, from the overlaps of all its pairs. It need not be
    /// covariant under any group.
    ///
    /// ```
    /// use weyl_heisenberg::{Monitor, NamedSic};
    ///
    /// let frame = NamedSic::TetrahedronPole.frame(None)?;
    /// let report = sic_verify::Verifier::new().verify_frame(&frame, &Monitor::new())?;
    /// assert_eq!(report.is_sic, Some(true));
    /// assert_eq!(report.vectors, Some(4));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn verify_frame(&self, frame: &Frame, monitor: &Monitor) -> Result<Report> {
        let count = frame.vectors().len();
        let written = frame.written_digits();
        limits::check_vectors(count)?;
        self.check_options()?;
        let rows = self.rows(count);
        let scanner = self.scanner(frame.vectors(), count > MAX_EXHAUSTIVE_VECTORS, monitor);
        let finding = match self.demand(written) {
            Some(demand) => proven::check_frame(frame, demand, &rows, &scanner)?,
            None => float::check_frame(frame, &rows, &scanner)?,
        };
        Ok(self.judge(finding, frame.dimension(), Some(count), written))
    }

    fn required(&self) -> usize {
        self.digits.unwrap_or(DEFAULT_DIGITS)
    }

    /// What a proof must achieve, if one is called for.
    fn demand(&self, written: usize) -> Option<proven::Demand> {
        let demand = proven::Demand {
            required: self.required(),
            most: written
                .max(DOUBLE_DIGITS)
                .clamp(self.required(), MAX_DIGITS),
        };
        (self.digits.is_some() || written > PRINTED_DOUBLE_DIGITS).then_some(demand)
    }

    fn check_options(&self) -> Result<()> {
        limits::check_digits(self.required())?;
        if self.sample == Some(0) {
            return Err(Error::EmptySample);
        }
        Ok(())
    }

    /// All `count` rows, or a sample of them.
    fn rows(&self, count: usize) -> Rows {
        let Some(size) = self.sample.filter(|&size| size < count) else {
            return Rows::complete((0..count).collect());
        };
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        let others = rand::seq::index::sample(&mut rng, count - 1, size - 1);
        let mut indices = vec![0];
        indices.extend(others.iter().map(|row| row + 1));
        Rows {
            indices,
            sampled: true,
        }
    }

    /// The check of a `large` input ends at a row that is far from a SIC.
    fn scanner<'a>(&self, data: &[Fiducial], large: bool, monitor: &'a Monitor) -> Scanner<'a> {
        let hopeless = Bound::power_of_ten(-(self.required().min(DEFAULT_DIGITS) as i64));
        Scanner {
            monitor,
            data: monitor.checkpoints().map(|_| Fingerprint::of_vectors(data)),
            hopeless: (large && !self.all_rows).then_some(hopeless),
        }
    }

    fn judge(
        &self,
        finding: Finding,
        dimension: usize,
        vectors: Option<usize>,
        written_digits: usize,
    ) -> Report {
        let Finding {
            error,
            proven,
            coverage,
            symmetry,
        } = finding;
        let most = self
            .demand(written_digits)
            .map_or(DOUBLE_DIGITS, |demand| demand.most);
        let passes = holds(error, self.required())
            && vectors.is_none_or(|count| count == dimension * dimension);
        Report {
            dimension,
            vectors,
            group: vectors.is_none().then_some(Group::WeylHeisenberg),
            error,
            digits: error.digits().min(most),
            rigorous: proven && coverage == Coverage::All,
            is_sic: if passes {
                (coverage == Coverage::All).then_some(true)
            } else {
                Some(false)
            },
            coverage,
            symmetry,
            written_digits,
        }
    }
}
