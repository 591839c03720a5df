//! The fixed-point format that a vector's entries share: the limbs in a part, and the exponent.
//!
//! The exponent is kept such that the largest part nearly fills its limbs. Then few bits are
//! wasted, and a sum or a product cannot overflow. A change of format that drops bits widens the
//! radius.

use std::borrow::Cow;

use super::BallVector;
use crate::{Bound, Precision, limbs};

/// Bits that a vector keeps beyond its precision, for the unused top bits and the truncation of
/// products.
pub(super) const GUARD_BITS: usize = 24;

/// The exponent of a zero vector: so low that it never decides the exponent of a sum.
pub(super) const ZERO_EXPONENT: i64 = -(1 << 60);

/// Other exponents stay below this in size, and so clear of that one.
const EXPONENT_LIMIT: u64 = 1 << 59;

/// The fewest unused top bits of the largest part, the sign among them. No part then exceeds Bⁿ/4.
pub(super) const MIN_SPARE_BITS: i64 = 2;

/// The most unused top bits. With some slack, most results need no shift.
const MAX_SPARE_BITS: i64 = 10;

/// Cutting both parts to whole units moves an entry by less than √2 units, and so by less than
/// this.
pub(super) const CUT_ERROR: f64 = 1.5;

impl BallVector {
    /// Exact zeros in this format.
    pub(super) fn blank(len: usize, width: usize, exponent: i64) -> Self {
        Self {
            limbs: vec![0; 2 * width * len],
            width,
            exponent,
            radius: Bound::ZERO,
        }
    }

    pub(super) fn width_for(precision: Precision) -> usize {
        (precision.to_bits() + GUARD_BITS).div_ceil(64)
    }

    /// `count` units of the last place.
    pub(crate) fn units(&self, count: f64) -> Bound {
        Bound::new(count, self.exponent)
    }

    /// An e such that no part exceeds 2^e in value, and the largest is at least half of that.
    pub(crate) fn top_bit(&self) -> i64 {
        for limb in (0..self.width).rev() {
            if let Some(bit) = self.used_bits(limb).checked_ilog2() {
                return self.exponent + 64 * limb as i64 + i64::from(bit) + 1;
            }
        }
        self.exponent
    }

    /// The bits of this limb that differ from the sign in some part.
    fn used_bits(&self, limb: usize) -> u64 {
        self.parts()
            .fold(0, |used, part| used | (part[limb] ^ limbs::sign_fill(part)))
    }

    /// The ball with limbs added or dropped at the low end of each part.
    pub(super) fn with_width(&self, width: usize) -> Cow<'_, Self> {
        if width == self.width {
            return Cow::Borrowed(self);
        }
        let exponent = self.exponent + 64 * (self.width as i64 - width as i64);
        Cow::Owned(self.rescaled(width, exponent).tidied())
    }

    /// The ball in another format, which must have room for it.
    pub(crate) fn rescaled(&self, width: usize, exponent: i64) -> Self {
        let mut out = Self::blank(self.len(), width, exponent);
        for (to, from) in out.limbs.chunks_exact_mut(width).zip(self.parts()) {
            limbs::shift_into(to, from, limbs::sign_fill(from), self.exponent - exponent);
        }
        let drops_bits = exponent > self.exponent && self.exponent != ZERO_EXPONENT;
        out.radius = self.radius + out.units(if drops_bits { CUT_ERROR } else { 0.0 });
        out
    }

    /// Both balls in one format, in which no part exceeds Bⁿ/8, so that they can be added.
    pub(super) fn aligned_with(&self, other: &Self) -> (Self, Self) {
        let width = self.width.max(other.width);
        let top_bit = self.top_bit().max(other.top_bit());
        let exponent = top_bit + MIN_SPARE_BITS + 1 - 64 * width as i64;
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
            self.exponent.unsigned_abs() < EXPONENT_LIMIT,
            "the exponent of a BallVector overflowed"
        );
        let spare = self.exponent + 64 * self.width as i64 - self.top_bit();
        if (MIN_SPARE_BITS..=MAX_SPARE_BITS).contains(&spare) {
            self
        } else {
            self.rescaled(self.width, self.exponent + MIN_SPARE_BITS - spare)
        }
    }
}
