//! How many digits a computation keeps.

use std::f64::consts::{LOG2_10, LOG10_2};

use crate::{Error, Result};

/// The most bits that a [`Precision`] may ask for: about 1.26 million digits.
pub const MAX_BITS: usize = 1 << 22;

/// A number of significant bits, at least 1. Numbers keep some guard bits beyond it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Precision(u32);

impl Precision {
    /// The 53 bits of an `f64`.
    pub const DOUBLE: Self = Self(53);

    /// That many bits, up to [`MAX_BITS`].
    pub fn bits(bits: usize) -> Result<Self> {
        if bits <= MAX_BITS {
            Ok(Self::of(bits))
        } else {
            Err(Error::TooPrecise)
        }
    }

    /// Enough bits for that many decimal digits, up to [`MAX_BITS`].
    pub fn digits(digits: usize) -> Result<Self> {
        Self::bits((digits as f64 * LOG2_10).ceil() as usize)
    }

    /// The number of bits.
    pub fn to_bits(self) -> usize {
        self.0 as usize
    }

    /// The number of whole decimal digits.
    pub fn to_digits(self) -> usize {
        (f64::from(self.0) * LOG10_2) as usize
    }

    /// A working precision, which may pass the limit by its guard bits.
    pub(crate) fn of(bits: usize) -> Self {
        Self(bits.max(1) as u32)
    }

    pub(crate) fn plus(self, bits: usize) -> Self {
        Self::of(self.to_bits() + bits)
    }

    /// The limbs of a [`Real`](crate::Real). The top one may hold a single bit, and 16 bits absorb truncated products.
    #[inline]
    pub(crate) fn limbs(self) -> usize {
        (self.to_bits() + 16).div_ceil(64) + 1
    }

    /// The rising precisions of Newton steps that start with `start` bits and go from b bits to 2b − `loss`.
    pub(crate) fn newton_steps(self, start: usize, loss: usize) -> impl Iterator<Item = Self> {
        debug_assert!(start > loss + 1);
        let before = |step: &Self| {
            Some(Self::of((step.to_bits() + loss).div_ceil(2))).filter(|p| p.to_bits() > start)
        };
        std::iter::successors(Some(self), before)
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
    }
}
