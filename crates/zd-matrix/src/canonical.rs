//! The classes of canonical order-3 matrices.

use std::fmt;

use crate::Matrix;
use crate::local::scalar_level;

/// The class, in the extended group over Z_d, of a matrix of determinant 1, trace −1 and order 3.
///
/// It prints as `z`, `a` or `neither`.
///
/// ```
/// use zd_matrix::{CanonicalType, Matrix, Modulus};
///
/// let d = Modulus::new(48)?;
/// assert_eq!(Matrix::zauner(d).canonical_type(), Some(CanonicalType::Z));
/// assert_eq!(Matrix::type_a(d)?.canonical_type(), Some(CanonicalType::A));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum CanonicalType {
    /// Conjugate to F_z.
    Z,
    /// Conjugate to F_a, which needs d ≡ 3 (mod 9).
    A,
    /// Conjugate to neither, which needs d ≡ 6 (mod 9).
    Neither,
}

impl Matrix {
    /// The class of this matrix, if it is canonical of order 3: determinant 1, trace −1, and not
    /// the identity.
    ///
    /// The modulus is taken to be d. [`reduce`](Self::reduce) a matrix over Z_2d first.
    pub fn canonical_type(self) -> Option<CanonicalType> {
        let d = self.modulus();
        let canonical = self.determinant() == d.reduce(1)
            && self.trace() == d.reduce(-1)
            && !self.is_identity();
        // The discriminant is −3, so the matrix can be scalar modulo 3 alone, and only if 9 does
        // not divide d.
        canonical.then(|| match (scalar_level(self), d.get() % 9) {
            (1, _) => CanonicalType::Z,
            (_, 3) => CanonicalType::A,
            _ => CanonicalType::Neither,
        })
    }
}

impl fmt::Display for CanonicalType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Z => "z",
            Self::A => "a",
            Self::Neither => "neither",
        })
    }
}
