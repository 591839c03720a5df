//! The cyclic factors of a finite abelian group, from generators and relations.

use zd_matrix::arith::gcd;

use super::{Element, Ring};
use crate::member::modulus;

/// A cyclic factor whose order is a prime power.
pub(super) struct Axis {
    pub(super) order: usize,
    pub(super) generator: Element,
    /// The coordinate on this axis of each of the original generators.
    pub(super) coordinates: Vec<u64>,
}

/// The factors of the group with these generators and relations, by increasing prime and then order.
///
/// `exponent` must kill every generator in `ring`. For each prime power q of it, the relations are brought to Smith's
/// normal form over Z/q, where an entry of least valuation divides all the others.
pub(super) fn axes(
    ring: Ring,
    generators: &[Element],
    relations: &[Vec<i64>],
    exponent: u64,
) -> Vec<Axis> {
    let (rank, mut axes) = (generators.len(), Vec::new());
    for &(p, e) in modulus(exponent).factorisation().prime_powers() {
        let (q, m) = (p.pow(e), modulus(p.pow(e)));
        let idempotent = exponent / q
            * m.inverse(exponent / q % q)
                .expect("the cofactor is prime to q");
        let mut basis: Vec<_> = generators
            .iter()
            .map(|&g| ring.power(g, idempotent))
            .collect();
        // The relations, and under them the coordinates of the original generators: column operations change both.
        let mut rows: Vec<Vec<u64>> = relations
            .iter()
            .map(|row| row.iter().map(|&x| m.reduce(x)).collect())
            .collect();
        rows.extend((0..rank).map(|i| (0..rank).map(|j| u64::from(i == j)).collect()));
        for c in 0..rank {
            let places = (c..relations.len()).flat_map(|i| (c..rank).map(move |j| (i, j)));
            let (i, j) = places
                .min_by_key(|&(i, j)| gcd(rows[i][j], q))
                .expect("each generator has a relation");
            rows.swap(c, i);
            rows.iter_mut().for_each(|row| row.swap(c, j));
            basis.swap(c, j);
            let order = gcd(rows[c][c], q);
            let unit = m.inverse(rows[c][c] / order).unwrap_or(0);
            let pivot: Vec<u64> = rows[c].iter().map(|&x| m.mul(x, unit)).collect();
            for row in &mut rows[c + 1..relations.len()] {
                let multiple = row[c] / order;
                row.iter_mut()
                    .zip(&pivot)
                    .for_each(|(x, &y)| *x = m.sub(*x, m.mul(multiple, y)));
            }
            for j in c + 1..rank {
                let multiple = pivot[j] / order;
                rows.iter_mut()
                    .for_each(|row| row[j] = m.sub(row[j], m.mul(multiple, row[c])));
                basis[c] = ring.times(basis[c], ring.power(basis[j], multiple));
            }
            if order > 1 {
                let coordinates = rows[relations.len()..]
                    .iter()
                    .map(|row| row[c] % order)
                    .collect();
                axes.push(Axis {
                    order: order as usize,
                    generator: basis[c],
                    coordinates,
                });
            }
        }
    }
    axes
}
