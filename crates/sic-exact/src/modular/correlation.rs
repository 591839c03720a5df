//! Cyclic correlations of any length modulo p, by number-theoretic transforms of a power of two.

use super::field::{Field, high};

/// A plan for the sums Σ_j left_j right_{j+l}, with indices modulo d.
pub(crate) struct Correlator {
    field: Field,
    /// Roots of unity in bit-reversed order: entry i splits the i-th block of every level.
    forward: Vec<Twiddle>,
    backward: Vec<Twiddle>,
    scale: u64,
    buffers: [Vec<u64>; 2],
}

/// A factor w, with w/p modulo 2⁶⁴.
#[derive(Clone, Copy)]
struct Twiddle(u64, u64);

impl Twiddle {
    /// A word below 2p that stands for the product with any word x.
    fn times(self, x: u64, p: u64) -> u64 {
        high(self.0, x) + p - high(self.1.wrapping_mul(x), p)
    }
}

/// Subtracts `bound` if that leaves a word.
fn lowered(x: u64, bound: u64) -> u64 {
    x.min(x.wrapping_sub(bound))
}

impl Correlator {
    /// The length of the transforms for dimension d. It must divide p − 1.
    pub(crate) fn length(d: usize) -> usize {
        (2 * d).next_power_of_two()
    }

    pub(crate) fn new(field: Field, d: usize) -> Self {
        let (p, n) = (field.p, Self::length(d));
        assert!((p - 1).is_multiple_of(n as u64));
        let root = (2..p)
            .map(|base| field.pow(field.word(base), (p - 1) / n as u64))
            .find(|&root| field.pow(root, n as u64 / 2) != field.one)
            .expect("half of all residues are not squares");
        let table = |root| {
            let mut table = vec![field.one];
            while table.len() < n / 2 {
                let step = field.pow(root, (n / 4 / table.len()) as u64);
                (0..table.len()).for_each(|i| table.push(field.mul(table[i], step)));
            }
            table
                .into_iter()
                .map(|w| Twiddle(w, w.wrapping_mul(field.inverse)))
                .collect()
        };
        Self {
            field,
            forward: table(root),
            backward: table(field.pow(root, n as u64 - 1)),
            scale: field.pow(field.word(n as u64), p - 2),
            buffers: [Vec::with_capacity(n), Vec::with_capacity(n)],
        }
    }

    /// The sums for l = 0, 1, …, d − 1.
    pub(crate) fn correlate(&mut self, left: &[u64], right: &[u64]) -> impl Iterator<Item = u64> {
        let (field, scale, d) = (self.field, self.scale, left.len());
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
        a.iter_mut()
            .zip(b)
            .for_each(|(a, b)| *a = field.mul(*a, *b)); // (4p)² < 2⁶⁴ p
        backward(a, &self.backward, field.p);
        // The linear convolution holds the lag l at d − 1 + l, and the lag l − d at l − 1.
        (0..d).map(move |l| field.mul(a[d - 1 + l] + if l > 0 { a[l - 1] } else { 0 }, scale))
    }
}

/// All levels of the transform but the first. Words stay below 4p.
fn forward(data: &mut [u64], twiddles: &[Twiddle], p: u64) {
    let butterfly = |x: u64, y: u64, w: Twiddle| {
        let (x, y) = (lowered(x, 2 * p), w.times(y, p));
        (x + y, x + 2 * p - y)
    };
    (0..data.len().ilog2() - 1)
        .rev()
        .for_each(|level| pass(data, 1 << level, twiddles, butterfly));
}

/// The inverse of the whole transform, times its length. Words stay below 2p.
fn backward(data: &mut [u64], twiddles: &[Twiddle], p: u64) {
    let butterfly = |x: u64, y: u64, w: Twiddle| (lowered(x + y, 2 * p), w.times(x + 2 * p - y, p));
    (0..data.len().ilog2()).for_each(|level| pass(data, 1 << level, twiddles, butterfly));
}

fn pass(
    data: &mut [u64],
    half: usize,
    twiddles: &[Twiddle],
    butterfly: impl Fn(u64, u64, Twiddle) -> (u64, u64),
) {
    for (block, &w) in data.chunks_exact_mut(2 * half).zip(twiddles) {
        let (low, high) = block.split_at_mut(half);
        for (x, y) in low.iter_mut().zip(high) {
            (*x, *y) = butterfly(*x, *y, w);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::super::field::tests::first_field;
    use super::*;

    #[test]
    fn transforms_agree_with_the_plain_sums() {
        let mut rng = ChaCha8Rng::seed_from_u64(2);
        for field in [
            first_field((1..).map(|i| 1024 * i + 1)),
            first_field((1..).map(|i| (1 << 60) + 1 - 1024 * i)),
        ] {
            for d in (2..20).chain([31, 32, 33, 323, 512]) {
                let mut correlator = Correlator::new(field, d);
                let random =
                    [(); 2].map(|()| (0..d).map(|_| field.word(rng.random())).collect::<Vec<_>>());
                for [left, right] in [random, [vec![field.p - 1; d], vec![field.p - 1; d]]] {
                    let sum = |l| {
                        (0..d).fold(0, |sum, j| {
                            field.add(sum, field.mul(left[j], right[(j + l) % d]))
                        })
                    };
                    assert!(
                        correlator.correlate(&left, &right).eq((0..d).map(sum)),
                        "d = {d}"
                    );
                }
            }
        }
    }
}
