//! Which points of a row stand for their orbits of points: those that no symmetry takes to a lesser
//! point on the rows of the cover.
//!
//! A symmetry takes (u, v) to the row au + bv. The cover has far fewer rows than a row has points.
//! So rather than map every point, this solves au + bv ≡ r for v, for each row r ≤ u of the cover.

use zd_matrix::Matrix;
use zd_matrix::arith::gcd;

use crate::member::modulus;

/// A symmetry, prepared for finding the points that it takes to a given row.
pub(super) struct RowMap {
    matrix: Matrix,
    /// gcd(b, d): each row that is reached at all is reached by so many v.
    solutions: u64,
    /// d/gcd(b, d): the distance between those.
    spacing: u64,
    /// The inverse of b/gcd(b, d), modulo the spacing.
    inverse: u64,
}

impl RowMap {
    pub(super) fn new(matrix: &Matrix) -> Self {
        let d = matrix.modulus().get();
        let [b, _] = matrix.map([0, 1]);
        let solutions = gcd(b, d);
        let spacing = d / solutions;
        let inverse = modulus(spacing).inverse(b / solutions);
        Self {
            matrix: *matrix,
            solutions,
            spacing,
            inverse: inverse.expect("the common factor has been divided out"),
        }
    }

    /// The v for which bv ≡ `difference`.
    fn solve(&self, difference: u64) -> impl Iterator<Item = u64> {
        let is_solvable = difference.is_multiple_of(self.solutions);
        let count = if is_solvable { self.solutions } else { 0 };
        let least = difference / self.solutions * self.inverse % self.spacing;
        (0..count).map(move |number| least + number * self.spacing)
    }
}

/// For each v, whether no symmetry takes (u, v) to a lesser point on the rows that are `covered`.
///
/// Those are in increasing order, and u is one of them.
pub(super) fn first_in_their_orbits(symmetries: &[RowMap], covered: &[u64], u: u64) -> Vec<bool> {
    let d = symmetries[0].matrix.modulus();
    let earlier = &covered[..covered.partition_point(|&row| row < u)];
    let mut is_first = vec![true; d.get() as usize];
    for symmetry in symmetries {
        let [start, _] = symmetry.matrix.map([u, 0]);
        for &row in earlier {
            for v in symmetry.solve(d.sub(row, start)) {
                is_first[v as usize] = false;
            }
        }
        // Within the row itself, the lesser column wins.
        for v in symmetry.solve(d.sub(u, start)) {
            let [_, image] = symmetry.matrix.map([u, v]);
            is_first[v as usize] &= image >= v;
        }
    }
    is_first
}

#[cfg(test)]
mod tests {
    use zd_matrix::RowCover;

    use super::*;

    #[test]
    fn solving_for_the_rows_agrees_with_mapping_every_point() {
        for (d, trace) in [(4, 1), (12, 1), (19, 1), (36, 3), (45, 7), (48, 4)] {
            let generator = Matrix::new(modulus(d), [[0, 1], [1, trace]]);
            let cover = RowCover::greedy(modulus(d), &[generator]).unwrap();
            let mut covered = cover.rows().to_vec();
            covered.sort_unstable();
            let matrices = cover.group().elements();
            let symmetries: Vec<RowMap> = matrices.iter().map(RowMap::new).collect();
            for &u in &covered {
                let expected = (0..d).map(|v| {
                    let mut images = matrices.iter().map(|matrix| matrix.map([u, v]));
                    !images.any(|image| covered.contains(&image[0]) && image < [u, v])
                });
                let found = first_in_their_orbits(&symmetries, &covered, u);
                assert!(found.into_iter().eq(expected), "d = {d}, row {u}");
            }
        }
    }
}
