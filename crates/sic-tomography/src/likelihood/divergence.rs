//! The ratios of frequencies to probabilities, and their divergence, in one pass of vector
//! instructions.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2};

use pulp::{Arch, Simd, WithSimd};

/// The outcomes that are handled side by side.
const BLOCK: usize = 128;

/// The terms of the series for the logarithm. The next would be below 1e-16 of the sum.
const TERMS: usize = 10;

/// Replaces each probability p by f/p, or by 0 where f is 0, and returns Σ f log(f/p).
///
/// There is no sum if an outcome that occurred has a ratio that is negative or above `most_ratio`.
pub(super) fn divide(frequencies: &[f64], table: &mut [f64], most_ratio: f64) -> Option<f64> {
    Arch::new().dispatch(Divide {
        frequencies,
        table,
        most_ratio,
    })
}

struct Divide<'a> {
    frequencies: &'a [f64],
    table: &'a mut [f64],
    most_ratio: f64,
}

impl WithSimd for Divide<'_> {
    type Output = Option<f64>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Option<f64> {
        // Each loop does one simple thing to a block, which is what the compiler turns into vector
        // instructions.
        let mut sums = [0.0; BLOCK];
        let mut refused = false;
        let blocks = self.table.chunks_mut(BLOCK);
        for (block, frequencies) in blocks.zip(self.frequencies.chunks(BLOCK)) {
            for (entry, &frequency) in block.iter_mut().zip(frequencies) {
                let ratio = frequency / *entry;
                *entry = if frequency > 0.0 { ratio } else { 0.0 };
            }
            for ratio in block.iter() {
                refused |= !(0.0..=self.most_ratio).contains(ratio);
            }
            for ((sum, &ratio), frequency) in sums.iter_mut().zip(&*block).zip(frequencies) {
                *sum += frequency * logarithm(ratio);
            }
        }
        (!refused).then(|| sums.iter().sum())
    }
}

/// log x for a positive normal x, and something finite for 0. Unlike `f64::ln` it has no branch and
/// no table.
///
/// With x = 2^e·m and m within a factor √2 of 1, log m = 2(s + s³/3 + s⁵/5 + …) for
/// s = (m − 1)/(m + 1).
#[inline(always)]
fn logarithm(x: f64) -> f64 {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    /// A whole number written into the fraction of 2^52 is added to it, which converts that number
    /// to `f64`.
    const CARRIER: f64 = (1_u64 << FRACTION_BITS) as f64;
    const EXPONENT_BIAS: f64 = (f64::MAX_EXP - 1) as f64;

    // The offset moves the point where the exponent steps up, from 1 to 1/√2.
    let shifted = x
        .to_bits()
        .wrapping_add(1.0_f64.to_bits() - FRAC_1_SQRT_2.to_bits());
    let biased_exponent = f64::from_bits(CARRIER.to_bits() | (shifted >> FRACTION_BITS)) - CARRIER;
    let fraction = shifted & ((1 << FRACTION_BITS) - 1);
    let m = f64::from_bits(fraction + FRAC_1_SQRT_2.to_bits());

    let s = (m - 1.0) / (m + 1.0);
    let mut series = 0.0;
    for k in (0..TERMS).rev() {
        series = series * (s * s) + 2.0 / (2 * k + 1) as f64;
    }
    (biased_exponent - EXPONENT_BIAS) * LN_2 + s * series
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_logarithm_is_that_of_the_standard_library() {
        for step in -3000..3000 {
            for x in [
                1.0 + f64::from(step) * 1e-9,
                1.001_f64.powi(step),
                1.25_f64.powi(step),
            ] {
                let tolerance = 4.0 * f64::EPSILON * x.ln().abs();
                assert!((logarithm(x) - x.ln()).abs() <= tolerance, "{x}");
            }
        }
    }

    #[test]
    fn only_outcomes_that_occurred_need_a_positive_probability() {
        let frequencies = [0.5, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.5];
        let mut table = [0.25, 0.0, -1e-17, 0.1, 0.1, 0.1, 0.1, 0.1, 0.25];
        assert_eq!(divide(&frequencies, &mut table.clone(), 1.5), None);
        assert_eq!(divide(&frequencies, &mut table, f64::MAX), Some(LN_2));
        assert_eq!(table, frequencies.map(|f| 4.0 * f));
        for impossible in [0.0, -0.1, f64::NAN] {
            assert_eq!(divide(&frequencies, &mut [impossible; 9], f64::MAX), None);
        }
    }
}
