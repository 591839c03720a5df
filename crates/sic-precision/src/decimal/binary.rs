//! Conversions between decimals and binary floating point.
//!
//! Since 10ᵏ = 5ᵏ · 2ᵏ, each is one product or quotient with a power of five, and a shift.

use std::f64::consts::LOG10_2;
use std::fmt;

use num_bigint::BigInt;

use super::{Decimal, LOGARITHM_MARGIN, MAX_BITS_PER_DIGIT, check_limits, power_of_five};
use crate::interrupt::{ENTRY_WORK, count_work};
use crate::real::shifted;
use crate::{Error, MAX_DIGITS, MAX_EXPONENT, Precision, Real, Result, limbs};

/// The guard bits for a power of five, whose relative error grows with its exponent: one limb.
const POWER_GUARD_BITS: usize = 64;

/// No digit of a decimal within the limits stands further from the point than this.
const FURTHEST_DIGIT: i64 = MAX_EXPONENT + MAX_DIGITS as i64;

impl Real {
    /// The decimal `x`, rounded to the precision.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// let tenth = Real::from_decimal(&"0.1".parse()?, Precision::digits(50)?);
    /// assert!((tenth * 10 - 1).abs().to_f64() < 1e-49);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn from_decimal(x: &Decimal, precision: Precision) -> Self {
        let working = precision.plus(POWER_GUARD_BITS);
        let mantissa = Self::from_bigint(x.mantissa(), working);
        let fives = Self::from_i64(5, working).pow(x.exponent().unsigned_abs());
        let scaled = if x.exponent() < 0 {
            mantissa / fives
        } else {
            mantissa * fives
        };
        scaled.mul_pow2(x.exponent()).with_precision(precision)
    }

    /// The nearest decimal with `digits` significant digits (at least one), if it is within the
    /// limits of a decimal.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// let x = Real::from_ratio(200, 3, Precision::DOUBLE);
    /// assert_eq!(x.to_decimal(3)?.to_string(), "66.7");
    /// assert_eq!(x.to_decimal_places(3)?.to_string(), "66.667");
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn to_decimal(&self, digits: usize) -> Result<Decimal> {
        if digits > MAX_DIGITS {
            return Err(Error::TooManyDigits);
        }
        if self.is_zero() {
            return Ok(Decimal::ZERO);
        }
        let digits = digits.max(1);
        // This estimate of the leading digit's power is never too high. If it is too low, or if
        // rounding carries into a new digit, the result is too long and the next power is tried.
        let leading = (self.log2_abs() * LOG10_2 - LOGARITHM_MARGIN).floor() as i64;
        let mut exponent = leading + 1 - digits as i64;
        loop {
            let rounded = Decimal::unchecked(self.in_units_of_power_of_ten(exponent)?, exponent);
            if rounded.significant_digits() <= digits {
                check_limits(rounded.digits, exponent)?;
                return Ok(rounded);
            }
            exponent += 1;
        }
    }

    /// The nearest decimal with `places` digits after the point, if it is within the limits of a
    /// decimal.
    pub fn to_decimal_places(&self, places: usize) -> Result<Decimal> {
        let exponent = -i64::try_from(places).map_err(|_| Error::ExponentTooLarge)?;
        Decimal::new(self.in_units_of_power_of_ten(exponent)?, exponent)
    }

    /// The integer nearest to x / 10^exponent.
    fn in_units_of_power_of_ten(&self, exponent: i64) -> Result<BigInt> {
        let highest_bit = FURTHEST_DIGIT * MAX_BITS_PER_DIGIT as i64;
        if exponent.abs() > FURTHEST_DIGIT || self.top_bit() > highest_bit {
            return Err(Error::ExponentTooLarge);
        }
        let (magnitude, last_bit) = self.magnitude();
        count_work(magnitude.len() * (magnitude.len() + ENTRY_WORK));
        let magnitude = limbs::to_biguint(magnitude);
        let fives = power_of_five(exponent.unsigned_abs());
        // One more factor of 2 keeps the bit that decides the rounding.
        let twos = last_bit + 1 - exponent;
        let twice = if exponent > 0 {
            shifted(magnitude, twos) / fives
        } else {
            shifted(magnitude * fives, twos)
        };
        Ok(self.signed_half(twice))
    }
}

/// Writes as many significant digits as the format's precision asks for, or else as the number's
/// precision holds.
impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = f.precision().unwrap_or(self.precision().to_digits());
        match self.to_decimal(digits.min(MAX_DIGITS)) {
            Ok(decimal) => fmt::Display::fmt(&decimal, f),
            Err(_) => {
                let (fraction, exponent) = self.split();
                write!(f, "{fraction}*2^{exponent}")
            }
        }
    }
}

impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
