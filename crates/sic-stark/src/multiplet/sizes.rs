//! How many bits the numbers of a multiplet have.
//!
//! None of this is proven. The constants are fitted to what was seen, and a guess that is too low
//! only costs another pass over the ghosts. Here τ is a period of the double sine.

use super::Multiplet;
use crate::recognise::MARGIN;

/// The bits that the flip keeps beyond those of the sums.
pub(super) const FLIP_GUARD_BITS: usize = 8;

/// The bits by which the error of a trace may pass that of a random walk.
pub(super) const TRACE_ERROR_BITS: f64 = 9.0;

/// The sources may have to be multiplied by sums of periods, of about √d. A triple product then has
/// three such factors in its error, and three in its flipped value.
const PERIOD_FACTORS: f64 = 6.0;

/// The bits of the largest overlap for each unit of τ: 2 Cl₂(π/3)/(2π log 2). Three values of the
/// double sine, at angles that add up to a whole turn, reach that together.
const BITS_PER_TAU: f64 = 0.466;

/// The power of d by which a ghost's largest y passes the part that grows with τ: a half for
/// √(d + 1), and one for the pole of the double sine.
const EXCESS_POWER: f64 = 1.5;

/// The bits of a ghost's largest y beyond the part that grows with τ.
pub(super) fn size_excess(d: usize) -> f64 {
    EXCESS_POWER * (d as f64).log2()
}

/// About log₂ of the largest y of any class, from the discriminant alone.
pub(super) fn largest_size(multiplet: &Multiplet) -> f64 {
    // The principal class has a τ near √D. Further rounds of its cycle add like a random walk.
    let rounds = (multiplet.symmetry_order() / 3) as f64;
    let tau = (multiplet.order().discriminant() as f64).sqrt();
    BITS_PER_TAU * tau * rounds.sqrt() + size_excess(multiplet.dimension())
}

/// The bits after the point that the sums need, if the largest has `size` bits before it.
///
/// In a triple product the other two factors multiply the error of each. What is left must hold
/// the flipped product, summed over all the `conjugates`, and the margins of the recognition.
pub(super) fn fraction_bits(d: usize, size: f64, conjugates: usize) -> f64 {
    let flipped_trace = 2.0 * (conjugates as f64).log2() + 3.0 * (d as f64).log2();
    // The errors of a trace's terms add up like a random walk.
    let summed_error = (conjugates as f64).log2() / 2.0 + TRACE_ERROR_BITS;
    let periods = PERIOD_FACTORS * (d as f64).log2() / 2.0;
    2.0 * size + flipped_trace + 2.0 * MARGIN + 2.0 + summed_error + periods
}
