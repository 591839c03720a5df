//! A prime length p, by Rader's method (1968).
//!
//! Every index but 0 is a power of a primitive root g. With ω = e^(−2πi/p), the output at g⁻ᵐ is
//! x₀ + Σ_q x(g^q) · ω^(g^(q − m)). That sum is a cyclic convolution of length p − 1, between the
//! reordered input and b_t = ω^(g⁻ᵗ). So it takes a transform, a product with the transform of b,
//! and a second transform. If p − 1 is itself an awkward length, the input is padded with zeros to
//! an easy one of at least 2p − 3, at which the convolution does not wrap round.

use super::shape::Shape;
use super::twiddles::Twiddles;
use super::{BallDft, Node, gather};
use crate::fixed::Kernels;
use crate::{BallVector, Result, limbs};

pub(super) struct Rader {
    /// g⁰, g¹, …, g^(p − 2).
    powers: Vec<u32>,
    /// The transform of the convolution's length.
    inner: Node,
    inner_len: usize,
    /// The transform of b, divided by its length.
    kernel: Twiddles,
}

impl Rader {
    pub(super) fn new(prime: usize, inner: &Shape, width: usize) -> Self {
        let powers = primitive_root_powers(prime);
        let kernel = transformed_kernel(&powers, inner, width).expect("the lengths agree");
        Self {
            powers,
            inner: Node::new(inner, width),
            inner_len: inner.len,
            kernel: Twiddles::new(&kernel, width),
        }
    }

    pub(super) fn scratch_len(&self) -> usize {
        self.inner_len + 1 + self.inner.scratch_len()
    }

    pub(super) fn run(&self, kernels: &Kernels, data: &mut [u64], scratch: &mut [u64]) {
        let width = kernels.width;
        let size = 2 * width;
        let (line, scratch) = scratch.split_at_mut(self.inner_len * size);
        let (spare, scratch) = scratch.split_at_mut(size);

        // Reorder the input by the powers of g, pad it, and transform it.
        let sources = self.powers.iter().map(|&index| index as usize);
        gather(line, data, size, sources);
        line[self.powers.len() * size..].fill(0);
        self.inner.run(kernels, line, scratch);

        // Multiply by the kernel.
        for (index, entry) in line.chunks_exact_mut(size).enumerate() {
            spare.copy_from_slice(entry);
            kernels.multiply(entry, spare, self.kernel.get(index));
            if index == 0 {
                // x₀ added here reaches every output. X₀ is x₀ plus the sum of the others.
                for part in [0..width, width..size] {
                    limbs::add_signed(&mut entry[part.clone()], &data[part.clone()], false);
                    limbs::add_signed(&mut data[part.clone()], &spare[part], false);
                }
            }
        }

        // A second forward transform leaves term m of the convolution at −m. Term 0 is X₁, and the
        // others are read from the end.
        self.inner.run(kernels, line, scratch);
        data[size..][..size].copy_from_slice(&line[..size]);
        for (&index, entry) in self.powers[1..].iter().rev().zip(line.rchunks_exact(size)) {
            data[index as usize * size..][..size].copy_from_slice(entry);
        }
    }
}

/// The transform of b at the length of `inner`, divided by that length.
fn transformed_kernel(powers: &[u32], inner: &Shape, width: usize) -> Result<BallVector> {
    let order = powers.len();
    // The convolution reads b at −(p − 2) ≤ t ≤ p − 2, with negative t counted from the end. What
    // stands in the padding between does not matter.
    let exponents = (0..inner.len).map(|t| {
        let period = if t < order { order } else { inner.len };
        powers[(period - t) % order] as usize
    });
    let precision = Twiddles::precision(width);
    let mut kernel = BallVector::roots(order + 1, precision)
        .conj()
        .gather(exponents);
    BallDft::from_shape(inner, precision).forward(&mut kernel, &mut Vec::new())?;
    kernel.mul(&BallVector::reciprocal(inner.len, precision)?)
}

/// g⁰, g¹, …, g^(p − 2) for the least primitive root g of an odd prime.
///
/// `zd-matrix` has this too, as `Modulus::primitive_root_powers`. But this crate is on a lower
/// floor of the workspace and cannot depend on it.
fn primitive_root_powers(prime: usize) -> Vec<u32> {
    let prime = prime as u64;
    (2..prime)
        .map(|g| distinct_powers(g, prime))
        .find(|powers| powers.len() as u64 == prime - 1)
        .expect("an odd prime has a primitive root")
}

/// 1, g, g², … modulo the prime, until they come back to 1.
fn distinct_powers(g: u64, prime: u64) -> Vec<u32> {
    let mut powers = vec![1];
    let mut power = g;
    while power != 1 {
        powers.push(power as u32);
        power = power * g % prime;
    }
    powers
}
