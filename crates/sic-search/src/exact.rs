//! The potential Σ w_p (|χ_p|² − 1/(d+1))² in `f64` over a cover of the rows, and its derivatives.

use num_complex::Complex64;
use weyl_heisenberg::{Dft, Monitor};

use crate::Result;
use crate::space::Rows;

/// The judge of hits, and the oracle of the kernel.
pub(crate) struct Exact {
    pub(crate) rows: Rows,
    dft: Dft,
}

impl Exact {
    pub(crate) fn new(rows: Rows) -> Result<Self> {
        Ok(Self {
            dft: Dft::new(rows.dimension())?,
            rows,
        })
    }

    /// The potential of a unit vector with the symmetry.
    pub(crate) fn potential(&self, psi: &[Complex64], monitor: &Monitor) -> Result<f64> {
        let target = 1.0 / (psi.len() + 1) as f64;
        let (mut row, mut scratch, mut sum) = (psi.to_vec(), Vec::new(), 0.0);
        for (a, weights) in self.rows.iter() {
            monitor.check()?;
            self.overlaps(a, &[(psi, psi)], &mut row, &mut scratch)?;
            sum += row
                .iter()
                .zip(weights)
                .map(|(chi, w)| w * (chi.norm_sqr() - target).powi(2))
                .sum::<f64>();
        }
        Ok(sum)
    }

    /// Row a of the sum of ⟨φ|X^a Z^b|ψ⟩ over the pairs (φ, ψ).
    pub(crate) fn overlaps(
        &self,
        a: usize,
        pairs: &[(&[Complex64], &[Complex64])],
        row: &mut [Complex64],
        scratch: &mut Vec<Complex64>,
    ) -> Result<()> {
        row.fill(Complex64::ZERO);
        for (phi, psi) in pairs {
            let wrap = psi.len() - a;
            for (here, there) in [(0..wrap, a), (wrap..psi.len(), 0)] {
                let terms = phi[there..].iter().zip(&psi[here.clone()]);
                row[here]
                    .iter_mut()
                    .zip(terms)
                    .for_each(|(sum, (phi, psi))| *sum += phi.conj() * psi);
            }
        }
        Ok(self.dft.inverse(row, scratch)?)
    }

    /// Adds the gradient in ψ of Re Σ_b conj(row_b) ⟨ψ|X^a Z^b|ψ⟩ to `gradient`, and spoils `row`.
    pub(crate) fn pull_back(
        &self,
        a: usize,
        psi: &[Complex64],
        row: &mut [Complex64],
        gradient: &mut [Complex64],
        scratch: &mut Vec<Complex64>,
    ) -> Result<()> {
        self.dft.forward(row, scratch)?;
        for (j, ahead) in (a..psi.len()).chain(0..a).enumerate() {
            gradient[j] += row[j] * psi[ahead];
            gradient[ahead] += row[j].conj() * psi[j];
        }
        Ok(())
    }
}
