//! The exponential and the logarithm.
//!
//! Taylor's series converges fast near 0, so the argument is halved h times, and the result is then
//! squared h times: eˣ = (e^(x/2ʰ))^(2ʰ). Below 2⁻ʳ the series needs p/r terms for p bits, and
//! [`series`] sums those with 2√(p/r) long products. Together with r squarings that is least at
//! r = ∛p. The logarithm inverts the exponential by an iteration of order four.

use std::f64::consts::LN_2;

use super::Real;
use crate::{Error, Precision, Result};

/// Arguments of `exp` and `sin_cos` are below 2 to this power.
const MAX_ARGUMENT_BITS: i64 = 48;

/// Guard bits for the roundings in a series. Each squaring after it costs one more.
const SERIES_GUARD_BITS: usize = 16;

/// The bits after the point that a logarithm in doubles is trusted for. They are few, because its
/// whole part may take most of the 53.
const LOGARITHM_START_BITS: usize = 12;

/// By how much half a step of the logarithm's iteration may fall short of doubling the bits.
const LOGARITHM_LOSS_BITS: usize = 4;

/// Guard bits for the roundings in its last step.
const LOGARITHM_GUARD_BITS: usize = 8;

impl Real {
    /// eˣ, for |x| < 2⁴⁸.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// let e = Real::one(Precision::digits(20)?).exp()?;
    /// assert_eq!(e.to_string(), "2.7182818284590452354");
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn exp(&self) -> Result<Self> {
        let (small, halvings) = self.halved()?;
        let mut power = series(&small, |k| k);
        for _ in 0..halvings {
            power = power.square();
        }
        Ok(power.with_precision(self.precision))
    }

    /// The natural logarithm of a positive number, with an error below 2⁻ᵖ · max(1, |ln x|).
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// let two = Real::from_i64(2, Precision::digits(30)?);
    /// assert_eq!(format!("{:.20}", two.ln()?), "0.69314718055994530942");
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn ln(&self) -> Result<Self> {
        if self.negative || self.is_zero() {
            return Err(Error::Undefined(
                "the logarithm of a number that is not positive",
            ));
        }
        let estimate = self.log2_abs();
        let whole_bits = (estimate.abs() + 1.0).log2() as usize + 1;
        let mut log = Self::from_finite(estimate * LN_2, Precision::DOUBLE);

        // y ← y + ln(1 + t), where t = x·e⁻ʸ − 1. The three terms t − t²/2 + t³/3 quadruple the
        // bits, so a step is two of Newton's: take every other one of those, ending with the last.
        let working = self.precision.plus(LOGARITHM_GUARD_BITS);
        let doublings = working.newton_steps(LOGARITHM_START_BITS, LOGARITHM_LOSS_BITS);
        for after_point in doublings.into_iter().rev().step_by(2).rev() {
            let step = after_point.plus(whole_bits);
            log = log.with_precision(step);
            let t = (-&log).exp()? * self.with_precision(step) - 1;
            log += (t.square() * (&t * 2 - 3)) / 6 + t;
        }
        Ok(log.with_precision(self.precision))
    }

    /// x/2ʰ and h, with h chosen to balance a series against h doublings, and guard bits for those.
    pub(crate) fn halved(&self) -> Result<(Self, usize)> {
        if self.top_bit() > MAX_ARGUMENT_BITS {
            return Err(Error::ExponentTooLarge);
        }
        let to_a_quarter = self.top_bit() + 2;
        let further = (self.precision.to_bits() as f64).cbrt() as i64;
        let halvings = (to_a_quarter + further).max(0);
        let working = self.precision.plus(halvings as usize + SERIES_GUARD_BITS);
        let small = self.with_precision(working).mul_pow2(-halvings);
        Ok((small, halvings as usize))
    }
}

/// Σ xᵏ / (q(1) ⋯ q(k)) for |x| < ¼, with about 2√n long products for n terms.
///
/// The method is rectangular splitting. The terms are cut into rows of w = √n, and x⁰, …, xʷ are
/// tabulated. Within a row only short integers multiply and divide, and one product with xʷ leads
/// from a row to the next.
pub(crate) fn series(x: &Real, q: fn(i64) -> i64) -> Real {
    let terms = terms_needed(x, q);
    let width = terms.isqrt();
    let mut powers = vec![Real::one(x.precision)];
    for k in 0..width as usize {
        powers.push(&powers[k] * x);
    }

    // Horner's rule, s ← x^(k mod width) + s/q(k + 1), where s is `sum` / `divisor`. The divisors
    // are gathered until they fill a limb, which makes divisions rare.
    let mut sum = Real::zero(x.precision);
    let mut divisor = 1i64;
    for k in (0..terms).rev() {
        if k % width == width - 1 {
            sum *= &powers[width as usize];
        }
        if let Some(gathered) = divisor.checked_mul(q(k + 1)) {
            divisor = gathered;
        } else {
            sum /= divisor;
            divisor = q(k + 1);
        }
        let power = &powers[(k % width) as usize];
        sum.add_product(power, &Real::from_i64(divisor, x.precision));
    }
    sum / divisor
}

/// The number of the first term of that series which is sure to be below the precision.
fn terms_needed(x: &Real, q: fn(i64) -> i64) -> i64 {
    let mut terms = 0;
    let mut log2_term = 0.0;
    while log2_term > -(x.precision.to_bits() as f64) {
        terms += 1;
        log2_term += x.top_bit() as f64 - (q(terms) as f64).log2();
    }
    terms
}
