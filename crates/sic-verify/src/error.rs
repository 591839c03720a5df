//! Why a check gave no verdict.

use weyl_heisenberg::Stopped;

/// Why a check gave no verdict. "Not a SIC" is a verdict, and no error.
///
/// ```
/// use sic_verify::{Error, Verifier};
///
/// assert_eq!(Verifier::new().sample(0).check_limits(4), Err(Error::EmptySample));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request is past one of the crate's limits.
    #[error("{what} is {found}, above the limit of {limit}")]
    TooLarge {
        /// What was counted.
        what: &'static str,
        /// How many there are.
        found: usize,
        /// How many there may be.
        limit: usize,
    },
    /// A sample of no rows was asked for.
    #[error("a sample needs at least one row")]
    EmptySample,
    /// The arithmetic gave NaN or infinity, which no finite unit vector should cause.
    #[error("an overlap is not a finite number")]
    NotFinite,
    /// The monitor stopped the work, or a checkpoint is damaged or foreign.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// An operator does not fit the vector.
    #[error(transparent)]
    Operator(#[from] weyl_heisenberg::Error),
    /// Arithmetic modulo d refused its input.
    #[error(transparent)]
    Matrix(#[from] zd_matrix::Error),
    /// Arithmetic beyond `f64` refused its input.
    #[error(transparent)]
    Precision(#[from] sic_precision::Error),
}

/// A result whose error is this crate's, unless another is named.
pub type Result<T, E = Error> = std::result::Result<T, E>;
