//! The last steps for a chosen ray: its phase, and more digits than `f64` has.
//!
//! The phase is set at the *pivot*, the first entry with |ψ_j|² > 1/πd. Some entry has at least the
//! mean square 1/d, so there is one. The entries are algebraic and the threshold is not, so none
//! lies on it.

use std::f64::consts::PI;

use ndarray::Array1;
use num_complex::Complex64;
use sic_precision::{Complex, Precision};
use sic_search::refine::Refiner;
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use super::representative::angle;
use super::vector::inner;
use crate::Result;
use crate::work::Stage;

/// Rounding each entry to n places moves the error by less than 4d · 10^−n. Beyond the digits asked
/// for and ⌊log₁₀ d⌋, so many more places make that a small share of the error that is allowed.
const SPARE_PLACES: usize = 3;

/// The further digits with which the phase is turned, before the entries are rounded.
const GUARD_DIGITS: usize = 5;

/// The place of the pivot of a unit vector.
fn pivot(psi: &Array1<Complex64>) -> usize {
    let threshold = 1.0 / (PI * psi.len() as f64);
    let place = psi.iter().position(|entry| entry.norm_sqr() > threshold);
    place.expect("some entry has at least the mean square")
}

/// The multiple of a unit vector whose pivot is real and positive.
pub(super) fn with_real_pivot(mut psi: Array1<Complex64>) -> Array1<Complex64> {
    let place = pivot(&psi);
    let entry = psi[place];
    psi *= entry.conj() / entry.norm();
    psi[place].im = 0.0;
    psi
}

/// Of the two multiples of a unit vector that an antiunitary symmetry fixes, the one with the
/// lesser angle at its pivot.
pub(super) fn fixed_by(psi: Array1<Complex64>, symmetry: &Clifford) -> Result<Array1<Complex64>> {
    // If Aψ = cψ, then A fixes ±√c·ψ.
    let image = symmetry.apply(psi.view())?;
    let eigenvalue = inner(&psi.to_vec(), &image.to_vec());
    let root = Complex64::cis(eigenvalue.arg() / 2.0);
    let is_lesser = angle(root * psi[pivot(&psi)], false) < PI;
    let phase = if is_lesser { root } else { -root };
    Ok(psi * phase)
}

/// The chosen vector with an error below 10^−`digits`, and its phase right to as many.
pub(super) fn refine(
    chosen: &Fiducial,
    standard: Clifford,
    digits: usize,
    monitor: &Monitor,
) -> Result<Fiducial> {
    let d = chosen.dimension();
    let refiner = Refiner::new(digits).symmetry(standard);
    let refined = refiner.refine(chosen, monitor)?;

    let places = digits + d.ilog10() as usize + SPARE_PLACES;
    let entries = refined.to_ball(Precision::digits(places + GUARD_DIGITS)?);
    let pivot_entry = entries
        .get(pivot(&chosen.to_unit()))
        .expect("the pivot is an entry");
    let turn: Complex = pivot_entry.conj() * pivot_entry.abs().recip()?;

    let stage = Stage::begin(monitor, "decimals", d)?;
    let rounded = stage.map(d, |j| {
        let entry = entries.get(j).expect("there are d entries") * &turn;
        Ok(num_complex::Complex::new(
            entry.re.to_decimal_places(places)?,
            entry.im.to_decimal_places(places)?,
        ))
    })?;
    Ok(Fiducial::from_decimals(rounded)?)
}
