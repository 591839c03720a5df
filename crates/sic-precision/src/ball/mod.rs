//! Complex vectors that carry a proven error bound.

mod arithmetic;
mod convert;
mod roots;
#[cfg(test)]
pub(crate) mod tests;

use std::borrow::Cow;
use std::fmt;

pub(crate) use roots::check_len;
pub use roots::{MAX_LEN, MAX_TABLE_BYTES};

use crate::{Bound, Precision, limbs};

/// Bits that a vector keeps beyond its precision, for the unused top bits and the truncation of products.
const GUARD_BITS: usize = 24;

/// The exponent of a zero vector: so low that it never decides the exponent of a sum.
const ZERO_EXPONENT: i64 = -(1 << 60);

/// A complex vector known to within a proven radius.
///
/// It stands for every vector whose entries are each within [`radius`](Self::radius) of the stored *midpoints*, in
/// modulus. Every operation returns a ball that contains the exact result for every vector in its operands, so a chain
/// of operations needs no error analysis of its own.
///
/// The midpoints are fixed-point numbers with one shared exponent: the precision is relative to the largest entry. A
/// result takes the higher precision of its operands. In entrywise operations, a right operand with one entry stands
/// for a constant vector. A result beyond 2^(±2⁵⁹) panics, as an integer's overflow would.
///
/// ```
/// use sic_precision::{BallVector, Precision};
///
/// // The 7th roots of unity add up to zero.
/// let sum = BallVector::roots_of_unity(7, Precision::digits(100)?)?.sum();
/// assert!(sum.max_abs().digits() >= 100);
/// # Ok::<(), sic_precision::Error>(())
/// ```
#[derive(Clone)]
pub struct BallVector {
    /// The entries, as in [`crate::fixed`]. Between operations no part exceeds Bⁿ/4, and unless all are zero the
    /// largest is at least Bⁿ/2¹¹.
    pub(crate) limbs: Vec<u64>,
    /// The limbs in a part, n.
    pub(crate) width: usize,
    /// The last place is worth 2^exponent.
    pub(crate) exponent: i64,
    pub(crate) radius: Bound,
}

impl BallVector {
    /// Exactly `len` zeros.
    pub fn zeros(len: usize, precision: Precision) -> Self {
        Self::blank(len, Self::width_for(precision), ZERO_EXPONENT)
    }

    fn blank(len: usize, width: usize, exponent: i64) -> Self {
        Self {
            limbs: vec![0; 2 * width * len],
            width,
            exponent,
            radius: Bound::ZERO,
        }
    }

    fn width_for(precision: Precision) -> usize {
        (precision.to_bits() + GUARD_BITS).div_ceil(64)
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.limbs.len() / (2 * self.width)
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.limbs.is_empty()
    }

    /// The precision of the midpoints, which may be more than was asked for. It says nothing about the radius.
    pub fn precision(&self) -> Precision {
        Precision::of(64 * self.width - GUARD_BITS)
    }

    /// How far any entry can be from its midpoint.
    pub fn radius(&self) -> Bound {
        self.radius
    }

    /// The midpoints alone, as an exact vector.
    #[must_use]
    pub fn midpoint(self) -> Self {
        Self {
            radius: Bound::ZERO,
            ..self
        }
    }

    /// The ball with `extra` added to its radius.
    #[must_use]
    pub fn widen(self, extra: Bound) -> Self {
        Self {
            radius: self.radius + extra,
            ..self
        }
    }

    /// An upper bound on the modulus of every entry of every vector in the ball.
    pub fn max_abs(&self) -> Bound {
        self.max_midpoint() + self.radius
    }

    fn max_midpoint(&self) -> Bound {
        if self.exponent == ZERO_EXPONENT {
            return Bound::ZERO;
        }
        let size = |top: u64| ((top as i64).unsigned_abs() + 1) as f64;
        let squares = self
            .entries()
            .map(|z| [size(z[self.width - 1]), size(z[2 * self.width - 1])].map(|x| x * x));
        // The factor covers the roundings, which come to less than 4 · 2⁻⁵³.
        let largest = squares
            .fold(0.0, |max, [re, im]| f64::max(max, re + im))
            .sqrt()
            * (1.0 + 4.0 * f64::EPSILON);
        Bound::new(largest, self.exponent + 64 * (self.width as i64 - 1))
    }

    /// The ball at another precision.
    #[must_use]
    pub fn with_precision(&self, precision: Precision) -> Self {
        self.with_width(Self::width_for(precision)).into_owned()
    }

    fn with_width(&self, width: usize) -> Cow<'_, Self> {
        if width == self.width {
            return Cow::Borrowed(self);
        }
        Cow::Owned(
            self.rescaled(
                width,
                self.exponent + 64 * (self.width as i64 - width as i64),
            )
            .tidied(),
        )
    }

    /// The vector times 2^`power`, exactly.
    #[must_use]
    pub fn mul_pow2(self, power: i64) -> Self {
        Self {
            exponent: self.exponent.saturating_add(power),
            radius: self.radius.mul_pow2(power),
            ..self
        }
        .tidied()
    }

    /// The vector of the entries at `indices`, which are taken modulo the length: `a..a + len` is a cyclic shift.
    #[must_use]
    pub fn gather(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        let (indices, len) = (indices.into_iter(), self.len());
        let mut limbs = Vec::with_capacity(2 * self.width * indices.size_hint().0);
        for index in indices.map_while(|index| index.checked_rem(len)) {
            limbs.extend_from_slice(self.entry(index));
        }
        Self { limbs, ..*self }.tidied()
    }

    /// This vector's entries, then those of `other`.
    #[must_use]
    pub fn concat(&self, other: &Self) -> Self {
        let (mut first, second) = self.aligned_with(other);
        first.limbs.extend(second.limbs);
        Self {
            radius: first.radius.max(second.radius),
            ..first
        }
        .tidied()
    }

    fn entry(&self, index: usize) -> &[u64] {
        &self.limbs[2 * self.width * index..][..2 * self.width]
    }

    fn entries(&self) -> std::slice::ChunksExact<'_, u64> {
        self.limbs.chunks_exact(2 * self.width)
    }

    pub(crate) fn parts(&self) -> std::slice::ChunksExact<'_, u64> {
        self.limbs.chunks_exact(self.width)
    }

    /// `count` units of the last place.
    pub(crate) fn units(&self, count: f64) -> Bound {
        Bound::new(count, self.exponent)
    }

    /// An e such that no part exceeds 2^e in value, and the largest is at least half of that.
    pub(crate) fn top_bit(&self) -> i64 {
        let used = |limb: usize| {
            self.parts()
                .fold(0, |used, part| used | (part[limb] ^ limbs::sign_fill(part)))
        };
        let top = (0..self.width)
            .rev()
            .find_map(|limb| Some(64 * limb + used(limb).checked_ilog2()? as usize + 1));
        self.exponent + top.unwrap_or(0) as i64
    }

    /// The ball in another format, which must have room for it.
    pub(crate) fn rescaled(&self, width: usize, exponent: i64) -> Self {
        let mut out = Self::blank(self.len(), width, exponent);
        for (to, from) in out.limbs.chunks_exact_mut(width).zip(self.parts()) {
            limbs::shift_into(to, from, limbs::sign_fill(from), self.exponent - exponent);
        }
        // A shift to the right cuts each part by less than one unit, and √2 < 1.5.
        let inexact = exponent > self.exponent && self.exponent != ZERO_EXPONENT;
        out.radius = self.radius + out.units(if inexact { 1.5 } else { 0.0 });
        out
    }

    /// Both balls in one format, in which no part exceeds Bⁿ/8.
    fn aligned_with(&self, other: &Self) -> (Self, Self) {
        let width = self.width.max(other.width);
        let exponent = self.top_bit().max(other.top_bit()) + 3 - 64 * width as i64;
        (
            self.rescaled(width, exponent),
            other.rescaled(width, exponent),
        )
    }

    /// Restores the range of the largest part.
    pub(crate) fn tidied(self) -> Self {
        if self.limbs.iter().all(|&limb| limb == 0) {
            return Self {
                exponent: ZERO_EXPONENT,
                ..self
            };
        }
        assert!(
            self.exponent.unsigned_abs() < 1 << 59,
            "the exponent of a BallVector overflowed"
        );
        let spare = self.exponent + 64 * self.width as i64 - self.top_bit();
        if (2..=10).contains(&spare) {
            self
        } else {
            self.rescaled(self.width, self.exponent + 2 - spare)
        }
    }
}

impl fmt::Debug for BallVector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} ± {}", self.to_f64(), self.radius)
    }
}
