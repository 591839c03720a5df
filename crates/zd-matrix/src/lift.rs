//! Changing the modulus: reduction, lifting and the Chinese remainder split.

use crate::local::with_determinant;
use crate::{Error, Matrix, Modulus, Result};

impl Matrix {
    /// The same matrix modulo a divisor of n.
    ///
    /// # Errors
    /// If `divisor` does not divide n.
    pub fn reduce(self, divisor: Modulus) -> Result<Self> {
        Ok(self.read_modulo(divisor.dividing(self.modulus())?))
    }

    /// An invertible matrix modulo a multiple of n that reduces to this one. A determinant of ±1 is
    /// kept, with the sign that [`determinant_sign`](Self::determinant_sign) gives.
    ///
    /// ```
    /// use zd_matrix::{Matrix, Modulus};
    ///
    /// let d = Modulus::new(48)?;
    /// let lifted = Matrix::type_a(d)?.lift(d.doubled_if_even()?)?;
    /// assert_eq!(lifted.determinant(), 1);
    /// assert_eq!(lifted.reduce(d)?, Matrix::type_a(d)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If n does not divide `multiple`, or the matrix is singular.
    pub fn lift(self, multiple: Modulus) -> Result<Self> {
        let n = self.modulus().dividing(multiple)?;
        let sign = self.invertible()?.determinant_sign();
        let parts = multiple.local_rings().into_iter().map(|(p, ring)| {
            if !n.get().is_multiple_of(p) {
                return Self::new(ring, [[1, 0], [0, sign.unwrap_or(1)]]);
            }
            let local = self.read_modulo(ring);
            sign.map_or(local, |sign| with_determinant(local, ring.reduce(sign)))
        });
        Self::join(parts)
    }

    /// The reductions modulo the prime powers of n, by increasing prime.
    pub fn split(self) -> Vec<Self> {
        self.modulus()
            .local_rings()
            .into_iter()
            .map(|(_, ring)| self.read_modulo(ring))
            .collect()
    }

    /// The one matrix modulo the product of coprime moduli that reduces to each part. It undoes
    /// [`split`](Self::split).
    ///
    /// ```
    /// use zd_matrix::{Matrix, Modulus};
    ///
    /// let parts = [Matrix::zauner(Modulus::new(4)?), Matrix::zauner(Modulus::new(31)?)];
    /// assert_eq!(Matrix::join(parts)?, Matrix::zauner(Modulus::new(124)?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the moduli are not coprime, or their product is above
    /// [`MAX_MODULUS`](crate::MAX_MODULUS).
    pub fn join(parts: impl IntoIterator<Item = Self>) -> Result<Self> {
        let mut whole = Self::identity(Modulus::known(1));
        for part in parts {
            whole = whole.joined_with(part)?;
        }
        Ok(whole)
    }

    fn joined_with(self, other: Self) -> Result<Self> {
        let m = self.modulus().get();
        let n = other.modulus();
        let inverse = n.inverse(m).ok_or(Error::NotCoprime(m, n.get()))?;
        let product = Modulus::from_wide(u128::from(m) * u128::from(n.get()))?;
        let start = self.read_modulo(product);
        let gap = other.read_modulo(product).plus(-start);
        // m·inverse is 0 modulo m and 1 modulo n.
        Ok(start.plus(gap.scaled(m * inverse)))
    }

    /// The matrix with the same integer entries under any other modulus.
    pub(crate) fn read_modulo(self, modulus: Modulus) -> Self {
        Self::new(modulus, self.entries())
    }
}
