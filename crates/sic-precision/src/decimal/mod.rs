//! Exact decimal numbers.

mod binary;
#[cfg(test)]
mod tests;
mod text;

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;
use std::ops::Neg;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{Float, Pow, Zero};

use crate::interrupt::count_work;
use crate::{Error, MAX_DIGITS, MAX_EXPONENT, Precision, Real, Result};

/// Above this many digits, printing a number in order to round it takes longer than estimating it.
const MOST_PRINTED_DIGITS: usize = 400;

/// The precision of that estimate, and the bits of it that are trusted.
const ESTIMATE_BITS: usize = 192;
const TRUSTED_BITS: i64 = 128;

/// Any exponent past this is far outside the range of doubles, 10^±324.
const EXPONENT_BEYOND_DOUBLES: i64 = 999;

/// log₂ 10, rounded up.
const MAX_BITS_PER_DIGIT: u64 = 4;

/// Far more than the error of a double that holds the logarithm of a number within the limits.
const LOGARITHM_MARGIN: f64 = 1e-6;

/// An exact decimal number, mantissa × 10^exponent, that remembers how it was written.
///
/// Trailing zeros are kept: `1.50` has three significant digits. Comparisons go by value alone.
///
/// ```
/// use sic_precision::Decimal;
///
/// let x: Decimal = "-0.012350".parse()?;
/// assert_eq!(x.significant_digits(), 5);
/// assert_eq!(x.exponent(), -6);
/// assert_eq!(x.magnitude(), Some(-2));
/// assert_eq!(x.round_to_digits(3).to_string(), "-0.0124");
/// assert_eq!(format!("{x:e}"), "-1.2350e-2");
/// assert_eq!(x.to_f64(), -0.01235);
/// # Ok::<(), sic_precision::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Decimal {
    mantissa: BigInt,
    exponent: i64,
    /// The length of the mantissa in base ten, which is 0 for zero.
    digits: usize,
}

impl Decimal {
    /// The number 0.
    pub const ZERO: Self = Self {
        mantissa: BigInt::ZERO,
        exponent: 0,
        digits: 0,
    };

    /// The number `mantissa` × 10^`exponent`, if it is within [`MAX_DIGITS`] and [`MAX_EXPONENT`].
    ///
    /// ```
    /// use sic_precision::Decimal;
    ///
    /// assert_eq!(Decimal::new(1250.into(), -3)?.to_string(), "1.250");
    /// assert!(Decimal::new(1.into(), 2_000_000).is_err());
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn new(mantissa: BigInt, exponent: i64) -> Result<Self> {
        // Counting the digits of a huge number could itself take long.
        if mantissa.bits() > MAX_BITS_PER_DIGIT * MAX_DIGITS as u64 {
            return Err(Error::TooManyDigits);
        }
        let number = Self::unchecked(mantissa, exponent);
        check_limits(number.digits, exponent)?;
        Ok(number)
    }

    fn unchecked(mantissa: BigInt, exponent: i64) -> Self {
        Self {
            digits: length(mantissa.magnitude()),
            mantissa,
            exponent,
        }
    }

    /// The shortest decimal that rounds to `x`.
    ///
    /// ```
    /// use sic_precision::Decimal;
    ///
    /// assert_eq!(Decimal::from_f64(0.1)?.to_string(), "0.1");
    /// assert_eq!(Decimal::from_f64_exact(0.1)?.significant_digits(), 55);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn from_f64(x: f64) -> Result<Self> {
        if x.is_finite() {
            format!("{x:e}").parse()
        } else {
            Err(Error::NotFinite)
        }
    }

    /// The exact value of `x`, which may have some hundreds of digits.
    pub fn from_f64_exact(x: f64) -> Result<Self> {
        if !x.is_finite() {
            return Err(Error::NotFinite);
        }
        if x == 0.0 {
            return Ok(Self::ZERO);
        }
        let (bits, exponent, sign) = x.integer_decode();
        let odd = BigInt::from(bits >> bits.trailing_zeros()) * sign;
        let exponent = i64::from(exponent) + i64::from(bits.trailing_zeros());
        if exponent >= 0 {
            return Ok(Self::unchecked(odd << exponent, 0));
        }
        // 2⁻ᵏ = 5ᵏ · 10⁻ᵏ.
        let fives = BigInt::from(power_of_five(exponent.unsigned_abs()));
        Ok(Self::unchecked(odd * fives, exponent))
    }

    /// The nearest `f64`: infinite or zero if the number is out of its range.
    pub fn to_f64(&self) -> f64 {
        if self.digits > MOST_PRINTED_DIGITS
            && let Some(nearest) = self.nearest_by_estimate()
        {
            return nearest;
        }
        self.nearest_by_printing()
    }

    /// The nearest `f64`, if it is of normal size and the number is not almost half way between
    /// two.
    fn nearest_by_estimate(&self) -> Option<f64> {
        let estimate = Real::from_decimal(self, Precision::of(ESTIMATE_BITS));
        let margin = estimate.mul_pow2(-TRUSTED_BITS);
        let nearest = (&estimate - &margin).to_f64();
        let is_normal = nearest.is_finite() && nearest.abs() > f64::MIN_POSITIVE;
        (is_normal && nearest == (&estimate + &margin).to_f64()).then_some(nearest)
    }

    fn nearest_by_printing(&self) -> f64 {
        // The standard parser rounds correctly, but saturates long exponents, so the point goes in
        // front.
        let sign = if self.is_negative() { "-" } else { "" };
        let exponent = self.exponent + self.digits as i64;
        let exponent = exponent.clamp(-EXPONENT_BEYOND_DOUBLES, EXPONENT_BEYOND_DOUBLES);
        format!("{sign}0.{}e{exponent}", self.mantissa.magnitude())
            .parse()
            .expect("a well-formed float")
    }

    /// The digits as an integer, with the sign and any trailing zeros.
    pub fn mantissa(&self) -> &BigInt {
        &self.mantissa
    }

    /// The power of ten of the last digit written: −3 for `1.250` and for `0.000`.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The digits written from the first that is not zero onwards. Zero has none.
    pub fn significant_digits(&self) -> usize {
        self.digits
    }

    /// The power of ten of the leading digit, ⌊log₁₀ |x|⌋. Zero has none.
    pub fn magnitude(&self) -> Option<i64> {
        (!self.is_zero()).then(|| self.exponent + self.digits as i64 - 1)
    }

    /// Whether the number is 0.
    pub fn is_zero(&self) -> bool {
        self.digits == 0
    }

    /// Whether the number is below 0.
    pub fn is_negative(&self) -> bool {
        self.mantissa.sign() == Sign::Minus
    }

    /// The number times 10^`power`, if that is within [`MAX_EXPONENT`].
    pub fn times_power_of_ten(&self, power: i64) -> Result<Self> {
        let exponent = self.exponent.saturating_add(power);
        check_limits(self.digits, exponent)?;
        Ok(Self {
            exponent,
            ..self.clone()
        })
    }

    /// The nearest number with at most `digits` significant digits (at least one), ties to even.
    /// Adds no zeros.
    #[must_use]
    pub fn round_to_digits(&self, digits: usize) -> Self {
        let digits = digits.max(1);
        let rounded = self.drop_digits(self.digits.saturating_sub(digits) as u64);
        // 999 rounds to 1000, which is a digit too long.
        if rounded.digits > digits {
            rounded.drop_digits(1)
        } else {
            rounded
        }
    }

    /// The nearest number with at most `places` digits after the point, ties to even. Adds no
    /// zeros.
    #[must_use]
    pub fn round_to_places(&self, places: usize) -> Self {
        let written = u64::try_from(-self.exponent).unwrap_or(0);
        self.drop_digits(written.saturating_sub(places as u64))
    }

    /// Rounds off the last `count` digits, ties to even.
    fn drop_digits(&self, count: u64) -> Self {
        if count == 0 {
            return self.clone();
        }
        let exponent = self.exponent + count as i64;
        if count > self.digits as u64 {
            return Self {
                exponent,
                ..Self::ZERO
            };
        }
        count_work(self.digits);
        let unit = power_of_ten(count);
        let (quotient, remainder) = num_integer::Integer::div_rem(self.mantissa.magnitude(), &unit);
        let rounds_up = match (remainder << 1u8).cmp(&unit) {
            Ordering::Less => false,
            Ordering::Equal => quotient.bit(0),
            Ordering::Greater => true,
        };
        let magnitude = quotient + u8::from(rounds_up);
        Self::unchecked(
            BigInt::from_biguint(self.mantissa.sign(), magnitude),
            exponent,
        )
    }

    /// Compares the absolute values.
    fn cmp_sizes(&self, other: &Self) -> Ordering {
        // Only numbers of one magnitude are lined up, so the power of ten is no longer than they
        // are.
        self.magnitude().cmp(&other.magnitude()).then_with(|| {
            let last = self.exponent.min(other.exponent);
            self.size_in_units(last).cmp(&other.size_in_units(last))
        })
    }

    /// |x| / 10^`exponent`, for an exponent no higher than its own.
    fn size_in_units(&self, exponent: i64) -> BigUint {
        self.mantissa.magnitude() * power_of_ten((self.exponent - exponent) as u64)
    }
}

fn check_limits(digits: usize, exponent: i64) -> Result<()> {
    if digits > MAX_DIGITS {
        return Err(Error::TooManyDigits);
    }
    let scientific_exponent = exponent.saturating_add(digits.max(1) as i64 - 1);
    if scientific_exponent.unsigned_abs() > MAX_EXPONENT as u64 {
        return Err(Error::ExponentTooLarge);
    }
    Ok(())
}

pub(crate) fn power_of_five(exponent: u64) -> BigUint {
    Pow::pow(BigUint::from(5u8), exponent)
}

fn power_of_ten(exponent: u64) -> BigUint {
    power_of_five(exponent) << exponent
}

/// The number of decimal digits of `n`.
fn length(n: &BigUint) -> usize {
    if n.is_zero() {
        return 0;
    }
    let dropped = n.bits().saturating_sub(64);
    let top = (n >> dropped).iter_u64_digits().next().unwrap_or(1);
    let log = (top as f64).log10() + dropped as f64 * LOG10_2;
    // Only numbers next to a power of ten need the power itself.
    let nearest = log.round();
    if (log - nearest).abs() > LOGARITHM_MARGIN {
        log as usize + 1
    } else {
        nearest as usize + usize::from(*n >= power_of_ten(nearest as u64))
    }
}

impl From<i64> for Decimal {
    fn from(n: i64) -> Self {
        Self::unchecked(n.into(), 0)
    }
}

impl Neg for Decimal {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            mantissa: -self.mantissa,
            ..self
        }
    }
}

impl Neg for &Decimal {
    type Output = Decimal;

    fn neg(self) -> Decimal {
        -self.clone()
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.mantissa.sign(), other.mantissa.sign()) {
            (Sign::Plus, Sign::Plus) => self.cmp_sizes(other),
            (Sign::Minus, Sign::Minus) => self.cmp_sizes(other).reverse(),
            (sign, other_sign) => sign.cmp(&other_sign),
        }
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Decimal {}
