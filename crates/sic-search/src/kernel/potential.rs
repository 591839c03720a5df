//! The potential of some rows, and its gradient.
//!
//! Row a is χ = T·r for the DFT T and r_j = conj(ψ_{j+a}) ψ_j. With u = Tᵀ(w·(|χ|² − 1)·conj χ), the row adds
//! 4·(conj(u_j) ψ_{j+a} + u_{j−a} ψ_{j−a}) to entry j of the gradient. ψ is scaled so that a SIC has |χ| = 1.

use pulp::Simd;
use weyl_heisenberg::{Monitor, Stopped};
use zd_matrix::Modulus;

use super::lanes::Complex;
use super::pass::Pass;
use super::program::Program;
use super::{Expansion, Real, vectorised};
use crate::Result;
use crate::space::{Basis, Rows};

/// Up to this length a whole row stays in the first-level cache.
const CACHED: usize = 160;

/// The monitor is asked after about this many overlaps, which is some milliseconds.
const BETWEEN_CHECKS: usize = 1 << 17;

/// Passes, and their transposes in the opposite order.
struct Stage {
    forward: Vec<Pass>,
    back: Vec<Pass>,
}

impl Stage {
    fn new(forward: Vec<Pass>) -> Self {
        Self { back: forward.iter().rev().map(Pass::transposed).collect(), forward }
    }
}

/// The immutable tables for one set of rows.
pub(crate) struct Kernel {
    /// Runs on a whole row.
    outer: Stage,
    /// Runs on each block of a row, there and back while the block is in the cache.
    inner: Stage,
    block: usize,
    /// The index j in each slot.
    indices: Vec<u32>,
    /// The slot of each index below 2d.
    slots: Vec<u32>,
    shifts: Vec<usize>,
    /// Row after row, in the order of the transform's output.
    weights: Vec<f32>,
}

/// One thread's buffers. The vectors have a spare last slot.
pub(crate) struct Scratch<S: Simd> {
    simd: S,
    psi: Vec<Complex<S>>,
    pull: Vec<Complex<S>>,
    row: Vec<Complex<S>>,
}

impl<S: Simd> Scratch<S> {
    pub(crate) fn new(simd: S, kernel: &Kernel) -> Self {
        let zeros = |length| vec![Complex::splat(simd, 0.0.into()); length];
        let d = kernel.indices.len();
        Self { simd, psi: zeros(d + 1), pull: zeros(d + 1), row: zeros(d) }
    }
}

impl Kernel {
    pub(crate) fn new(rows: &Rows) -> Result<Self> {
        let d = rows.dimension();
        let last_factor =
            Modulus::new(d as u64)?.factorisation().prime_powers().last().map(|&(p, e)| p.pow(e) as usize);
        let block = last_factor.filter(|_| d > CACHED).unwrap_or(d);
        let (outer, inner) = (Program::new(d / block)?, Program::new(block)?);
        let Program { mut passes, input, output } = Program::product(&outer, &inner);
        passes.truncate(outer.passes.len());
        let mut slots = vec![0; d];
        input.iter().zip(0..).for_each(|(&j, slot)| slots[j] = slot);
        let scale = ((d + 1) as f64).powi(-2);
        Ok(Self {
            outer: Stage::new(passes),
            inner: Stage::new(inner.passes),
            block,
            indices: input.iter().map(|&j| j as u32).collect(),
            slots: slots.repeat(2),
            shifts: rows.iter().map(|(a, _)| a).collect(),
            weights: rows.iter().flat_map(|(_, w)| output.iter().map(move |&b| (scale * w[b]) as f32)).collect(),
        })
    }

    /// A basis, laid out for this kernel.
    pub(crate) fn expansion(&self, basis: &Basis) -> Expansion {
        Expansion::new(basis, &self.slots[..self.indices.len()])
    }

    /// The number of overlaps in one evaluation.
    pub(crate) fn size(&self) -> usize {
        self.weights.len()
    }

    /// The potential of the unit vector along the coordinates x, and its gradient in x.
    pub(crate) fn evaluate<S: Simd>(
        &self,
        basis: &Expansion,
        x: &[Real<S>],
        gradient: &mut [Real<S>],
        scratch: &mut Scratch<S>,
        monitor: &Monitor,
    ) -> Result<Real<S>, Stopped> {
        let (simd, d) = (scratch.simd, self.indices.len());
        let (square, scale) = vectorised!(simd, {
            let square = Real::dot(x, x);
            let scale = (Real::splat(simd, ((d + 1) as f32).sqrt()) / square).sqrt();
            for (scaled, &x) in gradient.iter_mut().zip(x) {
                *scaled = x * scale;
            }
            scratch.psi.fill(Complex::splat(simd, 0.0.into()));
            scratch.pull.fill(Complex::splat(simd, 0.0.into()));
            (square, scale)
        });
        basis.expand(simd, gradient, &mut scratch.psi);
        let (mut sum, mut unchecked) = (Real::splat(simd, 0.0), 0);
        for (&a, weights) in self.shifts.iter().zip(self.weights.chunks_exact(d)) {
            self.multiply(a, scratch);
            self.outer.forward.iter().for_each(|pass| pass.run(simd, &mut scratch.row));
            for (block, weights) in scratch.row.chunks_exact_mut(self.block).zip(weights.chunks_exact(self.block)) {
                self.inner.forward.iter().for_each(|pass| pass.run(simd, block));
                penalise(simd, block, weights, &mut sum);
                self.inner.back.iter().for_each(|pass| pass.run(simd, block));
            }
            self.outer.back.iter().for_each(|pass| pass.run(simd, &mut scratch.row));
            self.accumulate(a, scratch);
            unchecked += d;
            if unchecked > BETWEEN_CHECKS {
                unchecked = 0;
                monitor.check()?;
            }
        }
        basis.contract(simd, &scratch.pull, gradient);
        vectorised!(simd, {
            let (radial, scale) = (Real::dot(gradient, x) / square, scale * scale.constant(4.0));
            for (gradient, &x) in gradient.iter_mut().zip(x) {
                *gradient = gradient.minus(radial, x) * scale;
            }
        });
        Ok(sum)
    }

    fn multiply<S: Simd>(&self, a: usize, scratch: &mut Scratch<S>) {
        let (psi, row, ahead) = (&scratch.psi[..], &mut scratch.row[..], &self.slots[a..]);
        vectorised!(scratch.simd, {
            for ((product, here), &j) in row.iter_mut().zip(psi).zip(&self.indices) {
                let there = psi[ahead[j as usize] as usize];
                product.re = (there.re * here.re).plus(there.im, here.im);
                product.im = (there.re * here.im).minus(there.im, here.re);
            }
        })
    }

    fn accumulate<S: Simd>(&self, a: usize, scratch: &mut Scratch<S>) {
        let (psi, row, pull) = (&scratch.psi[..], &scratch.row[..], &mut scratch.pull[..]);
        let (ahead, behind) = (&self.slots[a..], &self.slots[row.len() - a..]);
        vectorised!(scratch.simd, {
            for ((pull, u), &j) in pull.iter_mut().zip(row).zip(&self.indices) {
                let behind = behind[j as usize] as usize;
                let (next, last, v) = (psi[ahead[j as usize] as usize], psi[behind], row[behind]);
                pull.re = pull.re.plus(u.re, next.re).plus(u.im, next.im).plus(v.re, last.re).minus(v.im, last.im);
                pull.im = pull.im.plus(u.re, next.im).minus(u.im, next.re).plus(v.re, last.im).plus(v.im, last.re);
            }
        })
    }
}

/// Adds Σ w·(|χ|² − 1)² to the sum, and replaces χ by w·(|χ|² − 1)·conj χ.
fn penalise<S: Simd>(simd: S, block: &mut [Complex<S>], weights: &[f32], sum: &mut Real<S>) {
    vectorised!(simd, {
        let (zero, minus_one) = (Real::splat(simd, 0.0), Real::splat(simd, -1.0));
        let mut part = zero;
        for (chi, &weight) in block.iter_mut().zip(weights) {
            let excess = minus_one.plus(chi.re, chi.re).plus(chi.im, chi.im);
            let force = excess * excess.constant(weight);
            part = part.plus(force, excess);
            *chi = Complex { re: chi.re * force, im: zero.minus(chi.im, force) };
        }
        *sum = *sum + part;
    })
}
