//! The ways in which an input can be refused.

use crate::{Matrix, Point};

/// The result of a function of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// An input that this crate refuses.
///
/// ```
/// use zd_matrix::{Error, Matrix, Modulus};
///
/// let two = Matrix::scalar(Modulus::new(6)?, 2);
/// assert_eq!(two.inverse(), Err(Error::Singular(two)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A modulus was 0.
    #[error("the modulus must be at least 1")]
    ZeroModulus,
    /// A modulus was above [`MAX_MODULUS`](crate::MAX_MODULUS).
    #[error("the modulus {0} is above the limit of 2^63")]
    ModulusTooLarge(u128),
    /// Two operands have different moduli.
    #[error("the moduli {0} and {1} differ; reduce or lift one operand first")]
    ModulusMismatch(u64, u64),
    /// The first modulus had to divide the second.
    #[error("the modulus {0} does not divide the modulus {1}")]
    NotADivisor(u64, u64),
    /// Two moduli had to be coprime.
    #[error("the moduli {0} and {1} are not coprime")]
    NotCoprime(u64, u64),
    /// An invertible matrix was needed.
    #[error("the matrix {0} is not invertible")]
    Singular(Matrix),
    /// F_a does not exist for this modulus.
    #[error("F_a exists only for d = 3 mod 9, and not for d = {0}")]
    NoTypeA(u64),
    /// A row number was not below the modulus.
    #[error("there is no row {0} modulo {1}")]
    NoSuchRow(u64, u64),
    /// The rows miss the orbit of this point.
    #[error("the rows miss the orbit of {0}")]
    NotCovered(Point),
    /// A size limit was exceeded.
    #[error("{what} is above the limit of {limit}")]
    TooLarge {
        /// The quantity that is limited.
        what: &'static str,
        /// Its largest allowed value.
        limit: u64,
    },
    /// A modulus had to be a prime.
    #[error("the modulus {0} is not a prime")]
    NotPrime(u64),
}
