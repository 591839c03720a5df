//! Clifford operators whose entries lie in the solution's field.
//!
//! Write ψ as a t × s array, with ψ_j at (j mod t, j mod s). Then each displacement is a tensor
//! product, and so is each Clifford operator. If K is diag(α, 1/α) modulo s, U_K applies a t × t
//! matrix W to column j and puts the result in column αj. So it needs only the root of unity
//! ζ = exp(2πi/t′), where a general operator would need one of order d′.
//!
//! If K = \[\[α, β\], \[γ, δ\]\] and β is a unit modulo t′, then up to a factor
//!
//! W_yz = ξ^((αz² − 2yz + δy²)/β),
//!
//! where ξ is the factor of order t′ of τ = −exp(πi/d). Any other K is a product of two such
//! matrices. Both facts are from D. M. Appleby, J. Math. Phys. 46, 052107 (2005).

use zd_matrix::{Matrix, Modulus};

use crate::draft::{Draft, modulus};

/// U_K up to a factor that is not zero, for a K of determinant 1 that is diagonal modulo s.
pub(crate) struct Operator {
    /// α modulo s.
    pub(crate) alpha: usize,
    /// 1/α modulo s.
    pub(crate) alpha_inverse: usize,
    /// The exponents of ζ in the one or two factors of W, row by row, in the order of application.
    pub(crate) factors: Vec<Vec<usize>>,
}

impl Operator {
    pub(crate) fn new(draft: &Draft, matrix: Matrix) -> Self {
        let rows = matrix.entries().map(|row| row.map(|entry| entry as i64));
        let [[alpha, _], [_, delta]] = rows;
        Self {
            alpha: alpha as usize % draft.split,
            alpha_inverse: delta as usize % draft.split,
            factors: Formula::new(draft).factors(rows),
        }
    }
}

/// Appleby's formula on the factor t of the dimension.
struct Formula {
    t: i64,
    /// t′, modulo which exponents are taken.
    ring: Modulus,
    /// The exponent for which ξ is that power of ζ.
    xi: u64,
}

impl Formula {
    fn new(draft: &Draft) -> Self {
        let d = draft.dimension;
        let ring = modulus(draft.root_order());
        // τ = exp(2πim/d′), and then ξ = ζ^(m/s).
        let m = if d.is_multiple_of(2) {
            d + 1
        } else {
            d.div_ceil(2)
        };
        let over_s = ring
            .inverse(ring.reduce(draft.split as u64))
            .expect("s is prime to t′");
        Self {
            t: draft.dense() as i64,
            ring,
            xi: ring.mul(ring.reduce(m as u64), over_s),
        }
    }

    /// The factors of W, in the order of application.
    fn factors(&self, matrix: [[i64; 2]; 2]) -> Vec<Vec<usize>> {
        if let Some(whole) = self.exponents(matrix) {
            return vec![whole];
        }
        (0..self.ring.get() as i64)
            .find_map(|x| self.two_factors(matrix, x))
            .expect("β and δ have no common factor with t′")
    }

    /// The matrix as the one with the rows (0, −1) and (1, x), times one whose β is δ + xβ, if that
    /// is a unit.
    fn two_factors(&self, matrix: [[i64; 2]; 2], x: i64) -> Option<Vec<Vec<usize>>> {
        let [[alpha, beta], [gamma, delta]] = matrix;
        let first = self.exponents([[gamma + x * alpha, delta + x * beta], [-alpha, -beta]])?;
        let second = self.exponents([[0, -1], [1, x]])?;
        Some(vec![first, second])
    }

    /// The exponents of ζ in W, row by row, if β is a unit.
    fn exponents(&self, matrix: [[i64; 2]; 2]) -> Option<Vec<usize>> {
        let [[alpha, beta], [_, delta]] = matrix;
        let ring = self.ring;
        let scale = ring.mul(self.xi, ring.inverse(ring.reduce(beta))?);
        let mut exponents = Vec::new();
        for y in 0..self.t {
            for z in 0..self.t {
                let form = alpha * z * z - 2 * y * z + delta * y * y;
                exponents.push(ring.mul(scale, ring.reduce(form)) as usize);
            }
        }
        Some(exponents)
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use ndarray::Array1;
    use num_complex::Complex64;
    use rand::SeedableRng;
    use rand::rngs::ChaCha8Rng;
    use weyl_heisenberg::{Displacement, random_state};

    use super::*;
    use crate::fixtures::fixture;

    /// Σ_z ζ^(exponent z) · (entry z), for a ζ of this order.
    fn weighted_sum(exponents: &[usize], entries: &[Complex64], order: usize) -> Complex64 {
        let terms = exponents.iter().zip(entries);
        terms
            .map(|(&m, entry)| Complex64::cis(TAU * m as f64 / order as f64) * entry)
            .sum()
    }

    fn apply(draft: &Draft, operator: &Operator, psi: &Array1<Complex64>) -> Array1<Complex64> {
        let mut image = Array1::zeros(draft.dimension);
        for j in 0..draft.split {
            let mut column: Vec<Complex64> = draft.column(j).iter().map(|&i| psi[i]).collect();
            for factor in &operator.factors {
                column = factor
                    .chunks(draft.dense())
                    .map(|row| weighted_sum(row, &column, draft.root_order()))
                    .collect();
            }
            let target = draft.column(j * operator.alpha % draft.split);
            for (i, entry) in target.into_iter().zip(column) {
                image[i] = entry;
            }
        }
        image
    }

    fn displace([a, b]: [u64; 2], vector: &Array1<Complex64>) -> Array1<Complex64> {
        let displacement = Displacement::new(vector.len(), a as i64, b as i64).unwrap();
        displacement.apply(vector.view()).unwrap()
    }

    /// All the matrices modulo d′ of determinant 1 that are diagonal modulo s.
    fn admissible_matrices(draft: &Draft) -> impl Iterator<Item = Matrix> {
        let n = (draft.split * draft.root_order()) as u64;
        (0..n.pow(4))
            .map(move |i| draft.matrix([[i, i / n], [i / n.pow(2), i / n.pow(3)]]))
            .filter(move |&matrix| matrix.determinant() == 1 && draft.is_diagonal(matrix))
    }

    #[test]
    fn operators_take_each_displacement_to_that_of_its_image() {
        let mut draft = fixture(4).draft;
        let mut rng = ChaCha8Rng::seed_from_u64(3);
        for (d, s) in [
            (2, 1),
            (4, 1),
            (6, 1),
            (6, 3),
            (7, 7),
            (9, 1),
            (15, 3),
            (15, 5),
            (12, 3),
            (20, 5),
        ] {
            draft.dimension = d;
            draft.split = s;
            let psi = random_state(d, &mut rng).unwrap();
            for matrix in admissible_matrices(&draft).step_by(5) {
                let operator = Operator::new(&draft, matrix);
                let image = apply(&draft, &operator, &psi);
                assert!(image.iter().map(|z| z.norm_sqr()).sum::<f64>() > 0.9);
                for p in [[1, 0], [0, 1]] {
                    let gap = apply(&draft, &operator, &displace(p, &psi))
                        - displace(matrix.map(p), &image);
                    assert!(
                        gap.iter().all(|z| z.norm() < 1e-10),
                        "d = {d}, s = {s}, {matrix}"
                    );
                }
            }
        }
    }
}
