//! The DFT along one axis, in place and with its output in whatever order comes cheapest.

use std::ops::Range;

use num_complex::Complex64;
use pulp::bytemuck::cast_slice_mut;
use pulp::{Arch, Simd, WithSimd};
use zd_matrix::Modulus;
use zd_matrix::arith::{Factorisation, is_prime};

use super::butterfly::{Butterflies, Lanes, RADICES, plus_minus};
use super::{prime_powers, root};

/// A run of this many entries of the widest registers stays in the first-level cache.
const CACHED_ENTRIES: usize = 192;

/// A DFT whose length has no prime factor above 19, or is a prime one more than such a number.
///
/// Entry j of the input goes to `position(j)`. The output is the transform in some order, with the sum of the input
/// at `position(0)`.
pub(super) struct Axis {
    positions: Vec<usize>,
    passes: Vec<Pass>,
    steps: Vec<Step>,
}

struct Pass {
    butterflies: Butterflies,
    weights: Option<Vec<Complex64>>,
}

enum Step {
    /// One of the passes, on a run of entries.
    Pass(usize, Range<usize>),
    /// Entry 0 of the input joins Rader's convolution.
    Join,
}

impl Axis {
    pub(super) fn new(length: usize) -> Option<Self> {
        Self::smooth(length).or_else(|| Self::rader(length))
    }

    pub(super) fn len(&self) -> usize {
        self.positions.len()
    }

    #[inline(always)]
    pub(super) fn position(&self, index: usize) -> usize {
        self.positions[index]
    }

    /// Whether input and output are both in their natural order.
    pub(super) fn is_ordered(&self) -> bool {
        self.passes.len() <= 1
    }

    /// Transforms `data`, which is `len` [`Lanes`] of the width of `arch`.
    #[inline(never)]
    pub(super) fn apply(&self, arch: Arch, data: &mut [f64]) {
        arch.dispatch(Transform { axis: self, data });
    }

    /// Good-Thomas across the primes, which needs no twiddle factors, and decimation in frequency within each.
    fn smooth(length: usize) -> Option<Self> {
        let (mut positions, mut passes, mut inner) = (vec![0; length], Vec::new(), length);
        for power in prime_powers(length) {
            inner /= power;
            positions
                .iter_mut()
                .enumerate()
                .for_each(|(j, position)| *position += j % power * inner);
            let (mut left, mut weights) = (power, None);
            while left > 1 {
                let radix = *RADICES.iter().find(|&&radix| left.is_multiple_of(radix))?;
                let rest = left / radix;
                passes.push(Pass {
                    butterflies: Butterflies::new(radix, rest * inner),
                    weights,
                });
                let twiddle = |position: usize| {
                    root(
                        position / inner % left / rest * (position / inner % rest),
                        left,
                    )
                };
                weights = Some((0..length).map(twiddle).collect());
                left = rest;
            }
        }
        let mut axis = Self {
            positions,
            passes,
            steps: Vec::new(),
        };
        axis.schedule(axis.passes.len(), 0, 0..length);
        Some(axis)
    }

    /// For a primitive root g, y(g^k) = x(0) + Σ_j x(g^j) ω^{g^{j+k}}. The sum is Tᵀ K T, where T is the smooth
    /// transform of length p − 1 and K is diagonal, so the order of T's output never matters.
    fn rader(prime: usize) -> Option<Self> {
        let length = prime - 1;
        let mut axis = Self::smooth(length).filter(|_| is_prime(prime as u64))?;
        let (field, factors) = (
            Modulus::new(prime as u64).ok()?,
            Factorisation::of(length as u64).ok()?,
        );
        let generator = (2..prime).find(|&g| {
            factors
                .primes()
                .all(|q| field.pow(g as u64, length as u64 / q) != 1)
        })?;
        let (mut positions, mut kernel, mut power) =
            (vec![length; prime], vec![[0.0; 2]; length], 1);
        for &position in &axis.positions {
            let root = root(power, prime);
            (positions[power], kernel[position]) = (position, [root.re, -root.im]);
            power = power * generator % prime;
        }
        axis.apply(Arch::Scalar, cast_slice_mut(&mut kernel));
        let mut weights = Some(
            kernel
                .iter()
                .map(|&[re, im]| Complex64::new(re, -im) / length as f64)
                .collect(),
        );
        let depth = axis.passes.len();
        for index in (0..depth).rev() {
            let outer = index
                .checked_sub(1)
                .map_or(length, |outer| axis.passes[outer].butterflies.stride());
            let stride = axis.passes[index].butterflies.stride();
            let pass = Pass {
                butterflies: Butterflies::new(outer / stride, stride),
                weights,
            };
            axis.passes.push(pass);
            weights = axis.passes[index].weights.clone();
        }
        (axis.positions, axis.steps) = (positions, Vec::new());
        axis.schedule(depth, 0, 0..length);
        Some(axis)
    }

    /// Orders the passes depth first. Those past `depth`, if any, mirror the ones before.
    fn schedule(&mut self, depth: usize, level: usize, run: Range<usize>) {
        let mirrored = self.passes.len() > depth;
        if level == depth {
            return self
                .steps
                .extend((mirrored && run.start == 0).then_some(Step::Join));
        }
        self.steps.push(Step::Pass(level, run.clone()));
        let part = if run.len() > CACHED_ENTRIES {
            self.passes[level].butterflies.stride()
        } else {
            run.len()
        };
        for start in run.clone().step_by(part) {
            self.schedule(depth, level + 1, start..start + part);
        }
        self.steps
            .extend(mirrored.then_some(Step::Pass(2 * depth - 1 - level, run)));
    }
}

struct Transform<'a> {
    axis: &'a Axis,
    data: &'a mut [f64],
}

impl WithSimd for Transform<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let data: &mut [Lanes<S>] = cast_slice_mut(self.data);
        for step in &self.axis.steps {
            match step {
                Step::Pass(index, run) => {
                    let Pass {
                        butterflies,
                        weights,
                    } = &self.axis.passes[*index];
                    butterflies.apply(
                        simd,
                        &mut data[run.clone()],
                        weights.as_ref().map(|all| &all[run.clone()]),
                    );
                }
                Step::Join => {
                    // K_0 = −1/(p − 1), so this adds x(0) to every entry of the convolution.
                    let last = data.len() - 1;
                    let (sum, first, scale) =
                        (data[0], data[last], simd.splat_f64s(-(last as f64)));
                    data[last] = plus_minus(simd, sum, first).0;
                    for part in 0..2 {
                        data[0][part] = simd.mul_add_e_f64s(scale, first[part], sum[part]);
                    }
                }
            }
        }
    }
}
