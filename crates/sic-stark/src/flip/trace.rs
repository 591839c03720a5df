//! The flip of a number that lies in the quadratic field.
//!
//! A trace is an integer a + bω whose value is known on the ghosts' side, and whose conjugate is
//! small. That is enough for a [`Recogniser`] to find a and b. The flipped trace a + bω′ is then
//! known to any number of digits, however few the ghost had.

use real_quadratic::Order;
use sic_precision::{Precision, Real};

use crate::numbers::{QuadraticValues, golden_order, raised};
use crate::recognise::Recogniser;
use crate::{Error, Result};

/// Of the bits of a ghost of the family, this share is trusted, less [`DOUBTED_BITS`].
///
/// Both are allowances for the roundings in making the ghost, and not proven bounds.
const TRUSTED_SHARE: f64 = 0.9;

/// The bits of a ghost of the family that are doubted at any precision.
const DOUBTED_BITS: f64 = 8.0;

/// The field of a flip, and the precisions of its two sides.
#[derive(Clone, Copy)]
pub(crate) struct Precisions {
    /// The ring of all integers of the field.
    pub(crate) integers: Order,
    /// Enough to recognise the traces. It does not depend on the digits asked for.
    pub(crate) ghost: Precision,
    /// That of the result.
    pub(crate) flipped: Precision,
    /// The bits of a trace that are taken to be right.
    pub(crate) trusted: f64,
    /// A trace may be wrong by 2 to this power however small it is.
    pub(crate) least_error: f64,
}

impl Precisions {
    /// For the Fibonacci-Lucas family.
    ///
    /// The bits that are not trusted grow with the precision, so that a retry also cures too low a
    /// guess of those lost in making the ghost.
    pub(crate) fn golden(ghost: Precision, flipped: Precision) -> Self {
        let trusted = TRUSTED_SHARE * ghost.to_bits() as f64 - DOUBTED_BITS;
        Self {
            integers: golden_order(),
            ghost,
            flipped,
            trusted,
            least_error: -trusted,
        }
    }
}

/// Takes the value of a + bω to that of a + bω′.
pub(super) struct TraceFlip {
    recogniser: Recogniser,
    /// ω′, with enough bits to survive the cancellation against a.
    conjugate: Real,
    precisions: Precisions,
}

impl TraceFlip {
    /// For sums whose terms' sizes add up to at most 2^`log2_size`.
    pub(super) fn new(precisions: Precisions, log2_size: f64) -> Result<Self> {
        let log2_error = (log2_size - precisions.trusted).max(precisions.least_error);
        let generous = raised(precisions.flipped, precisions.ghost.to_bits())?;
        let values = QuadraticValues::new(precisions.integers, generous)?;
        Ok(Self {
            recogniser: Recogniser::new(precisions.integers, precisions.ghost, log2_error)?,
            conjugate: values.omega - values.root,
            precisions,
        })
    }

    pub(super) fn flip(&self, value: &Real) -> Result<Real> {
        let Some([a, b]) = self.recogniser.recognise(value) else {
            let step = "a trace is not an integer of the quadratic field";
            return Err(Error::failed(step, self.precisions.ghost));
        };
        let precision = self.conjugate.precision();
        let mut flipped = Real::from_bigint(&a, precision);
        flipped.add_product(&Real::from_bigint(&b, precision), &self.conjugate);
        Ok(flipped.with_precision(self.precisions.flipped))
    }
}
