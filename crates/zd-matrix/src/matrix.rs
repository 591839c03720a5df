//! The ring of 2×2 matrices over Z_n.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use crate::{Error, Modulus, Point, Result};

/// A 2×2 matrix over Z_n, which acts on column vectors.
///
/// A matrix knows its modulus. Matrices of different moduli are never equal, and `a * b`, `a + b`
/// and `a - b` give a [`Result`] that is an error for them. Products chain: `(a * b * c)?`.
///
/// ```
/// use zd_matrix::{Matrix, Modulus};
///
/// let a = Matrix::new(Modulus::new(8)?, [[0, -1], [1, -1]]);
/// assert_eq!(a.entries(), [[0, 7], [1, 7]]);
/// assert!((a * a * a)?.is_identity());
/// assert_eq!(a.inverse()?, a.pow(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Matrix {
    modulus: Modulus,
    entries: [[u64; 2]; 2],
}

impl Matrix {
    /// The matrix with these rows, reduced.
    pub fn new<T: Into<i128>>(modulus: Modulus, rows: [[T; 2]; 2]) -> Self {
        Self {
            modulus,
            entries: rows.map(|row| row.map(|x| modulus.reduce(x))),
        }
    }

    /// The matrix that takes (1, 0) and (0, 1) to these points.
    ///
    /// # Errors
    /// If their moduli differ.
    pub fn from_columns(first: Point, second: Point) -> Result<Self> {
        let modulus = first.modulus().same(second.modulus())?;
        Ok(Self {
            modulus,
            entries: [first.coordinates(), second.coordinates()],
        }
        .transpose())
    }

    /// n.
    #[inline]
    pub fn modulus(self) -> Modulus {
        self.modulus
    }

    /// The rows, with entries in 0..n.
    #[inline]
    pub fn entries(self) -> [[u64; 2]; 2] {
        self.entries
    }

    /// The determinant.
    pub fn determinant(self) -> u64 {
        let [[a, b], [c, d]] = self.entries;
        self.modulus.dot([a, self.modulus.neg(b)], [d, c])
    }

    /// 1 or −1, if the determinant is one of them. Modulo 1 and 2, where they are the same, it is
    /// 1.
    pub fn determinant_sign(self) -> Option<i8> {
        let determinant = self.determinant();
        [1, -1]
            .into_iter()
            .find(|&sign| self.modulus.reduce(sign) == determinant)
    }

    /// The trace.
    pub fn trace(self) -> u64 {
        self.modulus.add(self.entries[0][0], self.entries[1][1])
    }

    /// Whether the determinant is a unit.
    pub fn is_invertible(self) -> bool {
        self.modulus.is_unit(self.determinant())
    }

    /// Whether this is the identity.
    pub fn is_identity(self) -> bool {
        self == Self::identity(self.modulus)
    }

    /// Whether this is a multiple of the identity.
    pub fn is_scalar(self) -> bool {
        self == Self::scalar(self.modulus, self.entries[0][0])
    }

    /// The transpose.
    pub fn transpose(self) -> Self {
        let [[a, b], [c, d]] = self.entries;
        Self {
            entries: [[a, c], [b, d]],
            ..self
        }
    }

    /// The adjugate, whose product with this matrix is the determinant.
    pub fn adjugate(self) -> Self {
        let [[a, b], [c, d]] = self.entries;
        Self {
            entries: [[d, self.modulus.neg(b)], [self.modulus.neg(c), a]],
            ..self
        }
    }

    /// The multiple by an integer.
    pub fn scaled(self, factor: impl Into<i128>) -> Self {
        self.times(Self::scalar(self.modulus, factor))
    }

    /// The inverse.
    ///
    /// # Errors
    /// If the matrix is singular.
    pub fn inverse(self) -> Result<Self> {
        let factor = self
            .modulus
            .inverse(self.determinant())
            .ok_or(Error::Singular(self))?;
        Ok(self.adjugate().scaled(factor))
    }

    /// A power, by repeated squaring.
    pub fn pow(self, exponent: u128) -> Self {
        let mut power = Self::identity(self.modulus);
        for bit in (0..u128::BITS - exponent.leading_zeros()).rev() {
            power = power.times(power);
            if (exponent >> bit) & 1 == 1 {
                power = power.times(self);
            }
        }
        power
    }

    /// A power whose exponent may be negative.
    ///
    /// # Errors
    /// If it is negative and the matrix is singular.
    pub fn powi(self, exponent: i128) -> Result<Self> {
        let base = if exponent < 0 { self.inverse()? } else { self };
        Ok(base.pow(exponent.unsigned_abs()))
    }

    /// G·A·G⁻¹, where A is this matrix.
    ///
    /// # Errors
    /// If the moduli differ or G is singular.
    pub fn conjugated_by(self, g: Self) -> Result<Self> {
        g * self * g.inverse()?
    }

    /// The image of a point.
    ///
    /// # Errors
    /// If the moduli differ.
    #[inline]
    pub fn apply(self, point: Point) -> Result<Point> {
        let [a, b] = self.map(point.coordinates());
        Ok(Point::new(self.modulus.same(point.modulus())?, a, b))
    }

    /// The image of a pair of integers, which need not be reduced. This is [`apply`](Self::apply)
    /// for inner loops.
    #[inline]
    pub fn map(self, pair: [u64; 2]) -> [u64; 2] {
        [
            self.modulus.dot(self.entries[0], pair),
            self.modulus.dot(self.entries[1], pair),
        ]
    }

    /// This matrix, provided that it is invertible.
    pub(crate) fn invertible(self) -> Result<Self> {
        if self.is_invertible() {
            Ok(self)
        } else {
            Err(Error::Singular(self))
        }
    }

    /// The product with a matrix known to have the same modulus.
    pub(crate) fn times(self, other: Self) -> Self {
        debug_assert_eq!(self.modulus, other.modulus);
        let [left, right] = other.transpose().entries;
        Self {
            entries: [self.map(left), self.map(right)],
            ..self
        }
        .transpose()
    }

    /// The sum with a matrix known to have the same modulus.
    pub(crate) fn plus(self, other: Self) -> Self {
        debug_assert_eq!(self.modulus, other.modulus);
        let mut entries = self.entries;
        for (entry, &term) in entries
            .as_flattened_mut()
            .iter_mut()
            .zip(other.entries.as_flattened())
        {
            *entry = self.modulus.add(*entry, term);
        }
        Self { entries, ..self }
    }
}

impl Mul for Matrix {
    type Output = Result<Self>;
    fn mul(self, other: Self) -> Result<Self> {
        self.modulus.same(other.modulus).map(|_| self.times(other))
    }
}

impl Mul<Matrix> for Result<Matrix> {
    type Output = Self;
    fn mul(self, other: Matrix) -> Self {
        self? * other
    }
}

impl Add for Matrix {
    type Output = Result<Self>;
    fn add(self, other: Self) -> Result<Self> {
        self.modulus.same(other.modulus).map(|_| self.plus(other))
    }
}

impl Sub for Matrix {
    type Output = Result<Self>;
    fn sub(self, other: Self) -> Result<Self> {
        self.add(-other)
    }
}

impl Neg for Matrix {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            entries: self.entries.map(|row| row.map(|x| self.modulus.neg(x))),
            ..self
        }
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{:?} mod {}", self.entries, self.modulus))
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
