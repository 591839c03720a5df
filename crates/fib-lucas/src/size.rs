//! Knowing how large a result will be before computing it.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::{Error, Result};

/// The most bits that a term or power may have (128 MiB). F_n and L_n fit for |n| up to 1.5·10^9.
pub const MAX_BITS: u64 = 1 << 30;

/// Refuses an index at which a sequence that gains `bits_per_step` bits a step has outgrown
/// [`MAX_BITS`].
pub(crate) fn check_size(n: i64, bits_per_step: f64) -> Result<()> {
    if n.unsigned_abs() as f64 * bits_per_step > MAX_BITS as f64 {
        Err(Error::IndexTooLarge(n))
    } else {
        Ok(())
    }
}

/// (m, e) such that x is m·2^e to the precision of a float, with |m| ≤ 2^64.
pub(crate) fn split(x: &BigInt) -> (f64, f64) {
    let shift = x.bits().saturating_sub(64);
    let mantissa = (x >> shift)
        .to_f64()
        .expect("a big integer always converts");
    (mantissa, shift as f64)
}

/// log₂ of the larger modulus of the roots of x² − px + q: the bits that their powers gain at each
/// step.
pub(crate) fn growth(p: &BigInt, q: &BigInt) -> f64 {
    // The square roots are taken in fixed point, with this many bits after the point.
    const GUARD: u8 = 32;
    let discriminant: BigInt = p * p - q * 4;
    let twice_root = if discriminant.is_negative() {
        (q << (2 * GUARD + 2)).sqrt()
    } else {
        (p.abs() << GUARD) + (discriminant << (2 * GUARD)).sqrt()
    };
    let (mantissa, exponent) = split(&twice_root);
    (mantissa.log2() + exponent - f64::from(GUARD + 1)).max(0.0)
}
