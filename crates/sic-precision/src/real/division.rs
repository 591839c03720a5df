//! Quotients and square roots.

use std::ops::DivAssign;

use super::Real;
use crate::{Error, Precision, Result, limbs};

/// Up to this many limbs in the divisor, long division beats Newton's method.
const LONG_DIVISION_LIMBS: usize = 32;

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
    pub fn sqrt(&self) -> Result<Self> {
        if self.negative {
            return Err(Error::Undefined("the square root of a negative number"));
        } else if self.is_zero() {
            return Ok(self.clone());
        }
        let (fraction, exponent) = self.split();
        let guess = (fraction * f64::from(1 << (exponent & 1))).sqrt().recip();
        let mut inverse = Self::from_finite(guess, Precision::DOUBLE).mul_pow2(-(exponent >> 1));
        // y ← y + y(1 − xy²)/2 converges to 1/√x. With a limb to spare, an exact root rounds to itself.
        let working = self.precision.plus(96);
        for step in Precision::of(working.to_bits() / 2 + 8).newton_steps(50, 4) {
            inverse = inverse.with_precision(step);
            let defect = Self::one(step) - inverse.square() * self.with_precision(step);
            inverse.add_product(&inverse.mul_pow2(-1), &defect);
        }
        // The last doubling is made on the root itself: r ← r + y(x − r²)/2.
        let mut root = (self.with_precision(inverse.precision) * &inverse).with_precision(working);
        let defect = self - root.square();
        root.add_product(&inverse.mul_pow2(-1), &defect);
        Ok(root.with_precision(self.precision))
    }

    /// 1/x by y ← y + y(1 − xy).
    fn newton_reciprocal(&self, precision: Precision) -> Self {
        let start = Precision::of(1024);
        let mut inverse = Self::one(start) / self.with_precision(start);
        for step in precision.newton_steps(start.to_bits() - 2, 4) {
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
            *self =
                (&*self * divisor.newton_reciprocal(precision.plus(96))).with_precision(precision);
            return;
        }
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
