//! From coordinates to the entries of a vector and back, by a basis in blocks.

use ndarray::ArrayView1;
use pulp::Simd;

use super::lanes::{Complex, Real, vectorised};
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
        let spare_slot = slot_of.len() as u32;
        let mut strips = Vec::new();
        let mut factors = Vec::new();
        let mut unknowns = 0;
        for block in &basis.blocks {
            let coordinates = unknowns..unknowns + block.matrix.ncols();
            unknowns = coordinates.end;
            for (number, entries) in block.entries.chunks(GROUP).enumerate() {
                let mut slots = [spare_slot; GROUP];
                for (slot, &entry) in slots.iter_mut().zip(entries) {
                    *slot = slot_of[entry];
                }
                strips.push(Strip {
                    slots,
                    coordinates: coordinates.clone(),
                });
                for column in block.matrix.columns() {
                    factors.push(group_of(column, number * GROUP));
                }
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
                    // Two sums, so that neither multiplication waits for the other.
                    let mut from_re = *x;
                    let mut from_im = x.constant(0.0);
                    for (entry, &[re, im]) in entries.iter().zip(factors) {
                        from_re = from_re.plus(entry.re, x.constant(re));
                        from_im = from_im.plus(entry.im, x.constant(im));
                    }
                    *x = from_re + from_im;
                }
            }
        })
    }
}

/// The entries of a basis vector from `first` on, with zeros past its end.
fn group_of(column: ArrayView1<'_, f64>, first: usize) -> [[f32; 2]; GROUP] {
    let mut group = [[0.0; 2]; GROUP];
    for (part, place) in group
        .as_flattened_mut()
        .iter_mut()
        .zip(2 * first..column.len())
    {
        *part = column[place] as f32;
    }
    group
}
