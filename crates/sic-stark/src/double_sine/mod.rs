//! The double sine S(z) with periods 1 and β = φ², for 0 < z < 1 + β.
//!
//! With c = (1 + β)/2 it obeys S(c + x) S(c − x) = 1, S(z + 1) = 2 sin(πz/β) S(z) and S(z + β) = 2 sin(πz) S(z).

mod fixed;
mod piecewise;
mod rough;
mod series;
#[cfg(test)]
mod tests;

pub(crate) use rough::RoughDoubleSine;
use sic_precision::{Precision, Real};

use crate::Result;
use crate::numbers::{golden_ratio, raised};
use piecewise::Piecewise;

/// Absorbs the errors of the tables and of a product of some dozens of values.
const GUARD_BITS: usize = 12;

/// ½ in the top limb.
const HALF: u64 = 1 << (63 - fixed::INTEGER_BITS);

/// Tables for the double sine at the points 1 + (bβ − a)/d, for one d and one precision.
pub(crate) struct DoubleSine {
    d: i64,
    precision: Precision,
    /// The offset from c is `start` + b · `along` + (d − a) · `across`, where these are −c, β/d and 1/d.
    start: Vec<u64>,
    along: Vec<u64>,
    across: Vec<u64>,
    /// log S(c + v/2).
    logarithm: Piecewise,
    /// 2 cos(2πv/β).
    cosine: Piecewise,
}

impl DoubleSine {
    /// Tables sized for about `count` values.
    pub(crate) fn new(d: u64, precision: Precision, count: usize) -> Result<Self> {
        // A cosine can be as small as 1/d, and the error of β/d is multiplied by up to d.
        let inner = raised(precision, GUARD_BITS + d.ilog2() as usize)?;
        let (bits, spare) = (inner.to_bits(), fixed::INTEGER_BITS + d.ilog2().max(8));
        let (d, len) = (d as i64, (bits + spare as usize).div_ceil(64));
        let beta = golden_ratio(Precision::bits(64 * len)?)? + 1;
        let [start, along, across] = [
            (&beta + 1) / -2,
            &beta / d,
            Real::from_ratio(1, d, beta.precision()),
        ]
        .map(|x| fixed::from_real(&x, len));
        let logarithm = Piecewise::new(series::log_double_sine(inner)?, len, bits, count);
        let cosine = Piecewise::new(series::cosine(inner)?, len, bits, count * 2 / 3);
        Ok(Self {
            d,
            precision,
            start,
            along,
            across,
            logarithm,
            cosine,
        })
    }

    /// The product of S(z) over at most 100 points (a, b) with a ≤ d, b ≥ 0 and 0 < z = 1 + (bβ − a)/d < 1 + β.
    ///
    /// It takes one exponential and one division.
    pub(crate) fn product(&self, points: impl IntoIterator<Item = [i64; 2]>) -> Result<Real> {
        let (len, top) = (self.start.len(), self.start.len() - 1);
        let [mut x, mut v, mut value, mut logarithm] = [(); 4].map(|()| vec![0; len]);
        let mut factors = [(); 2].map(|()| Product::one(len));
        for [a, b] in points {
            x.copy_from_slice(&self.start);
            fixed::add_multiple(&mut x, &self.along, b as u64);
            fixed::add_multiple(&mut x, &self.across, (self.d - a) as u64);
            let inverted = fixed::is_negative(&x);
            fixed::complement_if(&mut x, inverted);
            // S(c + x) = 2 cos(π(x − ½)/β) S(c + x − 1).
            while x[top] as i64 >= HALF as i64 {
                v.copy_from_slice(&x);
                v[top] -= HALF;
                self.cosine.evaluate(&mut value, &mut v, -1);
                factors[usize::from(inverted)].multiply(&mut value);
                x[top] = x[top].wrapping_sub(2 * HALF);
            }
            let negative = fixed::is_negative(&x);
            fixed::complement_if(&mut x, negative);
            self.logarithm.evaluate(&mut value, &mut x, 1);
            fixed::complement_if(&mut value, inverted != negative);
            fixed::add(&mut logarithm, &value);
        }
        let negative = fixed::is_negative(&logarithm);
        fixed::complement_if(&mut logarithm, negative);
        let logarithm = fixed::to_real(&logarithm, self.precision);
        let [above, below] = factors.map(|factor| {
            fixed::to_real(&factor.mantissa, self.precision).mul_pow2(factor.exponent)
        });
        Ok(if negative { -logarithm } else { logarithm }.exp()? * above * below.recip()?)
    }
}

/// A product of positive fixed-point numbers: `mantissa`, read without a sign, times 2^`exponent`.
struct Product {
    mantissa: Vec<u64>,
    exponent: i64,
}

impl Product {
    fn one(len: usize) -> Self {
        Self {
            mantissa: vec![u64::MAX; len],
            exponent: -i64::from(fixed::INTEGER_BITS),
        }
    }

    /// Multiplies by a factor whose top limb is not zero, and overwrites it.
    #[inline(always)]
    fn multiply(&mut self, factor: &mut [u64]) {
        let normalise = |x: &mut [u64]| {
            let zeros = x[x.len() - 1].leading_zeros();
            fixed::shift_left(x, zeros);
            i64::from(zeros)
        };
        self.exponent += i64::from(fixed::INTEGER_BITS) - normalise(factor);
        fixed::multiply_high(&mut self.mantissa, factor);
        self.exponent -= normalise(&mut self.mantissa);
    }
}
