//! The integers a + bφ: finding them from their values, and measuring them.
//!
//! Each has two real values, since φ may be (1 + √5)/2 or (1 − √5)/2. The ghost is computed with
//! the first, and the SIC has the second. The powers of φ are units, which make one value larger
//! and the other smaller by the same factor.

use fib_lucas::Golden;
use num_bigint::{BigInt, Sign};
use sic_precision::Complex;

use crate::Result;
use crate::numbers::golden_order;
use crate::recognise::Recogniser;

/// The last bits of the ghost are not trusted: this many, and one more for every
/// [`BITS_PER_LOST_BIT`]. Both are guesses, since no bound on its error is proven.
const LEAST_LOST_BITS: usize = 32;
const BITS_PER_LOST_BIT: usize = 24;

/// The leading bits of a whole number that its logarithm is taken from: more than `f64` holds.
const LEADING_BITS: u64 = 60;

/// Moves the point at which an exponent is rounded up away from ½. Exact ties are common, and would
/// otherwise depend on the last bit.
const TIE_BREAK: f64 = 0.01;

/// The bits of the ghost that are not trusted. They grow with the precision, so that raising it
/// cures any loss.
pub(super) fn lost_bits(bits: usize) -> usize {
    LEAST_LOST_BITS + bits / BITS_PER_LOST_BIT
}

/// log₂ of the largest absolute value, or 0 if that is more.
pub(super) fn log2_largest(values: &[Complex]) -> f64 {
    values.iter().map(Complex::log2_abs).fold(0.0, f64::max)
}

/// The integers with these values, each a sum of terms below 2^`log2_terms`. Nothing if the
/// precision is too low.
pub(super) fn recognise_all(values: &[Complex], log2_terms: f64) -> Result<Option<Vec<Golden>>> {
    let precision = values[0].precision();
    let bits = precision.to_bits();
    let log2_error = log2_terms + lost_bits(bits) as f64 - bits as f64;
    let recogniser = Recogniser::new(golden_order(), precision, log2_error)?;
    let mut integers = Vec::with_capacity(values.len());
    for value in values {
        let Some([a, b]) = recogniser.recognise(&value.re) else {
            return Ok(None);
        };
        integers.push(Golden::new(a, b));
    }
    Ok(Some(integers))
}

/// log₂ |x|, also where the two terms of a + bφ cancel.
pub(super) fn log2_abs(x: &Golden) -> f64 {
    // x and its conjugate are (trace ± b√5)/2. In the larger of them nothing cancels.
    let trace = x.trace();
    let (_, b) = x.coefficients();
    let log2_root_term = log2_whole(b) + 5f64.log2() / 2.0;
    let larger = log2_sum(log2_whole(&trace), log2_root_term) - 1.0;
    let is_smaller = trace.sign() * b.sign() == Sign::Minus;
    if is_smaller {
        // The product of the two is the norm.
        log2_whole(&x.norm()) - larger
    } else {
        larger
    }
}

/// log₂ |n|, also beyond the range of `f64`.
fn log2_whole(n: &BigInt) -> f64 {
    let dropped = n.bits().saturating_sub(LEADING_BITS);
    Golden::from(n >> dropped).to_f64().abs().log2() + dropped as f64
}

/// log₂(2ᵘ + 2ᵛ).
fn log2_sum(u: f64, v: f64) -> f64 {
    u.max(v) + (1.0 + (-(u - v).abs()).exp2()).log2()
}

/// The power of φ whose square is about 2^`log2_ratio` times the square of its conjugate.
pub(super) fn balancing_unit(log2_ratio: f64) -> Golden {
    // The conjugate of φⁿ is ±φ⁻ⁿ, so the ratio of the squares is φ⁴ⁿ.
    let exponent = log2_ratio / (4.0 * Golden::phi().to_f64().log2());
    Golden::phi_power((exponent + TIE_BREAK).round() as i64)
        .expect("the exponent is of the order of the bits")
}
