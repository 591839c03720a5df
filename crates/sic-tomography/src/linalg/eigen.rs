//! Eigenvalues and chosen eigenvectors of a Hermitian matrix A.
//!
//! 1. Reflections bring the matrix to tridiagonal form, from its last row upwards.
//! 2. A phase on each axis makes that form real.
//! 3. QR steps diagonalise it.
//!
//! An eigenvector goes through the same steps backwards. Row j of A is column j of its conjugate B,
//! so the code reduces B, whose columns are contiguous, and conjugates the vectors at the end.

use num_complex::Complex64;
use weyl_heisenberg::{Monitor, Stopped};

use super::chunks::for_each_chunk;
use super::matrix::{Matrix, entries, entries_mut};
use super::reflection::{make_reflection, reflect};
use super::tridiagonal::Diagonalised;
use super::vector::{add_scaled, inner};

/// From this size the reduction takes long enough to show its own progress.
const SHOWN_SIZE: usize = 2048;

/// The eigenvectors that share one pass over the reflections, and stay in the cache meanwhile.
const VECTORS_IN_A_PASS: usize = 16;

/// The eigenvalues of a Hermitian matrix, and what it takes to find their vectors.
pub(crate) struct Spectrum {
    /// Left of its diagonal, row j has the reflection that cleared it.
    reflections: Matrix,
    phases: Vec<Complex64>,
    tridiagonal: Diagonalised,
    /// The positions of the eigenvalues in `tridiagonal`, from the largest down.
    order: Vec<usize>,
}

impl Spectrum {
    /// The spectrum of a finite matrix that is not empty. Only its lower triangle is read.
    pub(crate) fn of(mut matrix: Matrix, monitor: &Monitor) -> Result<Self, Stopped> {
        let n = matrix.nrows();

        // Step 1.
        let mut couplings = vec![Complex64::ZERO; n - 1];
        let mut scratch = vec![Complex64::ZERO; n];
        for last in (1..n).rev() {
            if n >= SHOWN_SIZE {
                let done = n.pow(3) - last.pow(3);
                let percent = (done as f64 / n.pow(3) as f64 * 100.0) as u64;
                monitor.report("finding eigenvalues, in percent", percent, Some(100))?;
            }
            monitor.check()?;
            let (above, row) = entries_mut(&mut matrix).split_at_mut(last * n);
            couplings[last - 1] = make_reflection(&mut row[..last], last - 1);
            reflect_both_sides(above, n, &row[..last], &mut scratch[..last]);
        }

        // Step 2.
        let mut phases = vec![Complex64::ONE];
        for (axis, coupling) in couplings.iter().enumerate() {
            phases.push(Complex64::cis(phases[axis].arg() - coupling.arg()));
        }

        // Step 3.
        let diagonal = matrix.diag().iter().map(|z| z.re).collect();
        let couplings = couplings.iter().map(|z| z.norm()).collect();
        let tridiagonal = Diagonalised::new(diagonal, couplings, monitor)?;
        let values = tridiagonal.values();
        let mut order: Vec<_> = (0..n).collect();
        order.sort_by(|&j, &k| values[k].total_cmp(&values[j]));
        Ok(Self {
            reflections: matrix,
            phases,
            tridiagonal,
            order,
        })
    }

    /// The eigenvalues, from the largest down.
    pub(crate) fn values(&self) -> Vec<f64> {
        let values = self.tridiagonal.values();
        self.order.iter().map(|&k| values[k]).collect()
    }

    /// Rows t_k whose projectors sum to the matrix with the same leading eigenvectors, and with
    /// these eigenvalues.
    pub(crate) fn factor(&self, values: &[f64], monitor: &Monitor) -> Result<Matrix, Stopped> {
        let n = self.order.len();
        let positions = &self.order[..values.len()];
        let real = self.tridiagonal.vectors(positions, monitor)?;
        let mut rows = Matrix::from_shape_fn((values.len(), n), |(k, j)| {
            self.phases[j] * (real[(j, k)] * values[k].sqrt())
        });
        for_each_chunk(
            entries_mut(&mut rows),
            VECTORS_IN_A_PASS * n,
            &|_, vectors| self.undo_reflections(vectors, monitor),
        )?;
        Ok(rows.mapv_into(|z| z.conj()))
    }

    fn undo_reflections(
        &self,
        vectors: &mut [Complex64],
        monitor: &Monitor,
    ) -> Result<(), Stopped> {
        monitor.check()?;
        let n = self.order.len();
        for (last, row) in entries(&self.reflections).chunks_exact(n).enumerate() {
            for vector in vectors.chunks_exact_mut(n) {
                reflect(&row[..last], &mut vector[..last]);
            }
        }
        Ok(())
    }
}

/// B ← H B H on the leading block that u spans, where each run of `stride` entries starts a column
/// of B.
///
/// With r = Bu − ⟨u|B|u⟩ u/2, that is B − |u⟩⟨r| − |r⟩⟨u|.
fn reflect_both_sides(
    columns: &mut [Complex64],
    stride: usize,
    u: &[Complex64],
    r: &mut [Complex64],
) {
    for (j, column) in columns.chunks_exact(stride).enumerate() {
        // The part of a column above the diagonal also stands for the part of a row left of it.
        r[j] = inner(&column[..j], &u[..j]) + column[j].re * u[j];
        add_scaled(&mut r[..j], u[j], &column[..j]);
    }
    let half_mean = inner(u, r).re / 2.0;
    add_scaled(r, (-half_mean).into(), u);
    for (j, column) in columns.chunks_exact_mut(stride).enumerate() {
        add_scaled(&mut column[..=j], -r[j].conj(), &u[..=j]);
        add_scaled(&mut column[..=j], -u[j].conj(), &r[..=j]);
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand::rngs::ChaCha8Rng;
    use weyl_heisenberg::random_state;

    use super::super::is_positive;
    use super::*;

    /// A matrix with these eigenvalues, turned by some random reflections.
    fn with_spectrum(values: &[f64], reflections: usize) -> Matrix {
        let n = values.len();
        let mut rng = ChaCha8Rng::seed_from_u64(n as u64);
        let mut matrix = Matrix::from_diag(&ndarray::arr1(values).mapv(Complex64::from));
        for _ in 0..reflections {
            let u = random_state(n, &mut rng).unwrap();
            let projector = Matrix::from_shape_fn((n, n), |(j, k)| u[j] * u[k].conj());
            let mirror = Matrix::eye(n) - projector * 2.0;
            matrix = mirror.dot(&matrix).dot(&mirror);
        }
        matrix
    }

    #[test]
    fn known_spectra_come_back_with_their_vectors() {
        let monitor = Monitor::new();
        for n in [1, 2, 3, 7, 20, 41] {
            let spread: Vec<_> = (0..n).map(|k| (n / 2) as f64 - k as f64).collect();
            let repeated: Vec<_> = (0..n).map(|k| f64::from(k < n / 3)).collect();
            let graded: Vec<_> = (0..n).map(|k| 1e-8_f64.powi(k as i32)).collect();
            for values in [spread, repeated, graded, vec![0.0; n]] {
                for reflections in [0, 1, n] {
                    let matrix = with_spectrum(&values, reflections);
                    let spectrum = Spectrum::of(matrix.clone(), &monitor).unwrap();
                    for (found, expected) in spectrum.values().iter().zip(&values) {
                        assert!((found - expected).abs() < 1e-12);
                    }

                    let rows = spectrum.factor(&vec![1.0; n], &monitor).unwrap();
                    let turned = rows.mapv(|z| z.conj()).dot(&matrix).dot(&rows.t());
                    let error = turned - with_spectrum(&values, 0);
                    assert!(error.iter().all(|z| z.norm() < 1e-12));
                    let error = rows.mapv(|z| z.conj()).dot(&rows.t()) - Matrix::eye(n);
                    assert!(error.iter().all(|z| z.norm() < 1e-13));

                    for (margin, expected) in [(1e-9, true), (-1e-9, false)] {
                        let shift = margin - values[n - 1];
                        let positive = is_positive(&mut matrix.clone(), shift, &monitor);
                        assert_eq!(positive, Ok(expected));
                    }
                }
            }
        }
    }
}
