//! Tables of constants of modulus at most 1.

use crate::fixed::Factor;
use crate::{BallVector, Bound, Precision, limbs};

/// Complex constants as pairs of [`Factor`]s, each within 2/Bⁿ of the truth.
pub(super) struct Twiddles {
    magnitudes: Vec<u64>,
    negative: Vec<bool>,
    width: usize,
}

impl Twiddles {
    /// The precision to compute a table at.
    pub(super) fn precision(width: usize) -> Precision {
        Precision::of(64 * width + 8)
    }

    /// e^(−2πi·k/n) for k = 0, …, n − 1.
    pub(super) fn roots(n: usize, width: usize) -> Self {
        Self::new(&BallVector::roots(n, Self::precision(width)).conj(), width)
    }

    /// Cuts a ball around constants of modulus at most 1. Its radius and the cut cost at most 1/Bⁿ each.
    pub(super) fn new(ball: &BallVector, width: usize) -> Self {
        assert!(
            ball.radius() <= Bound::power_of_two(-64 * width as i64),
            "the twiddles are not precise enough"
        );
        let mut table = Self {
            magnitudes: Vec::with_capacity(2 * width * ball.len()),
            negative: Vec::new(),
            width,
        };
        let (mut storage, mut fraction) = (vec![0; ball.width], vec![0; width + 1]);
        for part in ball.parts() {
            let Factor {
                magnitude,
                negative,
            } = Factor::of(part, &mut storage);
            limbs::shift_into(
                &mut fraction,
                magnitude,
                0,
                ball.exponent + 64 * width as i64,
            );
            // From 1 upwards, the largest fraction stands in.
            if fraction[width] != 0 {
                fraction.fill(u64::MAX);
            }
            table.magnitudes.extend(&fraction[..width]);
            table.negative.push(negative);
        }
        table
    }

    /// The real and the imaginary part of a constant.
    #[inline]
    pub(super) fn get(&self, index: usize) -> [Factor<'_>; 2] {
        let factor = |part: usize| Factor {
            magnitude: &self.magnitudes[part * self.width..][..self.width],
            negative: self.negative[part],
        };
        [factor(2 * index), factor(2 * index + 1)]
    }
}
