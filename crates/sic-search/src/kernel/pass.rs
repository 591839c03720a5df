//! One pass of a transform: the same butterfly at many places of a buffer.

use num_complex::Complex32;

/// The lengths that have a butterfly, and roughly the cycles that one takes for each entry. Stores make 4 the floor.
#[rustfmt::skip]
pub(super) const RADICES: [(usize, u32); 14] = [
    (2, 4), (3, 4), (4, 4), (5, 4), (6, 4), (7, 5), (8, 5), (9, 6), (11, 10), (13, 12), (16, 8), (17, 17), (19, 19),
    (23, 23),
];

/// Butterflies up to this length leave enough registers to run twice without a store between.
pub(super) const MAX_MIRRORED: usize = 7;

/// What a pass does to each group of entries. All kinds are symmetric matrices.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// The DFT of this length.
    Radix(usize),
    /// The DFT of this length, the factors `after`, and the DFT again.
    Mirror(usize),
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
    /// The additions and multiplications in one lane.
    pub(super) fn operations(&self) -> usize {
        let factors =
            6 * (usize::from(!self.before.is_empty()) + usize::from(!self.after.is_empty()));
        let group = match self.kind {
            Kind::Radix(radix) => operations(radix) + factors * radix,
            Kind::Mirror(radix) => 2 * operations(radix) + factors * radix,
            Kind::Join(_) => 6,
        };
        group * self.bases.len()
    }

    /// The number of entries in a group, if this is a butterfly that can take tables of factors.
    pub(super) fn scalable_radix(&self) -> Option<usize> {
        match self.kind {
            Kind::Radix(11 | 13 | 17 | 19 | 23) | Kind::Mirror(_) | Kind::Join(_) => None,
            Kind::Radix(radix) => Some(radix),
        }
    }

    pub(super) fn transposed(&self) -> Self {
        match self.kind {
            Kind::Mirror(_) => self.clone(),
            _ => Self {
                before: self.after.clone(),
                after: self.before.clone(),
                ..self.clone()
            },
        }
    }

    /// This pass over `length` entries, applied along the middle axis of an `outer` × `length` × `inner` array.
    pub(super) fn along(&self, outer: usize, length: usize, inner: usize) -> Self {
        let starts = (0..outer).flat_map(|i| {
            self.bases
                .iter()
                .map(move |&base| (i * length + base as usize) * inner)
        });
        let spread = |factors: &[Complex32]| {
            (0..outer * factors.len() * inner)
                .map(|i| factors[i / inner % length])
                .collect()
        };
        Self {
            kind: self.kind,
            stride: self.stride * inner,
            bases: starts
                .flat_map(|start| start as u32..(start + inner) as u32)
                .collect(),
            before: spread(&self.before),
            after: spread(&self.after),
        }
    }

    /// This pass on a buffer that has one more entry in front.
    pub(super) fn shifted(&self) -> Self {
        let pad = |factors: &[Complex32]| {
            factors
                .first()
                .into_iter()
                .chain(factors)
                .copied()
                .collect()
        };
        let bases = self.bases.iter().map(|base| base + 1).collect();
        Self {
            bases,
            before: pad(&self.before),
            after: pad(&self.after),
            ..*self
        }
    }
}

/// The additions and multiplications of a butterfly.
fn operations(radix: usize) -> usize {
    match radix {
        2 => 4,
        3 => 18,
        4 => 16,
        6 => 2 * operations(3) + 3 * operations(2),
        8 => 2 * operations(4) + 4 * operations(2) + 2 * 6,
        9 => 6 * operations(3) + 4 * 6,
        16 => 8 * operations(4) + 8 * 6,
        odd => 2 * (odd * odd - 1),
    }
}
