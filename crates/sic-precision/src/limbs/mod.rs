//! Arithmetic on slices of 64-bit limbs, least significant first. B stands for 2⁶⁴.

#[cfg(target_arch = "x86_64")]
mod ifma;
mod product;
pub(crate) mod short;
#[cfg(test)]
pub(crate) mod tests;

use num_bigint::BigUint;

pub(crate) use product::mul_high;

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
    let ((x_fours, x_rest), (y_fours, y_rest)) =
        (x[..y.len()].as_chunks_mut::<4>(), y.as_chunks::<4>());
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
        x[first + 1..].iter_mut().for_each(|limb| *limb = !*limb);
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
        let quotient =
            ((u128::from(remainder) << 64 | u128::from(*limb)) / u128::from(divisor)) as u64;
        remainder = limb.wrapping_sub(quotient.wrapping_mul(divisor));
        *limb = quotient;
    }
}

/// out = ⌊x · 2^shift⌋ modulo B^len(out), where `x` continues upwards with `fill` (0, or all ones if negative).
pub(crate) fn shift_into(out: &mut [u64], x: &[u64], fill: u64, shift: i64) {
    let (first, bits) = ((-shift).div_euclid(64), (-shift).rem_euclid(64));
    let limb = |at: i64| usize::try_from(at).map_or(0, |at| x.get(at).copied().unwrap_or(fill));
    let mut low = limb(first);
    for (out, at) in out.iter_mut().zip(first + 1..) {
        let high = limb(at);
        *out = ((u128::from(high) << 64 | u128::from(low)) >> bits) as u64;
        low = high;
    }
}

/// Runs `work` on `len` zero limbs, which are on the stack unless there are many.
#[inline]
pub(crate) fn with_zeros<T>(len: usize, work: impl FnOnce(&mut [u64]) -> T) -> T {
    let (mut small, mut medium, mut large);
    work(if len <= 40 {
        small = [0; 40];
        &mut small[..len]
    } else if len <= 192 {
        medium = [0; 192];
        &mut medium[..len]
    } else {
        large = vec![0; len];
        &mut large
    })
}

pub(crate) fn to_biguint(x: &[u64]) -> BigUint {
    let mut halves = Vec::with_capacity(2 * x.len());
    x.iter()
        .for_each(|&limb| halves.extend([limb as u32, (limb >> 32) as u32]));
    BigUint::new(halves)
}
