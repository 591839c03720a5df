//! The format of the numbers in a product of double sines, and the tables that do not depend on τ.

use sic_precision::{Precision, Real};
use weyl_heisenberg::Monitor;

use super::piecewise::Piecewise;
use super::{fixed, series};
use crate::Result;

/// Absorbs the errors of the tables and of a product of some dozens of values.
const GUARD_BITS: usize = 12;

/// The last bits, which absorb the truncation of the products however small d is.
const LEAST_SPARE_BITS: u32 = 8;

/// The bits of a format that need not be right: those before the point, and some at the end, since
/// the error of τ/d is multiplied by up to d.
fn spare_bits(d: u64) -> usize {
    (fixed::INTEGER_BITS + d.ilog2().max(LEAST_SPARE_BITS)) as usize
}

/// The fixed-point format that the factors of one product share.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct SineFormat {
    pub(super) d: u64,
    pub(super) precision: Precision,
    /// The bits after the point that must be right.
    pub(super) bits: usize,
    pub(super) limbs: usize,
}

impl SineFormat {
    /// For the arguments (uτ + v)/d, with no τ above `largest_tau`.
    pub(crate) fn new(d: u64, largest_tau: f64, precision: Precision) -> Self {
        // A cosine can be as small as 1/dτ, and τ/2 steps of their recurrence multiply an error by
        // the square of that number.
        let shift_bits = (largest_tau / 2.0).max(1.0).log2() as usize;
        let bits = precision.to_bits() + GUARD_BITS + d.ilog2() as usize + 3 * shift_bits;
        Self {
            d,
            precision,
            bits,
            limbs: (bits + spare_bits(d)).div_ceil(64),
        }
    }

    /// The bits that its limbs have to spare, which the [filled](Self::filled) format gains.
    pub(crate) fn unused_bits(self) -> usize {
        64 * self.limbs - spare_bits(self.d) - self.bits
    }

    /// The most precise format that has no more limbs, so that more products can share their
    /// tables.
    pub(crate) fn filled(self) -> Result<Self> {
        let bits = self.bits + self.unused_bits();
        Ok(Self {
            precision: Precision::bits(bits - GUARD_BITS)?,
            bits,
            ..self
        })
    }

    /// The precision at which to give τ: a limb more than the format has.
    pub(crate) fn precision_of_tau(self) -> Result<Precision> {
        Ok(Precision::bits(64 * self.limbs + 64)?)
    }
}

/// The cosine and the exponential in one format.
pub(crate) struct SineTables {
    pub(super) format: SineFormat,
    /// 2 cos(πt/2), as a function of 1 − t².
    pub(super) cosine: Piecewise,
    /// 2ᵛ for v from 0 to 1.
    pub(super) power_of_two: Piecewise,
    pub(super) log2_e: Real,
}

impl SineTables {
    /// Tables sized for about so many `products` of so many `values` in all.
    pub(crate) fn new(
        format: SineFormat,
        products: usize,
        values: usize,
        monitor: &Monitor,
    ) -> Result<Self> {
        let SineFormat { bits, limbs, .. } = format;
        let cosine = series::cosine(bits)?;
        let power_of_two = series::power_of_two(bits)?;
        let two = Real::from_i64(2, format.precision_of_tau()?);
        Ok(Self {
            format,
            cosine: Piecewise::new(cosine, limbs, bits, values, monitor)?,
            power_of_two: Piecewise::new(power_of_two, limbs, bits, products, monitor)?,
            log2_e: two.ln()?.recip()?,
        })
    }

    pub(crate) fn format(&self) -> SineFormat {
        self.format
    }
}
