//! Cyclic correlations of any length d modulo p, by number-theoretic transforms of a power of two.
//!
//! Reversing one sequence makes the correlation a product of polynomials, whose degree is below 2d.
//! Take a length n ≥ 2d that divides p − 1. Then Z/p has the n-th roots of unity, and the product
//! is found from its values at them.
//!
//! The forward transform finds those values by halving: each *level* splits the remainder modulo
//! x^2h − w² into those modulo x^h − w and x^h + w. The values come out in bit-reversed order,
//! which the backward transform undoes, so nothing is ever sorted. As p < 2⁶⁰, words may grow to 4p
//! on the way, which spares most reductions.

use super::field::{Field, high};

/// A plan for the sums Σ_j left_j right_{j+l}, with indices modulo d.
pub(crate) struct Correlator {
    field: Field,
    /// Roots of unity in bit-reversed order: entry i splits the i-th block of every level.
    forward: Vec<Twiddle>,
    /// Their reciprocals.
    backward: Vec<Twiddle>,
    /// 1/n.
    scale: u64,
    buffers: [Vec<u64>; 2],
}

/// A factor that is used often, with the part of a reduction that depends on it alone.
#[derive(Clone, Copy)]
struct Twiddle {
    word: u64,
    /// The word over p, modulo 2⁶⁴.
    over_p: u64,
}

impl Twiddle {
    /// A word below 2p that stands for the product with any word x.
    fn times(self, x: u64, p: u64) -> u64 {
        high(self.word, x) + p - high(self.over_p.wrapping_mul(x), p)
    }
}

impl Correlator {
    /// The length n of the transforms for dimension d. It must divide p − 1.
    pub(crate) fn length(d: usize) -> usize {
        (2 * d).next_power_of_two()
    }

    pub(crate) fn new(field: Field, d: usize) -> Self {
        let n = Self::length(d);
        let root = root_of_unity(field, n as u64);
        let inverse_root = field.pow(root, n as u64 - 1);
        Self {
            field,
            forward: twiddles(field, root, n),
            backward: twiddles(field, inverse_root, n),
            scale: field.invert(field.word(n as u64)).expect("n is below p"),
            buffers: [Vec::with_capacity(n), Vec::with_capacity(n)],
        }
    }

    /// The sums for l = 0, 1, …, d − 1.
    pub(crate) fn correlate(&mut self, left: &[u64], right: &[u64]) -> impl Iterator<Item = u64> {
        let field = self.field;
        let scale = self.scale;
        let d = left.len();
        let [a, b] = &mut self.buffers;
        a.clear();
        a.extend(left.iter().rev());
        b.clear();
        b.extend(right);
        for buffer in [&mut *a, &mut *b] {
            // The upper half is zero, so the first level of the transform only copies the lower.
            buffer.resize(self.forward.len(), 0);
            buffer.extend_from_within(..);
            forward(buffer, &self.forward, field.p);
        }
        // Both factors are below 4p, and (4p)² < 2⁶⁴ p is small enough for one reduction.
        for (x, y) in a.iter_mut().zip(b.iter()) {
            *x = field.mul(*x, *y);
        }
        backward(a, &self.backward, field.p);

        // The product holds the lag l at d − 1 + l, and the lag l − d at l − 1.
        (0..d).map(move |l| {
            let wrapped = if l > 0 { a[l - 1] } else { 0 };
            field.mul(a[d - 1 + l] + wrapped, scale)
        })
    }
}

/// A root of unity whose order is exactly n, a power of two.
fn root_of_unity(field: Field, n: u64) -> u64 {
    assert!((field.p - 1).is_multiple_of(n));
    (2..field.p)
        .map(|base| field.pow(field.word(base), (field.p - 1) / n))
        .find(|&root| field.pow(root, n / 2) != field.one)
        .expect("half of all residues are not squares")
}

/// The first n/2 powers of a root of order n, in bit-reversed order.
fn twiddles(field: Field, root: u64, n: usize) -> Vec<Twiddle> {
    let mut powers = vec![field.one];
    while powers.len() < n / 2 {
        // The next bit of the position, from the bottom, is the next of the exponent from the top.
        let step = field.pow(root, (n / 4 / powers.len()) as u64);
        for i in 0..powers.len() {
            powers.push(field.mul(powers[i], step));
        }
    }
    powers
        .into_iter()
        .map(|word| Twiddle {
            word,
            over_p: word.wrapping_mul(field.inverse),
        })
        .collect()
}

/// All levels of the transform but the first. Words stay below 4p.
fn forward(data: &mut [u64], twiddles: &[Twiddle], p: u64) {
    for level in (0..data.len().ilog2() - 1).rev() {
        pass(data, 1 << level, twiddles, p, split);
    }
}

/// The inverse of the whole transform, times its length. Words stay below 2p.
fn backward(data: &mut [u64], twiddles: &[Twiddle], p: u64) {
    for level in 0..data.len().ilog2() {
        pass(data, 1 << level, twiddles, p, merge);
    }
}

/// One level: the butterfly on each pair of words that lie `half` apart in a block.
fn pass(
    data: &mut [u64],
    half: usize,
    twiddles: &[Twiddle],
    p: u64,
    butterfly: impl Fn(u64, u64, Twiddle, u64) -> (u64, u64),
) {
    for (block, &w) in data.chunks_exact_mut(2 * half).zip(twiddles) {
        let (lower, upper) = block.split_at_mut(half);
        for (x, y) in lower.iter_mut().zip(upper) {
            (*x, *y) = butterfly(*x, *y, w, p);
        }
    }
}

/// x + wy and x − wy, below 4p if x is.
#[inline]
fn split(x: u64, y: u64, w: Twiddle, p: u64) -> (u64, u64) {
    let x = lowered(x, 2 * p);
    let product = w.times(y, p);
    (x + product, x + 2 * p - product)
}

/// x + y and w(x − y), below 2p if x and y are.
#[inline]
fn merge(x: u64, y: u64, w: Twiddle, p: u64) -> (u64, u64) {
    let sum = lowered(x + y, 2 * p);
    let difference = x + 2 * p - y;
    (sum, w.times(difference, p))
}

/// Subtracts `bound` if x is at least that, without a branch.
fn lowered(x: u64, bound: u64) -> u64 {
    x.min(x.wrapping_sub(bound))
}

#[cfg(test)]
mod tests {
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::super::field::tests::first_field;
    use super::*;

    fn plain_sums(field: Field, left: &[u64], right: &[u64]) -> Vec<u64> {
        let d = left.len();
        let mut sums = vec![0; d];
        for (l, sum) in sums.iter_mut().enumerate() {
            for (j, &x) in left.iter().enumerate() {
                *sum = field.add(*sum, field.mul(x, right[(j + l) % d]));
            }
        }
        sums
    }

    fn random_words(field: Field, d: usize, rng: &mut ChaCha8Rng) -> Vec<u64> {
        (0..d).map(|_| field.word(rng.random())).collect()
    }

    #[test]
    fn transforms_agree_with_the_plain_sums() {
        let mut rng = ChaCha8Rng::seed_from_u64(2);
        for field in [
            first_field((1..).map(|i| 1024 * i + 1)),
            first_field((1..).map(|i| (1 << 60) + 1 - 1024 * i)),
        ] {
            for d in (2..20).chain([31, 32, 33, 323, 512]) {
                let mut correlator = Correlator::new(field, d);
                let left = random_words(field, d, &mut rng);
                let right = random_words(field, d, &mut rng);
                let largest = vec![field.p - 1; d];
                for (left, right) in [(&left, &right), (&largest, &largest)] {
                    let sums: Vec<u64> = correlator.correlate(left, right).collect();
                    assert_eq!(sums, plain_sums(field, left, right), "d = {d}");
                }
            }
        }
    }
}
