//! What can go wrong in a search.

use weyl_heisenberg::Stopped;

use crate::InstructionSet;
use crate::limits::{MAX_CLASSES, MAX_DIMENSION, MAX_MEMORY, MAX_ORDER_TIMES_DIMENSION};

/// A result whose error is this crate's.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a search was refused, or ended with no solution.
///
/// ```
/// use sic_search::{Error, Symmetry, candidates};
///
/// let refusal = candidates(100, Symmetry::Fibonacci).unwrap_err();
/// assert!(matches!(refusal, Error::NotFibonacci { above: Some(124), .. }));
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The dimension is 0 or above [`MAX_DIMENSION`].
    #[error("the dimension must be from 1 to {MAX_DIMENSION}, not {0}")]
    Dimension(u64),
    /// The text names no [`Symmetry`](crate::Symmetry).
    #[error(
        "{0:?} is no symmetry: use auto, fibonacci, zauner, fa, none, or four integers a,b,c,d"
    )]
    UnknownSymmetry(String),
    /// The Fibonacci symmetry was asked for outside its family.
    #[error(
        "{dimension} is not a Fibonacci-Lucas dimension: the nearest {}",
        nearest(*.below, *.above)
    )]
    #[non_exhaustive]
    NotFibonacci {
        /// The dimension asked for.
        dimension: u64,
        /// The next member of the family below it.
        below: Option<u64>,
        /// The next member above it.
        above: Option<u64>,
    },
    /// F_a was asked for in a dimension where it does not exist.
    #[error("the symmetry fa needs a dimension that is 3 modulo 9, such as 12, 21 or 30, not {0}")]
    NotTypeA(u64),
    /// The matrix belongs to no Clifford operator.
    #[error(
        "the matrix has determinant {determinant} modulo {dimension}, but a symmetry needs 1 or -1"
    )]
    #[non_exhaustive]
    Determinant {
        /// The determinant modulo d.
        determinant: u64,
        /// d.
        dimension: u64,
    },
    /// Every operator with this matrix fixes no vector, or has a displacement among its powers.
    #[error("no operator with this matrix can fix a fiducial: choose another symmetry")]
    NoFixedSpace,
    /// The tables of the search would take more than [`MAX_MEMORY`].
    #[error(
        "dimension {dimension} is far out of reach with this symmetry: \
         the search would take about {:.1e} bytes, and the limit is {} GiB",
        *.bytes as f64, MAX_MEMORY >> 30
    )]
    #[non_exhaustive]
    TooLarge {
        /// d.
        dimension: u64,
        /// The estimate, which saturates.
        bytes: u64,
    },
    /// The order times the dimension is above [`MAX_ORDER_TIMES_DIMENSION`].
    #[error(
        "the matrix has order {0}, \
         and that times the dimension passes {MAX_ORDER_TIMES_DIMENSION}: use a power of it"
    )]
    OrderTooLarge(u64),
    /// The search would have to look at more than [`MAX_CLASSES`] displacement classes.
    #[error(
        "the matrix has {0} displacement classes, \
         and the limit is {MAX_CLASSES}: use one that fixes fewer points"
    )]
    TooManyClasses(u64),
    /// This processor lacks the instruction set.
    #[error("this processor has no {0}")]
    Unsupported(InstructionSet),
    /// A hit was given to a search other than the one that found it.
    #[error("the hit comes from another search")]
    ForeignHit,
    /// Gauss-Newton did not take a hit to an error below 10⁻¹¹.
    #[error("trial {trial} came near a SIC, but its error stays at {error:.1e}")]
    #[non_exhaustive]
    Stalled {
        /// The trial's number.
        trial: u64,
        /// The least error reached.
        error: f64,
    },
    /// The monitor stopped the search.
    #[error("{reason} after {trials} trials{}", best(*.best_potential))]
    #[non_exhaustive]
    Stopped {
        /// Why.
        reason: Stopped,
        /// The number of trials finished.
        trials: u64,
        /// The best potential among them, as in
        /// [`Batch::best_potential`](crate::Batch::best_potential).
        best_potential: Option<f64>,
    },
    /// An operator or a vector could not be made.
    #[error(transparent)]
    Operator(#[from] weyl_heisenberg::Error),
    /// A computation with matrices passed one of its limits.
    #[error(transparent)]
    Matrix(#[from] zd_matrix::Error),
}

impl Error {
    /// Adds earlier work to the account that a stopped search gives.
    pub(crate) fn after(self, earlier_trials: u64, earlier_best: Option<f64>) -> Self {
        match self {
            Self::Stopped {
                reason,
                trials,
                best_potential,
            } => Self::Stopped {
                reason,
                trials: trials + earlier_trials,
                best_potential: lesser_potential(best_potential, earlier_best),
            },
            other => other,
        }
    }
}

impl From<Stopped> for Error {
    fn from(reason: Stopped) -> Self {
        Self::Stopped {
            reason,
            trials: 0,
            best_potential: None,
        }
    }
}

/// The lesser of two potentials, of which either may not be known yet.
pub(crate) fn lesser_potential(first: Option<f64>, second: Option<f64>) -> Option<f64> {
    first.into_iter().chain(second).reduce(f64::min)
}

fn nearest(below: Option<u64>, above: Option<u64>) -> String {
    let members: Vec<_> = below.iter().chain(&above).map(u64::to_string).collect();
    let verb = if members.len() == 1 { "is" } else { "are" };
    format!("{verb} {}", members.join(" and "))
}

fn best(potential: Option<f64>) -> String {
    potential
        .map(|potential| format!("; the best potential was {potential:.3e}, and a SIC has 0"))
        .unwrap_or_default()
}
