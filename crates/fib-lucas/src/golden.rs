//! The ring Z[φ] of the integers of Q(√5).

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::size::{check_size, growth, split};
use crate::{Error, Result, fibonacci_lucas};

/// The bits that [`Golden::to_f64`] keeps where a and bφ cancel most: a word, and two for rounding.
const SURVIVING_BITS: u64 = 66;

/// An integer a + bφ of Q(√5), where φ = (1 + √5)/2 and φ² = φ + 1.
///
/// The operators `+`, `-` and `*` take values or references. The order is that of the real numbers,
/// decided exactly.
///
/// ```
/// use fib_lucas::Golden;
///
/// let phi = Golden::phi();
/// assert_eq!(&phi * &phi, &phi + Golden::from(1));
/// assert_eq!(phi.norm(), (-1).into());
/// assert!(phi < Golden::sqrt5());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Golden {
    a: BigInt,
    b: BigInt,
}

impl Golden {
    /// a + bφ.
    pub fn new(a: impl Into<BigInt>, b: impl Into<BigInt>) -> Self {
        Self {
            a: a.into(),
            b: b.into(),
        }
    }

    /// The golden ratio φ, which with −1 generates the units.
    pub fn phi() -> Self {
        Self::new(0, 1)
    }

    /// √5 = 2φ − 1.
    pub fn sqrt5() -> Self {
        Self::new(-1, 2)
    }

    /// φ^n = F_{n−1} + F_n φ, for any integer n.
    ///
    /// # Errors
    /// If it would have more than [`MAX_BITS`](crate::MAX_BITS) bits.
    pub fn phi_power(n: i64) -> Result<Self> {
        let (f, l) = fibonacci_lucas(n)?;
        Ok(Self {
            a: (l - &f) / 2,
            b: f,
        })
    }

    /// (a, b).
    pub fn coefficients(&self) -> (&BigInt, &BigInt) {
        (&self.a, &self.b)
    }

    /// The image under √5 → −√5, which takes φ to 1 − φ.
    pub fn conjugate(&self) -> Self {
        Self {
            a: &self.a + &self.b,
            b: -&self.b,
        }
    }

    /// The product with the conjugate, a² + ab − b².
    pub fn norm(&self) -> BigInt {
        &self.a * (&self.a + &self.b) - &self.b * &self.b
    }

    /// The sum with the conjugate, 2a + b.
    pub fn trace(&self) -> BigInt {
        &self.a * 2 + &self.b
    }

    /// The inverse, if this is a unit.
    pub fn inverse(&self) -> Option<Self> {
        Self::one().checked_div(self)
    }

    /// The quotient, if `divisor` is not 0 and divides this number.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        let (quotient, remainder) = self.div_rem(divisor)?;
        remainder.is_zero().then_some(quotient)
    }

    /// A quotient and a remainder whose norm is at most 5/16 of the divisor's in size. There are
    /// none for divisor 0.
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        let norm = divisor.norm();
        if norm.is_zero() {
            return None;
        }
        // The exact quotient is this over the norm. Each of its coefficients is rounded.
        let scaled = self * divisor.conjugate();
        let quotient = Self {
            a: nearest_integer(scaled.a, &norm),
            b: nearest_integer(scaled.b, &norm),
        };
        let remainder = self - &quotient * divisor;
        Some((quotient, remainder))
    }

    /// A greatest common divisor. It is defined up to a unit only.
    pub fn gcd(&self, other: &Self) -> Self {
        let mut x = self.clone();
        let mut y = other.clone();
        while let Some((_, remainder)) = x.div_rem(&y) {
            (x, y) = (y, remainder);
        }
        x
    }

    /// The n-th power, with 0^0 = 1.
    ///
    /// # Errors
    /// If n is negative and this is no unit, or the power would have more than
    /// [`MAX_BITS`](crate::MAX_BITS) bits.
    pub fn pow(&self, n: i64) -> Result<Self> {
        let base = if n < 0 {
            self.inverse().ok_or(Error::NotInvertible)?
        } else {
            self.clone()
        };
        check_size(n, growth(&self.trace(), &self.norm()))?;
        let exponent = n.unsigned_abs();
        let mut power = Self::one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = &power * &power;
            if (exponent >> bit) & 1 == 1 {
                power = power * &base;
            }
        }
        Ok(power)
    }

    /// The value as a float, good to a few units in the last place even where a and bφ nearly
    /// cancel.
    pub fn to_f64(&self) -> f64 {
        // Twice the value is t + b√5. As the norm is an integer, a value other than 0 is at least
        // 1/|conjugate|.
        let guard = self.a.bits().max(self.b.bits()) + SURVIVING_BITS;
        let root = ((&self.b * &self.b * 5u8) << (2 * guard)).sqrt();
        let scaled = (self.trace() << guard) + root * self.b.signum();
        let (mantissa, exponent) = split(&scaled);
        let exponent = exponent - guard as f64 - 1.0;
        // In two halves, since the power alone may be out of range.
        let half = (exponent / 2.0).floor();
        mantissa * half.exp2() * (exponent - half).exp2()
    }
}

fn nearest_integer(numerator: BigInt, denominator: &BigInt) -> BigInt {
    (numerator * 2u8 + denominator).div_floor(&(denominator * 2u8))
}

/// Implements an operator for values and references, on either side.
macro_rules! operator {
    ($name:ident, $method:ident, |$x:ident, $y:ident| $body:expr) => {
        impl<T: std::borrow::Borrow<Golden>> $name<T> for &Golden {
            type Output = Golden;
            fn $method(self, other: T) -> Golden {
                let $x = self;
                let $y = other.borrow();
                $body
            }
        }

        impl<T: std::borrow::Borrow<Golden>> $name<T> for Golden {
            type Output = Golden;
            fn $method(self, other: T) -> Golden {
                (&self).$method(other)
            }
        }
    };
}

operator!(Add, add, |x, y| Golden {
    a: &x.a + &y.a,
    b: &x.b + &y.b
});
operator!(Sub, sub, |x, y| Golden {
    a: &x.a - &y.a,
    b: &x.b - &y.b
});
operator!(Mul, mul, |x, y| product(x, y));

/// (a + bφ)(c + dφ) = (ac + bd) + ((a + b)(c + d) − ac)φ, in three multiplications.
fn product(x: &Golden, y: &Golden) -> Golden {
    let ac = &x.a * &y.a;
    Golden {
        b: (&x.a + &x.b) * (&y.a + &y.b) - &ac,
        a: ac + &x.b * &y.b,
    }
}

impl Neg for Golden {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            a: -self.a,
            b: -self.b,
        }
    }
}

impl Neg for &Golden {
    type Output = Golden;
    fn neg(self) -> Golden {
        -self.clone()
    }
}

impl Zero for Golden {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.a.is_zero() && self.b.is_zero()
    }
}

impl One for Golden {
    fn one() -> Self {
        Self::new(1, 0)
    }
}

impl From<BigInt> for Golden {
    fn from(a: BigInt) -> Self {
        Self::new(a, 0)
    }
}

impl From<i64> for Golden {
    fn from(a: i64) -> Self {
        Self::new(a, 0)
    }
}

impl Ord for Golden {
    fn cmp(&self, other: &Self) -> Ordering {
        // Twice the difference is t + b√5, which has the sign of t|t| + 5b|b|.
        let difference = self - other;
        let t = difference.trace();
        let b = difference.b;
        (t.abs() * t + b.abs() * b * 5u8).cmp(&BigInt::ZERO)
    }
}

impl PartialOrd for Golden {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Golden {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.b.is_negative() { '-' } else { '+' };
        f.pad(&format!("{} {sign} {}φ", self.a, self.b.abs()))
    }
}
