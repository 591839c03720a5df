//! The exponential, the logarithm, sine and cosine.

use std::f64::consts::LN_2;

use super::Real;
use crate::{Complex, Error, Precision, Result};

/// Arguments of `exp` and `sin_cos` are below 2 to this power.
const MAX_ARGUMENT_BITS: i64 = 48;

impl Real {
    /// eˣ, for |x| < 2⁴⁸.
    pub fn exp(&self) -> Result<Self> {
        let (small, halvings) = self.halved()?;
        let mut power = series(&small, |k| k);
        for _ in 0..halvings {
            power = power.square();
        }
        Ok(power.with_precision(self.precision))
    }

    /// The natural logarithm of a positive number, with an error below 2⁻ᵖ · max(1, |ln x|).
    pub fn ln(&self) -> Result<Self> {
        if self.negative || self.is_zero() {
            return Err(Error::Undefined(
                "the logarithm of a number that is not positive",
            ));
        }
        // y ← y + ln(1 + t), where t = x·e⁻ʸ − 1. Three terms of the series quadruple the digits.
        let whole_bits = (self.log2_abs().abs() + 1.0).log2() as usize + 1;
        let mut log = Self::from_finite(self.log2_abs() * LN_2, Precision::DOUBLE);
        let steps: Vec<_> = self.precision.plus(8).newton_steps(12, 4).collect();
        for step in steps
            .into_iter()
            .rev()
            .step_by(2)
            .rev()
            .map(|step| step.plus(whole_bits))
        {
            log = log.with_precision(step);
            let t = (-&log).exp()? * self.with_precision(step) - 1;
            log += (t.square() * (&t * 2 - 3)) / 6 + t;
        }
        Ok(log.with_precision(self.precision))
    }

    /// (sin x, cos x) for |x| < 2⁴⁸, each with an error below 2⁻ᵖ · min(1, |x|) and 2⁻ᵖ.
    pub fn sin_cos(&self) -> Result<(Self, Self)> {
        let (small, halvings) = self.halved()?;
        let sin = series(&-small.square(), |k| 2 * k * (2 * k + 1)) * &small;
        let cos = (Self::one(small.precision) - sin.square()).sqrt()?;
        let turn = (0..halvings).fold(Complex::new(cos, sin), |turn, _| turn.square());
        Ok((
            turn.im.with_precision(self.precision),
            turn.re.with_precision(self.precision),
        ))
    }

    /// (sin, cos) of π · `numerator` / `denominator`, each with an error below 2⁻ᵖ.
    pub fn sin_cos_pi(
        numerator: i64,
        denominator: u64,
        precision: Precision,
    ) -> Result<(Self, Self)> {
        let Complex { re, im } =
            Complex::turn(numerator.into(), 2 * u128::from(denominator), precision)?;
        Ok((im, re))
    }

    /// x/2ʰ and h, with h chosen to balance a series against h doublings, and guard bits for those.
    fn halved(&self) -> Result<(Self, usize)> {
        if self.top_bit() > MAX_ARGUMENT_BITS {
            return Err(Error::ExponentTooLarge);
        }
        let halvings =
            (self.top_bit() + 2 + (self.precision.to_bits() as f64).cbrt() as i64).max(0);
        let working = self.precision.plus(halvings as usize + 16);
        Ok((
            self.with_precision(working).mul_pow2(-halvings),
            halvings as usize,
        ))
    }
}

/// Σ xᵏ / (q(1) ⋯ q(k)) for |x| < ¼, with about 2√n long products for n terms (rectangular splitting).
fn series(x: &Real, q: fn(i64) -> i64) -> Real {
    let (mut terms, mut last_bit) = (0, 0.0);
    while last_bit > -(x.precision.to_bits() as f64) {
        terms += 1;
        last_bit += x.top_bit() as f64 - (q(terms) as f64).log2();
    }
    let width = terms.isqrt();
    let mut powers = vec![Real::one(x.precision)];
    (0..width as usize).for_each(|k| powers.push(&powers[k] * x));
    // Horner's rule, s ← x^(k mod width) + s/q(k + 1). The divisors are gathered until they fill a limb.
    let (mut sum, mut divisor) = (Real::zero(x.precision), 1i64);
    for k in (0..terms).rev() {
        if k % width == width - 1 {
            sum *= &powers[width as usize];
        }
        divisor = divisor.checked_mul(q(k + 1)).unwrap_or_else(|| {
            sum /= divisor;
            q(k + 1)
        });
        sum.add_product(
            &powers[(k % width) as usize],
            &Real::from_i64(divisor, x.precision),
        );
    }
    sum / divisor
}
