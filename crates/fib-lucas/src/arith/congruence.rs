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
///
/// ```
/// use std::num::NonZeroU64;
/// use fib_lucas::arith::inverse_mod;
///
/// let twelve = NonZeroU64::new(12).unwrap();
/// assert_eq!(inverse_mod(5, twelve), Some(5));
/// assert_eq!(inverse_mod(4, twelve), None);
/// ```
pub fn inverse_mod(a: u64, m: NonZeroU64) -> Option<u64> {
    // Euclid's algorithm on the last two remainders, each of which is its coefficient times a,
    // modulo m.
    let mut remainders = (m.get(), a % m);
    let mut coefficients = (0, 1);
    while let Some(quotient) = remainders.0.checked_div(remainders.1) {
        remainders = (remainders.1, remainders.0 - quotient * remainders.1);
        coefficients = (
            coefficients.1,
            coefficients.0 - i128::from(quotient) * coefficients.1,
        );
    }
    (remainders.0 == 1).then(|| coefficients.0.rem_euclid(m.get().into()) as u64)
}

/// Solves x ≡ r (mod m) for all the pairs (r, m) at once, giving the least x and the lcm of the
/// moduli.
///
/// The moduli need not be coprime.
///
/// ```
/// use fib_lucas::arith::crt;
///
/// assert_eq!(crt(&[(3, 4), (5, 6)])?, (11, 12));
/// assert!(crt(&[(0, 4), (1, 6)]).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a modulus is 0, the lcm overflows, or there is no solution.
pub fn crt(congruences: &[(u64, u64)]) -> Result<(u64, u64)> {
    let mut solution = 0;
    let mut lcm = 1;
    for &(residue, modulus) in congruences {
        // The congruences so far hold for solution + t·lcm. This one asks that t·lcm ≡ gap.
        let common = gcd(lcm, modulus);
        let fresh = NonZeroU64::new(modulus / common).ok_or(Error::ZeroModulus)?;
        let next_lcm = lcm.checked_mul(fresh.get()).ok_or(Error::ModulusOverflow)?;
        let gap = (i128::from(residue) - i128::from(solution)).rem_euclid(modulus.into()) as u64;
        if !gap.is_multiple_of(common) {
            return Err(Error::Contradiction);
        }
        let inverse = inverse_mod(lcm / common, fresh).expect("the common factor is divided out");
        solution += lcm * mul_mod(gap / common, inverse, fresh);
        lcm = next_lcm;
    }
    Ok((solution, lcm))
}

/// The smaller square root of a modulo the prime p, if a is a square (Tonelli and Shanks).
///
/// ```
/// use fib_lucas::arith::sqrt_mod_prime;
///
/// assert_eq!(sqrt_mod_prime(5, 19)?, Some(9));
/// assert_eq!(sqrt_mod_prime(5, 7)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    if !is_square(a, m) {
        return Ok(None);
    }
    // With p − 1 = odd·2^twos, a^((odd + 1)/2) is a root up to a factor whose order is a power of
    // two. The powers of a non-square remove that factor, one bit of its order at a time.
    let twos = (p - 1).trailing_zeros();
    let odd = (p - 1) >> twos;
    let non_square = (2..p)
        .find(|&x| !is_square(x, m))
        .expect("half of the units are not squares");
    // Invariant: root² = a·excess, where excess^(2^level) = 1 and `fix` has order 2^(level + 1).
    let mut root = pow_mod(a, odd.div_ceil(2), m);
    let mut excess = pow_mod(a, odd, m);
    let mut fix = pow_mod(non_square, odd, m);
    for level in (1..twos).rev() {
        let square = mul_mod(fix, fix, m);
        if pow_mod(excess, 1 << (level - 1), m) != 1 {
            root = mul_mod(root, fix, m);
            excess = mul_mod(excess, square, m);
        }
        fix = square;
    }
    Ok(Some(root.min(p - root)))
}

/// Euler's criterion, for a unit modulo an odd prime.
fn is_square(unit: u64, prime: NonZeroU64) -> bool {
    pow_mod(unit, prime.get() / 2, prime) == 1
}
