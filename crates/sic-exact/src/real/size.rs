//! Upper bounds, in arithmetic that always rounds up.

use std::ops::{Add, Mul};

use num_bigint::BigInt;

/// The number `mantissa` · 2^`exponent`, with the mantissa in \[2³¹, 2³²) unless the number is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Size {
    exponent: i64,
    mantissa: u64,
}

impl Size {
    pub(crate) const ZERO: Self = Self {
        exponent: i64::MIN / 4,
        mantissa: 0,
    };

    /// At least `mantissa` · 2^`exponent`.
    pub(crate) fn new(mantissa: u64, exponent: i64) -> Self {
        match mantissa.checked_ilog2().map(|top| i64::from(top) - 31) {
            None => Self::ZERO,
            Some(excess @ ..=0) => Self {
                mantissa: mantissa << -excess,
                exponent: exponent + excess,
            },
            Some(excess) => Self::new(mantissa.div_ceil(1 << excess), exponent + excess),
        }
    }

    /// At least |n|.
    pub(crate) fn above(n: &BigInt) -> Self {
        let (top, dropped) = leading(n);
        Self::new(top + u64::from(dropped > 0), dropped)
    }

    /// At most |n|, for use as a divisor.
    pub(crate) fn below(n: &BigInt) -> Self {
        let (top, dropped) = leading(n);
        Self::new(top, dropped)
    }

    /// An integer that is at least this number.
    pub(crate) fn ceiling(self) -> BigInt {
        match self.exponent {
            0.. => BigInt::from(self.mantissa) << self.exponent,
            _ => self.mantissa.div_ceil(1 << (-self.exponent).min(40)).into(),
        }
    }

    /// An n ≥ 0 such that this number is below 2ⁿ.
    pub(crate) fn bits(self) -> usize {
        (self.exponent + 32).max(0) as usize
    }

    /// At least the quotient by a positive divisor, which is taken as exact.
    pub(crate) fn over(self, divisor: Self) -> Self {
        Self::new(
            (self.mantissa << 32).div_ceil(divisor.mantissa),
            self.exponent - 32 - divisor.exponent,
        )
    }

    pub(crate) fn times_power_of_two(self, exponent: i64) -> Self {
        Self::new(self.mantissa, self.exponent + exponent)
    }

    pub(crate) fn pow(self, n: usize) -> Self {
        match n {
            0 => Self::from(1),
            _ if n % 2 == 1 => self * self.pow(n - 1),
            _ => (self * self).pow(n / 2),
        }
    }
}

/// The first 32 bits of |n|, and how many follow them.
fn leading(n: &BigInt) -> (u64, i64) {
    let dropped = n.bits().saturating_sub(32);
    let mut digits = n.iter_u64_digits();
    let skipped = digits.len().saturating_sub(2) as u64;
    let top = [digits.next_back(), digits.next_back()]
        .into_iter()
        .flatten()
        .fold(0, |top, x| top << 64 | u128::from(x));
    ((top >> (dropped - 64 * skipped)) as u64, dropped as i64)
}

impl From<usize> for Size {
    fn from(n: usize) -> Self {
        Self::new(n as u64, 0)
    }
}

impl Add for Size {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (low, high) = (self.min(other), self.max(other));
        Self::new(
            high.mantissa
                + low
                    .mantissa
                    .div_ceil(1 << (high.exponent - low.exponent).min(40)),
            high.exponent,
        )
    }
}

impl Mul for Size {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(
            self.mantissa * other.mantissa,
            self.exponent + other.exponent,
        )
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn results_lie_just_above_the_exact_ones() {
        let mut rng = ChaCha8Rng::seed_from_u64(5);
        let just_above = |size: Size, exact: BigInt| {
            assert!(exact.bits() <= size.bits() as u64);
            assert!(exact <= size.ceiling() && size.ceiling() <= &exact + (&exact >> 25) + 1);
        };
        for _ in 0..2000 {
            let [a, b] = [(); 2]
                .map(|()| BigInt::from(rng.random::<u128>()).pow(2) >> rng.random_range(0..260));
            let (x, y) = (Size::above(&a), Size::above(&b));
            assert!(Size::below(&a).ceiling() <= a);
            just_above(x + y, &a + &b);
            just_above(x * y, &a * &b);
            just_above(x.pow(5), a.pow(5));
            just_above(Size::above(&(&a * (&b + 1))).over(Size::below(&(b + 1))), a);
        }
    }
}
