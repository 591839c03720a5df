//! Clifford operators whose entries lie in the solution's field.
//!
//! Write ψ as a t × s array. If K is diag(α, 1/α) modulo s, U_K applies a t × t matrix W to column j and puts the result
//! in column αj. W is a product of one or two matrices whose entries are powers of ζ = exp(2πi/t′).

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
        let kappa = ring.mul(ring.reduce(m as u64), ring.inverse(ring.reduce(s as u64)).expect("s is prime to t′"));
        // Appleby's formula, for a matrix whose β is a unit: W_rc = (ζ^κ)^((α c² − 2rc + δ r²)/β).
        let exponents = |[[alpha, beta], [_, delta]]: [[i64; 2]; 2]| {
            let scale = ring.mul(kappa, ring.inverse(ring.reduce(beta))?);
            let exponent = |r, c| ring.mul(scale, ring.reduce(alpha * c * c - 2 * r * c + delta * r * r)) as usize;
            Some((0..t * t).map(|i| exponent(i / t, i % t)).collect::<Vec<_>>())
        };
        let rows @ [[alpha, beta], [gamma, delta]] = matrix.entries().map(|row| row.map(|entry| entry as i64));
        // Any other matrix is [[0, −1], [1, x]] times one whose β, which is δ + xβ, is a unit.
        let in_two = |x: i64| {
            let first = exponents([[gamma + x * alpha, delta + x * beta], [-alpha, -beta]])?;
            Some(vec![first, exponents([[0, -1], [1, x]])?])
        };
        let factors = exponents(rows).map(|factor| vec![factor]).or_else(|| (0..ring.get() as i64).find_map(in_two));
        Self {
            alpha: [alpha, delta].map(|entry| entry as usize % s),
            factors: factors.expect("β and δ have no common factor with t′"),
        }
    }
}
