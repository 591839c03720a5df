//! Gauss-Newton in `f64`, from a hit to the last digits. The Jacobian is applied by DFTs and never stored.

use ndarray::Array1;
use ndarray_linalg::Norm;
use num_complex::Complex64;
use weyl_heisenberg::Monitor;

use crate::Result;
use crate::exact::Exact;
use crate::space::Basis;

/// A simple root takes three steps. The double roots of d = 3 gain only a factor of four a step.
const MAX_STEPS: usize = 40;

/// Rounding hides any gain below this error.
const GOOD_ENOUGH: f64 = 2e-14;

/// The best unit vector reached from ψ, and its error on the cover.
pub(crate) fn polish(
    exact: &Exact,
    basis: &Basis,
    mut psi: Vec<Complex64>,
    monitor: &Monitor,
) -> Result<(Vec<Complex64>, f64)> {
    let plan = basis.space.operator().plan()?;
    let mut best = (psi.clone(), f64::INFINITY);
    for _ in 0..MAX_STEPS {
        // The basis is good only to some hundred roundings, and the cover's rows rely on the symmetry.
        basis.space.project(&plan, &mut psi)?;
        let length = psi.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt();
        psi.iter_mut().for_each(|entry| *entry /= length);
        let linear = Linearisation::new(exact, basis, &psi, monitor)?;
        let (error, before) = (linear.error(), best.1);
        if error < before {
            best = (psi.clone(), error);
        }
        if error < GOOD_ENOUGH || (best.1 < 1e-12 && error > before / 2.0) {
            break;
        }
        // Slow progress means a nearly singular Jacobian, whose small directions a loose solve would miss.
        let tolerance = if error > before / 100.0 {
            1e-12
        } else {
            (1e-15 / error).clamp(1e-5, 1e-2)
        };
        let step = basis.expand(linear.step(tolerance)?.view());
        psi.iter_mut()
            .zip(step)
            .for_each(|(entry, step)| *entry -= step);
    }
    Ok(best)
}

/// The residuals √w·(|χ|² − 1/(d+1)) near one vector, whose length is left free: a SIC's is 1 by itself.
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
        let (mut overlaps, mut scratch) = (
            vec![Complex64::ZERO; exact.rows.iter().len() * psi.len()],
            Vec::new(),
        );
        for ((a, _), row) in exact.rows.iter().zip(overlaps.chunks_mut(psi.len())) {
            exact.overlaps(a, &[(psi, psi)], row, &mut scratch)?;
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
            .filter(|&(_, &weight)| weight > 0.0);
        counted
            .map(|(excess, _)| excess.abs())
            .max_by(f64::total_cmp)
            .unwrap_or(0.0)
            * (self.psi.len() + 1) as f64
    }

    /// The change of each |χ|² along a direction.
    fn forward(&self, direction: &Array1<f64>) -> Result<Array1<f64>> {
        let change = self.basis.expand(direction.view());
        let (mut row, mut scratch, mut image) = (
            change.clone(),
            Vec::new(),
            Vec::with_capacity(self.overlaps.len()),
        );
        for ((a, _), overlaps) in self.exact.rows.iter().zip(self.overlaps.chunks(row.len())) {
            self.monitor.check()?;
            self.exact.overlaps(
                a,
                &[(&change, self.psi), (self.psi, &change)],
                &mut row,
                &mut scratch,
            )?;
            image.extend(
                overlaps
                    .iter()
                    .zip(&row)
                    .map(|(chi, change)| 2.0 * (chi.conj() * change).re),
            );
        }
        Ok(image.into())
    }

    /// The adjoint of [`forward`](Self::forward), for the weighted inner product.
    fn backward(&self, residual: &Array1<f64>) -> Result<Array1<f64>> {
        let (mut gradient, mut row, mut scratch) = (
            vec![Complex64::ZERO; self.psi.len()],
            Vec::new(),
            Vec::new(),
        );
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

    /// The least-squares step of least norm, by conjugate gradients, until the gradient has shrunk by `tolerance`.
    fn step(&self, tolerance: f64) -> Result<Array1<f64>> {
        let mut residual: Array1<f64> = self.excess().collect();
        let mut direction = self.backward(&residual)?;
        let (mut step, mut size) = (Array1::zeros(direction.len()), direction.norm_l2());
        let goal = tolerance * size;
        for _ in 0..2 * step.len() + 10 {
            if size <= goal {
                break;
            }
            let image = self.forward(&direction)?;
            let length = size * size
                / image
                    .iter()
                    .zip(self.weights())
                    .map(|(x, w)| w * x * x)
                    .sum::<f64>();
            step.scaled_add(length, &direction);
            residual.scaled_add(-length, &image);
            let gradient = self.backward(&residual)?;
            let before = std::mem::replace(&mut size, gradient.norm_l2());
            direction = gradient + (size / before).powi(2) * direction;
        }
        Ok(step)
    }
}
