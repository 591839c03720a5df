//! Short transforms from the defining sum.
//!
//! Lengths 2 and 4 need only sums and a product with −i, which are exact. For an odd length, inputs
//! j and −j meet conjugate roots, and so do outputs k and −k. Pairing both leaves a quarter of the
//! real products.

use super::twiddles::Twiddles;
use crate::fixed::Kernels;
use crate::limbs;

/// A leaf of the plan.
pub(super) enum Direct {
    One,
    Two,
    Four,
    Odd { len: usize, roots: Twiddles },
}

impl Direct {
    pub(super) fn new(len: usize, width: usize) -> Self {
        match len {
            1 => Self::One,
            2 => Self::Two,
            4 => Self::Four,
            _ => Self::Odd {
                len,
                roots: Twiddles::roots(len, width),
            },
        }
    }

    pub(super) fn scratch_len(&self) -> usize {
        if let Self::Odd { len, .. } = self {
            *len
        } else {
            0
        }
    }

    pub(super) fn run(&self, kernels: &Kernels, data: &mut [u64], scratch: &mut [u64]) {
        let size = 2 * kernels.width;
        match self {
            Self::One => {}
            Self::Two => {
                let (x0, x1) = data.split_at_mut(size);
                kernels.butterfly(x0, x1);
            }
            Self::Four => {
                let (low, high) = data.split_at_mut(2 * size);
                let (x0, x1) = low.split_at_mut(size);
                let (x2, x3) = high.split_at_mut(size);
                kernels.butterfly(x0, x2);
                kernels.butterfly(x1, x3);
                // −i·(a + ib) = b − ia.
                let (re, im) = x3.split_at_mut(kernels.width);
                re.swap_with_slice(im);
                limbs::negate(im);
                kernels.butterfly(x0, x1);
                kernels.butterfly(x2, x3);
                // The outputs stand in the order 0, 2, 1, 3.
                x1.swap_with_slice(x2);
            }
            Self::Odd { len, roots } => odd(kernels, *len, roots, data, &mut scratch[..data.len()]),
        }
    }
}

/// X_±k = x₀ + Σ (x_j + x₋ⱼ)·Re ωʲᵏ ± i·Σ (x_j − x₋ⱼ)·Im ωʲᵏ,
/// with ω = e^(−2πi/len) and j = 1, …, (len − 1)/2.
fn odd(kernels: &Kernels, len: usize, roots: &Twiddles, data: &mut [u64], folded: &mut [u64]) {
    let width = kernels.width;
    let size = 2 * width;

    // Fold each pair x_j and x₋ⱼ into its sum and its difference. X₀ is x₀ plus all the sums.
    folded.copy_from_slice(data);
    let (x0, folded) = folded.split_at_mut(size);
    let (sums, differences) = folded.split_at_mut(len / 2 * size);
    let (total, outputs) = data.split_at_mut(size);
    let inputs = sums
        .chunks_exact_mut(size)
        .zip(differences.rchunks_exact_mut(size));
    for (sum, difference) in inputs {
        kernels.butterfly(sum, difference);
        limbs::add_signed(&mut total[..width], &sum[..width], false);
        limbs::add_signed(&mut total[width..], &sum[width..], false);
    }

    // The even and the odd half of the formula, whose sum and difference are X_k and X₋ₖ.
    let (low, high) = outputs.split_at_mut(len / 2 * size);
    let halves = low.chunks_exact_mut(size).zip(high.rchunks_exact_mut(size));
    for (k, (even, odd)) in (1..).zip(halves) {
        even.copy_from_slice(x0);
        odd.fill(0);
        // jk modulo the length, with no division.
        let mut power = 0;
        for (sum, difference) in sums.chunks_exact(size).zip(differences.rchunks_exact(size)) {
            power = if power + k < len {
                power + k
            } else {
                power + k - len
            };
            let [re, im] = roots.get(power);
            kernels.add_scaled(even, sum, re);
            kernels.add_turned(odd, difference, im);
        }
        kernels.butterfly(even, odd);
    }
}
