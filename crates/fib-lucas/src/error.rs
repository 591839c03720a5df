//! The ways in which an input can be refused.

use crate::{MAX_BITS, MAX_DIMENSION_INDEX};

/// The result of a function of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// An input that this crate refuses.
///
/// ```
/// use fib_lucas::Error;
///
/// assert_eq!(fib_lucas::fibonacci_mod(5, 0), Err(Error::ZeroModulus));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A modulus was 0.
    #[error("the modulus must be at least 1")]
    ZeroModulus,
    /// Zero was to be factorised.
    #[error("0 has no factorisation into primes")]
    FactorisingZero,
    /// A prime was needed.
    #[error("{0} is not a prime")]
    NotPrime(u64),
    /// No integer satisfies all the congruences.
    #[error("the congruences contradict each other")]
    Contradiction,
    /// The least common multiple of some moduli is 2^64 or more.
    #[error("the least common multiple of the moduli does not fit in 64 bits")]
    ModulusOverflow,
    /// The term or power of this index would have more than [`MAX_BITS`] bits.
    #[error("index {0} gives a number of more than {MAX_BITS} bits; work modulo m instead")]
    IndexTooLarge(i64),
    /// A negative index or exponent needs an inverse that does not exist.
    #[error("a negative index needs Q, or the base of the power, to be a unit")]
    NotInvertible,
    /// k was 0, or d_k does not fit in 64 bits.
    #[error(
        "k = {0} is out of range: d_k starts at k = 1 and fits in 64 bits up to k = {MAX_DIMENSION_INDEX}"
    )]
    DimensionIndex(u32),
    /// A dimension was 0 or above [`MAX_RADICAND_DIMENSION`](crate::MAX_RADICAND_DIMENSION).
    #[error("the dimension {0} is not between 1 and 2^63")]
    Dimension(u64),
}
