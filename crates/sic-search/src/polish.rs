//! Gauss-Newton in `f64`, from a hit to the last digits.
//!
//! The potential is a weighted sum of squares of residuals, which all vanish at a fiducial. So
//! solving the linearised equations by least squares doubles the digits at each step. Conjugate
//! gradients solve them, and need only the products of the Jacobian and its transpose with vectors.
//! Those take one DFT a row, and the Jacobian is never stored.

use ndarray::Array1;
use ndarray_linalg::Norm;
use num_complex::Complex64;
use weyl_heisenberg::Monitor;

use crate::exact::Exact;
use crate::space::Basis;
use crate::{Result, row};

/// A simple root takes three steps. The double roots of d = 3 gain only a factor of four a step.
const MAX_STEPS: usize = 40;

/// Rounding hides any gain below this error.
const GOOD_ENOUGH: f64 = 2e-14;

/// Below this error, a step that does not halve it has met the rounding.
const NEAR_ROUNDING: f64 = 1e-12;

/// A unit vector, and its error on the cover.
pub(crate) struct Polished {
    pub(crate) psi: Vec<Complex64>,
    pub(crate) error: f64,
}

/// The best vector reached from ψ.
pub(crate) fn polish(
    exact: &Exact,
    basis: &Basis,
    mut psi: Vec<Complex64>,
    monitor: &Monitor,
) -> Result<Polished> {
    let plan = basis.space.operator().plan()?;
    let mut best = Polished {
        psi: psi.clone(),
        error: f64::INFINITY,
    };
    for _ in 0..MAX_STEPS {
        // The basis is good only to some hundred roundings, and the cover's rows rely on the
        // symmetry.
        basis.space.project(&plan, &mut psi)?;
        let length = psi.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt();
        psi.iter_mut().for_each(|entry| *entry /= length);

        let linear = Linearisation::new(exact, basis, &psi, monitor)?;
        let error = linear.error();
        let earlier_error = best.error;
        if error < earlier_error {
            best = Polished {
                psi: psi.clone(),
                error,
            };
        }
        let is_stuck = best.error < NEAR_ROUNDING && error > earlier_error / 2.0;
        if error < GOOD_ENOUGH || is_stuck {
            break;
        }

        let step = linear.step(tolerance(error, earlier_error))?;
        for (entry, change) in psi.iter_mut().zip(basis.expand(step.view())) {
            *entry -= change;
        }
    }
    Ok(best)
}

/// The relative accuracy to which the next step is solved.
fn tolerance(error: f64, earlier_error: f64) -> f64 {
    if error > earlier_error / 100.0 {
        // Slow progress means a nearly singular Jacobian, whose small directions a loose solve
        // would miss.
        1e-12
    } else {
        // Enough to reach the rounding, but from two to five digits in one step.
        (1e-15 / error).clamp(1e-5, 1e-2)
    }
}

/// The residuals √w·(|χ|² − 1/(d+1)) near one vector, whose length is left free: a SIC's is 1 by
/// itself.
struct Linearisation<'a> {
    exact: &'a Exact,
    basis: &'a Basis,
    psi: &'a [Complex64],
    monitor: &'a Monitor,
    /// The unphased overlaps, row after row.
    overlaps: Vec<Complex64>,
}

impl<'a> Linearisation<'a> {
    fn new(
        exact: &'a Exact,
        basis: &'a Basis,
        psi: &'a [Complex64],
        monitor: &'a Monitor,
    ) -> Result<Self> {
        let mut overlaps = vec![Complex64::ZERO; exact.rows.iter().len() * psi.len()];
        let mut scratch = Vec::new();
        for ((a, _), row) in exact.rows.iter().zip(overlaps.chunks_mut(psi.len())) {
            exact.overlaps(a, psi, row, &mut scratch)?;
        }
        Ok(Self {
            exact,
            basis,
            psi,
            monitor,
            overlaps,
        })
    }

    fn weights(&self) -> impl Iterator<Item = &f64> {
        self.exact.rows.iter().flat_map(|(_, weights)| weights)
    }

    /// |χ|² − 1/(d+1), row after row.
    fn excess(&self) -> impl Iterator<Item = f64> {
        self.overlaps
            .iter()
            .map(|chi| chi.norm_sqr() - 1.0 / (self.psi.len() + 1) as f64)
    }

    /// The largest relative excess, or NaN if there is one.
    fn error(&self) -> f64 {
        let counted = self
            .excess()
            .zip(self.weights())
            .filter(|&(_, &weight)| weight > 0.0)
            .map(|(excess, _)| excess);
        row::relative_error(counted, self.psi.len())
    }

    /// The change of each |χ|² along a direction.
    fn forward(&self, direction: &Array1<f64>) -> Result<Array1<f64>> {
        let d = self.psi.len();
        let direction = self.basis.expand(direction.view());
        let mut changes = vec![Complex64::ZERO; d];
        let mut scratch = Vec::new();
        let mut image = Vec::with_capacity(self.overlaps.len());
        for ((a, _), overlaps) in self.exact.rows.iter().zip(self.overlaps.chunks(d)) {
            self.monitor.check()?;
            self.exact
                .overlap_changes(a, self.psi, &direction, &mut changes, &mut scratch)?;
            image.extend(row::square_changes(overlaps, &changes));
        }
        Ok(image.into())
    }

    /// The adjoint of [`forward`](Self::forward), for the weighted inner product.
    fn backward(&self, residual: &Array1<f64>) -> Result<Array1<f64>> {
        let mut gradient = vec![Complex64::ZERO; self.psi.len()];
        let mut row = Vec::new();
        let mut scratch = Vec::new();
        let mut terms = self.overlaps.iter().zip(residual);
        for (a, weights) in self.exact.rows.iter() {
            row.clear();
            row.extend(
                weights
                    .iter()
                    .zip(&mut terms)
                    .map(|(weight, (chi, residual))| 2.0 * weight * residual * chi),
            );
            self.exact
                .pull_back(a, self.psi, &mut row, &mut gradient, &mut scratch)?;
        }
        Ok(self.basis.contract(&gradient))
    }

    /// The least-squares step of least norm, by conjugate gradients, until the gradient has shrunk
    /// by `tolerance`.
    fn step(&self, tolerance: f64) -> Result<Array1<f64>> {
        let mut residual: Array1<f64> = self.excess().collect();
        let mut direction = self.backward(&residual)?;
        let mut step = Array1::zeros(direction.len());
        let mut slope = direction.norm_l2();
        let goal = tolerance * slope;
        // With no rounding, one iteration for each unknown would be enough.
        for _ in 0..2 * step.len() + 10 {
            if slope <= goal {
                break;
            }
            // Go to the least residual along this direction.
            let image = self.forward(&direction)?;
            let curvature: f64 = image
                .iter()
                .zip(self.weights())
                .map(|(x, w)| w * x * x)
                .sum();
            let length = slope * slope / curvature;
            step.scaled_add(length, &direction);
            residual.scaled_add(-length, &image);

            // The next direction is the gradient, made conjugate to this one.
            let gradient = self.backward(&residual)?;
            let earlier_slope = slope;
            slope = gradient.norm_l2();
            direction = gradient + (slope / earlier_slope).powi(2) * direction;
        }
        Ok(step)
    }
}
