//! Whole and truncated products.
//!
//! A product is the sum of its *columns*: column k gathers the terms aᵢ·bⱼ with i + j = k, and
//! counts Bᵏ. Arithmetic at a fixed precision keeps only the top half. The columns well below that
//! reach it only through a carry of a few units, so leaving them out saves nearly half of the work.
//!
//! `Real`s and ball vectors both multiply through [`mul_high`], or through the unrolled kernel in
//! [`short`](super::short) that it calls. The double sine in `sic-stark` has a truncated product of
//! its own. That one works in place, adds a term in the same pass and is inlined into its loop,
//! where this one chooses a method at each call.
//!
//! The lengths at which the method changes are tuned for speed. The bound holds for every method.

#[cfg(target_arch = "x86_64")]
use super::ifma::{self, Ifma};
use super::short::{padded, with_const_len};
use super::{add_signed, is_negative, negate};
use crate::interrupt::count_work;

/// With a factor shorter than this, Karatsuba's sums cost more than the products that they save.
const MIN_KARATSUBA_LIMBS: usize = 32;

/// Up to this length a top half is summed by columns all the same. Karatsuba's method cannot leave
/// out the low half, so it gains only later.
const MAX_TOP_HALF_LIMBS: usize = 256;

/// Writes the top n = `out.len()` limbs of a·b, where n ≤ len(a) + len(b).
///
/// In units of its last limb, the result is never above the exact product and is less than n + 3
/// below it. It is exact if no limb is dropped.
pub(crate) fn mul_high(out: &mut [u64], a: &[u64], b: &[u64]) {
    // Cutting a factor to n limbs loses less than one unit.
    // Every method below loses less than n + 1 more.
    let a = &a[a.len().saturating_sub(out.len())..];
    let b = &b[b.len().saturating_sub(out.len())..];
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    // The unrolled kernel pads both factors to n limbs, which is wasted on a very short one.
    if 2 * short.len() > out.len() {
        with_const_len!(out.len(), N => return padded::<N>(out, short, long), _ => {});
    }
    count_work(short.len().saturating_mul(long.len()));
    #[cfg(target_arch = "x86_64")]
    if short.len() >= ifma::MIN_LIMBS
        && let Some(vectors) = Ifma::detect()
    {
        let is_nearly_whole = out.len() > long.len() * 3 / 2;
        let halving_pays = is_nearly_whole && short.len() > ifma::MAX_WHOLE_LIMBS;
        return if long.len() <= ifma::MAX_LIMBS && !halving_pays {
            vectors.mul_high(out, short, long)
        } else {
            karatsuba(out, short, long)
        };
    }
    let is_top_half = out.len() <= long.len() + 2;
    if short.len() < MIN_KARATSUBA_LIMBS || (is_top_half && out.len() <= MAX_TOP_HALF_LIMBS) {
        columns(out, short, long);
    } else {
        karatsuba(out, short, long);
    }
}

/// Sums a_i·b_j column by column, starting with the first column below `out`.
///
/// A column has at most n terms, so those left out come to less than
/// n·(B − 1)²·(B⁻² + B⁻³ + …) < n units.
pub(super) fn columns(out: &mut [u64], short: &[u64], long: &[u64]) {
    let skip = short.len() + long.len() - out.len();
    if short.is_empty() || out.is_empty() {
        return out.fill(0);
    }
    let mut sum = 0u128;
    for column in skip.saturating_sub(1)..short.len() + long.len() - 1 {
        let first = (column + 1).saturating_sub(long.len());
        let end = short.len().min(column + 1);
        let rising = &short[first..end];
        let falling = long[column + 1 - end..=column - first].iter().rev();
        let mut overflows = 0u64;
        for (&x, &y) in rising.iter().zip(falling) {
            let overflow;
            (sum, overflow) = sum.overflowing_add(u128::from(x) * u128::from(y));
            overflows += u64::from(overflow);
        }
        if column >= skip {
            out[column - skip] = sum as u64;
        }
        sum = sum >> 64 | u128::from(overflows) << 64;
    }
    out[out.len() - 1] = sum as u64;
}

/// Takes the top of the exact product, which Karatsuba's method makes from three products of half
/// the size. The factors are a = a₀ + a₁·B^half and b = b₀ + b₁·B^half.
pub(super) fn karatsuba(out: &mut [u64], short: &[u64], long: &[u64]) {
    let half = long.len().div_ceil(2);
    let (b0, b1) = long.split_at(half);
    let mut whole = vec![0; short.len() + long.len()];
    if short.len() <= half {
        // a₁ = 0, so two products are enough.
        mul_high(&mut whole[..short.len() + half], short, b0);
        add_signed(&mut whole[half..], &product(short, b1), false);
    } else {
        // a₀b₁ + a₁b₀ = a₀b₀ + a₁b₁ − (a₀ − a₁)(b₀ − b₁)
        let (a0, a1) = short.split_at(half);
        let (low, high) = whole.split_at_mut(2 * half);
        mul_high(low, a0, b0);
        mul_high(high, a1, b1);
        let (a, a_negative) = difference(a0, a1);
        let (b, b_negative) = difference(b0, b1);
        let mut middle = [low, &[0][..]].concat();
        add_signed(&mut middle, high, false);
        add_signed(&mut middle, &product(&a, &b), a_negative == b_negative);
        middle.truncate(whole.len() - half);
        add_signed(&mut whole[half..], &middle, false);
    }
    out.copy_from_slice(&whole[whole.len() - out.len()..]);
}

fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut out = vec![0; a.len() + b.len()];
    mul_high(&mut out, a, b);
    out
}

/// |x − y|, and whether x < y.
fn difference(x: &[u64], y: &[u64]) -> (Vec<u64>, bool) {
    let mut difference = [x, &[0]].concat();
    add_signed(&mut difference, y, true);
    let negative = is_negative(&difference);
    difference.pop();
    if negative {
        negate(&mut difference);
    }
    (difference, negative)
}
