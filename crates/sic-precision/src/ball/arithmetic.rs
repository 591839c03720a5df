//! Entrywise arithmetic, sums and norms.
//!
//! Each operation works on the midpoints in fixed point. The new radius is what the operands' radii
//! can do to the result, plus the operation's own rounding.

use super::BallVector;
use crate::fixed::{COMPLEX_PRODUCT_ERRORS, Factor, Kernels};
use crate::interrupt::{ENTRY_WORK, count_work};
use crate::{Bound, Complex, Error, Real, Result, limbs};

impl BallVector {
    /// The complex conjugate.
    #[must_use]
    pub fn conj(&self) -> Self {
        let mut out = self.clone();
        out.imaginary_parts().for_each(limbs::negate);
        out
    }

    /// The real parts.
    #[must_use]
    pub fn re(&self) -> Self {
        let mut out = self.clone();
        out.imaginary_parts().for_each(|im| im.fill(0));
        out.tidied()
    }

    fn imaginary_parts(&mut self) -> impl Iterator<Item = &mut [u64]> {
        self.limbs.chunks_exact_mut(self.width).skip(1).step_by(2)
    }

    /// The entrywise sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.add_signed(other, false)
    }

    /// The entrywise difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add_signed(other, true)
    }

    fn add_signed(&self, other: &Self, subtract: bool) -> Result<Self> {
        self.check_operand(other)?;
        let (mut sum, term) = self.aligned_with(other);
        let sums = sum.limbs.chunks_exact_mut(term.width);
        // Cycling makes one entry stand for a constant vector.
        for (sum, term) in sums.zip(term.parts().cycle()) {
            limbs::add_signed(sum, term, subtract);
        }
        Ok(sum.widen(term.radius).tidied())
    }

    fn check_operand(&self, other: &Self) -> Result<()> {
        let expected = self.len();
        let found = other.len();
        if found == expected || found == 1 {
            Ok(())
        } else {
            Err(Error::Length { expected, found })
        }
    }

    /// The entrywise product.
    ///
    /// ```
    /// use sic_precision::{BallVector, Precision};
    ///
    /// // The square of ωᵏ is ω²ᵏ.
    /// let roots = BallVector::roots_of_unity(7, Precision::digits(50)?)?;
    /// let difference = roots.mul(&roots)?.sub(&roots.gather((0..7).map(|k| 2 * k)))?;
    /// assert!(difference.max_abs().digits() >= 48);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.check_operand(other)?;
        Ok(self.product(other, |kernels, out, x, factors| {
            kernels.multiply(out, x, factors)
        }))
    }

    /// The vector times an exact real number.
    #[must_use]
    pub fn scale(&self, factor: &Real) -> Self {
        let factor = Self::from_complex(&[factor.clone().into()], self.precision());
        self.product(&factor, |kernels, out, x, [re, _]| {
            kernels.add_scaled(out, x, re)
        })
    }

    /// The squared modulus of each entry.
    #[must_use]
    pub fn norm_sqr(&self) -> Self {
        self.product(self, |kernels, out, x, factors| {
            for (part, factor) in x.chunks_exact(kernels.width).zip(factors) {
                kernels.add_product(&mut out[..kernels.width], part, factor);
            }
        })
    }

    /// Runs `multiply`, which adds at most two products to each part of a zero entry, on each pair
    /// of entries.
    fn product(
        &self,
        other: &Self,
        multiply: fn(&Kernels, &mut [u64], &[u64], [Factor<'_>; 2]),
    ) -> Self {
        let width = self.width.max(other.width);
        let x = self.with_width(width);
        let y = other.with_width(width);
        let kernels = Kernels::new(width);
        let mut out = Self::blank(x.len(), width, x.exponent + y.exponent + 64 * width as i64);
        let mut re_storage = vec![0; width];
        let mut im_storage = vec![0; width];
        let pairs = x.entries().zip(y.entries().cycle());
        for (out, (x, y)) in out.limbs.chunks_exact_mut(2 * width).zip(pairs) {
            count_work(ENTRY_WORK * width);
            let re = Factor::of(&y[..width], &mut re_storage);
            let im = Factor::of(&y[width..], &mut im_storage);
            multiply(&kernels, out, x, [re, im]);
        }
        // For midpoints x₀ and y₀, |xy − x₀y₀| ≤ |x|·|y − y₀| + |y₀|·|x − x₀|.
        let spread = x.max_abs() * y.radius + y.max_midpoint() * x.radius;
        let rounding = out.units(COMPLEX_PRODUCT_ERRORS * Kernels::product_error(width));
        out.widen(spread + rounding).tidied()
    }

    /// The sum of the entries, as a vector with one entry.
    #[must_use]
    pub fn sum(&self) -> Self {
        // One more limb makes the sum exact.
        let mut total = Self::blank(1, self.width + 1, self.exponent);
        let mut term = vec![0; total.width];
        for (index, part) in self.parts().enumerate() {
            limbs::shift_into(&mut term, part, limbs::sign_fill(part), 0);
            // Real and imaginary parts alternate.
            let sum = &mut total.limbs[index % 2 * term.len()..][..term.len()];
            limbs::add_signed(sum, &term, false);
        }
        total
            .widen(self.radius * self.len().into())
            .tidied()
            .with_width(self.width)
            .into_owned()
    }

    /// The inner product Σ conj(selfⱼ)·otherⱼ, as a vector with one entry.
    pub fn dot(&self, other: &Self) -> Result<Self> {
        Ok(self.conj().mul(other)?.sum())
    }

    /// A ball that contains x/‖x‖ for every x in this one, unless this one comes too close to zero.
    ///
    /// ```
    /// use num_complex::Complex64;
    /// use sic_precision::{BallVector, Precision};
    ///
    /// let entries = [3.0, 4.0].map(Complex64::from);
    /// let unit = BallVector::from_f64(&entries, Precision::digits(50)?)?.normalise()?;
    /// assert!((unit.to_f64()[0].re - 0.6).abs() < 1e-15);
    /// assert!(unit.radius().digits() >= 48);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn normalise(&self) -> Result<Self> {
        let undefined = Error::Undefined("the direction of a vector that may be zero");
        let norm_squared = self.norm_sqr().sum().get(0).expect("a sum has one entry");
        let Ok(factor) = norm_squared.re.sqrt().and_then(|norm| norm.recip()) else {
            return Err(undefined);
        };
        // The factor need not be right: if |‖y‖² − 1| ≤ δ ≤ ½, then |1/‖y‖ − 1| ≤ δ.
        let scaled = self.scale(&factor);
        let defect = scaled.norm_sqr().sum().sub(&self.one())?.max_abs();
        let extra = defect * scaled.max_abs();
        if defect <= Bound::power_of_two(-1) {
            Ok(scaled.widen(extra))
        } else {
            Err(undefined)
        }
    }

    /// An upper bound on |`scale` · |z|² − 1| for every entry z of every vector in the ball.
    ///
    /// ```
    /// use sic_precision::{BallVector, Precision};
    ///
    /// let flat = BallVector::roots_of_unity(5, Precision::digits(50)?)?.normalise()?;
    /// assert!(flat.max_deviation(5).digits() >= 47);
    /// assert_eq!(flat.max_deviation(4).digits(), 0);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn max_deviation(&self, scale: usize) -> Bound {
        let Ok(target) = Self::reciprocal(scale, self.precision()) else {
            // The scale is 0.
            return Bound::ONE;
        };
        let differences = self
            .norm_sqr()
            .sub(&target)
            .expect("one entry fits any length");
        differences.max_abs() * scale.into()
    }

    /// The number 1 at this vector's precision.
    pub(super) fn one(&self) -> Self {
        Self::from_complex(&[Complex::one(self.precision())], self.precision())
    }
}
