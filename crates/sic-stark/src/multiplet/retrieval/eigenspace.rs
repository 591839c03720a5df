//! The spaces of the vectors whose rays a Clifford operator fixes.
//!
//! Times the right phase, the operator generates a finite cyclic group. The mean over that group
//! projects onto the vectors that it fixes, so no basis of the space is ever needed.

use std::f64::consts::TAU;

use num_complex::Complex64;
use weyl_heisenberg::CliffordPlan;

use crate::Result;
use crate::multiplet::vector::inner;

/// The vectors that `phase` times the operator fixes. For an antiunitary operator that is a real
/// space.
#[derive(Clone, Copy)]
pub(super) struct Eigenspace<'a> {
    operator: &'a CliffordPlan,
    order: usize,
    phase: Complex64,
}

impl<'a> Eigenspace<'a> {
    /// One for each eigenvalue. An antiunitary operator has only one, up to the phase of the
    /// vectors.
    pub(super) fn all(operator: &'a CliffordPlan, order: usize, d: usize) -> Result<Vec<Self>> {
        let unscaled = Self {
            operator,
            order,
            phase: Complex64::ONE,
        };
        if operator.operator().is_antiunitary() {
            return Ok(vec![unscaled]);
        }
        // The power of the operator that its order gives is a phase.
        let ones = vec![Complex64::ONE; d];
        let mut image = ones.clone();
        let mut scratch = Vec::new();
        for _ in 0..order {
            operator.apply_in_place(&mut image, &mut scratch)?;
        }
        let angle = inner(&ones, &image).arg();
        let phases =
            (0..order).map(|turns| Complex64::cis((TAU * turns as f64 - angle) / order as f64));
        Ok(phases.map(|phase| Self { phase, ..unscaled }).collect())
    }

    /// The orthogonal projection: the mean of the images under all powers.
    pub(super) fn project(&self, mut vector: Vec<Complex64>) -> Result<Vec<Complex64>> {
        let mut image = vector.clone();
        let mut scratch = Vec::new();
        for _ in 1..self.order {
            self.operator.apply_in_place(&mut image, &mut scratch)?;
            for (sum, entry) in vector.iter_mut().zip(&mut image) {
                *entry *= self.phase;
                *sum += *entry;
            }
        }
        for entry in &mut vector {
            *entry /= self.order as f64;
        }
        Ok(vector)
    }
}
