//! Sums and products of numbers in lanes.
//!
//! Everything here is inlined into a caller that has switched its instruction set on. That goes for
//! the closures too: one that was left as a call would be compiled without those instructions.

use pulp::{Simd, bytemuck};

use super::digits::{DIGIT_BITS, PADDING};

/// One digit of the real and of the imaginary part, in every lane.
pub(crate) type Digit<S> = [<S as Simd>::f64s; 2];

/// The most lanes that a register has.
pub(crate) const MAX_LANES: usize = 8;

/// The digits of one number for each lane that there is.
pub(crate) type Sources<'a> = [&'a [[f64; 2]]; MAX_LANES];

const BASE: f64 = (1u64 << DIGIT_BITS) as f64;

/// Adding this and taking it off again rounds to a whole number. It is 1.5 · 2⁵², and the `f64`
/// round about it are 1 apart.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The same digit in every lane.
#[derive(Clone, Copy)]
pub(super) struct Shared;

/// A digit of its own in each lane.
#[derive(Clone, Copy)]
struct Own;

/// How the digits of a second factor, of type `T`, are brought into the lanes.
pub(super) trait Load<S: Simd, T> {
    fn load(simd: S, digit: T) -> S::f64s;
}

impl<S: Simd> Load<S, f64> for Shared {
    #[inline(always)]
    fn load(simd: S, digit: f64) -> S::f64s {
        simd.splat_f64s(digit)
    }
}

impl<S: Simd> Load<S, S::f64s> for Own {
    #[inline(always)]
    fn load(_: S, digit: S::f64s) -> S::f64s {
        digit
    }
}

/// x ← x·w, for a padded w with its own digits in each lane. Unless `COMPLEX`, w is taken as real.
#[inline(always)]
pub(crate) fn multiply<S: Simd, const COMPLEX: bool>(simd: S, x: &mut [Digit<S>], w: &[Digit<S>]) {
    multiply_by::<S, S::f64s, Own, COMPLEX>(simd, x, w, usize::MAX);
}

/// x ← x·w, for a padded w with as many digits as x, of which the first `length` are not zero.
///
/// Column t of the product is Σ x_i w_(t − 1 − i). The columns are summed four at a time, from the
/// last to the first, so that each is carried as soon as it is whole and can overwrite a digit that
/// is no longer needed. One column beyond the last digit is computed for its carry, and those
/// after it would change the result by about one unit.
#[inline(always)]
pub(super) fn multiply_by<S: Simd, T: Copy, L: Load<S, T>, const COMPLEX: bool>(
    simd: S,
    x: &mut [Digit<S>],
    w: &[[T; 2]],
    length: usize,
) {
    let zero = [simd.splat_f64s(0.0); 2];
    let mut carry = zero;
    // The last column of the four.
    let mut last = x.len();
    while last > 0 {
        // The earlier digits of x meet only the zeros at the end of w.
        let first_term = (last - last.min(PADDING)).saturating_sub(length);
        // Each digit of x meets four neighbours in w, one for each column.
        let windows = w[..last + PADDING - first_term].windows(PADDING + 1).rev();
        let mut columns = [zero; PADDING + 1];
        for (&[re, im], window) in x[first_term..last].iter().zip(windows) {
            for (column, factor) in columns.iter_mut().zip(window) {
                let factor = L::load(simd, factor[0]);
                column[0] = simd.mul_add_e_f64s(re, factor, column[0]);
                column[1] = simd.mul_add_e_f64s(im, factor, column[1]);
            }
            if COMPLEX {
                for (column, factor) in columns.iter_mut().zip(window) {
                    let factor = L::load(simd, factor[1]);
                    column[0] = simd.negate_mul_add_e_f64s(im, factor, column[0]);
                    column[1] = simd.mul_add_e_f64s(re, factor, column[1]);
                }
            }
        }
        // Carry the four columns, from the last. Column 0 has no terms, and is the final carry.
        for back in 0..=PADDING {
            if back < last {
                let digit = carried(simd, columns[PADDING - back], &mut carry);
                if let Some(place) = x.get_mut(last - back) {
                    *place = digit;
                }
            }
        }
        last = last.saturating_sub(PADDING + 1);
    }
    x[0] = carry;
}

/// The balanced digit that a column leaves, once it has taken the carry and passed on its own.
#[inline(always)]
fn carried<S: Simd>(simd: S, column: Digit<S>, carry: &mut Digit<S>) -> Digit<S> {
    let rounder = simd.splat_f64s(ROUNDER);
    let mut digit = add(simd, column, *carry);
    for part in 0..2 {
        let shifted = simd.mul_add_e_f64s(digit[part], simd.splat_f64s(1.0 / BASE), rounder);
        carry[part] = simd.sub_f64s(shifted, rounder);
        digit[part] = simd.mul_add_e_f64s(carry[part], simd.splat_f64s(-BASE), digit[part]);
    }
    digit
}

/// Balances the digits again, after sums have made them grow.
#[inline(always)]
pub(super) fn carry<S: Simd>(simd: S, x: &mut [Digit<S>]) {
    let mut carry = [simd.splat_f64s(0.0); 2];
    for digit in x[1..].iter_mut().rev() {
        *digit = carried(simd, *digit, &mut carry);
    }
    x[0] = add(simd, x[0], carry);
}

#[inline(always)]
pub(super) fn add<S: Simd>(simd: S, x: Digit<S>, y: Digit<S>) -> Digit<S> {
    [simd.add_f64s(x[0], y[0]), simd.add_f64s(x[1], y[1])]
}

#[inline(always)]
pub(super) fn subtract<S: Simd>(simd: S, x: Digit<S>, y: Digit<S>) -> Digit<S> {
    [simd.sub_f64s(x[0], y[0]), simd.sub_f64s(x[1], y[1])]
}

/// −ix.
#[inline(always)]
pub(super) fn turned<S: Simd>(simd: S, x: Digit<S>) -> Digit<S> {
    [x[1], simd.neg_f64s(x[0])]
}

/// Fills each lane with the digits of its own source.
#[inline(always)]
pub(crate) fn gather<S: Simd>(simd: S, x: &mut [Digit<S>], sources: &Sources<'_>) {
    let sources = cut::<S, _>(sources, x.len());
    for (place, digit) in x.iter_mut().enumerate() {
        *digit = assembled(
            simd,
            #[inline(always)]
            |lane| sources[lane][place],
        );
    }
}

/// Fills each lane with the sum of two sources.
#[inline(always)]
pub(crate) fn gather_sums<S: Simd>(simd: S, x: &mut [Digit<S>], sources: [&Sources<'_>; 2]) {
    gather(simd, x, sources[0]);
    let second = cut::<S, _>(sources[1], x.len());
    for (place, digit) in x.iter_mut().enumerate() {
        let term = assembled(
            simd,
            #[inline(always)]
            |lane| second[lane][place],
        );
        *digit = add(simd, *digit, term);
    }
}

/// Fills each lane from the given lane of its own source.
#[inline(always)]
pub(crate) fn gather_lanes<S: Simd>(
    simd: S,
    x: &mut [Digit<S>],
    sources: &[&[Digit<S>]; MAX_LANES],
    lanes: [usize; MAX_LANES],
) {
    let sources = cut::<S, _>(sources, x.len());
    for (place, digit) in x.iter_mut().enumerate() {
        *digit = assembled(
            simd,
            #[inline(always)]
            |lane| scalars::<S>(&sources[lane][place], lanes[lane]),
        );
    }
}

/// The sources at one length, which spares the loops over them their checks of bounds.
#[inline(always)]
fn cut<'a, S: Simd, T>(sources: &[&'a [T]; MAX_LANES], length: usize) -> [&'a [T]; MAX_LANES] {
    let mut cut = *sources;
    for source in &mut cut[..S::F64_LANES] {
        *source = &source[..length];
    }
    cut
}

/// The digit whose real and imaginary parts in each lane are `of_lane(lane)`.
#[inline(always)]
fn assembled<S: Simd>(simd: S, of_lane: impl Fn(usize) -> [f64; 2]) -> Digit<S> {
    let mut digit = [simd.splat_f64s(0.0); 2];
    let parts: &mut [f64] = bytemuck::cast_slice_mut(&mut digit);
    for lane in 0..S::F64_LANES {
        [parts[lane], parts[S::F64_LANES + lane]] = of_lane(lane);
    }
    digit
}

/// One lane of a digit.
#[inline(always)]
pub(crate) fn scalars<S: Simd>(digit: &Digit<S>, lane: usize) -> [f64; 2] {
    let parts: &[f64] = bytemuck::cast_slice(digit);
    let lane = lane % S::F64_LANES;
    [parts[lane], parts[S::F64_LANES + lane]]
}
