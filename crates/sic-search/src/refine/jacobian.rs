//! The equations and their derivative in `f64`.
//!
//! For each chosen row a, let χ be the DFT of conj(ψ_{j+a})·ψ_j. The equations are |χ_b|² = 1/(d + 1), or 1 at the
//! origin; they fix the length of ψ too. With a symmetry A, there is also Aψ = ψ.

use std::sync::Arc;

use num_complex::Complex64;
use weyl_heisenberg::{Dft, Monitor};

use super::Result;
use super::symmetry::Symmetry;
use super::vector::{add_scaled, inner, norm_sqr};

/// The smallest relative residual that conjugate gradients are asked for. Rounding sets in soon below it.
pub(super) const TOLERANCE: f64 = 2e-14;

/// Rows that need more iterations than this are too few.
const MAX_ITERATIONS: usize = 400;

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
        let mut overlaps: Vec<_> = rows
            .iter()
            .flat_map(|&a| shifted(psi, a).zip(psi).map(|(x, y)| x.conj() * y))
            .collect();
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
        let target = |at: usize| {
            if at.is_multiple_of(d) && self.rows[at / d] == 0 {
                1.0
            } else {
                1.0 / (d + 1) as f64
            }
        };
        self.overlaps
            .iter()
            .enumerate()
            .map(|(at, chi)| chi.norm_sqr() - target(at))
            .collect()
    }

    /// The largest error in the rows, in the usual relative measure.
    pub(super) fn error(&self) -> f64 {
        self.residual()
            .iter()
            .map(|f| f.abs())
            .max_by(f64::total_cmp)
            .unwrap_or(0.0)
            * (self.psi.len() + 1) as f64
    }

    /// The change of the residual along x: 2 Re(conj χ · DFT(conj(ψ_{j+a})·x_j + conj(x_{j+a})·ψ_j)).
    pub(super) fn apply(&self, x: &[Complex64], scratch: &mut Vec<Complex64>) -> Result<Vec<f64>> {
        let (psi, mut change) = (&self.psi[..], vec![Complex64::ZERO; self.overlaps.len()]);
        for (row, &a) in change.chunks_exact_mut(psi.len()).zip(&self.rows) {
            for (here, ahead) in wrapped(psi.len(), a) {
                let ahead = psi[ahead.clone()].iter().zip(&x[ahead]);
                let pairs = psi[here.clone()].iter().zip(&x[here.clone()]).zip(ahead);
                for (out, ((psi, x), (psi_ahead, x_ahead))) in row[here].iter_mut().zip(pairs) {
                    *out = psi_ahead.conj() * x + x_ahead.conj() * psi;
                }
            }
        }
        self.dft.forward(&mut change, scratch)?;
        Ok(change
            .iter()
            .zip(&self.overlaps)
            .map(|(change, chi)| 2.0 * (chi.conj() * change).re)
            .collect())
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
        let (psi, mut x) = (&self.psi[..], vec![Complex64::ZERO; self.psi.len()]);
        for (row, &a) in weights.chunks_exact(psi.len()).zip(&self.rows) {
            for (here, ahead) in wrapped(psi.len(), a) {
                let row = &row[here.clone()];
                x[here.clone()]
                    .iter_mut()
                    .zip(row)
                    .zip(&psi[ahead.clone()])
                    .for_each(|((x, w), psi)| *x += w * psi);
                x[ahead]
                    .iter_mut()
                    .zip(row)
                    .zip(&psi[here])
                    .for_each(|((x, w), psi)| *x += w.conj() * psi);
            }
        }
        Ok(x)
    }

    /// Projects x onto the directions in which a step may go: those that keep the symmetry and the phase.
    pub(super) fn restrict(&self, x: &mut [Complex64], scratch: &mut Vec<Complex64>) -> Result<()> {
        if let Some(symmetry) = &self.symmetry {
            symmetry.project(x, scratch)?;
        }
        add_scaled(
            x,
            Complex64::new(0.0, -inner(&self.psi, x).im / norm_sqr(&self.psi)),
            &self.psi,
        );
        Ok(())
    }

    /// The shortest such step x that minimises ‖Jx − f‖, by conjugate gradients on the normal equations.
    pub(super) fn solve(
        &self,
        f: &[f64],
        tolerance: f64,
        monitor: &Monitor,
    ) -> Result<Vec<Complex64>> {
        let scratch = &mut Vec::new();
        let mut gradient = self.transpose(f, scratch)?;
        // The first projection may cancel most of the vector, and leave rounding that no step can remove.
        self.restrict(&mut gradient, scratch)?;
        self.restrict(&mut gradient, scratch)?;
        let (mut x, mut direction) = (vec![Complex64::ZERO; gradient.len()], gradient.clone());
        let mut size = norm_sqr(&gradient);
        let enough = size * tolerance.max(TOLERANCE).powi(2);
        for _ in 0..MAX_ITERATIONS {
            monitor.check()?;
            let mut image = self.transpose(&self.apply(&direction, scratch)?, scratch)?;
            self.restrict(&mut image, scratch)?;
            // The eigenvalues of JᵀJ are around 1/d. A direction far below that is one that the rows do not see.
            let curvature = inner(&direction, &image).re;
            if curvature * x.len() as f64 <= 1e-9 * norm_sqr(&direction) {
                break;
            }
            add_scaled(&mut x, (size / curvature).into(), &direction);
            add_scaled(&mut gradient, (-size / curvature).into(), &image);
            let previous = std::mem::replace(&mut size, norm_sqr(&gradient));
            if size <= enough {
                break;
            }
            direction
                .iter_mut()
                .zip(&gradient)
                .for_each(|(p, g)| *p = g + *p * (size / previous));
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
        let mut x = symmetry.solve(s, scratch)?;
        let rest: Vec<_> = f
            .iter()
            .zip(self.apply(&x, scratch)?)
            .map(|(f, done)| f - done)
            .collect();
        add_scaled(
            &mut x,
            Complex64::ONE,
            &self.solve(&rest, tolerance, monitor)?,
        );
        Ok(x)
    }
}

/// x_{j+a} for j = 0, …, d − 1.
fn shifted(x: &[Complex64], a: usize) -> impl Iterator<Item = &Complex64> {
    x[a..].iter().chain(&x[..a])
}

/// The two ranges of j within which j + a does not wrap round, each with its range of j + a modulo d.
fn wrapped(d: usize, a: usize) -> [(std::ops::Range<usize>, std::ops::Range<usize>); 2] {
    [(0..d - a, a..d), (d - a..d, 0..a)]
}
