//! The flip of a number that lies in Z[φ].

use sic_precision::{Precision, Real};

use crate::numbers::{golden_ratio, raised};
use crate::recognise::Recogniser;
use crate::{Error, Result};

/// The precisions of the two sides of the flip.
#[derive(Clone, Copy)]
pub(crate) struct Precisions {
    /// Enough to recognise the traces. It does not depend on the digits asked for.
    pub(crate) ghost: Precision,
    /// That of the result.
    pub(crate) flipped: Precision,
}

/// Takes the value of a + bφ to that of a + b(1 − φ).
pub(super) struct TraceFlip {
    recogniser: Recogniser,
    /// 1 − φ, with enough bits to survive the cancellation against a.
    conjugate: Real,
    precisions: Precisions,
}

impl TraceFlip {
    /// For sums whose terms' sizes add up to at most 2^`log2_size`.
    pub(super) fn new(precisions: Precisions, log2_size: f64) -> Result<Self> {
        // The bits lost in making the ghost grow with the precision, so that a retry also cures too low a guess.
        let trusted = 0.9 * precisions.ghost.to_bits() as f64 - 8.0;
        let recogniser = Recogniser::new(precisions.ghost, log2_size.max(0.0) - trusted)?;
        let conjugate = -golden_ratio(raised(precisions.flipped, precisions.ghost.to_bits())?)? + 1;
        Ok(Self {
            recogniser,
            conjugate,
            precisions,
        })
    }

    pub(super) fn flip(&self, value: &Real) -> Result<Real> {
        let failure = || Error::failed("a trace is not an integer of Q(√5)", self.precisions.ghost);
        let integer = self.recogniser.recognise(value).ok_or_else(failure)?;
        let ((a, b), precision) = (integer.coefficients(), self.conjugate.precision());
        let mut flipped = Real::from_bigint(a, precision);
        flipped.add_product(&Real::from_bigint(b, precision), &self.conjugate);
        Ok(flipped.with_precision(self.precisions.flipped))
    }
}
