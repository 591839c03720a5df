//! Upper bounds of any size.
//!
//! A bound is a double with an exponent of its own, so that 10⁻¹⁰⁰⁰⁰⁰ does not underflow. Rust
//! rounds to the nearest double, and cannot be told to round up. But the error of a rounded sum,
//! product or square root can be found with one or two more operations. Its sign tells whether the
//! result was rounded down, and then the next double is taken.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;
use std::fmt;
use std::ops::{Add, AddAssign, Mul};

use num_traits::Float;

use crate::power::bits_from_top;
use crate::real::times_power_of_two;
use crate::{Error, Real, Result};

/// Smaller bounds are raised to 2 to minus this power.
const MAX_POWER: i64 = 1 << 61;

/// In a sum, the smaller term is raised to about 2 to this power times the larger. That is still
/// far below the last of 53 bits, and keeps the term from underflowing to 0.
const NEGLIGIBLE_POWER: i64 = -100;

/// The most that [`Bound::digits`] reports, which is what it gives for 0.
const MAX_REPORTED_DIGITS: f64 = 1e9;

/// Past this exponent a bound prints as a power of two, since the roundings in a power of ten grow
/// with its exponent.
const MAX_DECIMAL_POWER: i64 = 1 << 40;

/// A non-negative number with 53 bits and a very wide exponent, whose arithmetic always rounds up.
///
/// A result above 2^(2⁶¹) panics, as an integer's overflow would.
///
/// ```
/// use sic_precision::Bound;
///
/// let error = Bound::power_of_ten(-5000) * Bound::from_f64(1.71)? + Bound::power_of_two(-99_999);
/// assert_eq!(error.to_string(), "1.8e-5000");
/// assert_eq!(error.digits(), 4999);
/// # Ok::<(), sic_precision::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Bound {
    /// In [½, 1), or 0 with the lowest exponent.
    fraction: f64,
    exponent: i64,
}

impl Bound {
    /// The number 0.
    pub const ZERO: Self = Self {
        fraction: 0.0,
        exponent: -MAX_POWER - 1,
    };

    /// The number 1.
    pub const ONE: Self = Self {
        fraction: 0.5,
        exponent: 1,
    };

    /// |x| · 2^power, for a finite x.
    pub(crate) fn new(x: f64, power: i64) -> Self {
        if x == 0.0 {
            return Self::ZERO;
        }
        let (mantissa, exponent, _) = x.integer_decode();
        let bits = i64::from(u64::BITS - mantissa.leading_zeros());
        let exponent = power
            .saturating_add(i64::from(exponent) + bits)
            .max(-MAX_POWER);
        assert!(
            x.is_finite() && exponent <= MAX_POWER,
            "the exponent of a Bound overflowed"
        );
        Self {
            fraction: times_power_of_two(mantissa as f64, -bits),
            exponent,
        }
    }

    /// As [`new`](Self::new), for a rounded result that the exact one exceeds by something with the
    /// sign of `excess`.
    fn rounded_up(x: f64, excess: f64, power: i64) -> Self {
        Self::new(if excess > 0.0 { x.next_up() } else { x }, power)
    }

    /// |x|, exactly, if it is finite.
    ///
    /// ```
    /// use sic_precision::Bound;
    ///
    /// assert_eq!(Bound::from_f64(-0.25)?, Bound::power_of_two(-2));
    /// assert!(Bound::from_f64(f64::NAN).is_err());
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn from_f64(x: f64) -> Result<Self> {
        if x.is_finite() {
            Ok(Self::new(x, 0))
        } else {
            Err(Error::NotFinite)
        }
    }

    /// 2^power, exactly.
    pub fn power_of_two(power: i64) -> Self {
        Self::new(1.0, power)
    }

    /// At least 10^power.
    pub fn power_of_ten(power: i64) -> Self {
        // The double nearest to 0.1 lies above it.
        let base = Self::new(if power < 0 { 0.1 } else { 10.0 }, 0);
        let mut result = Self::ONE;
        for is_set in bits_from_top(power.unsigned_abs()) {
            let square = result * result;
            result = if is_set { square * base } else { square };
        }
        result
    }

    /// The bound times 2^power.
    #[must_use]
    pub fn mul_pow2(self, power: i64) -> Self {
        Self::new(self.fraction, self.exponent.saturating_add(power))
    }

    /// At least the square root.
    #[must_use]
    pub fn sqrt(self) -> Self {
        // An odd exponent gives one factor of 2 to the fraction.
        let x = times_power_of_two(self.fraction, self.exponent & 1);
        let root = x.sqrt();
        let excess = root.mul_add(-root, x);
        Self::rounded_up(root, excess, self.exponent >> 1)
    }

    /// An `f64` that is no smaller: never 0 for a positive bound, and infinite for a huge one.
    pub fn to_f64(self) -> f64 {
        let x = times_power_of_two(self.fraction, self.exponent);
        if x.is_finite() && Self::new(x, 0) < self {
            x.next_up()
        } else {
            x
        }
    }

    /// The logarithm to base ten, approximately: −∞ for zero.
    pub fn log10(self) -> f64 {
        self.fraction.log10() + self.exponent as f64 * LOG10_2
    }

    /// The largest N, up to 10⁹, for which the bound is provably below 10⁻ᴺ; or 0 if there is none.
    ///
    /// ```
    /// assert_eq!(sic_precision::Bound::from_f64(2.5e-7)?.digits(), 6);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn digits(self) -> usize {
        // The logarithm only says where to start. The comparison, which rounds up, decides.
        let estimate = (1.0 - self.log10()).clamp(0.0, MAX_REPORTED_DIGITS) as usize;
        (1..=estimate)
            .rev()
            .find(|&n| self * Self::power_of_ten(n as i64) < Self::ONE)
            .unwrap_or(0)
    }

    /// The exact bound: its fraction (`f64`) and its power of two (`i64`), little-endian.
    pub fn to_bytes(self) -> [u8; 16] {
        let low = u128::from(self.fraction.to_bits());
        let high = u128::from(self.exponent as u64);
        (high << 64 | low).to_le_bytes()
    }

    /// Reads what [`to_bytes`](Self::to_bytes) wrote.
    pub fn from_bytes(bytes: [u8; 16]) -> Result<Self> {
        let bits = u128::from_le_bytes(bytes);
        let bound = Self {
            fraction: f64::from_bits(bits as u64),
            exponent: (bits >> 64) as i64,
        };
        let normal = (0.5..1.0).contains(&bound.fraction)
            && (-MAX_POWER..=MAX_POWER).contains(&bound.exponent);
        if normal || bytes == Self::ZERO.to_bytes() {
            Ok(bound)
        } else {
            Err(Error::BadBytes)
        }
    }
}

impl From<usize> for Bound {
    fn from(n: usize) -> Self {
        let nearest = n as f64;
        let excess = n as i128 - nearest as i128;
        Self::rounded_up(nearest, excess as f64, 0)
    }
}

/// At least |x|.
impl From<&Real> for Bound {
    fn from(x: &Real) -> Self {
        let (fraction, exponent) = x.split();
        // The fraction may have been rounded either way, so any but 0 is raised.
        Self::rounded_up(fraction.abs(), fraction.abs(), exponent)
    }
}

impl Add for Bound {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let large = self.max(other);
        let small = self.min(other);
        let shift = (small.exponent - large.exponent).max(NEGLIGIBLE_POWER);
        let term = times_power_of_two(small.fraction, shift);
        let sum = large.fraction + term;
        // Both differences are exact, because the term is the smaller.
        let excess = term - (sum - large.fraction);
        Self::rounded_up(sum, excess, large.exponent)
    }
}

impl AddAssign for Bound {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Mul for Bound {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let product = self.fraction * other.fraction;
        let excess = self.fraction.mul_add(other.fraction, -product);
        Self::rounded_up(product, excess, self.exponent + other.exponent)
    }
}

impl Eq for Bound {}

impl Ord for Bound {
    fn cmp(&self, other: &Self) -> Ordering {
        self.exponent
            .cmp(&other.exponent)
            .then(self.fraction.total_cmp(&other.fraction))
    }
}

impl PartialOrd for Bound {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Two significant digits, rounded up, such as `1.8e-149`.
impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::ZERO {
            return f.pad("0");
        }
        if self.exponent.abs() > MAX_DECIMAL_POWER {
            return f.pad(&format!("2^{}", self.exponent));
        }
        // Start too low, and raise the power until two digits are left.
        let mut power = self.log10().floor() as i64 - 1;
        loop {
            let tenths = (*self * Self::power_of_ten(1 - power)).to_f64().ceil() as u64;
            if tenths < 100 {
                return f.pad(&format!("{}.{}e{power}", tenths / 10, tenths % 10));
            }
            power += 1;
        }
    }
}

impl fmt::Debug for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
