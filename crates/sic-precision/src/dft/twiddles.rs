//! Tables of constants of modulus at most 1.

use crate::fixed::Factor;
use crate::{BallVector, Bound, Precision, limbs};

/// Bits beyond a table's own at which it is computed, so that its radius is well below 1/Bⁿ.
const GUARD_BITS: usize = 8;

/// Complex constants as pairs of [`Factor`]s, each within 2/Bⁿ of the truth.
pub(super) struct Twiddles {
    /// The limbs of each real and each imaginary part in turn, and then their signs.
    magnitudes: Vec<u64>,
    negative: Vec<bool>,
    width: usize,
}

impl Twiddles {
    /// The precision to compute a table at.
    pub(super) fn precision(width: usize) -> Precision {
        Precision::of(64 * width + GUARD_BITS)
    }

    /// e^(−2πi·k/n) for k = 0, …, n − 1.
    pub(super) fn roots(n: usize, width: usize) -> Self {
        Self::new(&BallVector::roots(n, Self::precision(width)).conj(), width)
    }

    /// Cuts a ball around constants of modulus at most 1. Its radius and the cut cost at most 1/Bⁿ
    /// each.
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
        let mut storage = vec![0; ball.width];
        // One more limb holds the whole part.
        let mut fraction = vec![0; width + 1];
        let shift = ball.exponent + 64 * width as i64;
        for part in ball.parts() {
            let factor = Factor::of(part, &mut storage);
            limbs::shift_into(&mut fraction, factor.magnitude, 0, shift);
            // From 1 upwards, the largest fraction stands in.
            if fraction[width] != 0 {
                fraction.fill(u64::MAX);
            }
            table.magnitudes.extend(&fraction[..width]);
            table.negative.push(factor.negative);
        }
        table
    }

    /// The real and the imaginary part of a constant.
    #[inline]
    pub(super) fn get(&self, index: usize) -> [Factor<'_>; 2] {
        [self.part(2 * index), self.part(2 * index + 1)]
    }

    #[inline]
    fn part(&self, number: usize) -> Factor<'_> {
        Factor {
            magnitude: &self.magnitudes[number * self.width..][..self.width],
            negative: self.negative[number],
        }
    }
}
