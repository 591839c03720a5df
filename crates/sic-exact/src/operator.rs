//! Clifford operators whose entries lie in the solution's field.
//!
//! Write ψ as a t × s array. If K is diag(α, 1/α) modulo s, U_K applies a t × t matrix W to column j and puts the
//! result in column αj. W is a product of one or two matrices whose entries are powers of ζ = exp(2πi/t′).

use zd_matrix::Matrix;

use crate::draft::Draft;
use crate::validate::modulus;

pub(crate) struct Operator {
    /// α and 1/α modulo s.
    pub(crate) alpha: [usize; 2],
    /// The exponents of ζ in the factors of W, row by row, in the order of application.
    pub(crate) factors: Vec<Vec<usize>>,
}

impl Operator {
    /// The operator of a matrix of determinant 1 that is diagonal modulo s, up to a factor that is not zero.
    pub(crate) fn new(draft: &Draft, matrix: Matrix) -> Self {
        let (d, s, t) = (draft.dimension, draft.split, draft.dense() as i64);
        let ring = modulus(draft.root_order());
        // τ = −exp(πi/d) is exp(2πi m/d′), and its factor of order t′ is ζ^κ with κ = m/s.
        let m = if d % 2 == 0 { d + 1 } else { d.div_ceil(2) };
        let kappa = ring.mul(
            ring.reduce(m as u64),
            ring.inverse(ring.reduce(s as u64))
                .expect("s is prime to t′"),
        );
        // Appleby's formula, for a matrix whose β is a unit: W_rc = (ζ^κ)^((α c² − 2rc + δ r²)/β).
        let exponents = |[[alpha, beta], [_, delta]]: [[i64; 2]; 2]| {
            let scale = ring.mul(kappa, ring.inverse(ring.reduce(beta))?);
            let exponent = |r, c| {
                ring.mul(
                    scale,
                    ring.reduce(alpha * c * c - 2 * r * c + delta * r * r),
                ) as usize
            };
            Some(
                (0..t * t)
                    .map(|i| exponent(i / t, i % t))
                    .collect::<Vec<_>>(),
            )
        };
        let rows @ [[alpha, beta], [gamma, delta]] =
            matrix.entries().map(|row| row.map(|entry| entry as i64));
        // Any other matrix is [[0, −1], [1, x]] times one whose β, which is δ + xβ, is a unit.
        let in_two = |x: i64| {
            let first = exponents([[gamma + x * alpha, delta + x * beta], [-alpha, -beta]])?;
            Some(vec![first, exponents([[0, -1], [1, x]])?])
        };
        let factors = exponents(rows)
            .map(|factor| vec![factor])
            .or_else(|| (0..ring.get() as i64).find_map(in_two));
        Self {
            alpha: [alpha, delta].map(|entry| entry as usize % s),
            factors: factors.expect("β and δ have no common factor with t′"),
        }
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

    fn apply(draft: &Draft, operator: &Operator, psi: &Array1<Complex64>) -> Array1<Complex64> {
        let mut image = Array1::zeros(draft.dimension);
        let root = |m: usize| Complex64::cis(TAU * m as f64 / draft.root_order() as f64);
        for j in 0..draft.split {
            let start: Vec<_> = draft.column(j).iter().map(|&i| psi[i]).collect();
            let column = operator.factors.iter().fold(start, |x, factor| {
                factor
                    .chunks(x.len())
                    .map(|row| row.iter().zip(&x).map(|(&m, x)| root(m) * x).sum())
                    .collect()
            });
            draft
                .column(j * operator.alpha[0] % draft.split)
                .iter()
                .zip(column)
                .for_each(|(&i, x)| image[i] = x);
        }
        image
    }

    #[test]
    fn operators_take_each_displacement_to_that_of_its_image() {
        let (mut draft, mut rng) = (fixture(4).draft, ChaCha8Rng::seed_from_u64(3));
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
            (draft.dimension, draft.split) = (d, s);
            let (psi, n) = (
                random_state(d, &mut rng).unwrap(),
                (s * draft.root_order()) as u64,
            );
            let all = (0..n.pow(4)).map(|i| draft.matrix([[i, i / n], [i / n / n, i / n / n / n]]));
            for matrix in all
                .filter(|&k| k.determinant() == 1 && draft.is_diagonal(k))
                .step_by(5)
            {
                let operator = Operator::new(&draft, matrix);
                let image = apply(&draft, &operator, &psi);
                assert!(image.iter().map(|z| z.norm_sqr()).sum::<f64>() > 0.9);
                for p in [[1, 0], [0, 1]] {
                    let displace = |[a, b]: [u64; 2], v: &Array1<Complex64>| {
                        Displacement::new(d, a as i64, b as i64)
                            .unwrap()
                            .apply(v.view())
                            .unwrap()
                    };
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
