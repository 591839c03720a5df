//! The Born rule and its adjoint for d² vectors with no known structure, in O(d⁴).

use ndarray::linalg::general_mat_mul;
use ndarray::{Array1, ArrayView2, ArrayViewMut2, Axis};
use num_complex::Complex64;
use weyl_heisenberg::Monitor;

use crate::Result;
use crate::linalg::Matrix;

/// The vectors in one product of matrices.
const PANEL_ROWS: usize = 256;

/// Unit vectors, one a row.
#[derive(Debug)]
pub(super) struct Listed {
    pub(super) vectors: Matrix,
}

impl Listed {
    /// The vector of an outcome.
    pub(super) fn vector(&self, outcome: usize) -> Array1<Complex64> {
        self.vectors.row(outcome).to_owned()
    }

    /// Replaces a matrix X by ⟨v|X|v⟩ for each vector v. `spare` is as long as X.
    pub(super) fn traces(
        &self,
        data: &mut [Complex64],
        spare: &mut [Complex64],
        monitor: &Monitor,
    ) -> Result<()> {
        let d = self.vectors.ncols();
        spare.copy_from_slice(data);
        let matrix = ArrayView2::from_shape((d, d), spare).expect("there are d² entries");
        let panels = self.vectors.axis_chunks_iter(Axis(0), PANEL_ROWS);
        for (kets, traces) in panels.zip(data.chunks_mut(PANEL_ROWS)) {
            monitor.check()?;
            let bras = kets.mapv(|z| z.conj()).dot(&matrix);
            for (k, trace) in traces.iter_mut().enumerate() {
                *trace = bras.row(k).dot(&kets.row(k));
            }
        }
        Ok(())
    }

    /// Replaces weights w by the matrix Σ w_k |v_k⟩⟨v_k|. `spare` is as long as w.
    pub(super) fn combine(
        &self,
        data: &mut [Complex64],
        spare: &mut [Complex64],
        monitor: &Monitor,
    ) -> Result<()> {
        let d = self.vectors.ncols();
        spare.copy_from_slice(data);
        data.fill(Complex64::ZERO);
        let mut sum = ArrayViewMut2::from_shape((d, d), data).expect("there are d² entries");
        let panels = self.vectors.axis_chunks_iter(Axis(0), PANEL_ROWS);
        for (kets, weights) in panels.zip(spare.chunks(PANEL_ROWS)) {
            monitor.check()?;
            let bras = Matrix::from_shape_fn(kets.dim(), |(k, j)| weights[k] * kets[(k, j)].conj());
            general_mat_mul(Complex64::ONE, &kets.t(), &bras, Complex64::ONE, &mut sum);
        }
        Ok(())
    }
}
