//! Conversions to and from integers, doubles and decimals.

use std::f64::consts::LOG10_2;
use std::fmt;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Float;

use super::Real;
use crate::decimal::power_of_five;
use crate::interrupt::{ENTRY_WORK, count_work};
use crate::{Decimal, Error, MAX_DIGITS, MAX_EXPONENT, Precision, Result, limbs};

impl Real {
    /// The integer `n`, exactly.
    pub fn from_i64(n: i64, precision: Precision) -> Self {
        Self::from_limbs(&[n.unsigned_abs()], 0, n < 0, precision)
    }

    /// The integer `n`, cut to the precision.
    pub fn from_bigint(n: &BigInt, precision: Precision) -> Self {
        Self::from_limbs(
            &n.magnitude().to_u64_digits(),
            0,
            n.sign() == Sign::Minus,
            precision,
        )
    }

    /// The quotient of two integers. Like `/`, it panics if the denominator is 0.
    pub fn from_ratio(numerator: i64, denominator: i64, precision: Precision) -> Self {
        Self::from_i64(numerator, precision) / denominator
    }

    /// The value of `x`, exactly, if it is finite.
    pub fn from_f64(x: f64, precision: Precision) -> Result<Self> {
        if x.is_finite() {
            Ok(Self::from_finite(x, precision))
        } else {
            Err(Error::NotFinite)
        }
    }

    pub(crate) fn from_finite(x: f64, precision: Precision) -> Self {
        let (mantissa, exponent, sign) = x.integer_decode();
        let wide = u128::from(mantissa) << exponent.rem_euclid(64);
        Self::from_limbs(
            &[wide as u64, (wide >> 64) as u64],
            exponent.div_euclid(64).into(),
            sign < 0,
            precision,
        )
    }

    /// The decimal `x`, rounded to the precision.
    pub fn from_decimal(x: &Decimal, precision: Precision) -> Self {
        let working = precision.plus(64);
        let mantissa = Self::from_bigint(x.mantissa(), working);
        let fives = Self::from_i64(5, working).pow(x.exponent().unsigned_abs());
        let scaled = if x.exponent() < 0 {
            mantissa / fives
        } else {
            mantissa * fives
        };
        scaled.mul_pow2(x.exponent()).with_precision(precision)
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
        let wide = (u128::from(*top) << 64 | u128::from(rest.last().copied().unwrap_or(0)))
            << top.leading_zeros();
        // The last bit records that more follow, which is all that rounding needs of them.
        let leading = (wide >> 64) as u64 | u64::from(wide as u64 != 0 || rest.len() > 1);
        let fraction = leading as f64 / 18_446_744_073_709_551_616.0;
        (
            if self.negative { -fraction } else { fraction },
            self.top_bit(),
        )
    }

    /// The nearest integer, halves away from zero. It takes as much memory as the number has bits before the point.
    pub fn round(&self) -> BigInt {
        self.signed(if self.top() < 0 {
            BigUint::ZERO
        } else {
            (self.magnitude_times_power_of_two(1) + 1u8) >> 1u8
        })
    }

    /// ⌊|x| · 2^power⌋.
    fn magnitude_times_power_of_two(&self, power: i64) -> BigUint {
        shifted(limbs::to_biguint(&self.limbs), 64 * self.position + power)
    }

    fn signed(&self, magnitude: BigUint) -> BigInt {
        BigInt::from_biguint(
            if self.negative {
                Sign::Minus
            } else {
                Sign::Plus
            },
            magnitude,
        )
    }

    /// The nearest decimal with `digits` significant digits (at least one), if it is within the limits of a decimal.
    pub fn to_decimal(&self, digits: usize) -> Result<Decimal> {
        if digits > MAX_DIGITS {
            return Err(Error::TooManyDigits);
        } else if self.is_zero() {
            return Ok(Decimal::ZERO);
        }
        let digits = digits.max(1);
        // This estimate of the leading digit's power is never too high.
        let mut exponent = (self.log2_abs() * LOG10_2 - 1e-6).floor() as i64 + 1 - digits as i64;
        loop {
            let rounded = Decimal::unchecked(self.in_units_of_power_of_ten(exponent)?, exponent);
            if rounded.significant_digits() <= digits {
                return rounded.times_power_of_ten(0);
            }
            exponent += 1;
        }
    }

    /// The nearest decimal with `places` digits after the point, if it is within the limits of a decimal.
    pub fn to_decimal_places(&self, places: usize) -> Result<Decimal> {
        let exponent = -i64::try_from(places).map_err(|_| Error::ExponentTooLarge)?;
        Decimal::new(self.in_units_of_power_of_ten(exponent)?, exponent)
    }

    /// The integer nearest to x / 10^exponent.
    fn in_units_of_power_of_ten(&self, exponent: i64) -> Result<BigInt> {
        let reach = MAX_EXPONENT + MAX_DIGITS as i64;
        if exponent.abs() > reach || self.top_bit() > 4 * reach {
            return Err(Error::ExponentTooLarge);
        }
        count_work(self.limbs.len() * (self.limbs.len() + ENTRY_WORK));
        let fives = power_of_five(exponent.unsigned_abs());
        let twice = match exponent {
            1.. => self.magnitude_times_power_of_two(1 - exponent) / fives,
            _ => shifted(
                limbs::to_biguint(&self.limbs) * fives,
                64 * self.position + 1 - exponent,
            ),
        };
        Ok(self.signed((twice + 1u8) >> 1u8))
    }
}

/// ⌊n · 2^power⌋.
pub(crate) fn shifted(n: BigUint, power: i64) -> BigUint {
    if power >= 0 { n << power } else { n >> -power }
}

/// x · 2^power for an x of moderate size, overflowing or underflowing only if the result does.
pub(crate) fn times_power_of_two(x: f64, power: i64) -> f64 {
    let power = power.clamp(-2000, 2000);
    let factor = |power: i64| f64::from_bits(((1023 + power) as u64) << 52);
    x * factor(power / 2) * factor(power - power / 2)
}

/// Writes as many significant digits as the format's precision asks for, or else as the number's precision holds.
impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_decimal(
            f.precision()
                .unwrap_or(self.precision.to_digits())
                .min(MAX_DIGITS),
        ) {
            Ok(decimal) => decimal.fmt(f),
            Err(_) => write!(f, "{}*2^{}", self.split().0, self.split().1),
        }
    }
}

impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
