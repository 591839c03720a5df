//! Dimension 3, where the fiducials are double roots and form curves, so that Newton's method does not apply.
//!
//! They are the Clifford images of (0, 1, −e^{it})/√2: in one of the four mutually unbiased bases, one coefficient is
//! 0 and the other two have equal moduli. That makes twelve circles.

use sic_precision::{Complex, Real};

use super::{Error, MAX_DISTANCE, Result};

/// The fiducial nearest to the unit vector `psi`.
pub(super) fn nearest(psi: &[Complex]) -> Result<Vec<Complex>> {
    let precision = psi[0].precision();
    let (roots, scale) = (
        Complex::roots_of_unity(3, precision),
        Real::from_ratio(1, 3, precision).sqrt()?,
    );
    let entry = |basis: usize, k: usize, j: usize| match basis {
        0 => Real::from_i64((j == k).into(), precision).into(),
        _ => &roots[(basis * j * j + k * j) % 3] * &scale,
    };
    let coefficient = |basis, k| {
        (0..3)
            .map(|j| entry(basis, k, j).conj() * &psi[j])
            .sum::<Complex>()
    };
    // On a circle, the nearest point keeps the phases of the two coefficients c and c′, and has overlap (|c| + |c′|)/√2.
    let circles = (0..4).flat_map(|basis| [[1, 2], [0, 2], [0, 1]].map(|pair| (basis, pair)));
    let reach = |(basis, pair): (usize, [usize; 2])| {
        pair.iter()
            .map(|&k| coefficient(basis, k).abs())
            .sum::<Real>()
    };
    let (reach, (basis, pair)) = circles
        .map(|circle| (reach(circle), circle))
        .max()
        .expect("there are twelve circles");
    if 2.0 - 2f64.sqrt() * reach.to_f64() > MAX_DISTANCE.powi(2) {
        return Err(Error::NotNearSic);
    }
    let root_two = Real::from_i64(2, precision).sqrt()?;
    let terms = pair
        .map(|k| (k, coefficient(basis, k)))
        .map(|(k, c)| (k, &c / (c.abs() * &root_two)));
    Ok((0..3)
        .map(|j| terms.iter().map(|(k, c)| entry(basis, *k, j) * c).sum())
        .collect())
}
