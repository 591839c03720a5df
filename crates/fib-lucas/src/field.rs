//! The number fields of SICs: the quadratic field of any dimension, and the ray class field of d_k.

use num_bigint::BigInt;
use num_traits::One;

use crate::arith::{Factorisation, gcd};
use crate::{Error, Golden, Result, dimension};

/// The largest dimension for [`field_radicand`].
pub const MAX_RADICAND_DIMENSION: u64 = 1 << 63;

/// The square-free part D of (d + 1)(d − 3), with its sign. SICs in dimension d > 3 are expected to
/// lie in abelian extensions of Q(√D).
///
/// It is 5 exactly for the d_k. For d = 1, 2 and 3 it is −1, −3 and 0.
///
/// ```
/// assert_eq!(fib_lucas::field_radicand(7)?, 2); // 8·4 = 2·4²
/// assert_eq!(fib_lucas::field_radicand(19)?, 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If d is 0 or above [`MAX_RADICAND_DIMENSION`].
pub fn field_radicand(d: u64) -> Result<i128> {
    match d {
        3 => Ok(0),
        1..=MAX_RADICAND_DIMENSION => {
            // The product may not fit in 64 bits, so its two factors are taken apart.
            let above = Factorisation::of(d + 1)?.square_free_part();
            let below = Factorisation::of(d.abs_diff(3))?.square_free_part();
            let common = gcd(above, below);
            let magnitude = i128::from(above / common) * i128::from(below / common);
            Ok(if d < 3 { -magnitude } else { magnitude })
        }
        _ => Err(Error::Dimension(d)),
    }
}

/// The degree over Q of the ray class field of Q(√5) with conductor d′ and both infinite places,
/// where d = d_k, and d′ is d if that is odd and 2d if it is even.
///
/// ```
/// assert_eq!(fib_lucas::ray_class_degree(3)?, 72); // d = 19
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Unless 1 ≤ k ≤ [`MAX_DIMENSION_INDEX`](crate::MAX_DIMENSION_INDEX).
pub fn ray_class_degree(k: u32) -> Result<u128> {
    let d = dimension(k)?;
    let conductor = BigInt::from(d) << (1 - d % 2);
    // The number of units of Z[φ]/d′.
    let mut residues = conductor.pow(2);
    for p in Factorisation::of(d)?.primes() {
        residues = residues / p / p * unit_residues(p);
    }
    // The class number is 1 and the units take all four pairs of signs, so the ray class group is
    // (Z[φ]/d′)^× modulo the totally positive units. Those are the powers of φ².
    let order = order_modulo(&Golden::phi_power(2)?, &Golden::from(conductor));
    Ok((residues * 2u8 / order)
        .try_into()
        .expect("the degree is below d², which fits"))
}

/// The least positive power of a unit that is 1 modulo `modulus`.
fn order_modulo(unit: &Golden, modulus: &Golden) -> usize {
    let mut power = unit.clone();
    let mut order = 1;
    while (&power - Golden::one()).checked_div(modulus).is_none() {
        power = power * unit;
        order += 1;
    }
    order
}

/// The size of (Z[φ]/p)^×, according as the prime p ramifies, splits or is inert.
fn unit_residues(p: u64) -> BigInt {
    let cofactor = match p % 5 {
        0 => p,
        1 | 4 => p - 1,
        _ => p + 1,
    };
    BigInt::from(p - 1) * cofactor
}
