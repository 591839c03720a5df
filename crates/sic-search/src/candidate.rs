//! The symmetries that a dimension is expected to have, and what searching with each would cost.

use std::fmt;

use weyl_heisenberg::{Clifford, Monitor};
use zd_matrix::{Matrix, Modulus};

use crate::limits::{MAX_DIMENSION, MAX_MEMORY, MAX_ORDER_TIMES_DIMENSION};
use crate::roots_of_zauner::roots_of_zauner;
use crate::space::{self, Eigenspace, MAX_GREEDY_DIMENSION};
use crate::{Error, Mode, Result, Symmetry};

/// Eigenspaces are counted while d times the order is at most this, which takes some hundredths of
/// a second.
const MAX_COUNTING_WORK: u64 = 1 << 19;

/// A hit takes about exp(`DIFFICULTY` · unknowns / ∛order) trials: a fit to the rates that were
/// measured for orders 3 to 48.
const DIFFICULTY: f64 = 0.2;

/// The time that a trial spends on each overlap: some 35 evaluations, at 3 ns each.
const SECONDS_PER_OVERLAP: f64 = 1e-7;

const SECONDS_PER_YEAR: f64 = 3e7;

/// Each entry of a basis or of the weights is held as `f64` and as `f32`, and once more while it is
/// made.
const BYTES_PER_ENTRY: f64 = 20.0;

/// An allowance for the tables of the greedy cover, for each of the d² points.
const COVER_BYTES_PER_POINT: f64 = 9.0;

/// An allowance for all that grows only with the dimension or the order: plans, traces and buffers.
const LINEAR_BYTES: f64 = 1000.0;

/// The real dimension of the largest eigenspace of a symmetry.
///
/// ```
/// use sic_search::{Symmetry, Unknowns, candidates};
///
/// let unknowns = candidates(844, Symmetry::Fibonacci)?[0].unknowns();
/// assert_eq!(unknowns, Unknowns::Exact(42));
/// # Ok::<(), sic_search::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unknowns {
    /// Counted from traces, or known by a formula.
    Exact(u64),
    /// 2d divided by the order, where counting would take too long.
    Estimate(u64),
}

impl Unknowns {
    /// The number, exact or not.
    pub fn get(self) -> u64 {
        let (Self::Exact(count) | Self::Estimate(count)) = self;
        count
    }
}

impl fmt::Display for Unknowns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(count) => count.fmt(f),
            Self::Estimate(count) => f.pad(&format!("about {count}")),
        }
    }
}

/// One definite symmetry in one dimension.
///
/// ```
/// use sic_search::{Symmetry, candidates};
///
/// let candidate = candidates(19, Symmetry::Auto)?[0];
/// assert_eq!(candidate.to_string(), "fibonacci (antiunitary, order 18, 3 unknowns)");
/// assert!(!candidate.is_far_out_of_reach());
/// # Ok::<(), sic_search::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidate {
    symmetry: Symmetry,
    pub(crate) operator: Clifford,
    order: u64,
    unknowns: Unknowns,
}

/// The symmetries that a choice stands for, in the order that [`solve`](crate::solve()) tries them.
/// There is at least one, and only [`Symmetry::Auto`] can give more.
///
/// That gives each F = `[[0, −N], [1, t]]`, N = ±1, for which N^j = 1 and trace(F^j) = d − 1 over
/// the integers, by falling order 3j, and then Zauner's matrix.
///
/// ```
/// use sic_search::{Symmetry, candidates};
///
/// let all = candidates(48, Symmetry::Auto)?;
/// let orders: Vec<_> = all.iter().map(|candidate| candidate.order()).collect();
/// assert_eq!(orders, [24, 12, 6, 3]);
/// # Ok::<(), sic_search::Error>(())
/// ```
///
/// # Errors
/// If the dimension is 0 or above [`MAX_DIMENSION`], or the symmetry does not exist in it.
pub fn candidates(dimension: u64, symmetry: Symmetry) -> Result<Vec<Candidate>> {
    if !(1..=MAX_DIMENSION).contains(&dimension) || usize::try_from(dimension).is_err() {
        return Err(Error::Dimension(dimension));
    }
    let mut choices = vec![symmetry];
    if symmetry == Symmetry::Auto {
        choices = roots_of_zauner(dimension);
        choices.push(Symmetry::Zauner);
    }
    choices
        .into_iter()
        .map(|choice| Candidate::new(dimension, choice))
        .collect()
}

/// The matrix of any choice but [`Symmetry::Auto`], modulo d for odd d and 2d for even d.
fn matrix_of(symmetry: Symmetry, dimension: u64) -> Result<Matrix> {
    let modulus = Modulus::new(dimension)?;
    let doubled = modulus.doubled_if_even()?;
    Ok(match symmetry {
        Symmetry::Auto => unreachable!("`candidates` replaces it by definite choices"),
        Symmetry::Fibonacci if fib_lucas::dimension_index(dimension).is_none() => {
            let (below, above) = fib_lucas::nearest_dimensions(dimension);
            return Err(Error::NotFibonacci {
                dimension,
                below,
                above,
            });
        }
        Symmetry::Fibonacci => Matrix::fibonacci(doubled),
        Symmetry::Zauner => Matrix::zauner(doubled),
        Symmetry::Fa => Matrix::type_a(modulus)
            .map_err(|_| Error::NotTypeA(dimension))?
            .lift(doubled)?,
        Symmetry::None => Matrix::identity(doubled),
        Symmetry::Matrix([a, b, c, e]) => {
            let given = Matrix::new(doubled, [[a, b], [c, e]]);
            let reduced = given.reduce(modulus)?;
            match (given.determinant_sign(), reduced.determinant_sign()) {
                (Some(_), _) => given,
                (None, Some(_)) => reduced.lift(doubled)?,
                (None, None) => {
                    return Err(Error::Determinant {
                        determinant: reduced.determinant(),
                        dimension,
                    });
                }
            }
        }
    })
}

/// The unknowns of a symmetry: by a formula where there is one, or counted if that is quick.
fn count_unknowns(symmetry: Symmetry, operator: &Clifford, order: u64) -> Result<Unknowns> {
    let d = operator.dimension() as u64;
    Ok(if symmetry == Symmetry::Zauner {
        Unknowns::Exact(2 * (d / 3 + 1))
    } else if order == 1 {
        Unknowns::Exact(2 * d)
    } else if d.saturating_mul(order) > MAX_COUNTING_WORK {
        Unknowns::Estimate((2 * d).div_ceil(order))
    } else {
        let largest = space::largest_eigenspaces(operator, &Monitor::new())?;
        Unknowns::Exact(largest[0].unknowns() as u64)
    })
}

impl Candidate {
    fn new(dimension: u64, symmetry: Symmetry) -> Result<Self> {
        let operator = Clifford::new(dimension as usize, matrix_of(symmetry, dimension)?)?;
        let order = space::least_order(&operator)?;
        Ok(Self {
            symmetry,
            operator,
            order,
            unknowns: count_unknowns(symmetry, &operator, order)?,
        })
    }

    /// d.
    pub fn dimension(&self) -> usize {
        self.operator.dimension()
    }

    /// The choice that asks for this symmetry alone. It is never [`Symmetry::Auto`].
    pub fn symmetry(&self) -> Symmetry {
        self.symmetry
    }

    /// That choice as text.
    pub fn name(&self) -> String {
        self.symmetry.to_string()
    }

    /// The matrix, modulo d for odd d and 2d for even d.
    pub fn matrix(&self) -> Matrix {
        self.operator.matrix()
    }

    /// The order of the symmetry, up to a phase.
    pub fn order(&self) -> u64 {
        self.order
    }

    /// Whether the determinant is −1.
    pub fn is_antiunitary(&self) -> bool {
        self.operator.is_antiunitary()
    }

    /// The number of real unknowns of a trial.
    pub fn unknowns(&self) -> Unknowns {
        self.unknowns
    }

    /// Whether a solution should take more than about a year of one core, even if there is one.
    /// This extrapolates the fall of the success rate with the number of unknowns.
    pub fn is_far_out_of_reach(&self) -> bool {
        let d = self.dimension() as f64;
        let order = self.order.max(3) as f64;
        let trials = (DIFFICULTY * self.unknowns.get() as f64 / order.cbrt()).exp();
        // A cover has about d²/order overlaps.
        let seconds = trials * SECONDS_PER_OVERLAP * d * d / order;
        seconds > SECONDS_PER_YEAR || self.check_limits().is_err()
    }

    /// A generous estimate of the bytes for planning a search of one eigenspace, to compare with
    /// [`MAX_MEMORY`].
    pub fn memory(&self) -> u64 {
        self.memory_for(self.unknowns.get())
    }

    /// The same for eigenspaces with so many unknowns in all.
    fn memory_for(&self, unknowns: u64) -> u64 {
        let d = self.dimension() as f64;
        let order = self.order as f64;
        let basis = if self.order == 1 {
            0.0
        } else {
            2.0 * d * unknowns as f64
        };
        // Half the rows always cover, and 4d/order is an allowance for those of a symmetry.
        let weights = d * (d / 2.0).min(4.0 * d / order);
        let cover = if self.dimension() <= MAX_GREEDY_DIMENSION {
            COVER_BYTES_PER_POINT * d * d
        } else {
            0.0
        };
        (BYTES_PER_ENTRY * (basis + weights) + cover + LINEAR_BYTES * (d + order)) as u64
    }

    /// The eigenspaces that a mode searches, for this symmetry's operator in some basis, if they
    /// are within the limit.
    pub(crate) fn eigenspaces(
        &self,
        operator: &Clifford,
        mode: Mode,
        monitor: &Monitor,
    ) -> Result<Vec<Eigenspace>> {
        self.check_limits()?;
        let spaces = match mode {
            Mode::Fast => space::largest_eigenspaces(operator, monitor)?,
            Mode::Census => {
                space::all_eigenspaces(operator, |unknowns| self.check_memory(unknowns), monitor)?
            }
        };
        self.check_memory(spaces.iter().map(|space| space.unknowns() as u64).sum())?;
        Ok(spaces)
    }

    /// Refuses at once what is too large even with one eigenspace.
    pub(crate) fn check_limits(&self) -> Result<()> {
        self.check_memory(self.unknowns.get())?;
        let countable =
            self.order.saturating_mul(self.dimension() as u64) <= MAX_ORDER_TIMES_DIMENSION;
        if countable {
            Ok(())
        } else {
            Err(Error::OrderTooLarge(self.order))
        }
    }

    fn check_memory(&self, unknowns: u64) -> Result<()> {
        let bytes = self.memory_for(unknowns);
        if bytes > MAX_MEMORY {
            Err(Error::TooLarge {
                dimension: self.dimension() as u64,
                bytes,
            })
        } else {
            Ok(())
        }
    }
}

impl fmt::Display for Candidate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.is_antiunitary() {
            "antiunitary, "
        } else {
            ""
        };
        write!(
            f,
            "{} ({kind}order {}, {} unknowns)",
            self.symmetry, self.order, self.unknowns
        )
    }
}
