//! Upper bounds, in arithmetic that always rounds up.
//!
//! The proof's bounds run to millions of bits, far past the range of an `f64`, and only their
//! leading bits matter. A [`Size`] is a floating-point number in integers, with 32 bits and any
//! exponent. It is never negative, and sums and products grow with their arguments. So rounding
//! each step upwards bounds the whole.

use std::ops::{Add, Mul};

use num_bigint::BigInt;

/// The bits of a mantissa. The product of two fits in a `u64`.
const BITS: i64 = 32;

/// Shifts to the right stop here, to stay within a `u64`. Any shift past [`BITS`] rounds up to 1.
const LONGEST_SHIFT: i64 = 40;

/// The number `mantissa` · 2^`exponent`, with the mantissa in \[2³¹, 2³²) or zero.
///
/// The exponent comes first, so that the derived order is that of the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Size {
    exponent: i64,
    mantissa: u64,
}

impl Size {
    /// Its exponent is below all others, but leaves room for sums and differences of exponents.
    pub(crate) const ZERO: Self = Self {
        exponent: i64::MIN / 4,
        mantissa: 0,
    };

    /// At least `mantissa` · 2^`exponent`. It is exact for a mantissa below 2³².
    pub(crate) fn new(mantissa: u64, exponent: i64) -> Self {
        let Some(top_bit) = mantissa.checked_ilog2() else {
            return Self::ZERO;
        };
        let excess = i64::from(top_bit) + 1 - BITS;
        if excess > 0 {
            // Rounding up may carry into one more bit.
            return Self::new(mantissa.div_ceil(1 << excess), exponent + excess);
        }
        Self {
            mantissa: mantissa << -excess,
            exponent: exponent + excess,
        }
    }

    /// At least |n|.
    pub(crate) fn above(n: &BigInt) -> Self {
        let (top, dropped) = leading_bits(n);
        Self::new(top + u64::from(dropped > 0), dropped)
    }

    /// At most |n|, for use as a divisor.
    pub(crate) fn below(n: &BigInt) -> Self {
        let (top, dropped) = leading_bits(n);
        Self::new(top, dropped)
    }

    /// An integer that is at least this number.
    pub(crate) fn ceiling(self) -> BigInt {
        if self.exponent >= 0 {
            BigInt::from(self.mantissa) << self.exponent
        } else {
            BigInt::from(shift_right_rounding_up(self.mantissa, -self.exponent))
        }
    }

    /// An n ≥ 0 such that this number is below 2ⁿ.
    pub(crate) fn bits(self) -> usize {
        (self.exponent + BITS).max(0) as usize
    }

    /// At least the quotient by a positive divisor, which is taken as exact.
    pub(crate) fn over(self, divisor: Self) -> Self {
        let quotient = (self.mantissa << BITS).div_ceil(divisor.mantissa);
        Self::new(quotient, self.exponent - BITS - divisor.exponent)
    }

    /// This is exact.
    pub(crate) fn times_power_of_two(self, exponent: i64) -> Self {
        Self::new(self.mantissa, self.exponent + exponent)
    }

    /// At least the n-th power, by repeated squaring.
    pub(crate) fn pow(self, n: usize) -> Self {
        match n {
            0 => Self::from(1),
            _ if n % 2 == 1 => self * self.pow(n - 1),
            _ => (self * self).pow(n / 2),
        }
    }
}

/// The first 32 bits of |n|, and how many follow them.
fn leading_bits(n: &BigInt) -> (u64, i64) {
    let dropped = n.bits().saturating_sub(BITS as u64);
    // They lie within the top two limbs.
    let mut limbs = n.iter_u64_digits();
    let lower_limbs = limbs.len().saturating_sub(2) as u64;
    let mut top = u128::from(limbs.next_back().unwrap_or(0));
    if let Some(second) = limbs.next_back() {
        top = top << 64 | u128::from(second);
    }
    let leading = top >> (dropped - 64 * lower_limbs);
    (leading as u64, dropped as i64)
}

/// ⌈`mantissa`/2^`shift`⌉, for a shift that is not negative.
fn shift_right_rounding_up(mantissa: u64, shift: i64) -> u64 {
    mantissa.div_ceil(1 << shift.min(LONGEST_SHIFT))
}

impl From<usize> for Size {
    fn from(n: usize) -> Self {
        Self::new(n as u64, 0)
    }
}

impl Add for Size {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let smaller = self.min(other);
        let larger = self.max(other);
        let gap = larger.exponent - smaller.exponent;
        let aligned = shift_right_rounding_up(smaller.mantissa, gap);
        Self::new(larger.mantissa + aligned, larger.exponent)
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

    #[track_caller]
    fn assert_just_above(size: Size, exact: BigInt) {
        assert!(exact.bits() <= size.bits() as u64);
        assert!(exact <= size.ceiling() && size.ceiling() <= &exact + (&exact >> 25) + 1);
    }

    /// An integer of any length up to 256 bits.
    fn random_integer(rng: &mut ChaCha8Rng) -> BigInt {
        BigInt::from(rng.random::<u128>()).pow(2) >> rng.random_range(0..260)
    }

    #[test]
    fn results_lie_just_above_the_exact_ones() {
        let mut rng = ChaCha8Rng::seed_from_u64(5);
        for _ in 0..2000 {
            let a = random_integer(&mut rng);
            let b = random_integer(&mut rng);
            let x = Size::above(&a);
            let y = Size::above(&b);
            assert!(Size::below(&a).ceiling() <= a);
            assert_just_above(x + y, &a + &b);
            assert_just_above(x * y, &a * &b);
            assert_just_above(x.pow(5), a.pow(5));
            let divisor: BigInt = b + 1;
            let quotient = Size::above(&(&a * &divisor)).over(Size::below(&divisor));
            assert_just_above(quotient, a);
        }
    }
}
