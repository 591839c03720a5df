//! The ring Z[φ] of the integers of Q(√5).

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::size::{check_size, growth, split};
use crate::{Error, Result, fibonacci_lucas};

/// An integer a + bφ of Q(√5), where φ = (1 + √5)/2 and φ² = φ + 1.
///
/// The operators `+`, `-` and `*` take values or references. The order is that of the real numbers, decided exactly.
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
        self.div_rem(divisor)
            .and_then(|(quotient, remainder)| remainder.is_zero().then_some(quotient))
    }

    /// A quotient and a remainder whose norm is at most 5/16 of the divisor's in size. There are none for divisor 0.
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        let norm = Some(divisor.norm()).filter(|norm| !norm.is_zero())?;
        let scaled = self * divisor.conjugate();
        let nearest = |x: BigInt| (x * 2u8 + &norm).div_floor(&(&norm * 2u8));
        let quotient = Self {
            a: nearest(scaled.a),
            b: nearest(scaled.b),
        };
        let remainder = self - &quotient * divisor;
        Some((quotient, remainder))
    }

    /// A greatest common divisor. It is defined up to a unit only.
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut x, mut y) = (self.clone(), other.clone());
        while let Some((_, remainder)) = x.div_rem(&y) {
            (x, y) = (y, remainder);
        }
        x
    }

    /// The n-th power, with 0^0 = 1.
    ///
    /// # Errors
    /// If n is negative and this is no unit, or the power would have more than [`MAX_BITS`](crate::MAX_BITS) bits.
    pub fn pow(&self, n: i64) -> Result<Self> {
        let base = if n < 0 {
            self.inverse().ok_or(Error::NotInvertible)?
        } else {
            self.clone()
        };
        check_size(n, growth(&self.trace(), &self.norm()))?;
        let bits = (0..u64::BITS - n.unsigned_abs().leading_zeros()).rev();
        Ok(bits.fold(Self::one(), |power, bit| {
            let square = &power * &power;
            if (n.unsigned_abs() >> bit) & 1 == 1 {
                square * &base
            } else {
                square
            }
        }))
    }

    /// The value as a float, good to a few units in the last place even where a and bφ nearly cancel.
    pub fn to_f64(&self) -> f64 {
        // Twice the value is t + b√5. As the norm is an integer, a value other than 0 is at least 1/|conjugate|.
        let guard = self.a.bits().max(self.b.bits()) + 66;
        let root = ((&self.b * &self.b * 5u8) << (2 * guard)).sqrt();
        let scaled = (self.trace() << guard) + root * self.b.signum();
        let (mantissa, exponent) = split(&scaled);
        let exponent = exponent - guard as f64 - 1.0;
        // In two halves, since the power alone may be out of range.
        let half = (exponent / 2.0).floor();
        mantissa * half.exp2() * (exponent - half).exp2()
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, |$x:ident, $y:ident| $body:expr) => {
        impl<T: std::borrow::Borrow<Golden>> $name<T> for &Golden {
            type Output = Golden;
            fn $method(self, other: T) -> Golden {
                let ($x, $y) = (self, other.borrow());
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
        let (t, b) = (difference.trace(), difference.b);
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
