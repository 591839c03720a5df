//! The Born rule and its adjoint for all d² projectors of a Weyl-Heisenberg orbit, in O(d² log d).
//!
//! Π_(a,b) has the entry g_m(k − a) ω^{bm} at (k + m, k), where g_m(k) = ψ_{k+m} conj(ψ_k). So on
//! each diagonal m the dependence on a is a convolution with g_m, and the dependence on b is a DFT
//! over m.

use std::sync::OnceLock;

use ndarray::{Array1, ArrayView1};
use num_complex::Complex64;
use weyl_heisenberg::{Dft, Monitor, Orbit, Overlaps};

use crate::Result;

/// A fiducial, with the plan of its transforms.
#[derive(Debug)]
pub(super) struct Covariant {
    psi: Array1<Complex64>,
    orbit: Orbit,
    dft: Dft,
    /// Row m is the DFT of g_m, over d. It is as large as a density matrix, so it waits for its
    /// first use.
    kernels: OnceLock<Vec<Complex64>>,
}

impl Covariant {
    /// The plan for a unit vector.
    pub(super) fn new(psi: Array1<Complex64>) -> Result<Self> {
        Ok(Self {
            orbit: Orbit::new(psi.view())?,
            dft: Dft::new(psi.len())?,
            kernels: OnceLock::new(),
            psi,
        })
    }

    /// D_(a,b) ψ, for the outcome a·d + b.
    pub(super) fn vector(&self, outcome: usize) -> Array1<Complex64> {
        let d = self.psi.len();
        self.orbit
            .vector((outcome / d) as i64, (outcome % d) as i64)
    }

    /// The largest |(d + 1)·|⟨ψ|D_p|ψ⟩|² − 1| over p ≠ 0.
    pub(super) fn error(&self) -> Result<f64> {
        let d = self.psi.len();
        let overlaps = Overlaps::new(self.psi.view())?;
        let mut row = vec![Complex64::ZERO; d];
        let mut scratch = Vec::new();
        let mut error: f64 = 0.0;
        // The overlaps at p and −p have the same modulus.
        for a in 0..=d / 2 {
            overlaps.unphased_row_into(a as i64, &mut row, &mut scratch)?;
            for overlap in &row[usize::from(a == 0)..] {
                error = error.max(((d + 1) as f64 * overlap.norm_sqr() - 1.0).abs());
            }
        }
        Ok(error)
    }

    /// ⟨φ|Π_k|φ⟩ for each outcome k, which needs no matrix.
    pub(super) fn traces_of_vector(
        &self,
        phi: ArrayView1<'_, Complex64>,
        monitor: &Monitor,
    ) -> Result<Array1<f64>> {
        let d = self.psi.len();
        let overlaps = Overlaps::between(phi, self.psi.view())?;
        let mut row = vec![Complex64::ZERO; d];
        let mut scratch = Vec::new();
        let mut traces = Vec::with_capacity(d * d);
        for a in 0..d {
            monitor.check()?;
            overlaps.unphased_row_into(a as i64, &mut row, &mut scratch)?;
            traces.extend(row.iter().map(Complex64::norm_sqr));
        }
        Ok(traces.into())
    }

    /// Replaces a matrix X by tr(Π_k X) for each outcome k. `spare` is as long as X.
    pub(super) fn traces(
        &self,
        data: &mut [Complex64],
        spare: &mut [Complex64],
        scratch: &mut Vec<Complex64>,
        monitor: &Monitor,
    ) -> Result<()> {
        let d = self.psi.len();
        let kernels = self.kernels(monitor)?.chunks_exact(d);
        for (m, (line, kernel)) in spare.chunks_exact_mut(d).zip(kernels).enumerate() {
            monitor.check()?;
            for (entry, position) in line.iter_mut().zip(diagonal(d, m)) {
                *entry = data[position];
            }
            self.dft.forward(line, scratch)?;
            for (entry, factor) in line.iter_mut().zip(kernel) {
                *entry *= factor.conj();
            }
            self.dft.inverse(line, scratch)?;
        }
        for (a, row) in data.chunks_exact_mut(d).enumerate() {
            monitor.check()?;
            for (entry, line) in row.iter_mut().zip(spare.chunks_exact(d)) {
                *entry = line[a];
            }
            self.dft.forward(row, scratch)?;
        }
        Ok(())
    }

    /// Replaces weights w by the matrix Σ w_k Π_k. `spare` is as long as w.
    pub(super) fn combine(
        &self,
        data: &mut [Complex64],
        spare: &mut [Complex64],
        scratch: &mut Vec<Complex64>,
        monitor: &Monitor,
    ) -> Result<()> {
        let d = self.psi.len();
        for (a, row) in data.chunks_exact_mut(d).enumerate() {
            monitor.check()?;
            self.dft.inverse(row, scratch)?;
            for (entry, line) in row.iter().zip(spare.chunks_exact_mut(d)) {
                line[a] = *entry;
            }
        }
        let kernels = self.kernels(monitor)?.chunks_exact(d);
        for (m, (line, kernel)) in spare.chunks_exact_mut(d).zip(kernels).enumerate() {
            monitor.check()?;
            self.dft.forward(line, scratch)?;
            for (entry, factor) in line.iter_mut().zip(kernel) {
                *entry *= factor;
            }
            self.dft.inverse(line, scratch)?;
            for (entry, position) in line.iter().zip(diagonal(d, m)) {
                data[position] = *entry;
            }
        }
        Ok(())
    }

    fn kernels(&self, monitor: &Monitor) -> Result<&[Complex64]> {
        if let Some(kernels) = self.kernels.get() {
            return Ok(kernels);
        }
        let d = self.psi.len();
        let mut kernels = Vec::with_capacity(d * d);
        let mut scratch = Vec::new();
        for m in 0..d {
            monitor.check()?;
            for k in 0..d {
                kernels.push(self.psi[(k + m) % d] * self.psi[k].conj() / d as f64);
            }
            self.dft.forward(&mut kernels[m * d..], &mut scratch)?;
        }
        Ok(self.kernels.get_or_init(|| kernels))
    }
}

/// The positions of the entries (k + m, k) of a d × d matrix, for k = 0, …, d − 1 and rows modulo
/// d.
fn diagonal(d: usize, m: usize) -> impl Iterator<Item = usize> {
    (0..d).map(move |k| {
        let row = if k + m < d { k + m } else { k + m - d };
        row * d + k
    })
}
