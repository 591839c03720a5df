//! Conversions to and from integers and doubles.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Float;

use super::Real;
use crate::{Error, Precision, Result, limbs};

/// B = 2⁶⁴.
const LIMB_BASE: f64 = (1u128 << 64) as f64;

/// A power of two that takes any number of moderate size out of the range of doubles, while half of
/// it is still within that range.
const POWER_BEYOND_DOUBLES: i64 = 2000;

impl Real {
    /// The integer `n`, exactly.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// let two = Real::from_i64(2, Precision::digits(50)?);
    /// assert_eq!(two.pow(100).round().to_string(), "1267650600228229401496703205376");
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn from_i64(n: i64, precision: Precision) -> Self {
        Self::from_limbs(&[n.unsigned_abs()], 0, n < 0, precision)
    }

    /// The integer `n`, cut to the precision.
    pub fn from_bigint(n: &BigInt, precision: Precision) -> Self {
        let limbs = n.magnitude().to_u64_digits();
        Self::from_limbs(&limbs, 0, n.sign() == Sign::Minus, precision)
    }

    /// The quotient of two integers. Like `/`, it panics if the denominator is 0.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// let seventh = Real::from_ratio(1, 7, Precision::digits(12)?);
    /// assert_eq!(seventh.to_string(), "0.142857142857");
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn from_ratio(numerator: i64, denominator: i64, precision: Precision) -> Self {
        Self::from_i64(numerator, precision) / denominator
    }

    /// The value of `x`, exactly, if it is finite.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// // The double nearest to a tenth is wrong from its 18th digit on.
    /// let tenth = Real::from_f64(0.1, Precision::digits(50)?)?;
    /// assert_eq!(format!("{tenth:.20}"), "0.10000000000000000555");
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn from_f64(x: f64, precision: Precision) -> Result<Self> {
        if x.is_finite() {
            Ok(Self::from_finite(x, precision))
        } else {
            Err(Error::NotFinite)
        }
    }

    pub(crate) fn from_finite(x: f64, precision: Precision) -> Self {
        let (mantissa, exponent, sign) = x.integer_decode();
        // Whole limbs of the exponent give the position, and the rest shifts the mantissa.
        let position = exponent.div_euclid(64).into();
        let wide = u128::from(mantissa) << exponent.rem_euclid(64);
        let limbs = [wide as u64, (wide >> 64) as u64];
        Self::from_limbs(&limbs, position, sign < 0, precision)
    }

    /// The nearest `f64`: infinite or zero if the number is out of its range.
    pub fn to_f64(&self) -> f64 {
        let (fraction, exponent) = self.split();
        times_power_of_two(fraction, exponent)
    }

    /// (f, e) with x ≈ f · 2^e and ½ ≤ |f| ≤ 1, or zeros.
    pub(crate) fn split(&self) -> (f64, i64) {
        let [rest @ .., top] = &self.limbs[..] else {
            return (0.0, 0);
        };
        let next = rest.last().copied().unwrap_or(0);
        let wide = (u128::from(*top) << 64 | u128::from(next)) << top.leading_zeros();
        // The last bit records that more follow, which is all that rounding needs of them.
        let more_follow = wide as u64 != 0 || rest.len() > 1;
        let leading = (wide >> 64) as u64 | u64::from(more_follow);
        let size = leading as f64 / LIMB_BASE;
        let fraction = if self.negative { -size } else { size };
        (fraction, self.top_bit())
    }

    /// The nearest integer, halves away from zero. It takes as much memory as the number has bits
    /// before the point.
    pub fn round(&self) -> BigInt {
        if self.top() < 0 {
            return BigInt::ZERO;
        }
        let twice = shifted(limbs::to_biguint(&self.limbs), 64 * self.position + 1);
        self.signed_half(twice)
    }

    /// The integer nearest to some y ≥ 0, given `twice` = ⌊2y⌋, with the sign of this number.
    pub(crate) fn signed_half(&self, twice: BigUint) -> BigInt {
        let sign = if self.negative {
            Sign::Minus
        } else {
            Sign::Plus
        };
        BigInt::from_biguint(sign, (twice + 1u8) >> 1u8)
    }
}

/// ⌊n · 2^power⌋.
pub(crate) fn shifted(n: BigUint, power: i64) -> BigUint {
    if power >= 0 { n << power } else { n >> -power }
}

/// x · 2^power for an x of moderate size, overflowing or underflowing only if the result does.
pub(crate) fn times_power_of_two(x: f64, power: i64) -> f64 {
    let power = power.clamp(-POWER_BEYOND_DOUBLES, POWER_BEYOND_DOUBLES);
    let half = power / 2;
    x * power_of_two(half) * power_of_two(power - half)
}

/// 2^power, for |power| < 1023. A double stores its exponent plus 1023 above 52 bits of fraction.
#[inline]
fn power_of_two(power: i64) -> f64 {
    f64::from_bits(((1023 + power) as u64) << 52)
}
