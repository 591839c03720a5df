//! Fixed-point numbers in slices of limbs, least significant first, in two's complement.
//!
//! The inner loop of the double sine knows the size of every number in advance, and is several
//! times faster on these than on floating-point numbers.
//!
//! A number has [`INTEGER_BITS`] before the point, unless it is said to have none. The top half of
//! a product by one that has none is again in the format of the other factor.
//!
//! `sic_precision` has truncated products of limbs too, but they cannot serve here. They write to a
//! third number, and choose their method by the length at each call. Horner's rule needs a product
//! in place, with the coefficient added in the same pass, and inlined into a loop of a few limbs.

use num_bigint::{BigInt, Sign};
use sic_precision::{Precision, Real};

/// The bits before the point, with the sign.
pub(super) const INTEGER_BITS: u32 = 8;

/// The bits after the point in a number of `len` limbs.
pub(super) fn fraction_bits(len: usize) -> i64 {
    64 * len as i64 - i64::from(INTEGER_BITS)
}

/// The nearest number of `len` limbs, with its whole part modulo 2⁸.
pub(super) fn from_real(x: &Real, len: usize) -> Vec<u64> {
    let (sign, mut limbs) = x.mul_pow2(fraction_bits(len)).round().to_u64_digits();
    limbs.resize(len, 0);
    if sign == Sign::Minus {
        // −x = !x + 1.
        complement_if(&mut limbs, true);
        add_shorter(&mut limbs, &[1]);
    }
    limbs
}

/// The limbs as a whole number without a sign.
pub(super) fn to_whole(x: &[u64]) -> BigInt {
    let mut halves = Vec::with_capacity(2 * x.len());
    for &limb in x {
        halves.extend([limb as u32, (limb >> 32) as u32]);
    }
    BigInt::new(Sign::Plus, halves)
}

/// The value of a number that is not negative, times 2^`power`.
pub(super) fn to_real(x: &[u64], power: i64, precision: Precision) -> Real {
    Real::from_bigint(&to_whole(x), precision).mul_pow2(power - fraction_bits(x.len()))
}

#[inline(always)]
pub(super) fn is_negative(x: &[u64]) -> bool {
    (x[x.len() - 1] as i64) < 0
}

/// Negates x, to within a unit in the last place, if the condition holds.
///
/// With no bits before the point, that gives 1 − x. A mask stands in for a branch, which could not
/// be predicted.
#[inline(always)]
pub(super) fn complement_if(x: &mut [u64], condition: bool) {
    let mask = u64::from(condition).wrapping_neg();
    for limb in x {
        *limb ^= mask;
    }
}

/// x += y. It returns the carry.
#[inline(always)]
pub(super) fn add(x: &mut [u64], y: &[u64]) -> bool {
    let mut carry = false;
    for (limb, &y) in x.iter_mut().zip(y) {
        (*limb, carry) = limb.carrying_add(y, carry);
    }
    carry
}

/// x += y, for a shorter y that is not negative.
#[inline(always)]
pub(super) fn add_shorter(x: &mut [u64], y: &[u64]) {
    let (low, high) = x.split_at_mut(y.len());
    let mut carry = add(low, y);
    for limb in high {
        if !carry {
            break;
        }
        (*limb, carry) = limb.overflowing_add(1);
    }
}

/// x −= y.
#[inline(always)]
pub(super) fn subtract(x: &mut [u64], y: &[u64]) {
    let mut borrow = false;
    for (limb, &y) in x.iter_mut().zip(y) {
        (*limb, borrow) = limb.borrowing_sub(y, borrow);
    }
}

/// x += y · factor.
#[inline(always)]
pub(super) fn add_multiple(x: &mut [u64], y: &[u64], factor: u64) {
    let mut carry = 0;
    for (limb, y) in x.iter_mut().zip(y) {
        (*limb, carry) = y.carrying_mul_add(factor, *limb, carry);
    }
}

/// Shifts x left by 0 to 63 bits, and returns the bits that fall out.
#[inline(always)]
pub(super) fn shift_left(x: &mut [u64], bits: u32) -> u64 {
    let mut carry = 0;
    for limb in x {
        let wide = u128::from(*limb) << bits;
        *limb = wide as u64 | carry;
        carry = (wide >> 64) as u64;
    }
    carry
}

/// The top half of the unsigned product, in place of x. It may be low by as many units as there
/// are limbs.
#[inline(always)]
pub(super) fn multiply_high(x: &mut [u64], y: &[u64]) {
    multiply_add(x, y, |_| 0);
}

/// x ← the top half of x·y, plus the number whose limbs `term` gives. Nothing has a sign.
///
/// It sums the columns of the product from the first below the result. Taking two at a time halves
/// the overhead of the loops, which are short, and keeps two chains of carries in flight.
///
/// Limb k of the result is the column of the x_i y_j with i + j = len + k. It reads only the x_i
/// with i > k, so it can overwrite x_k.
#[inline(always)]
fn multiply_add(x: &mut [u64], y: &[u64], term: impl Fn(usize) -> u64) {
    let len = x.len();
    let y = &y[..len];
    let mut carry = 0;
    for first in (0..len).step_by(2) {
        // The columns of the limbs `first` − 1 and `first`.
        let mut lower = Column::new(carry);
        let mut upper = Column::new(term(first).into());
        lower.add(u128::from(x[first]) * u128::from(y[len - 1]));
        for (&x, y) in x[first + 1..].iter().zip(y[first..].windows(2).rev()) {
            lower.add(u128::from(x) * u128::from(y[0]));
            upper.add(u128::from(x) * u128::from(y[1]));
        }
        // The very first column gives only its carry.
        if first > 0 {
            x[first - 1] = lower.sum as u64;
        }
        upper.add(lower.carry());
        x[first] = upper.sum as u64;
        if first + 1 < len {
            carry = upper.carry() + u128::from(term(first + 1));
        }
    }
    if len.is_multiple_of(2) {
        x[len - 1] = carry as u64;
    }
}

/// A sum of products of limbs, which takes three limbs.
struct Column {
    sum: u128,
    overflows: u64,
}

impl Column {
    #[inline(always)]
    fn new(sum: u128) -> Self {
        Self { sum, overflows: 0 }
    }

    #[inline(always)]
    fn add(&mut self, term: u128) {
        let overflow;
        (self.sum, overflow) = self.sum.overflowing_add(term);
        self.overflows += u64::from(overflow);
    }

    /// All but its lowest limb.
    #[inline(always)]
    fn carry(&self) -> u128 {
        self.sum >> 64 | u128::from(self.overflows) << 64
    }
}

/// Horner's rule x ← x·v + c for each c in `coefficients`. Nothing has a sign, and v has no bits
/// before the point.
#[inline(always)]
pub(super) fn horner(x: &mut [u64], v: &[u64], coefficients: &[u64]) {
    for coefficient in coefficients.chunks_exact(x.len()) {
        multiply_add(x, v, |limb| coefficient[limb]);
    }
}
