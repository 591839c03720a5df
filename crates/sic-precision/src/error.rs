//! The crate's error type.

use crate::limits::{MAX_BITS, MAX_DIGITS, MAX_EXPONENT, MAX_LEN, MAX_TABLE_BYTES};

/// Why a number could not be read or made.
///
/// ```
/// use sic_precision::{Decimal, Error};
///
/// let error = "1.5x".parse::<Decimal>().unwrap_err();
/// assert!(matches!(error, Error::Syntax { offset: 3, .. }));
/// assert!(error.to_string().ends_with("expected the end of the number at character 4"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is not a plain decimal number.
    #[error("not a decimal number: expected {expected} at character {}", offset + 1)]
    Syntax {
        /// How many bytes of the text precede the fault.
        offset: usize,
        /// What should have stood there.
        expected: &'static str,
    },
    /// A number has more than [`MAX_DIGITS`] significant digits.
    #[error("a number has more than {MAX_DIGITS} digits")]
    TooManyDigits,
    /// A number's decimal exponent is beyond ±[`MAX_EXPONENT`].
    #[error("a number's exponent is beyond ±{MAX_EXPONENT}")]
    ExponentTooLarge,
    /// An `f64` was infinite or NaN.
    #[error("a number is infinite or NaN")]
    NotFinite,
    /// More than [`MAX_BITS`] bits were asked for.
    #[error("the precision is above {MAX_BITS} bits")]
    TooPrecise,
    /// A function has no value at its argument.
    #[error("undefined: {0}")]
    Undefined(&'static str),
    /// Bytes do not hold a number as this crate writes them.
    #[error("the bytes of a number are truncated, damaged or of another version")]
    BadBytes,
    /// A vector's length does not fit the other operand or the transform.
    #[error("a vector has {found} entries, which does not fit a length of {expected}")]
    Length {
        /// The length that was needed, or that had to divide it.
        expected: usize,
        /// The vector's length.
        found: usize,
    },
    /// A table or a transform is empty, or past [`MAX_LEN`] or [`MAX_TABLE_BYTES`].
    #[error(
        "length {0} is not supported: it must be 1 to {MAX_LEN}, and its numbers must fit in \
         {MAX_TABLE_BYTES} bytes"
    )]
    UnsupportedLength(usize),
}

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
