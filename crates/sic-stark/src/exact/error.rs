//! The error type of the exact solutions.

use weyl_heisenberg::Stopped;

/// Why no exact solution was made.
///
/// ```
/// use sic_stark::exact::{Error, make};
/// use weyl_heisenberg::Monitor;
///
/// let refusal = make(2208, &Monitor::new());
/// assert!(matches!(refusal, Err(Error::TooLarge { dimension: 2208 })));
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The solution would be past the limits of the format.
    #[error(
        "an exact solution for dimension {dimension} is too large to make: \
         choose 4, 8, 19, 48, 124, 323, 844, 5779, 15128 or 39604"
    )]
    TooLarge {
        /// The dimension asked for.
        dimension: u64,
    },
    /// The dimension is not in the family, or the construction failed.
    #[error(transparent)]
    Construction(crate::Error),
    /// The numbers that were recognised do not make a solution.
    #[error(transparent)]
    Solution(sic_exact::Error),
    /// The monitor stopped the work.
    #[error(transparent)]
    Stopped(Stopped),
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        match error {
            crate::Error::Stopped(reason) => Self::Stopped(reason),
            other => Self::Construction(other),
        }
    }
}

impl From<sic_exact::Error> for Error {
    fn from(error: sic_exact::Error) -> Self {
        match error {
            sic_exact::Error::Stopped(reason) => Self::Stopped(reason),
            other => Self::Solution(other),
        }
    }
}
