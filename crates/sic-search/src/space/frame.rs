//! The Clifford frame in which a search is cheapest.

use weyl_heisenberg::Clifford;
use zd_matrix::arith::gcd;
use zd_matrix::{Matrix, RowCover};

use crate::Result;

/// A unitary H for which the top right entry of H·F·H⁻¹ shares a large factor s with d.
///
/// There the symmetry permutes both entries and rows modulo s, so its basis falls into blocks and few rows cover.
pub(crate) fn sparse_frame(operator: &Clifford) -> Result<Clifford> {
    let (d, modulus) = (operator.dimension() as u64, operator.matrix().modulus());
    let diagonalising = RowCover::frame(modulus, &[operator.matrix()])?;
    // A repeated eigenvalue, like Zauner's modulo 3, still allows a triangular form. A shear finds it.
    let [[alpha, beta], [gamma, delta]] = operator
        .matrix()
        .conjugated_by(diagonalising)?
        .entries()
        .map(|row| row.map(i128::from));
    let corner = |k: i128| modulus.reduce(beta + k * (delta - alpha) - k * k * gamma);
    let shear = (0..d)
        .rev()
        .max_by_key(|&k| gcd(corner(k.into()), d))
        .unwrap_or(0);
    Ok(Clifford::new(
        d as usize,
        (Matrix::new(modulus, [[1, shear], [0, 1]]) * diagonalising)?,
    )?)
}
