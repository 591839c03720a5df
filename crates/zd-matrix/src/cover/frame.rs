//! A change of basis after which a group permutes rows.

use super::{RowCover, reduced};
use crate::local::{discriminant, unit_sqrt};
use crate::{Matrix, Modulus, Result};

impl RowCover {
    /// A matrix M modulo n, of determinant 1, that makes M·G·M⁻¹ diagonal modulo as much of n as it can.
    ///
    /// That is modulo each prime power of n where the generators commute, and one of them has two eigenvalues that
    /// differ modulo the prime. Modulo the other prime powers M is the identity. Pass n = 2d to get a matrix over Z_2d.
    ///
    /// # Errors
    /// If a generator is singular, or n does not divide its modulus.
    pub fn frame(n: Modulus, generators: &[Matrix]) -> Result<Matrix> {
        let generators = reduced(n, generators)?;
        Matrix::join(n.local_rings().into_iter().map(|(p, ring)| {
            let local = || generators.iter().map(|g| g.read_modulo(ring));
            let central = local().filter(|&g| local().all(|h| g.times(h) == h.times(g)));
            central
                .filter_map(|g| diagonaliser(g, p))
                .next()
                .unwrap_or(Matrix::identity(ring))
        }))
    }
}

/// The matrix of determinant 1 whose rows are left eigenvectors, modulo a power of p.
fn diagonaliser(matrix: Matrix, p: u64) -> Option<Matrix> {
    let ring = matrix.modulus();
    let (half, root) = (ring.inverse(2)?, unit_sqrt(discriminant(matrix), p, ring)?);
    // By Cayley and Hamilton, the rows of A − λ are eigenvectors for the other eigenvalue.
    let eigenvector = |root| {
        let shifted = matrix.plus(-Matrix::scalar(
            ring,
            ring.mul(ring.add(matrix.trace(), root), half),
        ));
        shifted
            .entries()
            .into_iter()
            .find(|row| row.iter().any(|x| !x.is_multiple_of(p)))
    };
    let basis = Matrix::new(ring, [eigenvector(root)?, eigenvector(ring.neg(root))?]);
    Some(Matrix::new(ring, [[1, 0], [0, ring.inverse(basis.determinant())?]]).times(basis))
}
