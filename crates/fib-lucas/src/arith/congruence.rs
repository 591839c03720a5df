//! Products, inverses, square roots and simultaneous congruences.

use std::num::NonZeroU64;

use super::is_prime;
use crate::{Error, Result};

/// The greatest common divisor, with gcd(0, 0) = 0.
pub fn gcd(a: u64, b: u64) -> u64 {
    num_integer::gcd(a, b)
}

/// a·b modulo m, with no overflow.
#[inline]
pub fn mul_mod(a: u64, b: u64, m: NonZeroU64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % m,
        None => (u128::from(a) * u128::from(b) % u128::from(m.get())) as u64,
    }
}

/// base^exponent modulo m, with 0^0 = 1.
pub fn pow_mod(mut base: u64, mut exponent: u64, m: NonZeroU64) -> u64 {
    let mut power = 1 % m;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, base, m);
        }
        base = mul_mod(base, base, m);
        exponent >>= 1;
    }
    power
}

/// The inverse of a modulo m, if they are coprime.
pub fn inverse_mod(a: u64, m: NonZeroU64) -> Option<u64> {
    // Euclid's algorithm, keeping r ≡ s·a (mod m).
    let (mut r, mut s) = ((m.get(), a % m), (0, 1));
    while let Some(quotient) = r.0.checked_div(r.1) {
        r = (r.1, r.0 - quotient * r.1);
        s = (s.1, s.0 - i128::from(quotient) * s.1);
    }
    (r.0 == 1).then(|| s.0.rem_euclid(m.get().into()) as u64)
}

/// Solves x ≡ r (mod m) for all the pairs (r, m) at once, giving the least x and the lcm of the moduli.
///
/// The moduli need not be coprime.
///
/// # Errors
/// If a modulus is 0, the lcm overflows, or there is no solution.
pub fn crt(congruences: &[(u64, u64)]) -> Result<(u64, u64)> {
    congruences
        .iter()
        .try_fold((0, 1), |(x, lcm): (u64, u64), &(r, m)| {
            let common = gcd(lcm, m);
            let fresh = NonZeroU64::new(m / common).ok_or(Error::ZeroModulus)?;
            let next = lcm.checked_mul(fresh.get()).ok_or(Error::ModulusOverflow)?;
            let gap = (i128::from(r) - i128::from(x)).rem_euclid(m.into()) as u64;
            if !gap.is_multiple_of(common) {
                return Err(Error::Contradiction);
            }
            let inverse =
                inverse_mod(lcm / common, fresh).expect("the common factor is divided out");
            Ok((x + lcm * mul_mod(gap / common, inverse, fresh), next))
        })
}

/// The smaller square root of a modulo the prime p, if a is a square (Tonelli and Shanks).
///
/// # Errors
/// If p is not a prime.
pub fn sqrt_mod_prime(a: u64, p: u64) -> Result<Option<u64>> {
    let m = NonZeroU64::new(p)
        .filter(|_| is_prime(p))
        .ok_or(Error::NotPrime(p))?;
    let a = a % m;
    if a < 2 {
        return Ok(Some(a));
    }
    let is_square = |x| pow_mod(x, p / 2, m) == 1;
    if !is_square(a) {
        return Ok(None);
    }
    let twos = (p - 1).trailing_zeros();
    let odd = (p - 1) >> twos;
    let non_square = (2..p)
        .find(|&x| !is_square(x))
        .expect("half of the units are not squares");
    // Invariant: root² = a·excess, where excess^(2^level) = 1 and `fix` has order 2^(level + 1).
    let (mut root, mut excess) = (pow_mod(a, odd.div_ceil(2), m), pow_mod(a, odd, m));
    let mut fix = pow_mod(non_square, odd, m);
    for level in (1..twos).rev() {
        let square = mul_mod(fix, fix, m);
        if pow_mod(excess, 1 << (level - 1), m) != 1 {
            (root, excess) = (mul_mod(root, fix, m), mul_mod(excess, square, m));
        }
        fix = square;
    }
    Ok(Some(root.min(p - root)))
}
