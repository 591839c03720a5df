//! Points of the plane Z_n².

use std::fmt;
use std::ops::{Add, Neg, Sub};

use crate::{Modulus, Result};

/// A column vector (a, b) over Z_n. It lies in row a of the plane.
///
/// A point knows its modulus, so `p + q` and `p - q` give a [`Result`].
///
/// ```
/// use zd_matrix::{Matrix, Modulus, Point};
///
/// let n = Modulus::new(8)?;
/// let p = Point::new(n, 3, 5);
/// assert_eq!(Matrix::fibonacci(n).apply(p)?, Point::new(n, 5, 0));
/// assert_eq!((p + p)?.coordinates(), [6, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    modulus: Modulus,
    coordinates: [u64; 2],
}

impl Point {
    /// (a, b), reduced.
    #[inline]
    pub fn new(modulus: Modulus, a: impl Into<i128>, b: impl Into<i128>) -> Self {
        Self {
            modulus,
            coordinates: [modulus.reduce(a), modulus.reduce(b)],
        }
    }

    /// (0, 0).
    pub fn origin(modulus: Modulus) -> Self {
        Self::new(modulus, 0, 0)
    }

    /// All n² points, row by row.
    pub fn all(modulus: Modulus) -> impl Iterator<Item = Self> + Clone {
        (0..modulus.get())
            .flat_map(move |a| (0..modulus.get()).map(move |b| Self::new(modulus, a, b)))
    }

    /// n.
    #[inline]
    pub fn modulus(self) -> Modulus {
        self.modulus
    }

    /// `[a, b]`, each in 0..n.
    #[inline]
    pub fn coordinates(self) -> [u64; 2] {
        self.coordinates
    }

    /// The multiple by an integer.
    pub fn scaled(self, factor: impl Into<i128>) -> Self {
        let factor = self.modulus.reduce(factor);
        Self {
            coordinates: self.coordinates.map(|x| self.modulus.mul(x, factor)),
            ..self
        }
    }

    /// Appleby's symplectic form ⟨p, q⟩ = p₂q₁ − p₁q₂, for which ⟨Fp, Fq⟩ = det F · ⟨p, q⟩.
    ///
    /// # Errors
    /// If the moduli differ.
    pub fn symplectic(self, other: Self) -> Result<u64> {
        let n = self.modulus.same(other.modulus)?;
        Ok(n.dot(
            [self.coordinates[1], n.neg(self.coordinates[0])],
            other.coordinates,
        ))
    }

    /// The same point modulo a divisor of n.
    ///
    /// # Errors
    /// If `divisor` does not divide n.
    pub fn reduce(self, divisor: Modulus) -> Result<Self> {
        Ok(Self::new(
            divisor.dividing(self.modulus)?,
            self.coordinates[0],
            self.coordinates[1],
        ))
    }
}

impl Add for Point {
    type Output = Result<Self>;
    fn add(self, other: Self) -> Result<Self> {
        let modulus = self.modulus.same(other.modulus)?;
        Ok(Self {
            modulus,
            coordinates: [0, 1].map(|i| modulus.add(self.coordinates[i], other.coordinates[i])),
        })
    }
}

impl Sub for Point {
    type Output = Result<Self>;
    fn sub(self, other: Self) -> Result<Self> {
        self.add(-other)
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            coordinates: self.coordinates.map(|x| self.modulus.neg(x)),
            ..self
        }
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!(
            "({}, {}) mod {}",
            self.coordinates[0], self.coordinates[1], self.modulus
        ))
    }
}
