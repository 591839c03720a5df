//! Dimension 3, where the fiducials are double roots and form curves, so that Newton's method does
//! not apply.
//!
//! They are the Clifford images of (0, 1, −e^{it})/√2: in one of the four mutually unbiased bases,
//! one coefficient is 0 and the other two have equal moduli. That makes twelve circles.

use sic_precision::{Complex, Precision, Real};

use super::error::{Error, Result};
use super::limits::MAX_DISTANCE;

/// The two vectors of a basis whose coefficients are not 0 on a circle.
const PAIRS: [[usize; 2]; 3] = [[1, 2], [0, 2], [0, 1]];

/// The four mutually unbiased bases.
struct Bases {
    precision: Precision,
    cube_roots: Vec<Complex>,
    /// 1/√3.
    scale: Real,
}

impl Bases {
    fn new(precision: Precision) -> Result<Self> {
        Ok(Self {
            precision,
            cube_roots: Complex::roots_of_unity(3, precision),
            scale: Real::from_ratio(1, 3, precision).sqrt()?,
        })
    }

    /// Entry j of vector k of a basis. Basis 0 is the standard one.
    fn entry(&self, basis: usize, k: usize, j: usize) -> Complex {
        match basis {
            0 => Real::from_i64((j == k).into(), self.precision).into(),
            _ => &self.cube_roots[(basis * j * j + k * j) % 3] * &self.scale,
        }
    }

    /// The coefficient of that vector in ψ.
    fn coefficient(&self, basis: usize, k: usize, psi: &[Complex]) -> Complex {
        (0..3)
            .map(|j| self.entry(basis, k, j).conj() * &psi[j])
            .sum()
    }
}

/// The fiducial nearest to the unit vector `psi`.
pub(super) fn nearest(psi: &[Complex]) -> Result<Vec<Complex>> {
    let precision = psi[0].precision();
    let bases = Bases::new(precision)?;
    // On a circle, the nearest point keeps the phases of the two coefficients c and c′, and has
    // overlap (|c| + |c′|)/√2.
    let mut circles = Vec::new();
    for basis in 0..4 {
        for pair in PAIRS {
            let moduli = pair.iter().map(|&k| bases.coefficient(basis, k, psi).abs());
            circles.push((moduli.sum::<Real>(), basis, pair));
        }
    }
    let (reach, basis, pair) = circles.into_iter().max().expect("there are twelve circles");
    let square_distance = 2.0 - 2f64.sqrt() * reach.to_f64();
    if square_distance > MAX_DISTANCE.powi(2) {
        return Err(Error::NotNearSic);
    }

    let root_two = Real::from_i64(2, precision).sqrt()?;
    let terms = pair.map(|k| {
        let coefficient = bases.coefficient(basis, k, psi);
        (k, &coefficient / (coefficient.abs() * &root_two))
    });
    Ok((0..3)
        .map(|j| {
            terms
                .iter()
                .map(|(k, c)| bases.entry(basis, *k, j) * c)
                .sum()
        })
        .collect())
}
