//! The change of basis that makes a search cheapest.

use weyl_heisenberg::Clifford;
use zd_matrix::arith::gcd;
use zd_matrix::{Matrix, RowCover};

use crate::Result;

/// A unitary H for which the top right entry of H·F·H⁻¹ shares a large factor s with d.
///
/// There the symmetry permutes both entries and rows modulo s, so its basis falls into blocks and
/// few rows cover.
pub(crate) fn to_sparse_basis(operator: &Clifford) -> Result<Clifford> {
    let d = operator.dimension() as u64;
    let modulus = operator.matrix().modulus();
    let diagonalising = RowCover::frame(modulus, &[operator.matrix()])?;
    // A repeated eigenvalue, like Zauner's modulo 3, still allows a triangular form. A shear finds
    // it.
    let [[alpha, beta], [gamma, delta]] = operator
        .matrix()
        .conjugated_by(diagonalising)?
        .entries()
        .map(|row| row.map(i128::from));
    // Of equally good shears, the least is taken.
    let shear = (0..d).rev().max_by_key(|&k| {
        let k = i128::from(k);
        let top_right = modulus.reduce(beta + k * (delta - alpha) - k * k * gamma);
        gcd(top_right, d)
    });
    let shear = Matrix::new(modulus, [[1, shear.unwrap_or(0)], [0, 1]]);
    Ok(Clifford::new(d as usize, (shear * diagonalising)?)?)
}
