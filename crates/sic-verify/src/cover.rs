//! The basis in which a symmetry permutes the rows, and the rows that cover the plane there.

use weyl_heisenberg::Clifford;
use zd_matrix::{Matrix, Modulus, RowCover};

use crate::Result;
use crate::scan::Rows;

/// A change of basis for a symmetry F, and rows that meet every orbit of points under ⟨F, −1⟩ in
/// the new basis.
///
/// Let s collect the odd prime powers of d modulo which F has two distinct eigenvalues. In the new
/// basis F is diag(α, β) modulo s, so it takes every point of row a to a row that is αa modulo s.
pub(crate) struct Cover {
    /// Takes a vector to the new basis.
    pub(crate) change: Clifford,
    pub(crate) rows: Rows,
}

impl Cover {
    /// The cover, if it saves a quarter of the rows that the sign alone leaves.
    pub(crate) fn new(symmetry: &Clifford) -> Result<Option<Self>> {
        let d = symmetry.dimension();
        let matrix = symmetry.matrix();
        let diagonaliser = RowCover::frame(matrix.modulus(), &[matrix])?;
        let diagonal = matrix.conjugated_by(diagonaliser)?;
        let swaps = Matrix::join(diagonal.split().into_iter().map(smaller_order_first))?;
        let change = (swaps * diagonaliser)?;
        let cover = RowCover::streaming(Modulus::new(d as u64)?, &[matrix.conjugated_by(change)?])?;
        let rows = Rows::complete(cover.rows().iter().map(|&row| row as usize).collect());
        // Three quarters of d/2.
        if 8 * rows.indices.len() > 3 * d {
            return Ok(None);
        }
        let change = Clifford::new(d, change)?;
        Ok(Some(Self { change, rows }))
    }
}

/// The change of basis that puts first the diagonal entry of smaller order, modulo one prime power.
///
/// Then an antiunitary involution among the powers of F is diag(1, −1), which is complex
/// conjugation, and the vectors that it fixes are real.
fn smaller_order_first(matrix: Matrix) -> Matrix {
    let modulus = matrix.modulus();
    let [[alpha, upper], [lower, beta]] = matrix.entries();
    let order = |value| Matrix::scalar(modulus, value).order().ok();
    match (upper, lower) {
        (0, 0) if order(alpha) > order(beta) => Matrix::new(modulus, [[0, 1], [-1, 0]]),
        _ => Matrix::identity(modulus),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_record_dimension_needs_one_row_in_ninety_of_a_real_vector() {
        let symmetry = Clifford::fibonacci(1860499).unwrap();
        let Cover { change, rows } = Cover::new(&symmetry).unwrap().unwrap();
        assert_eq!(rows.indices.len(), 20674);
        let involution = change
            .compose(&symmetry.pow(45))
            .unwrap()
            .compose(&change.inverse())
            .unwrap();
        assert_eq!(involution, Clifford::conjugation(1860499).unwrap());
    }
}
