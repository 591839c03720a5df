//! The equations and their derivative in `f64`.
//!
//! For each chosen row a, let χ be the DFT of conj(ψ_{j+a})·ψ_j. The equations are
//! |χ_b|² = 1/(d + 1), or 1 at the origin; they fix the length of ψ too. With a symmetry A, there
//! is also Aψ = ψ.

use std::sync::Arc;

use num_complex::Complex64;
use weyl_heisenberg::{Dft, Monitor};

use super::error::Result;
use super::symmetry::Symmetry;
use super::vector::{add_scaled, inner, norm_sqr};
use crate::row::{self, Stretch};

/// The smallest relative residual that conjugate gradients are asked for. Rounding sets in soon
/// below it.
pub(super) const TOLERANCE: f64 = 2e-14;

/// Rows that need more iterations than this are too few.
const MAX_ITERATIONS: usize = 400;

/// The eigenvalues of JᵀJ are around 1/d. A direction with less than this share of that is one that
/// the rows do not see.
const UNSEEN: f64 = 1e-9;

/// The equations, linearised at a point.
pub(super) struct Jacobian {
    psi: Vec<Complex64>,
    rows: Vec<usize>,
    symmetry: Option<Arc<Symmetry>>,
    dft: Dft,
    /// χ, row after row.
    overlaps: Vec<Complex64>,
}

impl Jacobian {
    pub(super) fn new(
        psi: &[Complex64],
        rows: &[usize],
        symmetry: Option<Arc<Symmetry>>,
        dft: &Dft,
    ) -> Result<Self> {
        let mut overlaps = vec![Complex64::ZERO; rows.len() * psi.len()];
        for (products, &a) in overlaps.chunks_exact_mut(psi.len()).zip(rows) {
            row::products(a, psi, products);
        }
        dft.forward(&mut overlaps, &mut Vec::new())?;
        Ok(Self {
            psi: psi.to_vec(),
            rows: rows.to_vec(),
            symmetry,
            dft: dft.clone(),
            overlaps,
        })
    }

    pub(super) fn point(&self) -> &[Complex64] {
        &self.psi
    }

    pub(super) fn rows(&self) -> &[usize] {
        &self.rows
    }

    pub(super) fn symmetry(&self) -> Option<&Symmetry> {
        self.symmetry.as_deref()
    }

    /// |χ|² less its target, row after row.
    pub(super) fn residual(&self) -> Vec<f64> {
        let d = self.psi.len();
        let flat = 1.0 / (d + 1) as f64;
        let mut residual: Vec<_> = self
            .overlaps
            .iter()
            .map(|chi| chi.norm_sqr() - flat)
            .collect();
        if let Some(place) = self.rows.iter().position(|&a| a == 0) {
            let origin = place * d;
            residual[origin] = self.overlaps[origin].norm_sqr() - 1.0;
        }
        residual
    }

    /// The largest error in the rows, in the usual relative measure.
    pub(super) fn error(&self) -> f64 {
        row::relative_error(self.residual().into_iter(), self.psi.len())
    }

    /// The change of the residual along x: 2 Re(conj χ ·
    /// DFT(conj(ψ_{j+a})·x_j + conj(x_{j+a})·ψ_j)).
    pub(super) fn apply(&self, x: &[Complex64], scratch: &mut Vec<Complex64>) -> Result<Vec<f64>> {
        let mut changes = vec![Complex64::ZERO; self.overlaps.len()];
        for (products, &a) in changes.chunks_exact_mut(self.psi.len()).zip(&self.rows) {
            row::product_changes(a, &self.psi, x, products);
        }
        self.dft.forward(&mut changes, scratch)?;
        Ok(row::square_changes(&self.overlaps, &changes).collect())
    }

    /// The transpose of [`apply`](Self::apply), for the real inner product Re⟨x|y⟩.
    pub(super) fn transpose(
        &self,
        f: &[f64],
        scratch: &mut Vec<Complex64>,
    ) -> Result<Vec<Complex64>> {
        let mut weights: Vec<_> = self
            .overlaps
            .iter()
            .zip(f)
            .map(|(chi, f)| chi * (2.0 * f))
            .collect();
        self.dft.inverse(&mut weights, scratch)?;
        let psi = &self.psi[..];
        let mut x = vec![Complex64::ZERO; psi.len()];
        for (weights, &a) in weights.chunks_exact(psi.len()).zip(&self.rows) {
            for Stretch { here, ahead } in row::stretches(a, psi.len()) {
                // Product j depends on two entries: on j, and on the conjugate of j + a.
                let weights = &weights[here.clone()];
                let factors = weights.iter().zip(&psi[ahead.clone()]);
                for (x, (weight, psi)) in x[here.clone()].iter_mut().zip(factors) {
                    *x += weight * psi;
                }
                let factors = weights.iter().zip(&psi[here]);
                for (x, (weight, psi)) in x[ahead].iter_mut().zip(factors) {
                    *x += weight.conj() * psi;
                }
            }
        }
        Ok(x)
    }

    /// Projects x onto the directions in which a step may go: those that keep the symmetry and the
    /// phase.
    pub(super) fn restrict(&self, x: &mut [Complex64], scratch: &mut Vec<Complex64>) -> Result<()> {
        if let Some(symmetry) = &self.symmetry {
            symmetry.project(x, scratch)?;
        }
        // The phase changes along iψ.
        let turn = inner(&self.psi, x).im / norm_sqr(&self.psi);
        add_scaled(x, Complex64::new(0.0, -turn), &self.psi);
        Ok(())
    }

    /// The shortest such step x that minimises ‖Jx − f‖, by conjugate gradients on the normal
    /// equations.
    pub(super) fn solve(
        &self,
        f: &[f64],
        tolerance: f64,
        monitor: &Monitor,
    ) -> Result<Vec<Complex64>> {
        let scratch = &mut Vec::new();
        let mut gradient = self.transpose(f, scratch)?;
        // The first projection may cancel most of the vector, and leave rounding that no step can
        // remove.
        self.restrict(&mut gradient, scratch)?;
        self.restrict(&mut gradient, scratch)?;
        let mut x = vec![Complex64::ZERO; gradient.len()];
        let mut direction = gradient.clone();
        let mut size = norm_sqr(&gradient);
        let enough = size * tolerance.max(TOLERANCE).powi(2);
        for _ in 0..MAX_ITERATIONS {
            monitor.check()?;
            let mut image = self.transpose(&self.apply(&direction, scratch)?, scratch)?;
            self.restrict(&mut image, scratch)?;
            let curvature = inner(&direction, &image).re;
            if curvature * x.len() as f64 <= UNSEEN * norm_sqr(&direction) {
                break;
            }
            add_scaled(&mut x, (size / curvature).into(), &direction);
            add_scaled(&mut gradient, (-size / curvature).into(), &image);
            let previous = size;
            size = norm_sqr(&gradient);
            if size <= enough {
                break;
            }
            for (entry, slope) in direction.iter_mut().zip(&gradient) {
                *entry = slope + *entry * (size / previous);
            }
        }
        Ok(x)
    }

    /// The step x with Jx = f and, if there is a symmetry, (A − 1)x = s.
    pub(super) fn step(
        &self,
        f: &[f64],
        s: &[Complex64],
        tolerance: f64,
        monitor: &Monitor,
    ) -> Result<Vec<Complex64>> {
        let Some(symmetry) = &self.symmetry else {
            return self.solve(f, tolerance, monitor);
        };
        let scratch = &mut Vec::new();
        // Mend the symmetry first. What is left of the equations is then solved among the fixed
        // vectors.
        let mut x = symmetry.solve(s, scratch)?;
        let rest: Vec<_> = f
            .iter()
            .zip(self.apply(&x, scratch)?)
            .map(|(f, done)| f - done)
            .collect();
        let fixed_part = self.solve(&rest, tolerance, monitor)?;
        add_scaled(&mut x, Complex64::ONE, &fixed_part);
        Ok(x)
    }
}
