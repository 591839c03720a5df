//! One pass of a transform: the same butterfly at many places of a buffer.

use num_complex::Complex32;
use pulp::Simd;

use super::butterfly::{Butterfly, Product, Short, root_matrix};
use super::lanes::Complex;
use super::vectorised;

/// The lengths that have a butterfly, and roughly the cycles that one takes for each entry. Stores make 4 the floor.
pub(super) const RADICES: [(usize, u32); 18] = [
    (2, 4),
    (3, 4),
    (4, 4),
    (5, 4),
    (6, 4),
    (7, 5),
    (8, 5),
    (9, 6),
    (10, 6),
    (11, 10),
    (12, 6),
    (13, 12),
    (14, 7),
    (15, 7),
    (16, 8),
    (17, 17),
    (19, 19),
    (23, 23),
];

/// What a pass does to each group of entries. Both kinds are symmetric matrices.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// The DFT of this length.
    Radix(usize),
    /// (x, y) ↦ (x + y, x + cy): where entry 0 joins Rader's convolution.
    Join(f32),
}

/// The groups are `base + k·stride`. Factors are indexed like the buffer, and an empty table stands for ones.
#[derive(Clone)]
pub(super) struct Pass {
    pub(super) kind: Kind,
    pub(super) stride: usize,
    pub(super) bases: Vec<u32>,
    pub(super) before: Vec<Complex32>,
    pub(super) after: Vec<Complex32>,
}

impl Pass {
    pub(super) fn run<S: Simd>(&self, simd: S, data: &mut [Complex<S>]) {
        match self.kind {
            Kind::Radix(1) => self.short::<S, Short, 1>(simd, data),
            Kind::Radix(2) => self.short::<S, Short, 2>(simd, data),
            Kind::Radix(3) => self.short::<S, Short, 3>(simd, data),
            Kind::Radix(4) => self.short::<S, Short, 4>(simd, data),
            Kind::Radix(5) => self.short::<S, Short, 5>(simd, data),
            Kind::Radix(6) => self.short::<S, Product<2, 3, true>, 6>(simd, data),
            Kind::Radix(7) => self.short::<S, Short, 7>(simd, data),
            Kind::Radix(8) => self.short::<S, Product<2, 4, false>, 8>(simd, data),
            Kind::Radix(9) => self.short::<S, Product<3, 3, false>, 9>(simd, data),
            Kind::Radix(10) => self.short::<S, Product<2, 5, true>, 10>(simd, data),
            Kind::Radix(11) => self.odd::<S, 11, 5>(simd, data),
            Kind::Radix(12) => self.short::<S, Product<3, 4, true>, 12>(simd, data),
            Kind::Radix(13) => self.odd::<S, 13, 6>(simd, data),
            Kind::Radix(14) => self.short::<S, Product<2, 7, true>, 14>(simd, data),
            Kind::Radix(15) => self.short::<S, Product<3, 5, true>, 15>(simd, data),
            Kind::Radix(16) => self.short::<S, Product<4, 4, false>, 16>(simd, data),
            Kind::Radix(17) => self.odd::<S, 17, 8>(simd, data),
            Kind::Radix(19) => self.odd::<S, 19, 9>(simd, data),
            Kind::Radix(23) => self.odd::<S, 23, 11>(simd, data),
            Kind::Radix(radix) => unreachable!("there is no butterfly of length {radix}"),
            Kind::Join(factor) => vectorised!(simd, {
                for &base in &self.bases {
                    let (i, j) = (base as usize, base as usize + self.stride);
                    (data[i], data[j]) = (data[i] + data[j], data[i].plus(factor, data[j]));
                }
            }),
        }
    }

    fn short<S: Simd, B: Butterfly<R>, const R: usize>(&self, simd: S, data: &mut [Complex<S>]) {
        vectorised!(simd, {
            let (stride, before, after) = (self.stride, &self.before[..], &self.after[..]);
            for &base in &self.bases {
                let base = base as usize;
                let mut x = [data[base]; R];
                for (k, x) in x.iter_mut().enumerate() {
                    *x = data[base + k * stride];
                }
                if !before.is_empty() {
                    for (k, x) in x.iter_mut().enumerate() {
                        *x = x.times(before[base + k * stride]);
                    }
                }
                let y = B::apply(x);
                if after.is_empty() {
                    for (k, &y) in y.iter().enumerate() {
                        data[base + k * stride] = y;
                    }
                } else {
                    for (k, y) in y.iter().enumerate() {
                        data[base + k * stride] = y.times(after[base + k * stride]);
                    }
                }
            }
        })
    }

    /// A prime R = 2H + 1, as real H × H matrices acting on the sums and the differences x_j ± x_{R−j}.
    fn odd<S: Simd, const R: usize, const H: usize>(&self, simd: S, data: &mut [Complex<S>]) {
        vectorised!(simd, {
            let (stride, matrix) = (self.stride, std::hint::black_box(&const { root_matrix::<R, H>() }));
            for &base in &self.bases {
                let base = base as usize;
                let first = data[base];
                let (mut sums, mut differences, mut total) = ([first; H], [first; H], first);
                for j in 0..H {
                    let (x, y) = (data[base + (j + 1) * stride], data[base + (R - 1 - j) * stride]);
                    (sums[j], differences[j]) = (x + y, x - y);
                    total = total + sums[j];
                }
                data[base] = total;
                for (k, roots) in matrix.iter().enumerate() {
                    let (mut even, mut odd) = (first.plus(roots[0].re, sums[0]), differences[0].scaled(roots[0].im));
                    for j in 1..H {
                        (even, odd) = (even.plus(roots[j].re, sums[j]), odd.plus(roots[j].im, differences[j]));
                    }
                    (data[base + (k + 1) * stride], data[base + (R - 1 - k) * stride]) = even.plus_minus_i(odd);
                }
            }
        })
    }

    /// The number of entries in a group, if this is a butterfly that can take tables of factors.
    pub(super) fn scalable_radix(&self) -> Option<usize> {
        match self.kind {
            Kind::Radix(11 | 13 | 17 | 19 | 23) | Kind::Join(_) => None,
            Kind::Radix(radix) => Some(radix),
        }
    }

    pub(super) fn transposed(&self) -> Self {
        Self { before: self.after.clone(), after: self.before.clone(), ..self.clone() }
    }

    /// This pass over `length` entries, applied along the middle axis of an `outer` × `length` × `inner` array.
    pub(super) fn along(&self, outer: usize, length: usize, inner: usize) -> Self {
        let starts = (0..outer).flat_map(|i| self.bases.iter().map(move |&base| (i * length + base as usize) * inner));
        let spread =
            |factors: &[Complex32]| (0..outer * factors.len() * inner).map(|i| factors[i / inner % length]).collect();
        Self {
            kind: self.kind,
            stride: self.stride * inner,
            bases: starts.flat_map(|start| start as u32..(start + inner) as u32).collect(),
            before: spread(&self.before),
            after: spread(&self.after),
        }
    }

    /// This pass on a buffer that has one more entry in front.
    pub(super) fn shifted(&self) -> Self {
        let pad = |factors: &[Complex32]| factors.first().into_iter().chain(factors).copied().collect();
        let bases = self.bases.iter().map(|base| base + 1).collect();
        Self { bases, before: pad(&self.before), after: pad(&self.after), ..*self }
    }
}
