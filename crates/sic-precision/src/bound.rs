//! Upper bounds of any size.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;
use std::fmt;
use std::ops::{Add, AddAssign, Mul};

use num_traits::Float;

use crate::real::times_power_of_two;
use crate::{Error, Real, Result};

/// Smaller bounds are raised to 2 to minus this power.
const MAX_POWER: i64 = 1 << 61;

/// A non-negative number with 53 bits and a very wide exponent, whose arithmetic always rounds up.
///
/// A result above 2^(2⁶¹) panics, as an integer's overflow would.
///
/// ```
/// use sic_precision::Bound;
///
/// let error = Bound::power_of_ten(-5000) * Bound::from_f64(1.71)? + Bound::power_of_two(-99_999);
/// assert_eq!((error.to_string().as_str(), error.digits()), ("1.8e-5000", 4999));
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

    /// As [`new`](Self::new), for a rounded result that the exact one exceeds by something with the sign of `excess`.
    fn rounded_up(x: f64, excess: f64, power: i64) -> Self {
        Self::new(if excess > 0.0 { x.next_up() } else { x }, power)
    }

    /// |x|, exactly, if it is finite.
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
        let (base, count) = (
            Self::new(if power < 0 { 0.1 } else { 10.0 }, 0),
            power.unsigned_abs(),
        );
        (0..u64::BITS - count.leading_zeros())
            .rev()
            .fold(Self::ONE, |x, bit| {
                if count >> bit & 1 == 1 {
                    x * x * base
                } else {
                    x * x
                }
            })
    }

    /// The bound times 2^power.
    #[must_use]
    pub fn mul_pow2(self, power: i64) -> Self {
        Self::new(self.fraction, self.exponent.saturating_add(power))
    }

    /// At least the square root.
    #[must_use]
    pub fn sqrt(self) -> Self {
        let x = times_power_of_two(self.fraction, self.exponent & 1);
        Self::rounded_up(x.sqrt(), x.sqrt().mul_add(-x.sqrt(), x), self.exponent >> 1)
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
    pub fn digits(self) -> usize {
        let estimate = (1.0 - self.log10()).clamp(0.0, 1e9) as usize;
        (1..=estimate)
            .rev()
            .find(|&n| self * Self::power_of_ten(n as i64) < Self::ONE)
            .unwrap_or(0)
    }

    /// The exact bound: its fraction (`f64`) and its power of two (`i64`), little-endian.
    pub fn to_bytes(self) -> [u8; 16] {
        (u128::from(self.fraction.to_bits()) | u128::from(self.exponent as u64) << 64).to_le_bytes()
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
        Self::rounded_up(n as f64, (n as i128 - n as f64 as i128) as f64, 0)
    }
}

/// At least |x|.
impl From<&Real> for Bound {
    fn from(x: &Real) -> Self {
        let (fraction, exponent) = x.split();
        Self::rounded_up(fraction.abs(), fraction.abs(), exponent)
    }
}

impl Add for Bound {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (large, small) = (self.max(other), self.min(other));
        // Raising a negligible term keeps it from underflowing.
        let term = times_power_of_two(small.fraction, (small.exponent - large.exponent).max(-100));
        let sum = large.fraction + term;
        Self::rounded_up(sum, term - (sum - large.fraction), large.exponent)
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
        Self::rounded_up(
            product,
            self.fraction.mul_add(other.fraction, -product),
            self.exponent + other.exponent,
        )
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
        } else if self.exponent.abs() > 1 << 40 {
            return f.pad(&format!("2^{}", self.exponent));
        }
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
