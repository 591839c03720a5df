//! From coordinates to the entries of a vector and back, by a basis in blocks.

use pulp::Simd;

use super::lanes::Complex;
use super::{Real, vectorised};
use crate::space::Basis;

/// Entries handled together: their eight real parts keep the multipliers busy.
const GROUP: usize = 4;

/// A group of entries of one block, and the coordinates that they depend on.
struct Strip {
    /// A short group is filled with the spare slot d.
    slots: [u32; GROUP],
    coordinates: std::ops::Range<usize>,
}

/// A basis in `f32`, for the kernel's order of entries.
pub(crate) struct Expansion {
    strips: Vec<Strip>,
    /// For each strip and each of its coordinates, the real and imaginary parts.
    factors: Vec<[[f32; 2]; GROUP]>,
    unknowns: usize,
}

impl Expansion {
    pub(super) fn new(basis: &Basis, slot_of: &[u32]) -> Self {
        let (mut strips, mut factors, mut unknowns) = (Vec::new(), Vec::new(), 0);
        for block in &basis.blocks {
            let coordinates = unknowns..unknowns + block.matrix.ncols();
            unknowns = coordinates.end;
            for first in (0..block.entries.len()).step_by(GROUP) {
                let slot = |i| {
                    block
                        .entries
                        .get(first + i)
                        .map_or(slot_of.len() as u32, |&j: &usize| slot_of[j])
                };
                strips.push(Strip {
                    slots: std::array::from_fn(slot),
                    coordinates: coordinates.clone(),
                });
                factors.extend(block.matrix.columns().into_iter().map(|column| {
                    std::array::from_fn(|i| {
                        [0, 1].map(|part| {
                            column
                                .get(2 * (first + i) + part)
                                .map_or(0.0, |&x| x as f32)
                        })
                    })
                }));
            }
        }
        Self {
            strips,
            factors,
            unknowns,
        }
    }

    pub(crate) fn unknowns(&self) -> usize {
        self.unknowns
    }

    /// The additions and multiplications of one way, in one lane.
    pub(super) fn operations(&self) -> usize {
        4 * GROUP * self.factors.len()
    }

    /// Writes the entries that the basis reaches, and leaves the others.
    pub(super) fn expand<S: Simd>(&self, simd: S, x: &[Real<S>], psi: &mut [Complex<S>]) {
        vectorised!(simd, {
            let mut factors = self.factors.iter();
            for strip in &self.strips {
                let mut sums = [Complex::splat(simd, 0.0.into()); GROUP];
                for (&x, factors) in x[strip.coordinates.clone()].iter().zip(&mut factors) {
                    for (sum, &[re, im]) in sums.iter_mut().zip(factors) {
                        *sum = Complex {
                            re: sum.re.plus(x, x.constant(re)),
                            im: sum.im.plus(x, x.constant(im)),
                        };
                    }
                }
                for (&slot, &sum) in strip.slots.iter().zip(&sums) {
                    psi[slot as usize] = sum;
                }
            }
        })
    }

    /// The transpose of [`expand`](Self::expand).
    pub(super) fn contract<S: Simd>(&self, simd: S, psi: &[Complex<S>], x: &mut [Real<S>]) {
        vectorised!(simd, {
            x.fill(Real::splat(simd, 0.0));
            let mut factors = self.factors.iter();
            for strip in &self.strips {
                let mut entries = [psi[0]; GROUP];
                for (entry, &slot) in entries.iter_mut().zip(&strip.slots) {
                    *entry = psi[slot as usize];
                }
                for (x, factors) in x[strip.coordinates.clone()].iter_mut().zip(&mut factors) {
                    let (mut one, mut other) = (*x, x.constant(0.0));
                    for (entry, &[re, im]) in entries.iter().zip(factors) {
                        (one, other) = (
                            one.plus(entry.re, x.constant(re)),
                            other.plus(entry.im, x.constant(im)),
                        );
                    }
                    *x = one + other;
                }
            }
        })
    }
}
