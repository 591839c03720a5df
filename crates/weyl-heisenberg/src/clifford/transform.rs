//! Moving a [`Fiducial`] with all its digits.

use num_complex::{Complex, Complex64};
use sic_precision::{BallVector, MAX_DIGITS, Precision};

use super::Clifford;
use crate::fiducial::DOUBLE_DIGITS;
use crate::{Entries, Fiducial, Result};

/// Digits kept beyond those given, so that rounding the image costs none of them.
const GUARD_DIGITS: usize = 2;

/// Digits carried beyond those written.
const WORKING_DIGITS: usize = 2;

impl Clifford {
    /// The image of the normalised vector, with all its digits.
    ///
    /// `f64` stays `f64`. Decimals stay decimals, with about two digits more than were written, or
    /// than 17.
    ///
    /// ```
    /// use weyl_heisenberg::{Clifford, NamedSic};
    ///
    /// let hesse = NamedSic::Hesse.fiducial(Some(50))?.expect("it is an orbit");
    /// let moved = Clifford::fourier(3)?.transform(&hesse)?;
    /// assert!(moved.written_digits() >= hesse.written_digits());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn transform(&self, fiducial: &Fiducial) -> Result<Fiducial> {
        self.transform_with(fiducial, None)
    }

    /// [`transform`](Self::transform), with the phase that brings the image φ nearest to
    /// `symmetry`·φ.
    ///
    /// If an antiunitary A fixes the ray of φ, that makes Aφ = φ. For a unitary symmetry no phase
    /// is better than another, and none is applied.
    pub fn transform_fixed_by(&self, fiducial: &Fiducial, symmetry: &Self) -> Result<Fiducial> {
        self.dimension.expect(symmetry.dimension())?;
        self.transform_with(fiducial, symmetry.antiunitary.then_some(symmetry))
    }

    /// If Aφ = cφ, then A fixes √c·φ.
    fn transform_with(&self, fiducial: &Fiducial, antiunitary: Option<&Self>) -> Result<Fiducial> {
        self.dimension.expect(fiducial.dimension())?;
        match fiducial.entries() {
            Entries::Double(_) => self.transform_doubles(fiducial, antiunitary),
            Entries::Decimal(_) => self.transform_decimals(fiducial, antiunitary),
        }
    }

    fn transform_doubles(
        &self,
        fiducial: &Fiducial,
        antiunitary: Option<&Self>,
    ) -> Result<Fiducial> {
        let mut image = self.apply(fiducial.to_unit().view())?;
        if let Some(symmetry) = antiunitary {
            let again = symmetry.apply(image.view())?;
            let c: Complex64 = image.iter().zip(&again).map(|(x, y)| x.conj() * y).sum();
            image *= Complex64::cis(c.arg() / 2.0);
        }
        Fiducial::new(image)
    }

    fn transform_decimals(
        &self,
        fiducial: &Fiducial,
        antiunitary: Option<&Self>,
    ) -> Result<Fiducial> {
        // Entries of a unit vector are near 1/√d, so they begin with this many zeros.
        let zeros = self.dimension().ilog10() as usize / 2;
        let digits = fiducial.written_digits().max(DOUBLE_DIGITS);
        let places = (digits + zeros + GUARD_DIGITS).min(MAX_DIGITS - 1);
        let precision = Precision::digits(places + WORKING_DIGITS)?;

        let scratch = &mut Vec::new();
        let mut image = self
            .ball_plan(precision)?
            .apply(&fiducial.to_ball(precision), scratch)?;
        if let Some(symmetry) = antiunitary {
            let again = symmetry.ball_plan(precision)?.apply(&image, scratch)?;
            let c = &image.dot(&again)?.to_complex()[0];
            if !c.is_zero() {
                image = image.mul(&BallVector::from_complex(&[c.sqrt()], precision))?;
            }
        }

        let mut decimals = Vec::with_capacity(image.len());
        for entry in image.midpoint().normalise()?.to_complex() {
            let re = entry.re.to_decimal_places(places)?;
            let im = entry.im.to_decimal_places(places)?;
            decimals.push(Complex::new(re, im));
        }
        Fiducial::from_decimals(decimals)
    }
}
