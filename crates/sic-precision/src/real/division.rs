//! Quotients and square roots.
//!
//! Newton's method gives 1/x and 1/√x from products alone. Each step doubles the correct bits, so
//! each runs at twice the precision of the one before, and all together cost a few products at the
//! full precision. A short divisor is quicker by long division.

use std::ops::DivAssign;

use super::Real;
use crate::{Error, Precision, Result, limbs};

/// Up to this many limbs in the divisor, long division beats Newton's method.
const LONG_DIVISION_LIMBS: usize = 32;

/// The precision from which Newton's method for 1/x starts. It is well within
/// [`LONG_DIVISION_LIMBS`], so that long division gives the first value.
const RECIPROCAL_START_BITS: usize = 1024;

/// The bits of 1/√x that are trusted when it is computed in doubles: 53, less three roundings.
const ROOT_START_BITS: usize = 50;

/// By how much a step may fall short of doubling the bits, through its constant and its roundings.
const STEP_LOSS_BITS: usize = 4;

/// More than a whole limb beyond the precision, so that an exact result rounds to itself.
const GUARD_BITS: usize = 96;

impl Real {
    /// 1/x, unless x is 0.
    pub fn recip(&self) -> Result<Self> {
        if self.is_zero() {
            Err(Error::Undefined("division by zero"))
        } else {
            Ok(Self::one(self.precision) / self)
        }
    }

    /// √x, unless x is negative.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// let two = Real::from_i64(2, Precision::digits(20)?);
    /// assert_eq!(two.sqrt()?.to_string(), "1.4142135623730950488");
    /// assert!((-two).sqrt().is_err());
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self> {
        if self.negative {
            return Err(Error::Undefined("the square root of a negative number"));
        }
        if self.is_zero() {
            return Ok(self.clone());
        }
        let working = self.precision.plus(GUARD_BITS);
        let half = Precision::of(working.to_bits() / 2 + 2 * STEP_LOSS_BITS);
        let inverse = self.newton_reciprocal_sqrt(half);
        // With y ≈ 1/√x, the last doubling is made on the root r = xy itself: r ← r + y(x − r²)/2.
        let mut root = (self.with_precision(half) * &inverse).with_precision(working);
        let defect = self - root.square();
        root.add_product(&inverse.mul_pow2(-1), &defect);
        Ok(root.with_precision(self.precision))
    }

    /// 1/√x by y ← y + y(1 − xy²)/2, for x > 0.
    fn newton_reciprocal_sqrt(&self, precision: Precision) -> Self {
        // An odd exponent gives one factor of 2 to the fraction.
        let (fraction, exponent) = self.split();
        let guess = (fraction * f64::from(1 << (exponent & 1))).sqrt().recip();
        let mut inverse = Self::from_finite(guess, Precision::DOUBLE).mul_pow2(-(exponent >> 1));
        for step in precision.newton_steps(ROOT_START_BITS, STEP_LOSS_BITS) {
            inverse = inverse.with_precision(step);
            let defect = Self::one(step) - inverse.square() * self.with_precision(step);
            inverse.add_product(&inverse.mul_pow2(-1), &defect);
        }
        inverse
    }

    /// 1/x by y ← y + y(1 − xy).
    fn newton_reciprocal(&self, precision: Precision) -> Self {
        let start = Precision::of(RECIPROCAL_START_BITS);
        let mut inverse = Self::one(start) / self.with_precision(start);
        // Rounding x and dividing may cost a bit each.
        for step in precision.newton_steps(RECIPROCAL_START_BITS - 2, STEP_LOSS_BITS) {
            let mut defect = Self::one(step);
            defect.sub_product(&inverse, &self.with_precision(step));
            inverse += &inverse * defect;
        }
        inverse
    }
}

impl DivAssign<&Real> for Real {
    fn div_assign(&mut self, divisor: &Real) {
        assert!(!divisor.is_zero(), "division of a Real by zero");
        let precision = self.precision.max(divisor.precision);
        if divisor.limbs.len() > LONG_DIVISION_LIMBS {
            let reciprocal = divisor.newton_reciprocal(precision.plus(GUARD_BITS));
            *self = (&*self * reciprocal).with_precision(precision);
            return;
        }
        // Long division, of a dividend continued with zeros until the quotient has enough limbs.
        self.precision = precision;
        limbs::with_zeros(precision.limbs() + divisor.limbs.len(), |dividend| {
            let zeros = dividend.len() - self.limbs.len();
            dividend[zeros..].copy_from_slice(&self.limbs);
            let position = self.position - zeros as i64 - divisor.position;
            let negative = self.negative != divisor.negative;
            if let [limb] = divisor.limbs[..] {
                limbs::divide_by_limb(dividend, limb);
                self.set_limbs(dividend, position, negative);
            } else {
                let quotient = limbs::to_biguint(dividend) / limbs::to_biguint(&divisor.limbs);
                self.set_limbs(&quotient.to_u64_digits(), position, negative);
            }
        });
    }
}
