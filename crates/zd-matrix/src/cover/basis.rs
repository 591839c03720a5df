//! A change of basis after which a group permutes rows.
//!
//! A diagonal matrix takes each row of the plane to a row. So the larger the divisor of n modulo
//! which the group is diagonal, the fewer rows a cover needs.

use super::RowCover;
use super::signed::reduced;
use crate::local::{discriminant, unit_sqrt};
use crate::{Matrix, Modulus, Result};

impl RowCover {
    /// A matrix M modulo n, of determinant 1, that makes M·G·M⁻¹ diagonal modulo as much of n as it
    /// can.
    ///
    /// That is modulo each prime power of n where the generators commute, and one of them has two
    /// eigenvalues that differ modulo the prime. Modulo the other prime powers M is the identity.
    /// Pass n = 2d to get a matrix over Z_2d.
    ///
    /// ```
    /// use zd_matrix::{Matrix, Modulus, RowCover};
    ///
    /// let d = Modulus::new(19)?;
    /// let f = Matrix::fibonacci(d);
    /// let [[_, upper], [lower, _]] = f.conjugated_by(RowCover::frame(d, &[f])?)?.entries();
    /// assert_eq!([upper, lower], [0, 0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a generator is singular, or n does not divide its modulus.
    pub fn frame(n: Modulus, generators: &[Matrix]) -> Result<Matrix> {
        let generators = reduced(n, generators)?;
        let mut parts = Vec::new();
        for (p, ring) in n.local_rings() {
            let local: Vec<_> = generators.iter().map(|g| g.read_modulo(ring)).collect();
            // What commutes with a matrix of two distinct eigenvalues has the same eigenvectors.
            let change = local
                .iter()
                .filter(|&&g| local.iter().all(|&h| g.times(h) == h.times(g)))
                .find_map(|&g| diagonaliser(g, p));
            parts.push(change.unwrap_or(Matrix::identity(ring)));
        }
        Matrix::join(parts)
    }
}

/// The matrix of determinant 1 whose rows are left eigenvectors, modulo a power of p.
fn diagonaliser(matrix: Matrix, p: u64) -> Option<Matrix> {
    let ring = matrix.modulus();
    let half = ring.inverse(2)?;
    let root = unit_sqrt(discriminant(matrix), p, ring)?;
    let first_eigenvalue = ring.mul(ring.add(matrix.trace(), root), half);
    let second_eigenvalue = ring.sub(matrix.trace(), first_eigenvalue);
    let basis = Matrix::new(
        ring,
        [
            other_eigenvector(matrix, first_eigenvalue, p)?,
            other_eigenvector(matrix, second_eigenvalue, p)?,
        ],
    );
    let rescale = Matrix::new(ring, [[1, 0], [0, ring.inverse(basis.determinant())?]]);
    Some(rescale.times(basis))
}

/// A row of A − λ that p does not divide. By Cayley and Hamilton it is a left eigenvector for the
/// eigenvalue other than λ.
fn other_eigenvector(matrix: Matrix, eigenvalue: u64, p: u64) -> Option<[u64; 2]> {
    let shifted = matrix.plus(-Matrix::scalar(matrix.modulus(), eigenvalue));
    shifted
        .entries()
        .into_iter()
        .find(|row| row.iter().any(|x| !x.is_multiple_of(p)))
}
