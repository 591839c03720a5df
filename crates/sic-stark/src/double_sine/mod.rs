//! The double sine S(z) with periods 1 and β = φ², for 0 < z < 1 + β.
//!
//! With c = (1 + β)/2 it obeys S(c + x) S(c − x) = 1, S(z + 1) = 2 sin(πz/β) S(z) and S(z + β) = 2 sin(πz) S(z).

mod piecewise;
mod rough;
mod series;
#[cfg(test)]
mod tests;

pub(crate) use rough::RoughDoubleSine;
use sic_precision::{Precision, Real};

use crate::Result;
use crate::numbers::raised;
use piecewise::Piecewise;

/// Absorbs the errors of the tables, and the digits that a cosine loses near its zero.
const GUARD_BITS: usize = 16;

/// Tables for the double sine at one precision.
pub(crate) struct DoubleSine {
    precision: Precision,
    half: Real,
    /// log S(c + v/2).
    logarithm: Piecewise,
    /// 2 cos(2πv/β).
    cosine: Piecewise,
}

impl DoubleSine {
    /// Tables sized for about `count` values.
    pub(crate) fn new(precision: Precision, count: usize) -> Result<Self> {
        let inner = raised(precision, GUARD_BITS)?;
        let logarithm = Piecewise::new(series::log_double_sine(inner)?, inner, count);
        let cosine = Piecewise::new(series::cosine(inner)?, inner, count / 2);
        Ok(Self { precision, half: Real::one(precision).mul_pow2(-1), logarithm, cosine })
    }

    /// The product of S(c + x) over the `offsets` x, each with |x| < c. It takes one exponential and one division.
    pub(crate) fn product(&self, offsets: impl IntoIterator<Item = Real>) -> Result<Real> {
        let mut logarithm = Real::zero(self.precision);
        let mut factors = [Real::one(self.precision), Real::one(self.precision)];
        for mut x in offsets {
            let inverted = x.is_negative();
            if inverted {
                x.negate();
            }
            // S(c + x) = 2 cos(π(x − ½)/β) S(c + x − 1).
            while x > self.half {
                x -= &self.half;
                factors[usize::from(inverted)] *= self.cosine.at(&x.mul_pow2(-1));
                x -= &self.half;
            }
            let subtract = inverted != x.is_negative();
            if x.is_negative() {
                x.negate();
            }
            let term = self.logarithm.at(&x.mul_pow2(1));
            if subtract { logarithm -= term } else { logarithm += term }
        }
        let [above, below] = factors;
        Ok((logarithm.exp()? * above * below.recip()?).with_precision(self.precision))
    }
}
