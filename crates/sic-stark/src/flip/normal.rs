//! Normal elements, whose conjugates are a basis of their field.
//!
//! A number is normal exactly if its spectrum has no zero. A correlation with it multiplies a
//! spectrum by its own, read backwards, and so can be undone. The flip takes such a correlation on
//! one side, and undoes it on the other.

use real_quadratic::CyclicProduct;
use sic_precision::{BallVector, Complex, Precision};
use weyl_heisenberg::Monitor;

use super::filter::{Filter, is_real};
use super::fourier::spectrum;
use crate::Result;
use crate::numbers::is_negligible;

/// A normal element whose spectrum is known on both sides of the flip.
pub(super) struct Normal {
    pub(super) group: CyclicProduct,
    /// Whether its conjugates are real before the flip.
    is_real: bool,
    /// Its spectrum before the flip.
    pub(super) spectrum: BallVector,
    /// The reciprocals of its spectrum after the flip.
    pub(super) reciprocals: BallVector,
    /// log₂ of the ratio of the largest of those to the least: the bits that a division loses.
    pub(super) log2_condition: f64,
}

impl Normal {
    /// From its conjugates, their spectrum, and the `flipped` spectrum, which has this `precision`.
    pub(super) fn new(
        group: &CyclicProduct,
        conjugates: &[Complex],
        spectrum: BallVector,
        flipped: &[Complex],
        precision: Precision,
    ) -> Result<Self> {
        let mut largest = f64::MIN;
        let mut least = f64::MAX;
        let mut reciprocals = Vec::with_capacity(flipped.len());
        for entry in flipped {
            let size = entry.log2_abs();
            largest = largest.max(size);
            least = least.min(size);
            reciprocals.push(entry.recip()?);
        }
        Ok(Self {
            group: group.clone(),
            is_real: is_real(conjugates),
            spectrum,
            reciprocals: BallVector::from_complex(&reciprocals, precision),
            log2_condition: largest - least,
        })
    }

    /// The correlation with it, before the flip.
    pub(super) fn correlation<'a>(
        &self,
        precision: Precision,
        monitor: &'a Monitor,
    ) -> Result<Filter<'a>> {
        Filter::new(
            &self.group,
            &self.spectrum,
            self.is_real,
            precision,
            monitor,
        )
    }

    /// What undoes that correlation after the flip.
    pub(super) fn undoing<'a>(
        &self,
        precision: Precision,
        monitor: &'a Monitor,
    ) -> Result<Filter<'a>> {
        Filter::new(&self.group, &self.reciprocals, false, precision, monitor)
    }
}

/// Whether the spectrum of w has no zero. An entry that `zero` bits cannot tell from 0 counts as
/// one.
pub(crate) fn is_normal(
    group: &CyclicProduct,
    w: &[Complex],
    zero: Precision,
    monitor: &Monitor,
) -> Result<bool> {
    if group.order() == 1 {
        return Ok(true);
    }
    let precision = w.iter().map(Complex::precision).fold(zero, Ord::max);
    let spectrum = spectrum(group, w, precision, monitor)?.to_complex();
    Ok(!spectrum.iter().any(|z| is_negligible(z, zero)))
}
