//! Entrywise arithmetic, sums and norms.

use super::BallVector;
use crate::fixed::{Factor, Kernels};
use crate::interrupt::{ENTRY_WORK, count_work};
use crate::{Bound, Complex, Error, Real, Result, limbs};

impl BallVector {
    /// The complex conjugate.
    #[must_use]
    pub fn conj(&self) -> Self {
        let mut out = self.clone();
        out.limbs
            .chunks_exact_mut(self.width)
            .skip(1)
            .step_by(2)
            .for_each(limbs::negate);
        out
    }

    /// The real parts.
    #[must_use]
    pub fn re(&self) -> Self {
        let mut out = self.clone();
        out.limbs
            .chunks_exact_mut(self.width)
            .skip(1)
            .step_by(2)
            .for_each(|im| im.fill(0));
        out.tidied()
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
        for (sum, term) in sum
            .limbs
            .chunks_exact_mut(term.width)
            .zip(term.parts().cycle())
        {
            limbs::add_signed(sum, term, subtract);
        }
        Ok(sum.widen(term.radius).tidied())
    }

    fn check_operand(&self, other: &Self) -> Result<()> {
        let (expected, found) = (self.len(), other.len());
        if found == expected || found == 1 {
            Ok(())
        } else {
            Err(Error::Length { expected, found })
        }
    }

    /// The entrywise product.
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

    /// Runs `multiply`, which adds at most two products to each part of a zero entry, on each pair of entries.
    fn product(
        &self,
        other: &Self,
        multiply: fn(&Kernels, &mut [u64], &[u64], [Factor<'_>; 2]),
    ) -> Self {
        let width = self.width.max(other.width);
        let (x, y, kernels) = (
            self.with_width(width),
            other.with_width(width),
            Kernels::new(width),
        );
        let mut out = Self::blank(x.len(), width, x.exponent + y.exponent + 64 * width as i64);
        let (mut re, mut im) = (vec![0; width], vec![0; width]);
        for (out, (x, y)) in out
            .limbs
            .chunks_exact_mut(2 * width)
            .zip(x.entries().zip(y.entries().cycle()))
        {
            count_work(ENTRY_WORK * width);
            multiply(
                &kernels,
                out,
                x,
                [
                    Factor::of(&y[..width], &mut re),
                    Factor::of(&y[width..], &mut im),
                ],
            );
        }
        // |xy − x₀y₀| ≤ |x|·|y − y₀| + |y₀|·|x − x₀|, and two products in each part make 2√2 < 3 errors.
        let rounding = out.units(3.0 * Kernels::product_error(width));
        out.widen(x.max_abs() * y.radius + y.max_midpoint() * x.radius + rounding)
            .tidied()
    }

    /// The sum of the entries, as a vector with one entry.
    #[must_use]
    pub fn sum(&self) -> Self {
        // One more limb makes the sum exact.
        let mut total = Self::blank(1, self.width + 1, self.exponent);
        let mut term = vec![0; total.width];
        for (index, part) in self.parts().enumerate() {
            limbs::shift_into(&mut term, part, limbs::sign_fill(part), 0);
            limbs::add_signed(
                &mut total.limbs[index % 2 * term.len()..][..term.len()],
                &term,
                false,
            );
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
    pub fn normalise(&self) -> Result<Self> {
        let undefined = Error::Undefined("the direction of a vector that may be zero");
        let Some(Ok(factor)) = self
            .norm_sqr()
            .sum()
            .get(0)
            .map(|norm| norm.re.sqrt()?.recip())
        else {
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
    pub fn max_deviation(&self, scale: usize) -> Bound {
        let Ok(target) = Self::reciprocal(scale, self.precision()) else {
            return Bound::ONE;
        };
        self.norm_sqr()
            .sub(&target)
            .expect("one entry fits any length")
            .max_abs()
            * scale.into()
    }

    /// The number 1 at this vector's precision.
    pub(super) fn one(&self) -> Self {
        Self::from_complex(&[Complex::one(self.precision())], self.precision())
    }
}
