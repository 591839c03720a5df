//! One pass of a transform: the same butterfly at many places of a buffer.

use num_complex::Complex32;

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

/// The additions and multiplications of one complex product.
const PRODUCT_OPERATIONS: usize = 6;

/// The entries of a group are at `base + k·stride`, for each of the `bases`. They are multiplied by
/// the factors `before` and `after` the butterfly. Factors are indexed like the buffer, and an
/// empty table stands for ones.
#[derive(Clone)]
pub(super) struct Pass {
    pub(super) kind: Kind,
    pub(super) stride: usize,
    pub(super) bases: Vec<u32>,
    pub(super) before: Vec<Complex32>,
    pub(super) after: Vec<Complex32>,
}

impl Pass {
    /// A pass on neighbouring entries, with no factors.
    pub(super) fn plain(kind: Kind, bases: Vec<u32>) -> Self {
        Self {
            kind,
            stride: 1,
            bases,
            before: Vec::new(),
            after: Vec::new(),
        }
    }

    /// The additions and multiplications in one lane.
    pub(super) fn operations(&self) -> usize {
        let tables = usize::from(!self.before.is_empty()) + usize::from(!self.after.is_empty());
        let factors = PRODUCT_OPERATIONS * tables;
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

    /// The pass whose matrix is the transpose. Butterflies are symmetric, so only the factors
    /// change sides.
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

    /// This pass over `length` entries, applied along the middle axis of an
    /// `outer` × `length` × `inner` array.
    pub(super) fn along(&self, outer: usize, length: usize, inner: usize) -> Self {
        let starts = (0..outer).flat_map(|i| {
            self.bases
                .iter()
                .map(move |&base| (i * length + base as usize) * inner)
        });
        Self {
            kind: self.kind,
            stride: self.stride * inner,
            bases: starts
                .flat_map(|start| start as u32..(start + inner) as u32)
                .collect(),
            before: spread(&self.before, outer, inner),
            after: spread(&self.after, outer, inner),
        }
    }

    /// This pass on a buffer that has one more entry in front.
    pub(super) fn shifted(&self) -> Self {
        Self {
            bases: self.bases.iter().map(|base| base + 1).collect(),
            before: padded(&self.before),
            after: padded(&self.after),
            ..*self
        }
    }
}

/// The passes of the transposed transform: each one transposed, in the opposite order.
pub(super) fn transposed(passes: &[Pass]) -> Vec<Pass> {
    passes.iter().rev().map(Pass::transposed).collect()
}

/// A table of factors for the middle axis of an array, repeated along the other two.
fn spread(factors: &[Complex32], outer: usize, inner: usize) -> Vec<Complex32> {
    (0..outer * factors.len() * inner)
        .map(|i| factors[i / inner % factors.len()])
        .collect()
}

/// A table with one more entry in front, which no group reads. An empty table stays empty.
fn padded(factors: &[Complex32]) -> Vec<Complex32> {
    factors
        .first()
        .into_iter()
        .chain(factors)
        .copied()
        .collect()
}

/// The additions and multiplications of a butterfly.
fn operations(radix: usize) -> usize {
    match radix {
        2 => 4,
        3 => 18,
        4 => 16,
        6 => 2 * operations(3) + 3 * operations(2),
        8 => 2 * operations(4) + 4 * operations(2) + 2 * PRODUCT_OPERATIONS,
        9 => 6 * operations(3) + 4 * PRODUCT_OPERATIONS,
        16 => 8 * operations(4) + 8 * PRODUCT_OPERATIONS,
        odd => 2 * (odd * odd - 1),
    }
}
