//! What can be wrong with an input.

/// Why an operator, a plan or a vector was refused.
///
/// ```
/// use weyl_heisenberg::{Displacement, Error};
///
/// let mixed = Displacement::x(2)?.compose(&Displacement::x(3)?);
/// assert_eq!(mixed, Err(Error::DimensionMismatch { expected: 2, found: 3 }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The dimension is 0, or a vector has no entries.
    #[error("the dimension is 0: it must be at least 1")]
    ZeroDimension,
    /// The dimension is past one of the crate's limits.
    #[error("dimension {dimension} is above the limit of {limit}")]
    TooLarge {
        /// The dimension asked for.
        dimension: u128,
        /// The largest that this operation takes.
        limit: u64,
    },
    /// Two operands have different dimensions.
    #[error("expected dimension {expected}, found {found}")]
    DimensionMismatch {
        /// The dimension of the operator, the plan or the first operand.
        expected: usize,
        /// The dimension of the other.
        found: usize,
    },
    /// The matrix of a Clifford operator is not over Z_d′.
    #[error(
        "a Clifford operator in dimension {dimension} needs a matrix modulo {expected}, not modulo {found}"
    )]
    WrongModulus {
        /// The dimension d.
        dimension: usize,
        /// d′, which is d for odd d and 2d for even d.
        expected: u64,
        /// The modulus of the matrix.
        found: u64,
    },
    /// The matrix of a Clifford operator has a determinant other than ±1.
    #[error("a Clifford operator needs determinant 1 or -1 modulo {modulus}, not {determinant}")]
    Determinant {
        /// The determinant.
        determinant: u64,
        /// d′.
        modulus: u64,
    },
    /// An antiunitary operator stands where only a linear one makes sense.
    #[error(
        "an antiunitary operator is not linear: it has no matrix, and no tensor product with a unitary one"
    )]
    Antiunitary,
    /// The factors of a tensor split share a divisor.
    #[error("the factors {0} and {1} are not coprime")]
    NotCoprime(usize, usize),
    /// An entry is infinite or NaN.
    #[error("entry {index} (counting from 0) is not finite")]
    NotFinite {
        /// The first such entry.
        index: usize,
    },
    /// Every entry is zero.
    #[error("the vector is zero, so it cannot be normalised")]
    ZeroVector,
    /// A frame has no vectors.
    #[error("a frame needs at least one vector")]
    EmptyFrame,
    /// Arithmetic modulo d refused its input.
    #[error(transparent)]
    Matrix(#[from] zd_matrix::Error),
    /// Arithmetic beyond `f64` refused its input.
    #[error(transparent)]
    Precision(#[from] sic_precision::Error),
}

/// A result whose error is this crate's, unless another is named.
pub type Result<T, E = Error> = std::result::Result<T, E>;
