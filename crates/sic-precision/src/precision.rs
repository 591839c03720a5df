//! How many digits a computation keeps.

use std::f64::consts::{LOG2_10, LOG10_2};

use crate::{Error, MAX_BITS, Result};

/// Bits that a [`Real`](crate::Real) keeps beyond its precision. A truncated product of n limbs is
/// low by up to n + 3 units of its last place, and these absorb that.
const TRUNCATION_GUARD_BITS: usize = 16;

/// A number of significant bits, at least 1. Numbers keep some guard bits beyond it.
///
/// The docs of this crate write p for that number of bits.
///
/// ```
/// use sic_precision::Precision;
///
/// let precision = Precision::digits(100)?;
/// assert_eq!(precision.to_bits(), 333);
/// assert!(precision > Precision::DOUBLE);
/// # Ok::<(), sic_precision::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Precision(u32);

impl Precision {
    /// The 53 bits of an `f64`.
    pub const DOUBLE: Self = Self(53);

    /// That many bits, up to [`MAX_BITS`].
    ///
    /// ```
    /// use sic_precision::{Error, MAX_BITS, Precision};
    ///
    /// assert_eq!(Precision::bits(64)?.to_digits(), 19);
    /// assert_eq!(Precision::bits(MAX_BITS + 1), Err(Error::TooPrecise));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn bits(bits: usize) -> Result<Self> {
        if bits <= MAX_BITS {
            Ok(Self::of(bits))
        } else {
            Err(Error::TooPrecise)
        }
    }

    /// Enough bits for that many decimal digits, up to [`MAX_BITS`].
    ///
    /// ```
    /// assert_eq!(sic_precision::Precision::digits(3)?.to_bits(), 10);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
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

    /// A working precision with `bits` more.
    pub(crate) fn plus(self, bits: usize) -> Self {
        Self::of(self.to_bits() + bits)
    }

    /// The limbs of a [`Real`](crate::Real). One is extra, since the top one may hold a single bit.
    #[inline]
    pub(crate) fn limbs(self) -> usize {
        (self.to_bits() + TRUNCATION_GUARD_BITS).div_ceil(64) + 1
    }

    /// The rising precisions of Newton steps that start with `start` bits and end with this
    /// precision, if a step goes from b bits to 2b − `loss`.
    pub(crate) fn newton_steps(self, start: usize, loss: usize) -> Vec<Self> {
        debug_assert!(start > loss + 1);
        // Working back from the end makes no step more precise than the next one needs.
        let mut steps = Vec::new();
        let mut step = self;
        loop {
            steps.push(step);
            step = Self::of((step.to_bits() + loss).div_ceil(2));
            if step.to_bits() <= start {
                break;
            }
        }
        steps.reverse();
        steps
    }
}
