//! When two vectors count as the same fiducial.

use ndarray::ArrayView1;
use num_complex::Complex64;

use super::checked::Checked;
use super::{Error, Result};

/// The least radius of a search for operators: its square must stand clear of the rounding of
/// `f64`.
const LEAST_RADIUS: f64 = 1e-6;

/// How far apart two vectors may be and still stand for the same fiducial.
#[derive(Clone, Debug)]
pub(super) struct Tolerance {
    /// Up to here they are the same.
    pub(super) same: f64,
    /// From here on they differ. In between, nothing is claimed.
    different: f64,
    /// Blames the coarser input.
    pub(super) too_coarse: Error,
}

impl Tolerance {
    pub(super) fn between(first: &Checked, second: &Checked) -> Result<Self> {
        let coarser = if second.uncertainty > first.uncertainty {
            second
        } else {
            first
        };
        let too_coarse = coarser.too_coarse();
        let same = first.uncertainty + second.uncertainty;
        // Entries have moduli near 1/√d, and matching them is quick only while the tolerance tells
        // them apart.
        let widest = 0.5 / (first.dimension() as f64).sqrt();
        if 2.0 * same > widest {
            return Err(too_coarse);
        }
        // At a double root the distance would be about the square root of the error: rule nothing
        // out before that.
        let double_root = first.spread.sqrt() + second.spread.sqrt();
        Ok(Self {
            same,
            different: (2.0 * same).max(double_root.min(widest / 4.0)),
            too_coarse,
        })
    }

    /// The radius within which to look for operators.
    pub(super) fn radius(&self) -> f64 {
        self.different.max(LEAST_RADIUS)
    }

    /// The distance from `image` to the ray of `target`, if it is small enough to call them the
    /// same.
    pub(super) fn confirm(
        &self,
        image: ArrayView1<'_, Complex64>,
        target: &Checked,
    ) -> Result<Option<f64>> {
        match ray_distance(image, target.psi.view()) {
            distance if distance <= self.same => Ok(Some(distance)),
            distance if distance >= self.different => Ok(None),
            distance => Err(Error::Borderline { distance }),
        }
    }
}

/// The least ‖e^{iθ}φ − ψ‖, summed entry by entry so that nothing cancels.
fn ray_distance(phi: ArrayView1<'_, Complex64>, psi: ArrayView1<'_, Complex64>) -> f64 {
    let overlap: Complex64 = phi.iter().zip(psi).map(|(x, y)| x.conj() * y).sum();
    let phase = Complex64::cis(overlap.arg());
    phi.iter()
        .zip(psi)
        .map(|(x, y)| (x * phase - y).norm_sqr())
        .sum::<f64>()
        .sqrt()
}
