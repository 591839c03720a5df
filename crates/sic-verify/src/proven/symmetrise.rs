//! A symmetry proven on the data.
//!
//! Rounding its entries has broken the symmetry of ψ. The mean of its images has the symmetry
//! again, so a vector near that mean is found, and ball arithmetic bounds how far the operator
//! moves it.

use num_complex::Complex64;
use sic_precision::{BallVector, Bound, Precision};
use weyl_heisenberg::{BallPlan, Monitor};

use super::ball::length;
use crate::Result;
use crate::candidates::{Candidate, distance};

/// A vector that an operator moves by more than this is not worth symmetrising.
const FARTHEST: f64 = 1e-3;

/// An exact vector φ near ψ that an operator A fixes to about twelve more digits than it fixes ψ.
pub(super) struct Symmetrised {
    pub(super) vector: BallVector,
    /// At least ‖Aφ − λφ‖, for some phase λ.
    pub(super) residual: Bound,
    /// The same for ψ.
    pub(super) original_residual: Bound,
}

impl Symmetrised {
    /// None if the operator is plainly no symmetry of the unit vector `psi`.
    pub(super) fn new(
        psi: &BallVector,
        candidate: &Candidate,
        precision: Precision,
        monitor: &Monitor,
    ) -> Result<Option<Self>> {
        let rough_plan = candidate.operator.plan()?;
        let rough = psi.to_f64();
        let mut image = rough.clone();
        let mut scratch = Vec::new();
        rough_plan.apply_in_place(&mut image, &mut scratch)?;
        if distance(&image, &rough) > FARTHEST {
            return Ok(None);
        }
        monitor.report("proving the symmetry", 0, Some(candidate.order))?;
        let plan = candidate.operator.ball_plan(precision)?;
        let (difference, phase) = residual(&plan, psi)?;

        // With B = A/λ of order m and r = Bψ − ψ, the mean of the Bʲψ is ψ + Σ (m − 1 − j) Bʲr / m.
        // The sum is small, so `f64` will do, and it need not be right: the residual of the result
        // is proven afresh.
        let (r, power) = difference.to_scaled_f64();
        let phase = phase.to_f64()[0];
        let mut sum = vec![Complex64::ZERO; r.len()];
        for weight in 1..candidate.order {
            monitor.report("proving the symmetry", weight, Some(candidate.order))?;
            rough_plan.apply_in_place(&mut sum, &mut scratch)?;
            let weight = weight as f64 / candidate.order as f64;
            // Horner's rule in B.
            for (sum, r) in sum.iter_mut().zip(&r) {
                *sum = (*sum + weight * r) * phase.conj();
            }
        }
        let vector = psi
            .add(&BallVector::from_f64(&sum, precision)?.mul_pow2(power))?
            .midpoint();
        let residual = length(&residual(&plan, &vector)?.0);
        Ok(Some(Self {
            vector,
            residual,
            original_residual: length(&difference),
        }))
    }
}

/// Balls that contain Av − λv and λ, for one exact phase λ close to the best.
pub(super) fn residual(plan: &BallPlan, vector: &BallVector) -> Result<(BallVector, BallVector)> {
    let image = plan.apply(vector, &mut Vec::new())?;
    let phase = vector.dot(&image)?.midpoint().normalise()?;
    Ok((image.sub(&vector.mul(&phase)?)?, phase))
}
