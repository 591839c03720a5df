//! A unitary on the system and an ancilla that turns a SIC into a measurement in the standard
//! basis.
//!
//! The effects sum to the identity, so V = Σ_k |k⟩⟨v_k|/√d is an isometry. Reflections H_0, …,
//! H_{d−1} take its d columns to the first d axes, up to phases. Their product Q = H_0 ⋯ H_{d−1} is
//! therefore a unitary that starts with those columns, and its other columns fill the places of the
//! other states of the ancilla.

use num_complex::Complex64;
use weyl_heisenberg::{Monitor, Stopped};

use crate::linalg::{Matrix, entries_mut, for_each_chunk, make_reflection, reflect};

/// The unitary U with U(|ψ⟩ ⊗ |0⟩) = Σ_k |k⟩⟨v_k|ψ⟩/√d, for the rows v_k of `vectors`.
pub(super) fn unitary(vectors: &Matrix, monitor: &Monitor) -> Result<Matrix, Stopped> {
    let (size, d) = vectors.dim();

    // The columns' common factor 1/√d changes no reflection.
    let mut columns = Matrix::from_shape_fn((d, size), |(j, k)| vectors[(k, j)].conj());
    let mut reflections = Vec::new();
    let mut phases = Vec::new();
    for j in 0..d {
        let (column, later) = entries_mut(&mut columns)[j * size..].split_at_mut(size);
        let image = make_reflection(&mut column[j..], 0);
        for other in later.chunks_exact_mut(size) {
            reflect(&column[j..], &mut other[j..]);
        }
        reflections.push(column[j..].to_vec());
        phases.push(image / image.norm());
    }

    let mut unitary = Matrix::zeros((size, size));
    for (block, rows) in entries_mut(&mut unitary).chunks_mut(d * size).enumerate() {
        monitor.report("completing the unitary", block as u64, Some(d as u64))?;
        for_each_chunk(rows, size, &|offset, row| {
            fill_row(block * d + offset, &reflections, &phases, row);
            Ok(())
        })?;
    }
    Ok(unitary)
}

fn fill_row(k: usize, reflections: &[Vec<Complex64>], phases: &[Complex64], row: &mut [Complex64]) {
    // Row k of Q is the conjugate of Q†|k⟩.
    let d = phases.len();
    let mut conjugate = vec![Complex64::ZERO; row.len()];
    conjugate[k] = Complex64::ONE;
    for (j, reflection) in reflections.iter().enumerate() {
        reflect(reflection, &mut conjugate[j..]);
    }
    // Column a·d + j of Q serves for the system in |j⟩ and the ancilla in |a⟩.
    for (j, phase) in phases.iter().enumerate() {
        for ancilla in 0..d {
            row[j * d + ancilla] = conjugate[ancilla * d + j].conj() * phase;
        }
    }
}
