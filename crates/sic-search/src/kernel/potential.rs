//! The potential of some rows, and its gradient.
//!
//! Row a is χ = T·r for the DFT T and r_j = conj(ψ_{j+a}) ψ_j. With u = Tᵀ(w·(|χ|² − 1)·conj χ),
//! the row adds 4·(conj(u_j) ψ_{j+a} + u_{j−a} ψ_{j−a}) to entry j of the gradient. ψ is scaled so
//! that a SIC has |χ| = 1.
//!
//! Each row so takes five steps: the products r, the DFT, the penalty, the transposed DFT, and the
//! sum into the gradient. A *slot* is a place in a buffer, where the entries lie in the order that
//! the DFT wants.

use pulp::Simd;
use weyl_heisenberg::{Monitor, Stopped};
use zd_matrix::Modulus;
use zd_matrix::arith::gcd;

use super::expansion::Expansion;
use super::lanes::{Complex, Real, vectorised};
use super::pass::{self, Pass};
use super::program::Program;
use crate::Result;
use crate::space::{Basis, Rows};

/// Up to this length a whole row stays in the first-level cache.
const CACHED: usize = 160;

/// The monitor is asked after about this many overlaps, which is some milliseconds.
const BETWEEN_CHECKS: usize = 1 << 17;

/// For each entry of a row, the product, the penalty and the accumulation take so many additions
/// and multiplications.
const OPERATIONS_PER_ENTRY: usize = 6 + 10 + 16;

/// Passes, and their transposes in the opposite order.
struct Stage {
    forward: Vec<Pass>,
    back: Vec<Pass>,
}

impl Stage {
    fn new(forward: Vec<Pass>) -> Self {
        Self {
            back: pass::transposed(&forward),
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
    /// The length of a block.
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
    /// The gradient in the entries of ψ, but for a factor.
    pull: Vec<Complex<S>>,
    row: Vec<Complex<S>>,
}

impl<S: Simd> Scratch<S> {
    pub(crate) fn new(simd: S, kernel: &Kernel) -> Self {
        let zero = Complex::splat(simd, 0.0.into());
        let d = kernel.slots.len();
        Self {
            simd,
            psi: vec![zero; d + 1],
            pull: vec![zero; d + 1],
            row: vec![zero; d],
        }
    }

    /// Fills the row with r. Along a walk each entry of ψ is loaded once and used twice.
    fn multiply(&mut self, walk: &[u32], period: usize) {
        vectorised!(self.simd, {
            let psi = &self.psi[..walk.len()];
            let row = &mut self.row[..walk.len()];
            for cycle in walk.chunks_exact(period) {
                let mut next = psi[cycle[0] as usize];
                for &slot in cycle.iter().rev() {
                    let here = psi[slot as usize];
                    row[slot as usize] = Complex {
                        re: (next.re * here.re).plus(next.im, here.im),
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
            let psi = &self.psi[..walk.len()];
            let row = &self.row[..walk.len()];
            let pull = &mut self.pull[..walk.len()];
            for cycle in walk.chunks_exact(period) {
                // `last`, `here` and `next` are ψ at j − a, j and j + a, and `v` and `u` are the
                // row at j − a and j. The walk starts at the end of the cycle.
                let mut slot = cycle[period - 1] as usize;
                let previous = cycle[(2 * period - 2) % period] as usize;
                let mut here = psi[slot];
                let mut last = psi[previous];
                let mut v = row[previous];
                for &ahead in cycle {
                    let next = psi[ahead as usize];
                    let u = row[slot];
                    let sum = &mut pull[slot];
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
                    slot = ahead as usize;
                    last = here;
                    here = next;
                    v = u;
                }
            }
        })
    }
}

impl Kernel {
    pub(crate) fn new(rows: &Rows) -> Result<Self> {
        let d = rows.dimension();
        let block = block_length(d)?;
        let outer = Program::new(d / block)?;
        let mut inner = Program::new(block)?;
        // The lengths are coprime, so the product's passes are just those of the two. Only the
        // outer ones are kept, since the inner ones run block by block.
        let mut whole = Program::product(&outer, &inner);
        whole.passes.truncate(outer.passes.len());
        let middle = inner.split_middle();

        let mut slots = vec![0; d];
        for (slot, &index) in whole.input.iter().enumerate() {
            slots[index] = slot as u32;
        }
        // With |χ| = 1 in place of 1/√(d + 1), each term is (d + 1)² times too large.
        let scale = ((d + 1) as f64).powi(-2);
        let mut walks = Vec::with_capacity(rows.iter().len() * d);
        let mut weights = Vec::with_capacity(rows.iter().len() * d);
        let mut periods = Vec::new();
        for (a, row_weights) in rows.iter() {
            let period = d / gcd(a as u64, d as u64) as usize;
            periods.push(period);
            walks.extend(walk(a, period, &slots));
            weights.extend(
                whole
                    .output
                    .iter()
                    .map(|&b| (scale * row_weights[b]) as f32),
            );
        }
        Ok(Self {
            outer: Stage::new(whole.passes),
            inner: Stage::new(inner.passes),
            middle,
            block,
            slots,
            walks,
            periods,
            weights,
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
        let d = self.slots.len();
        let per_block = total_operations(&self.inner.forward) + total_operations(&self.middle);
        let transform = total_operations(&self.outer.forward) + d / self.block * per_block;
        let per_row = 2 * transform + OPERATIONS_PER_ENTRY * d;
        self.periods.len() * per_row + 2 * basis.operations()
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
        let simd = scratch.simd;
        let d = self.slots.len();
        // Scale ψ so that a SIC has |χ| = 1. `gradient` holds the scaled coordinates for now.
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

        let mut sum = Real::splat(simd, 0.0);
        let mut unchecked = 0;
        let walks = self.walks.chunks_exact(d).zip(&self.periods);
        for ((walk, &period), weights) in walks.zip(self.weights.chunks_exact(d)) {
            scratch.multiply(walk, period);
            run(simd, &self.outer.forward, &mut scratch.row);
            let blocks = scratch.row.chunks_exact_mut(self.block);
            for (block, weights) in blocks.zip(weights.chunks_exact(self.block)) {
                run(simd, &self.inner.forward, block);
                for pass in &self.middle {
                    pass.penalise(simd, block, weights, &mut sum);
                }
                run(simd, &self.inner.back, block);
            }
            run(simd, &self.outer.back, &mut scratch.row);
            scratch.accumulate(walk, period);
            unchecked += d;
            if unchecked > BETWEEN_CHECKS {
                unchecked = 0;
                monitor.check()?;
            }
        }

        basis.contract(simd, &scratch.pull, gradient);
        // The potential does not depend on the length of x, so its gradient has no part along x.
        vectorised!(simd, {
            let radial = Real::dot(gradient, x) / square;
            let scale = scale * scale.constant(4.0);
            for (gradient, &x) in gradient.iter_mut().zip(x) {
                *gradient = gradient.minus(radial, x) * scale;
            }
        });
        Ok(sum)
    }
}

/// The whole row if it is short, or else the power of the largest prime in d.
fn block_length(d: usize) -> Result<usize> {
    let factors = Modulus::new(d as u64)?.factorisation();
    Ok(match factors.prime_powers().last() {
        Some(&(prime, exponent)) if d > CACHED => prime.pow(exponent) as usize,
        _ => d,
    })
}

#[inline(always)]
fn run<S: Simd>(simd: S, passes: &[Pass], data: &mut [Complex<S>]) {
    for pass in passes {
        pass.run(simd, data);
    }
}

fn total_operations(passes: &[Pass]) -> usize {
    passes.iter().map(Pass::operations).sum()
}

/// The slots of j, j + a, j + 2a, … for j = 0, 1, …, in cycles of this period.
fn walk(a: usize, period: usize, slots: &[u32]) -> impl Iterator<Item = u32> {
    (0..slots.len()).map(move |i| slots[(i / period + i % period * a) % slots.len()])
}
