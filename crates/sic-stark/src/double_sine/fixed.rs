//! Fixed-point numbers in slices of limbs, least significant first, in two's complement.
//!
//! The inner loop of the double sine knows the size of every number in advance, and is several times faster on
//! these than on floating-point numbers.

use num_bigint::{BigInt, Sign};
use sic_precision::{Precision, Real};

/// The bits before the point, with the sign.
pub(super) const INTEGER_BITS: u32 = 8;

fn fraction_bits(len: usize) -> i64 {
    64 * len as i64 - i64::from(INTEGER_BITS)
}

/// The nearest number of `len` limbs, with its whole part modulo 2⁸.
pub(super) fn from_real(x: &Real, len: usize) -> Vec<u64> {
    let (sign, mut limbs) = x.mul_pow2(fraction_bits(len)).round().to_u64_digits();
    limbs.resize(len, 0);
    if sign == Sign::Minus {
        complement_if(&mut limbs, true);
        add(&mut limbs, &[1]);
    }
    limbs
}

/// The value of a number that is not negative.
pub(super) fn to_real(x: &[u64], precision: Precision) -> Real {
    let halves: Vec<_> = x
        .iter()
        .flat_map(|&limb| [limb as u32, (limb >> 32) as u32])
        .collect();
    Real::from_bigint(&BigInt::from_slice(Sign::Plus, &halves), precision)
        .mul_pow2(-fraction_bits(x.len()))
}

#[inline(always)]
pub(super) fn is_negative(x: &[u64]) -> bool {
    (x[x.len() - 1] as i64) < 0
}

/// Negates x, to within a unit in the last place, if the condition holds.
#[inline(always)]
pub(super) fn complement_if(x: &mut [u64], condition: bool) {
    x.iter_mut()
        .for_each(|limb| *limb ^= u64::from(condition).wrapping_neg());
}

/// x += y, where a shorter y is taken as not negative.
#[inline(always)]
pub(super) fn add(x: &mut [u64], y: &[u64]) {
    let mut carry = false;
    for (i, limb) in x.iter_mut().enumerate() {
        (*limb, carry) = limb.carrying_add(y.get(i).copied().unwrap_or(0), carry);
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
    x.iter_mut().fold(0, |carry, limb| {
        let wide = u128::from(*limb) << bits;
        *limb = wide as u64 | carry;
        (wide >> 64) as u64
    })
}

/// The top half of the unsigned product, in place of x. It may be low by as many units as there are limbs.
#[inline(always)]
pub(super) fn multiply_high(x: &mut [u64], y: &[u64]) {
    let (len, y) = (x.len(), &y[..x.len()]);
    let mut sum = 0u128;
    for first in 0..len {
        let mut overflow = 0u64;
        for i in first..len {
            let carry;
            (sum, carry) =
                sum.overflowing_add(u128::from(x[i]) * u128::from(y[len - 1 + first - i]));
            overflow += u64::from(carry);
        }
        if first > 0 {
            x[first - 1] = sum as u64;
        }
        sum = sum >> 64 | u128::from(overflow) << 64;
    }
    x[len - 1] = sum as u64;
}

/// Horner's rule x ← x·v + c for each c in `coefficients`, where v has no sign and no bits before the point.
#[inline(always)]
pub(super) fn horner(x: &mut [u64], v: &[u64], coefficients: &[u64]) {
    for c in coefficients.chunks_exact(x.len()) {
        // Read without its sign, a negative x is too large by one whole, and so the product by v.
        let (excess, mut borrow) = (u64::from(is_negative(x)).wrapping_neg(), false);
        multiply_high(x, v);
        for (limb, v) in x.iter_mut().zip(v) {
            (*limb, borrow) = limb.borrowing_sub(v & excess, borrow);
        }
        add(x, c);
    }
}
