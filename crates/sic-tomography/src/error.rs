//! What can be wrong with a SIC, a state, an observable or counts.

use weyl_heisenberg::Stopped;

use crate::limits::MIN_GAP;

/// Why a call gave no result. Outcomes, entries and subsystems count from 0.
///
/// ```
/// use sic_tomography::{Error, Observable};
///
/// assert!(matches!(Observable::pauli("ZQ"), Err(Error::Pauli { .. })));
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is outside its limits.
    #[error("{what} must be from {least} to {most}, not {found}")]
    OutOfRange {
        /// What the number is.
        what: &'static str,
        /// The number given.
        found: u64,
        /// The least allowed.
        least: u64,
        /// The most allowed.
        most: u64,
    },
    /// The whole system is too large for work on its matrices.
    #[error(
        "{work} takes a dimension up to {limit}, and this system has {}",
        shown_size(*dimension)
    )]
    TooLarge {
        /// What was asked for.
        work: &'static str,
        /// The product of the subsystems' dimensions, which may exceed any integer type.
        dimension: f64,
        /// The largest allowed.
        limit: usize,
    },
    /// There are not d² vectors.
    #[error("a SIC in dimension {dimension} has {} vectors, not {vectors}", dimension * dimension)]
    VectorCount {
        /// The length of each vector.
        dimension: usize,
        /// How many there are.
        vectors: usize,
    },
    /// The vectors are far from a SIC.
    #[error("the vectors are no SIC: they miss its equations by {error:.1e}")]
    NotSic {
        /// The relative error.
        error: f64,
    },
    /// A state or an observable belongs to another system.
    #[error(
        "{what} has dimension {found}, but the measured system has {}",
        shown_size(*expected)
    )]
    Dimension {
        /// What it is.
        what: &'static str,
        /// Its dimension.
        found: usize,
        /// That of the measured system.
        expected: f64,
    },
    /// A matrix is empty or not square.
    #[error("{what} must be a square matrix, not {rows} by {columns}")]
    NotSquare {
        /// What it is.
        what: &'static str,
        /// Its rows.
        rows: usize,
        /// Its columns.
        columns: usize,
    },
    /// An entry of a matrix is not finite, or not the conjugate of its mirror image.
    #[error("{what} must be finite and Hermitian, and is not in row {row}, column {column}")]
    NotHermitian {
        /// What it is.
        what: &'static str,
        /// The entry's row.
        row: usize,
        /// The entry's column.
        column: usize,
    },
    /// The trace of a density matrix is not 1.
    #[error("the trace of a density matrix must be 1, not {0}")]
    Trace(f64),
    /// A density matrix has a negative eigenvalue, beyond what rounding explains.
    #[error("the matrix has a negative eigenvalue, so it is no state")]
    NotPositive,
    /// A Pauli string is misspelt, or does not suit the system.
    #[error("the Pauli string `{string}` {reason}")]
    Pauli {
        /// The string.
        string: String,
        /// What is wrong with it.
        reason: String,
    },
    /// The mean of an observable, or its variance, is too large for an `f64`.
    #[error("the observable's values are too large for floating point")]
    Overflow,
    /// A table has neither one count for each outcome, nor pairs of an outcome and a count.
    #[error(
        "the counts have the shape {shape:?}, but the measurement has {} outcomes",
        shown_size(*outcomes)
    )]
    CountsShape {
        /// The table's shape.
        shape: Vec<usize>,
        /// The number of outcomes.
        outcomes: f64,
    },
    /// A count is infinite or NaN.
    #[error("the count of outcome {outcome} is {count}, not a finite number")]
    NotFinite {
        /// The outcome's number or key.
        outcome: String,
        /// Its count.
        count: f64,
    },
    /// The counts sum to zero or less, or to more than an `f64` holds.
    #[error("the sum of the counts is {0}, so they give no frequencies")]
    Sum(f64),
    /// The number of shots was stated for data that holds its own.
    #[error(
        "the counts sum to {counted} and are no frequencies, \
         so they cannot stand for {stated} shots"
    )]
    ShotsDiffer {
        /// The sum of the counts.
        counted: f64,
        /// The number stated.
        stated: u64,
    },
    /// A key names no outcome.
    #[error("the key `{key}` {reason}")]
    Key {
        /// The key, shortened if it is long.
        key: String,
        /// What is wrong with it.
        reason: String,
    },
    /// The keys can be read in two ways that give different outcomes.
    #[error("the keys can be read as {first} or as {second}: say which they are")]
    AmbiguousKeys {
        /// The name of one format.
        first: &'static str,
        /// The name of the other.
        second: &'static str,
    },
    /// A probability to draw shots from is negative or not finite.
    #[error("outcome {outcome} cannot have the probability {found}")]
    Probability {
        /// The outcome.
        outcome: usize,
        /// Its probability.
        found: f64,
    },
    /// The distance from the likelihood's maximum that was asked for cannot be met.
    #[error("the gap must be a finite number of at least {MIN_GAP:e}, not {0:e}")]
    Gap(f64),
    /// The likelihood stopped rising before the bound was met.
    #[error(
        "the likelihood came only within {reached:.1e} of its maximum, and {asked:e} was asked for"
    )]
    NotConverged {
        /// The bound at the end.
        reached: f64,
        /// The bound asked for.
        asked: f64,
    },
    /// The monitor stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// A vector is zero, empty or not finite.
    #[error(transparent)]
    Vector(#[from] weyl_heisenberg::Error),
}

/// A result whose error is this crate's, unless another is named.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn unless_within(
        what: &'static str,
        found: usize,
        least: usize,
        most: usize,
    ) -> Result<()> {
        if (least..=most).contains(&found) {
            return Ok(());
        }
        Err(Self::OutOfRange {
            what,
            found: found as u64,
            least: least as u64,
            most: most as u64,
        })
    }
}

/// A whole number in full while an `f64` holds it exactly, and roughly beyond that.
pub(crate) fn shown_size(size: f64) -> String {
    if size <= (1_u64 << f64::MANTISSA_DIGITS) as f64 {
        size.to_string()
    } else if size.is_finite() {
        format!("{size:.2e}")
    } else {
        "more than 1e308".to_owned()
    }
}
