//! Whether a Hermitian matrix is positive, by trying Cholesky's factorisation.
//!
//! That takes a quarter of the work of finding the eigenvalues, and far less when the answer is no.

use weyl_heisenberg::{Monitor, Stopped};

use super::matrix::{Matrix, entries_mut};
use super::vector::{inner, squared_norm};

/// From this size the factorisation takes long enough to show its own progress.
const SHOWN_SIZE: usize = 2048;

/// Whether `matrix` plus `shift` times the identity is positive definite. Its lower triangle is
/// overwritten.
pub(crate) fn is_positive(
    matrix: &mut Matrix,
    shift: f64,
    monitor: &Monitor,
) -> Result<bool, Stopped> {
    let n = matrix.nrows();
    for j in 0..n {
        if n >= SHOWN_SIZE {
            monitor.report("checking positivity, in rows", j as u64, Some(n as u64))?;
        }
        monitor.check()?;
        // Row j of the factor L follows from A_jk = Σ_i L_ji conj(L_ki).
        let (above, row) = entries_mut(matrix).split_at_mut(j * n);
        for (k, earlier) in above.chunks_exact(n).enumerate() {
            row[k] = (row[k] - inner(&earlier[..k], &row[..k])) / earlier[k].re;
        }
        let pivot = row[j].re + shift - squared_norm(&row[..j]);
        if pivot.is_nan() || pivot <= 0.0 {
            return Ok(false);
        }
        row[j] = pivot.sqrt().into();
    }
    Ok(true)
}
