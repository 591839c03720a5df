//! The potential Σ w_p (|χ_p|² − 1/(d+1))² in `f64` over a cover of the rows, and its derivatives.
//!
//! It is exact in the sense that it is the whole potential, in double precision. [`crate::row`] has
//! the notation.

use num_complex::Complex64;
use weyl_heisenberg::{Dft, Monitor};

use crate::space::Rows;
use crate::{Result, row};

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
        let mut overlaps = vec![Complex64::ZERO; psi.len()];
        let mut scratch = Vec::new();
        let mut sum = 0.0;
        for (a, weights) in self.rows.iter() {
            monitor.check()?;
            self.overlaps(a, psi, &mut overlaps, &mut scratch)?;
            sum += overlaps
                .iter()
                .zip(weights)
                .map(|(chi, w)| w * (chi.norm_sqr() - target).powi(2))
                .sum::<f64>();
        }
        Ok(sum)
    }

    /// Writes row a of the overlaps ⟨ψ|X^a Z^b|ψ⟩.
    pub(crate) fn overlaps(
        &self,
        a: usize,
        psi: &[Complex64],
        overlaps: &mut [Complex64],
        scratch: &mut Vec<Complex64>,
    ) -> Result<()> {
        row::products(a, psi, overlaps);
        Ok(self.dft.inverse(overlaps, scratch)?)
    }

    /// Writes the derivative of that row as ψ moves along `direction`.
    pub(crate) fn overlap_changes(
        &self,
        a: usize,
        psi: &[Complex64],
        direction: &[Complex64],
        changes: &mut [Complex64],
        scratch: &mut Vec<Complex64>,
    ) -> Result<()> {
        row::product_changes(a, psi, direction, changes);
        Ok(self.dft.inverse(changes, scratch)?)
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
