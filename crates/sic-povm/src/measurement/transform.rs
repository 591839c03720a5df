//! The Born rule and its adjoint for all d² projectors at once, in O(d² log d).
//!
//! Π_(a,b) has the entry g_m(k − a) ω^{bm} at (k + m, k), where g_m(k) = ψ_{k+m} conj(ψ_k). So on each diagonal m
//! the dependence on a is a convolution with g_m, and the dependence on b is a DFT over m.

use ndarray::{Array1, Array2, ArrayView1, ArrayView2};
use num_complex::Complex64;
use weyl_heisenberg::Dft;

use crate::Result;

#[derive(Clone, Debug)]
pub(super) struct Transform {
    psi: Array1<Complex64>,
    dft: Dft,
}

impl Transform {
    pub(super) fn new(psi: Array1<Complex64>) -> Result<Self> {
        Ok(Self {
            dft: Dft::new(psi.len())?,
            psi,
        })
    }

    pub(super) fn fiducial(&self) -> ArrayView1<'_, Complex64> {
        self.psi.view()
    }

    /// |⟨ψ|D_(a,b)†|φ⟩|² at (a, b).
    pub(super) fn of_vector(&self, phi: ArrayView1<'_, Complex64>) -> Result<Array2<f64>> {
        let d = self.psi.len();
        let (mut result, mut scratch) = (Array2::zeros((d, d)), Vec::new());
        for (a, mut row) in result.outer_iter_mut().enumerate() {
            let mut line: Vec<_> = (0..d)
                .map(|k| self.psi[k].conj() * phi[(k + a) % d])
                .collect();
            self.dft.forward(&mut line, &mut scratch)?;
            row.iter_mut()
                .zip(line)
                .for_each(|(out, amplitude)| *out = amplitude.norm_sqr());
        }
        Ok(result)
    }

    /// tr(Π_(a,b) ρ) at (a, b).
    pub(super) fn of_matrix(&self, rho: ArrayView2<'_, Complex64>) -> Result<Array2<f64>> {
        let d = self.psi.len();
        let (mut table, mut scratch) = (vec![Complex64::ZERO; d * d], Vec::new());
        for m in 0..d {
            let mut line: Vec<_> = (0..d).map(|k| rho[((k + m) % d, k)]).collect();
            self.convolve(&mut line, m, |z| z.conj(), &mut scratch)?;
            line.into_iter()
                .enumerate()
                .for_each(|(a, z)| table[a * d + m] = z);
        }
        self.dft.forward(&mut table, &mut scratch)?;
        Ok(Array2::from_shape_fn((d, d), |(a, b)| table[a * d + b].re))
    }

    /// Σ w_(a,b) Π_(a,b).
    pub(super) fn combine(&self, weights: ArrayView2<'_, f64>) -> Result<Array2<Complex64>> {
        let d = self.psi.len();
        let (mut result, mut scratch) = (Array2::zeros((d, d)), Vec::new());
        let mut table: Vec<_> = weights.iter().map(Complex64::from).collect();
        self.dft.inverse(&mut table, &mut scratch)?;
        for m in 0..d {
            let mut line: Vec<_> = (0..d).map(|a| table[a * d + m]).collect();
            self.convolve(&mut line, m, |z| z, &mut scratch)?;
            line.into_iter()
                .enumerate()
                .for_each(|(k, z)| result[((k + m) % d, k)] = z);
        }
        Ok(result)
    }

    /// Convolves `line` with g_m, or correlates it when `adjust` conjugates the spectrum.
    fn convolve(
        &self,
        line: &mut [Complex64],
        m: usize,
        adjust: fn(Complex64) -> Complex64,
        scratch: &mut Vec<Complex64>,
    ) -> Result<()> {
        let d = self.psi.len();
        let mut kernel: Vec<_> = (0..d)
            .map(|k| self.psi[(k + m) % d] * self.psi[k].conj() / d as f64)
            .collect();
        self.dft.forward(&mut kernel, scratch)?;
        self.dft.forward(line, scratch)?;
        line.iter_mut()
            .zip(kernel)
            .for_each(|(z, factor)| *z *= adjust(factor));
        Ok(self.dft.inverse(line, scratch)?)
    }
}
