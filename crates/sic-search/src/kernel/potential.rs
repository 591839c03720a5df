//! The potential of some rows, and its gradient.
//!
//! Row a is χ = T·r for the DFT T and r_j = conj(ψ_{j+a}) ψ_j. With u = Tᵀ(w·(|χ|² − 1)·conj χ), the row adds
//! 4·(conj(u_j) ψ_{j+a} + u_{j−a} ψ_{j−a}) to entry j of the gradient. ψ is scaled so that a SIC has |χ| = 1.

use pulp::Simd;
use weyl_heisenberg::{Monitor, Stopped};
use zd_matrix::Modulus;
use zd_matrix::arith::gcd;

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
        Self {
            back: forward.iter().rev().map(Pass::transposed).collect(),
            forward,
        }
    }
}

/// The immutable tables for one set of rows.
pub(crate) struct Kernel {
    /// Runs on a whole row.
    outer: Stage,
    /// Runs on each block of a row, there and back while the block is in the cache.
    inner: Stage,
    /// Where the way there meets the way back. These passes cover a block once between them.
    middle: Vec<Pass>,
    block: usize,
    /// The slot of each index.
    slots: Vec<u32>,
    /// For each row a, the slots of j, j + a, j + 2a, … in cycles, one after another.
    walks: Vec<u32>,
    /// The length of the cycles of each row.
    periods: Vec<usize>,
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
        let d = kernel.slots.len();
        Self {
            simd,
            psi: zeros(d + 1),
            pull: zeros(d + 1),
            row: zeros(d),
        }
    }

    /// Fills the row with r. Along a walk each entry of ψ is loaded once and used twice.
    fn multiply(&mut self, walk: &[u32], period: usize) {
        vectorised!(self.simd, {
            let (psi, row) = (&self.psi[..walk.len()], &mut self.row[..walk.len()]);
            for cycle in walk.chunks_exact(period) {
                let mut next = psi[cycle[0] as usize];
                for &slot in cycle.iter().rev() {
                    let here = psi[slot as usize];
                    let re = (next.re * here.re).plus(next.im, here.im);
                    row[slot as usize] = Complex {
                        re,
                        im: (next.re * here.im).minus(next.im, here.re),
                    };
                    next = here;
                }
            }
        })
    }

    /// Adds the share of the gradient that comes from u, in the row.
    fn accumulate(&mut self, walk: &[u32], period: usize) {
        vectorised!(self.simd, {
            let (psi, row, pull) = (
                &self.psi[..walk.len()],
                &self.row[..walk.len()],
                &mut self.pull[..walk.len()],
            );
            for cycle in walk.chunks_exact(period) {
                let (mut slot, previous) = (
                    cycle[period - 1] as usize,
                    cycle[(2 * period - 2) % period] as usize,
                );
                let (mut here, mut last, mut v) = (psi[slot], psi[previous], row[previous]);
                for &ahead in cycle {
                    let (next, u, sum) = (psi[ahead as usize], row[slot], &mut pull[slot]);
                    sum.re = sum
                        .re
                        .plus(v.re, last.re)
                        .minus(v.im, last.im)
                        .plus(u.re, next.re)
                        .plus(u.im, next.im);
                    sum.im = sum
                        .im
                        .plus(v.re, last.im)
                        .plus(v.im, last.re)
                        .plus(u.re, next.im)
                        .minus(u.im, next.re);
                    (slot, here, last, v) = (ahead as usize, next, here, u);
                }
            }
        })
    }
}

impl Kernel {
    pub(crate) fn new(rows: &Rows) -> Result<Self> {
        let d = rows.dimension();
        let last_factor = Modulus::new(d as u64)?
            .factorisation()
            .prime_powers()
            .last()
            .map(|&(p, e)| p.pow(e) as usize);
        let block = last_factor.filter(|_| d > CACHED).unwrap_or(d);
        let (outer, mut inner) = (Program::new(d / block)?, Program::new(block)?);
        let Program {
            mut passes,
            input,
            output,
        } = Program::product(&outer, &inner);
        passes.truncate(outer.passes.len());
        let middle = inner.split_middle();
        let mut slots = vec![0; d];
        input.iter().zip(0..).for_each(|(&j, slot)| slots[j] = slot);
        let period = |a: usize| d / gcd(a as u64, d as u64) as usize;
        let scale = ((d + 1) as f64).powi(-2);
        Ok(Self {
            outer: Stage::new(passes),
            inner: Stage::new(inner.passes),
            middle,
            block,
            walks: rows
                .iter()
                .flat_map(|(a, _)| walk(a, period(a), &slots))
                .collect(),
            periods: rows.iter().map(|(a, _)| period(a)).collect(),
            slots,
            weights: rows
                .iter()
                .flat_map(|(_, w)| output.iter().map(move |&b| (scale * w[b]) as f32))
                .collect(),
        })
    }

    /// A basis, laid out for this kernel.
    pub(crate) fn expansion(&self, basis: &Basis) -> Expansion {
        Expansion::new(basis, &self.slots)
    }

    /// The number of overlaps in one evaluation.
    pub(crate) fn size(&self) -> usize {
        self.weights.len()
    }

    /// The additions and multiplications of one evaluation in one lane.
    pub(crate) fn operations(&self, basis: &Expansion) -> usize {
        let total = |passes: &[Pass]| passes.iter().map(Pass::operations).sum::<usize>();
        let d = self.slots.len();
        let transform = total(&self.outer.forward)
            + d / self.block * (total(&self.inner.forward) + total(&self.middle));
        // The product, the penalty and the accumulation take 6, 10 and 16 for each entry.
        self.periods.len() * (2 * transform + 32 * d) + 2 * basis.operations()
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
        let (simd, d) = (scratch.simd, self.slots.len());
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
        for ((walk, &period), weights) in self
            .walks
            .chunks_exact(d)
            .zip(&self.periods)
            .zip(self.weights.chunks_exact(d))
        {
            scratch.multiply(walk, period);
            self.outer
                .forward
                .iter()
                .for_each(|pass| pass.run(simd, &mut scratch.row));
            for (block, weights) in scratch
                .row
                .chunks_exact_mut(self.block)
                .zip(weights.chunks_exact(self.block))
            {
                self.inner
                    .forward
                    .iter()
                    .for_each(|pass| pass.run(simd, block));
                self.middle
                    .iter()
                    .for_each(|pass| pass.penalise(simd, block, weights, &mut sum));
                self.inner
                    .back
                    .iter()
                    .for_each(|pass| pass.run(simd, block));
            }
            self.outer
                .back
                .iter()
                .for_each(|pass| pass.run(simd, &mut scratch.row));
            scratch.accumulate(walk, period);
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
}

fn walk(a: usize, period: usize, slots: &[u32]) -> impl Iterator<Item = u32> {
    (0..slots.len()).map(move |i| slots[(i / period + i % period * a) % slots.len()])
}
