//! Arithmetic on slices of *limbs*: digits in base B = 2⁶⁴, least significant first.
//!
//! The caller owns the slices and fixes their lengths, so that inner loops need not allocate, as
//! they would with `num-bigint`'s integers.

#[cfg(target_arch = "x86_64")]
mod ifma;
mod product;
pub(crate) mod short;
#[cfg(test)]
pub(crate) mod tests;

use num_bigint::BigUint;

pub(crate) use product::mul_high;

/// The two sizes of buffer that [`with_zeros`] keeps on the stack. They hold a sum of `Real`s of up
/// to about 320 and 1780 digits. There are two because a buffer is cleared whole.
const SMALL_BUFFER: usize = 40;
const MEDIUM_BUFFER: usize = 192;

/// x += y + `carry`, returning the carry.
#[inline(always)]
fn add_limb(x: &mut u64, y: u64, carry: bool) -> bool {
    #[cfg(target_arch = "x86_64")]
    return std::arch::x86_64::_addcarry_u64(carry.into(), *x, y, x) != 0;
    #[cfg(not(target_arch = "x86_64"))]
    {
        let out;
        (*x, out) = x.carrying_add(y, carry);
        out
    }
}

/// x += (y xor `flip`) + `carry` over the length of `y`, returning the carry.
#[inline(always)]
fn add_flipped(x: &mut [u64], y: &[u64], flip: u64, mut carry: bool) -> bool {
    // Four limbs at a time, so that the carry stays in the processor's flag.
    let (x_fours, x_rest) = x[..y.len()].as_chunks_mut::<4>();
    let (y_fours, y_rest) = y.as_chunks::<4>();
    for (x, y) in x_fours.iter_mut().zip(y_fours) {
        for (x, y) in x.iter_mut().zip(y.map(|y| y ^ flip)) {
            carry = add_limb(x, y, carry);
        }
    }
    for (x, y) in x_rest.iter_mut().zip(y_rest) {
        carry = add_limb(x, y ^ flip, carry);
    }
    carry
}

/// x += y, or x −= y if `subtract`, modulo B^len(x). `y` may be the shorter.
#[inline(always)]
pub(crate) fn add_signed(x: &mut [u64], y: &[u64], subtract: bool) {
    // Signs are unpredictable, so there is no branch on them: −y = !y + 1.
    let flip = u64::from(subtract).wrapping_neg();
    let mut carry = add_flipped(x, y, flip, subtract);
    for x in &mut x[y.len()..] {
        carry = add_limb(x, flip, carry);
    }
}

/// x = −x modulo B^len(x).
#[inline]
pub(crate) fn negate(x: &mut [u64]) {
    if let Some(first) = x.iter().position(|&limb| limb != 0) {
        x[first] = x[first].wrapping_neg();
        for limb in &mut x[first + 1..] {
            *limb = !*limb;
        }
    }
}

/// Whether `x` is negative in two's complement.
#[inline]
pub(crate) fn is_negative(x: &[u64]) -> bool {
    x.last().is_some_and(|top| top >> 63 == 1)
}

/// The limb with which `x` continues upwards in two's complement.
#[inline]
pub(crate) fn sign_fill(x: &[u64]) -> u64 {
    u64::from(is_negative(x)).wrapping_neg()
}

/// x = ⌊x / divisor⌋.
pub(crate) fn divide_by_limb(x: &mut [u64], divisor: u64) {
    let mut remainder = 0;
    for limb in x.iter_mut().rev() {
        let dividend = u128::from(remainder) << 64 | u128::from(*limb);
        let quotient = (dividend / u128::from(divisor)) as u64;
        remainder = limb.wrapping_sub(quotient.wrapping_mul(divisor));
        *limb = quotient;
    }
}

/// out = ⌊x · 2^shift⌋ modulo B^len(out), where `x` continues upwards with `fill` (0, or all ones
/// if negative).
pub(crate) fn shift_into(out: &mut [u64], x: &[u64], fill: u64, shift: i64) {
    // The result begins `bits` bits into limb number `first` of x.
    let first = (-shift).div_euclid(64);
    let bits = (-shift).rem_euclid(64);
    let mut low = limb_at(x, fill, first);
    for (out, at) in out.iter_mut().zip(first + 1..) {
        let high = limb_at(x, fill, at);
        *out = ((u128::from(high) << 64 | u128::from(low)) >> bits) as u64;
        low = high;
    }
}

/// A limb of `x`, which continues downwards with zeros and upwards with `fill`.
#[inline]
fn limb_at(x: &[u64], fill: u64, at: i64) -> u64 {
    usize::try_from(at).map_or(0, |at| x.get(at).copied().unwrap_or(fill))
}

/// Runs `work` on `len` zero limbs, which are on the stack unless there are many.
#[inline]
pub(crate) fn with_zeros<T>(len: usize, work: impl FnOnce(&mut [u64]) -> T) -> T {
    // Only the buffer that is chosen is ever initialised.
    let mut small;
    let mut medium;
    let mut large;
    let zeros: &mut [u64] = if len <= SMALL_BUFFER {
        small = [0; SMALL_BUFFER];
        &mut small[..len]
    } else if len <= MEDIUM_BUFFER {
        medium = [0; MEDIUM_BUFFER];
        &mut medium[..len]
    } else {
        large = vec![0; len];
        &mut large
    };
    work(zeros)
}

pub(crate) fn to_biguint(x: &[u64]) -> BigUint {
    let mut halves = Vec::with_capacity(2 * x.len());
    for &limb in x {
        halves.extend([limb as u32, (limb >> 32) as u32]);
    }
    BigUint::new(halves)
}
