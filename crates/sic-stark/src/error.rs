//! The error type of the constructions. Exact solutions have [their own](crate::exact::Error).

use sic_precision::Precision;
use sic_search::refine;
use weyl_heisenberg::Stopped;

use crate::{
    Cost, Estimate, Label, MAX_BYTES, MAX_DIGITS, MAX_ESTIMATED_DIMENSION, MAX_GROUP_ORDER,
    MAX_PREDICTED_DIMENSION, MAX_SECONDS,
};

/// Why a fiducial was not constructed.
///
/// ```
/// use sic_stark::{Construction, Error};
///
/// assert!(matches!(Construction::new(100), Err(Error::NotInFamily { dimension: 100 })));
/// assert!(matches!(Construction::new(103683), Err(Error::GroupTooLarge(_))));
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The dimension is not one of 4, 8, 19, 48, 124, …
    #[error("dimension {dimension} is not in the Fibonacci-Lucas family 4, 8, 19, 48, 124, 323, …")]
    NotInFamily {
        /// The dimension asked for.
        dimension: u64,
    },
    /// The dimension is above [`MAX_ESTIMATED_DIMENSION`].
    #[error(
        "dimension {dimension} is far beyond the construction: \
         it estimates none above {MAX_ESTIMATED_DIMENSION}"
    )]
    DimensionTooLarge {
        /// The dimension asked for.
        dimension: u64,
    },
    /// The Galois group has more than [`MAX_GROUP_ORDER`] elements.
    #[error("too large to construct: {0}, and the limit is {MAX_GROUP_ORDER} elements")]
    GroupTooLarge(Estimate),
    /// So many digits in this dimension would take more than [`MAX_BYTES`].
    #[error(
        "too large to construct: {0}, and the limit is {MAX_BYTES} bytes; ask for fewer digits"
    )]
    TooMuchMemory(Estimate),
    /// The digits asked for are 0 or above [`MAX_DIGITS`].
    #[error("{digits} digits cannot be constructed: ask for 1 to {MAX_DIGITS}")]
    Digits {
        /// The digits asked for.
        digits: usize,
    },
    /// A multiplet would take more than [`MAX_SECONDS`] or [`MAX_BYTES`].
    #[error(
        "too large to construct: {0}, and the limits are {days} days and {gigabytes} GB",
        days = MAX_SECONDS / 86_400,
        gigabytes = MAX_BYTES / 1_000_000_000
    )]
    TooCostly(Box<Cost>),
    /// The dimension is below 4 or above [`MAX_PREDICTED_DIMENSION`].
    #[error(
        "orbits are predicted and constructed in dimensions 4 to {MAX_PREDICTED_DIMENSION}, \
         not in {dimension}"
    )]
    NoPrediction {
        /// The dimension asked for.
        dimension: u64,
    },
    /// The text is not three numbers with points between them.
    #[error("`{text}` is no label: that is dimension.conductor.place, such as 35.2.1")]
    NotALabel {
        /// The text.
        text: String,
    },
    /// No predicted Clifford orbit has this label.
    #[error("there is no orbit {label} here: the labels are {valid}")]
    UnknownLabel {
        /// The label asked for.
        label: Label,
        /// The labels that there are, in words.
        valid: String,
    },
    /// A step that the conjectures promise did not work out, at any precision that was tried.
    #[error("the construction failed at {bits} bits: {step}")]
    Failed {
        /// What went wrong.
        step: &'static str,
        /// The last precision tried.
        bits: usize,
    },
    /// The monitor stopped the work, or a checkpoint was damaged or foreign.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// An operation on long numbers failed.
    #[error(transparent)]
    Precision(#[from] sic_precision::Error),
    /// A computation in the quadratic field passed a limit.
    #[error(transparent)]
    Field(#[from] real_quadratic::Error),
    /// An operation on matrices passed a limit.
    #[error(transparent)]
    Matrix(#[from] zd_matrix::Error),
    /// The vector could not be given more digits.
    #[error(transparent)]
    Refinement(refine::Error),
    /// An operation on vectors failed.
    #[error(transparent)]
    Vector(#[from] weyl_heisenberg::Error),
}

impl From<refine::Error> for Error {
    fn from(error: refine::Error) -> Self {
        match error {
            refine::Error::Stopped(reason) => Self::Stopped(reason),
            other => Self::Refinement(other),
        }
    }
}

impl Error {
    /// A failure that more bits may cure.
    pub(crate) fn failed(step: &'static str, precision: Precision) -> Self {
        Self::Failed {
            step,
            bits: precision.to_bits(),
        }
    }
}

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
