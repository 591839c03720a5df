//! The DFT along one axis, in place and with its output in whatever order comes cheapest.
//!
//! A *smooth* length, one with no prime factor above 19, is split into its prime powers by the
//! method of Good and Thomas, which needs no twiddle factors. Each prime power is split by Cooley
//! and Tukey's, as decimation in frequency. That gives a list of *passes*, each of which multiplies
//! the data by weights and applies short DFTs to it.
//!
//! A prime p one more than a smooth number is done by Rader's method. For a primitive root g,
//!
//! y(g^k) = x(0) + Σ_j x(g^j) ω^{g^{j+k}}.
//!
//! The matrix of that sum depends on j + k alone, so it is Tᵀ K T, where T is the smooth transform
//! of length p − 1 and K is diagonal. Tᵀ is T's passes in reverse, so the order of T's output never
//! matters.

use std::ops::Range;

use num_complex::Complex64;
use pulp::bytemuck::cast_slice_mut;
use pulp::{Arch, Simd, WithSimd};
use zd_matrix::Modulus;
use zd_matrix::arith::is_prime;

use super::arith::{prime_powers, root};
use super::butterfly::{Butterflies, Lanes, RADICES, plus_minus};

/// A run of this many entries of the widest registers stays in the first-level cache.
const CACHED_ENTRIES: usize = 192;

/// A DFT whose length has no prime factor above 19, or is a prime one more than such a number.
///
/// Entry j of the input goes to `position(j)`. The output is the transform in some order, with the
/// sum of the input at `position(0)`.
pub(super) struct Axis {
    positions: Vec<usize>,
    passes: Vec<Pass>,
    /// The order of the work.
    steps: Vec<Step>,
}

#[derive(Clone)]
struct Pass {
    butterflies: Butterflies,
    /// A factor for each position, applied before the butterflies.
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

    /// None if the length is not smooth.
    fn smooth(length: usize) -> Option<Self> {
        // The data is an array with one axis for each prime power, along which entry j has the
        // index j modulo that power. Neighbours along the axis are `inner` apart.
        let mut positions = vec![0; length];
        let mut passes = Vec::new();
        let mut inner = length;
        for power in prime_powers(length) {
            inner /= power;
            for (j, position) in positions.iter_mut().enumerate() {
                *position += j % power * inner;
            }
            passes.extend(prime_power_passes(power, inner, length)?);
        }
        let depth = passes.len();
        Some(Self::scheduled(positions, passes, depth, length))
    }

    /// None unless the length is a prime one more than a smooth number.
    fn rader(prime: usize) -> Option<Self> {
        if !is_prime(prime as u64) {
            return None;
        }
        let length = prime - 1;
        let smooth = Self::smooth(length)?;
        let powers = Modulus::new(prime as u64)
            .ok()?
            .primitive_root_powers()
            .ok()?;

        // x(g^j) is entry j of the convolution, and x(0) waits behind it.
        let mut positions = vec![length; prime];
        let mut kernel = vec![[0.0; 2]; length];
        for (power, &position) in powers.zip(&smooth.positions) {
            positions[power as usize] = position;
            let root = root(power as usize, prime);
            kernel[position] = [root.re, -root.im];
        }
        // K is the inverse transform of the roots, which is T between two conjugations.
        smooth.apply(Arch::Scalar, cast_slice_mut(&mut kernel));
        let diagonal = kernel
            .iter()
            .map(|&[re, im]| Complex64::new(re, -im) / length as f64)
            .collect();

        let depth = smooth.passes.len();
        let passes = there_and_back(smooth.passes, diagonal);
        Some(Self::scheduled(positions, passes, depth, length))
    }

    /// The axis whose passes act on the first `length` entries. The first `depth` of them make T.
    fn scheduled(positions: Vec<usize>, passes: Vec<Pass>, depth: usize, length: usize) -> Self {
        let mut axis = Self {
            positions,
            passes,
            steps: Vec::new(),
        };
        axis.schedule(depth, 0, 0..length);
        axis
    }

    /// Adds the steps that take one run of entries through the passes from `level` on.
    ///
    /// A pass leaves independent runs as long as its stride. Each goes through all further passes
    /// before the next is begun, so that it stays in the cache. Passes past `depth` mirror the
    /// others.
    fn schedule(&mut self, depth: usize, level: usize, run: Range<usize>) {
        let is_mirrored = self.passes.len() > depth;
        if level == depth {
            if is_mirrored && run.start == 0 {
                self.steps.push(Step::Join);
            }
            return;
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
        if is_mirrored {
            self.steps.push(Step::Pass(2 * depth - 1 - level, run));
        }
    }
}

/// The passes of a DFT of length `power` on entries `inner` apart, in an array of `length` entries.
/// None if the prime has no butterfly.
fn prime_power_passes(power: usize, inner: usize, length: usize) -> Option<Vec<Pass>> {
    let mut passes = Vec::new();
    let mut weights = None;
    let mut left = power;
    while left > 1 {
        // A DFT of length `left` is `rest` butterflies, twiddle factors, and `radix` DFTs of length
        // `rest`.
        let radix = *RADICES.iter().find(|&&radix| left.is_multiple_of(radix))?;
        let rest = left / radix;
        let butterflies = Butterflies::new(radix, rest * inner);
        passes.push(Pass {
            butterflies,
            weights,
        });
        // The twiddle factors are the next pass's weights.
        let twiddles = (0..length).map(|position| {
            let index = position / inner % left;
            root((index / rest) * (index % rest), left)
        });
        weights = Some(twiddles.collect());
        left = rest;
    }
    Some(passes)
}

/// The passes of Tᵀ K T, from those of T and the diagonal of K.
///
/// Butterflies are symmetric matrices, so a transposed pass has the same ones, with its weights
/// after them. There they serve as the weights of the pass that follows.
fn there_and_back(there: Vec<Pass>, diagonal: Vec<Complex64>) -> Vec<Pass> {
    let mut passes = there.clone();
    let mut weights = Some(diagonal);
    for pass in there.into_iter().rev() {
        passes.push(Pass {
            butterflies: pass.butterflies,
            weights,
        });
        weights = pass.weights;
    }
    passes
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
                    // Entry 0 is now the sum of all but x(0), so y(0) is that plus x(0). And
                    // K_0 = −1/(p − 1), so the change to entry 0 adds x(0) to every entry of the
                    // convolution.
                    let last = data.len() - 1;
                    let sum = data[0];
                    let first = data[last];
                    let scale = simd.splat_f64s(-(last as f64));
                    data[last] = plus_minus(simd, sum, first).0;
                    for part in 0..2 {
                        data[0][part] = simd.mul_add_e_f64s(scale, first[part], sum[part]);
                    }
                }
            }
        }
    }
}
