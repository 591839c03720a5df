//! Complex numbers of any precision.

mod arithmetic;
mod roots;
#[cfg(test)]
mod tests;
mod trigonometry;

use num_complex::Complex64;

use crate::{Precision, Real, Result};

/// A pair of [`Real`]s. The error of a product or a quotient is relative to its modulus, not to
/// each part.
///
/// Operators take a `Complex` or a `Real` on the right, by value or by reference.
///
/// ```
/// use sic_precision::{Complex, Precision, Real};
///
/// let precision = Precision::digits(100)?;
/// let z = Complex::new(Real::from_i64(3, precision), Real::from_i64(4, precision));
/// assert_eq!(z.abs().to_f64(), 5.0);
///
/// // The square root is 2 + i.
/// let root = z.sqrt();
/// assert_eq!(root.re.to_f64(), 2.0);
/// assert!((root.square() - &z).abs().to_f64() < 1e-98);
/// # Ok::<(), sic_precision::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Complex {
    /// The real part.
    pub re: Real,
    /// The imaginary part.
    pub im: Real,
}

impl Complex {
    /// The number `re` + i·`im`.
    pub const fn new(re: Real, im: Real) -> Self {
        Self { re, im }
    }

    /// The number 0.
    pub const fn zero(precision: Precision) -> Self {
        Self::new(Real::zero(precision), Real::zero(precision))
    }

    /// The number 1.
    pub fn one(precision: Precision) -> Self {
        Real::one(precision).into()
    }

    /// The value of `z`, exactly, if it is finite.
    ///
    /// ```
    /// use num_complex::Complex64;
    /// use sic_precision::{Complex, Precision};
    ///
    /// let z = Complex::from_f64(Complex64::new(1.0, 1.0), Precision::digits(50)?)?;
    /// assert_eq!(z.pow(6).to_f64(), Complex64::new(0.0, -8.0));
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn from_f64(z: Complex64, precision: Precision) -> Result<Self> {
        Ok(Self::new(
            Real::from_f64(z.re, precision)?,
            Real::from_f64(z.im, precision)?,
        ))
    }

    /// The nearest pair of `f64`s.
    pub fn to_f64(&self) -> Complex64 {
        Complex64::new(self.re.to_f64(), self.im.to_f64())
    }

    /// The higher of the parts' precisions.
    pub fn precision(&self) -> Precision {
        self.re.precision().max(self.im.precision())
    }

    /// The number rounded, or extended, to another precision.
    #[must_use]
    pub fn with_precision(&self, precision: Precision) -> Self {
        Self::new(
            self.re.with_precision(precision),
            self.im.with_precision(precision),
        )
    }

    /// Whether the number is 0.
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// The complex conjugate.
    #[must_use]
    pub fn conj(&self) -> Self {
        Self::new(self.re.clone(), -&self.im)
    }

    /// The number times 2^`power`.
    #[must_use]
    pub fn mul_pow2(&self, power: i64) -> Self {
        Self::new(self.re.mul_pow2(power), self.im.mul_pow2(power))
    }

    /// |z|².
    pub fn norm_sqr(&self) -> Real {
        Real::dot([(&self.re, &self.re), (&self.im, &self.im)])
    }

    /// |z|.
    pub fn abs(&self) -> Real {
        self.norm_sqr()
            .sqrt()
            .expect("a sum of squares is not negative")
    }

    /// log₂ |z| at any size: −∞ for zero.
    pub fn log2_abs(&self) -> f64 {
        if self.is_zero() {
            return f64::NEG_INFINITY;
        }
        // |z| is the larger part times √(1 + t²), where t is the smaller over the larger.
        let re = self.re.log2_abs();
        let im = self.im.log2_abs();
        let t_squared = (-2.0 * (re - im).abs()).exp2();
        re.max(im) + (1.0 + t_squared).log2() / 2.0
    }

    /// 1/z, unless z is 0.
    pub fn recip(&self) -> Result<Self> {
        Ok(self.conj() * self.norm_sqr().recip()?)
    }

    /// The square root in the right half-plane; that of a negative number is a positive multiple of
    /// i.
    #[must_use]
    pub fn sqrt(&self) -> Self {
        if self.is_zero() {
            return self.clone();
        }
        // The larger part comes from a sum without cancellation, and the other from 2xy = Im z.
        let large = (self.abs() + self.re.abs())
            .mul_pow2(-1)
            .sqrt()
            .expect("a sum of moduli is not negative");
        let small = self.im.abs().mul_pow2(-1) / &large;
        let mut root = if self.re.is_negative() {
            Self::new(small, large)
        } else {
            Self::new(large, small)
        };
        if self.im.is_negative() {
            root.im.negate();
        }
        root
    }

    /// e^z, for parts below 2⁴⁸.
    pub fn exp(&self) -> Result<Self> {
        let z = self.with_precision(self.precision());
        let (sin, cos) = z.im.sin_cos()?;
        Ok(Self::new(cos, sin) * z.re.exp()?)
    }

    /// Appends both parts as [`Real::write_bytes`] does.
    pub fn write_bytes(&self, out: &mut Vec<u8>) {
        self.re.write_bytes(out);
        self.im.write_bytes(out);
    }

    /// Reads what [`write_bytes`](Self::write_bytes) wrote from the front of `bytes`, and advances
    /// past it.
    pub fn read_bytes(bytes: &mut &[u8]) -> Result<Self> {
        Ok(Self::new(
            Real::read_bytes(bytes)?,
            Real::read_bytes(bytes)?,
        ))
    }
}

impl From<Real> for Complex {
    fn from(re: Real) -> Self {
        Self {
            im: Real::zero(re.precision()),
            re,
        }
    }
}
