//! The symmetries that a dimension is expected to have, and what searching with each would cost.

use std::fmt;

use weyl_heisenberg::{Clifford, Monitor};
use zd_matrix::{Matrix, Modulus};

use crate::space::{self, Eigenspace, MAX_GREEDY_DIMENSION};
use crate::{Error, MAX_ORDER_TIMES_DIMENSION, Mode, Result, Symmetry};

/// The largest dimension that [`candidates`] describes. A search reaches [`MAX_MEMORY`] far sooner.
pub const MAX_DIMENSION: u64 = 1 << 56;

/// The most bytes that the tables of a search may take. Each thread adds about 0.4 kB for each dimension, and 1.3 kB
/// for each unknown of each eigenspace.
pub const MAX_MEMORY: u64 = 1 << 30;

/// Eigenspaces are counted while d times the order is at most this, which takes some hundredths of a second.
const MAX_COUNTING_WORK: u64 = 1 << 19;

/// The real dimension of the largest eigenspace of a symmetry.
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidate {
    symmetry: Symmetry,
    pub(crate) operator: Clifford,
    order: u64,
    unknowns: Unknowns,
}

/// The symmetries that a choice stands for, in the order that [`solve`](crate::solve) tries them. There is at least
/// one, and only [`Symmetry::Auto`] can give more.
///
/// That gives each F = `[[0, −N], [1, t]]`, N = ±1, for which N^j = 1 and trace(F^j) = d − 1 over the integers, by
/// falling order 3j, and then Zauner's matrix.
///
/// # Errors
/// If the dimension is 0 or above [`MAX_DIMENSION`], or the symmetry does not exist in it.
pub fn candidates(dimension: u64, symmetry: Symmetry) -> Result<Vec<Candidate>> {
    let d = usize::try_from(dimension)
        .ok()
        .filter(|_| (1..=MAX_DIMENSION).contains(&dimension));
    let d = d.ok_or(Error::Dimension(dimension))?;
    let modulus = Modulus::new(dimension)?;
    let doubled = modulus.doubled_if_even()?;
    let matrix = match symmetry {
        Symmetry::Auto => {
            let choices = roots_of_zauner(dimension).chain([Symmetry::Zauner]);
            return choices
                .map(|choice| Ok(candidates(dimension, choice)?[0]))
                .collect();
        }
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
    };
    let operator = Clifford::new(d, matrix)?;
    let order = space::least_order(&operator)?;
    let unknowns = match symmetry {
        Symmetry::Zauner => Unknowns::Exact(2 * (dimension / 3 + 1)),
        _ if order == 1 => Unknowns::Exact(2 * dimension),
        _ if dimension.saturating_mul(order) > MAX_COUNTING_WORK => {
            Unknowns::Estimate((2 * dimension).div_ceil(order))
        }
        _ => Unknowns::Exact(
            space::largest_eigenspaces(&operator, &Monitor::new())?[0].unknowns() as u64,
        ),
    };
    Ok(vec![Candidate {
        symmetry,
        operator,
        order,
        unknowns,
    }])
}

/// The matrices of the rule for j ≥ 2. The trace grows with t, so each (j, N) has at most one, found by bisection.
fn roots_of_zauner(d: u64) -> impl Iterator<Item = Symmetry> {
    let target = i128::from(d) - 1;
    // The slowest growth, that of the Lucas numbers, passes 2^56 before j = 82.
    let shapes = (2..82)
        .rev()
        .flat_map(|j| [(j, -1), (j, 1)])
        .filter(|&(j, norm)| norm == 1 || j % 2 == 0);
    shapes.filter_map(move |(j, norm): (u32, i64)| {
        let trace = |t: i64| {
            let next = |(before, now): (i128, i128), _| {
                (now <= target).then(|| (now, i128::from(t) * now - i128::from(norm) * before))
            };
            (1..j)
                .try_fold((2, t.into()), next)
                .map_or(i128::MAX, |(_, trace)| trace)
        };
        let (mut low, mut high) = (2 + norm, d.isqrt() as i64 + 2);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if trace(middle) < target {
                (middle + 1, high)
            } else {
                (low, middle)
            };
        }
        (trace(low) == target).then_some(if low == 1 {
            Symmetry::Fibonacci
        } else {
            Symmetry::Matrix([0, -norm, 1, low])
        })
    })
}

impl Candidate {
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

    /// Whether a solution should take more than about a year of one core, even if there is one. This extrapolates the
    /// fall of the success rate with the number of unknowns.
    pub fn is_far_out_of_reach(&self) -> bool {
        const YEAR: f64 = 3e7;
        let (d, order) = (self.dimension() as f64, self.order.max(3) as f64);
        // A fit to the measured rates for orders 3 to 48. A trial is some 35 evaluations, at 3 ns for each overlap.
        let trials = (0.2 * self.unknowns.get() as f64 / order.cbrt()).exp();
        trials * 1e-7 * d * d / order > YEAR || self.check_limits().is_err()
    }

    /// A generous estimate of the bytes for planning a search of one eigenspace, to compare with [`MAX_MEMORY`].
    pub fn memory(&self) -> u64 {
        self.memory_for(self.unknowns.get())
    }

    /// The same for eigenspaces with so many unknowns in all.
    fn memory_for(&self, unknowns: u64) -> u64 {
        let (d, order) = (self.dimension() as f64, self.order as f64);
        // Each entry of a basis or of the weights is held as f64 and as f32, and once more while it is made.
        let basis = if self.order == 1 {
            0.0
        } else {
            2.0 * d * unknowns as f64
        };
        let weights = d * (d / 2.0).min(4.0 * d / order);
        let cover = if self.dimension() <= MAX_GREEDY_DIMENSION {
            9.0 * d * d
        } else {
            0.0
        };
        (20.0 * (basis + weights) + cover + 1000.0 * (d + order)) as u64
    }

    /// The eigenspaces that a mode searches, for this symmetry's operator in some frame, if they are within the limit.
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
