//! Moving a [`Fiducial`] with all its digits.

use num_complex::{Complex, Complex64};
use sic_precision::{BallVector, MAX_DIGITS, Precision};

use super::Clifford;
use crate::fiducial::DOUBLE_DIGITS;
use crate::{Entries, Fiducial, Result};

/// Digits kept beyond those given, so that rounding the image costs none of them.
const GUARD_DIGITS: usize = 2;

impl Clifford {
    /// The image of the normalised vector, with all its digits.
    ///
    /// `f64` stays `f64`. Decimals stay decimals, with about two digits more than were written, or than 17.
    pub fn transform(&self, fiducial: &Fiducial) -> Result<Fiducial> {
        self.transform_with(fiducial, None)
    }

    /// [`transform`](Self::transform), with the phase that brings the image φ nearest to `symmetry`·φ.
    ///
    /// If an antiunitary A fixes the ray of φ, that makes Aφ = φ. For a unitary symmetry no phase is better than
    /// another, and none is applied.
    pub fn transform_fixed_by(&self, fiducial: &Fiducial, symmetry: &Self) -> Result<Fiducial> {
        self.dimension.expect(symmetry.dimension())?;
        self.transform_with(fiducial, symmetry.antiunitary.then_some(symmetry))
    }

    /// If Aφ = cφ, then A fixes √c·φ.
    fn transform_with(&self, fiducial: &Fiducial, antiunitary: Option<&Self>) -> Result<Fiducial> {
        self.dimension.expect(fiducial.dimension())?;
        if let Entries::Double(_) = fiducial.entries() {
            let mut image = self.apply(fiducial.to_unit().view())?;
            if let Some(symmetry) = antiunitary {
                let again = symmetry.apply(image.view())?;
                let c: Complex64 = image.iter().zip(&again).map(|(x, y)| x.conj() * y).sum();
                image *= Complex64::cis(c.arg() / 2.0);
            }
            return Fiducial::new(image);
        }
        // Entries of a unit vector are near 1/√d.
        let zeros = self.dimension().ilog10() as usize / 2;
        let places = (fiducial.written_digits().max(DOUBLE_DIGITS) + zeros + GUARD_DIGITS)
            .min(MAX_DIGITS - 1);
        let (precision, scratch) = (Precision::digits(places + 2)?, &mut Vec::new());
        let mut image = self
            .ball_plan(precision)?
            .apply(&fiducial.to_ball(precision), scratch)?;
        if let Some(symmetry) = antiunitary {
            let c = image
                .dot(&symmetry.ball_plan(precision)?.apply(&image, scratch)?)?
                .to_complex();
            if !c[0].is_zero() {
                image = image.mul(&BallVector::from_complex(&[c[0].sqrt()], precision))?;
            }
        }
        let rounded = |z: sic_precision::Complex| -> Result<_> {
            Ok(Complex::new(
                z.re.to_decimal_places(places)?,
                z.im.to_decimal_places(places)?,
            ))
        };
        Fiducial::from_decimals(
            image
                .midpoint()
                .normalise()?
                .to_complex()
                .into_iter()
                .map(rounded)
                .collect::<Result<_>>()?,
        )
    }
}
