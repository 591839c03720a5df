//! A prime length p, by Rader's method.
//!
//! With a generator g of the units, X at g⁻ᵐ is x₀ + Σ_q x(g^q) · ω^(g^(q − m)): a cyclic correlation of length p − 1.

use super::shape::Shape;
use super::twiddles::Twiddles;
use super::{BallDft, Node, gather};
use crate::fixed::Kernels;
use crate::{BallVector, limbs};

pub(super) struct Rader {
    /// g⁰, g¹, …, g^(p − 2).
    powers: Vec<u32>,
    inner: Node,
    inner_len: usize,
    /// The transform of b_t = ω^(g⁻ᵗ), divided by its length.
    kernel: Twiddles,
}

impl Rader {
    pub(super) fn new(prime: usize, inner: &Shape, width: usize) -> Self {
        let (powers, order, len) = (powers_of_generator(prime), prime - 1, inner.len);
        // The convolution reads b at −(p − 2) ≤ t ≤ p − 2, so what stands in the padding between does not matter.
        let exponent = |t: usize| {
            if t < order {
                powers[(order - t) % order]
            } else {
                powers[(len - t) % order]
            }
        };
        let precision = Twiddles::precision(width);
        let mut kernel = BallVector::roots(prime, precision)
            .conj()
            .gather((0..len).map(|t| exponent(t) as usize));
        let kernel = BallDft::from_shape(inner, precision)
            .forward(&mut kernel, &mut Vec::new())
            .and_then(|()| kernel.mul(&BallVector::reciprocal(len, precision)?))
            .expect("the lengths agree");
        Self {
            powers,
            inner: Node::new(inner, width),
            inner_len: len,
            kernel: Twiddles::new(&kernel, width),
        }
    }

    pub(super) fn scratch_len(&self) -> usize {
        self.inner_len + 1 + self.inner.scratch_len()
    }

    pub(super) fn run(&self, kernels: &Kernels, data: &mut [u64], scratch: &mut [u64]) {
        let (width, size, order) = (kernels.width, 2 * kernels.width, self.powers.len());
        let (line, scratch) = scratch.split_at_mut(self.inner_len * size);
        let (spare, scratch) = scratch.split_at_mut(size);
        gather(
            line,
            data,
            size,
            self.powers.iter().map(|&index| index as usize),
        );
        line[order * size..].fill(0);
        self.inner.run(kernels, line, scratch);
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
        // A second forward transform leaves term m of the convolution at −m.
        self.inner.run(kernels, line, scratch);
        data[size..][..size].copy_from_slice(&line[..size]);
        for (&index, entry) in self.powers[1..].iter().rev().zip(line.rchunks_exact(size)) {
            data[index as usize * size..][..size].copy_from_slice(entry);
        }
    }
}

fn powers_of_generator(prime: usize) -> Vec<u32> {
    let cycle = |g: u64| {
        let next = |&power: &u32| {
            Some((u64::from(power) * g % prime as u64) as u32).filter(|&next| next != 1)
        };
        std::iter::successors(Some(1), next).collect::<Vec<_>>()
    };
    (2..prime as u64)
        .map(cycle)
        .find(|powers| powers.len() == prime - 1)
        .expect("an odd prime has a primitive root")
}
