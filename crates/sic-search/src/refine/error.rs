//! Why refinement gave no fiducial.

use weyl_heisenberg::Stopped;

use super::limits::{MAX_DIGITS, MAX_DISTANCE, MAX_TOTAL_DIGITS, OVERHEAD_DIGITS};

/// Why refinement gave no fiducial.
///
/// ```
/// use ndarray::Array1;
/// use sic_search::refine::{Error, refine};
/// use weyl_heisenberg::{Fiducial, Monitor};
///
/// let flat = Fiducial::new(Array1::ones(4))?;
/// assert_eq!(refine(&flat, 30, &Monitor::new()), Err(Error::NotNearSic));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No fiducial was found within [`MAX_DISTANCE`] of the input.
    #[error(
        "the vector is not near a SIC: no fiducial was found within a distance of {MAX_DISTANCE}"
    )]
    NotNearSic,
    /// The vector is close to solving the equations, but Newton's method does not converge there.
    #[error(
        "refinement stalled at about {digits} digits: \
         the vector is near a degenerate solution, or near none"
    )]
    Stalled {
        /// Roughly how many digits held.
        digits: usize,
    },
    /// More than [`MAX_DIGITS`] digits were asked for.
    #[error("{digits} digits are above the limit of {MAX_DIGITS}")]
    TooManyDigits {
        /// The digits asked for.
        digits: usize,
    },
    /// The vector would hold more than [`MAX_TOTAL_DIGITS`].
    #[error(
        "{digits} digits are too many in dimension {dimension}: \
         d·(digits + {OVERHEAD_DIGITS}) may be at most {MAX_TOTAL_DIGITS}"
    )]
    TooLarge {
        /// The dimension d.
        dimension: usize,
        /// The digits asked for.
        digits: usize,
    },
    /// The monitor ended the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// An operator does not fit the vector.
    #[error(transparent)]
    Operator(#[from] weyl_heisenberg::Error),
    /// Arithmetic beyond `f64` refused its input.
    #[error(transparent)]
    Precision(#[from] sic_precision::Error),
}

/// A result whose error is this module's, unless another is named.
pub type Result<T, E = Error> = std::result::Result<T, E>;
