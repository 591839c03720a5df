//! Check 9: the SIC equations, in a form that needs no roots of unity.
//!
//! With c for complex conjugation, put
//!
//! N = Σ_j ψ_j cψ_j and T(k, l) = Σ_j ψ_j cψ_{j+k} cψ_{j+l} ψ_{j+k+l}.
//!
//! A Fourier transform in l takes T(k, l) to the squared sizes of the overlaps in row k. So ψ is a
//! fiducial exactly if N is not zero and, for all k and l,
//!
//! (d + 1) T(k, l) = (\[k = 0\] + \[l = 0\]) N².
//!
//! For a fixed k, T(k, l) is the correlation at lag l of the sequences ψ_j cψ_{j+k} and
//! cψ_j ψ_{j+k}. So a whole row takes O(d log d) operations.

use super::residues::Residues;
use super::rows::Row;
use crate::modular::{Correlator, Field};
use crate::{Check, Result};

/// Checks the rows modulo one prime, and calls `advance` after each.
pub(super) fn check(
    residues: &Residues<'_>,
    rows: &[Row],
    advance: &dyn Fn() -> Result<()>,
) -> Result<()> {
    let mut correlator = Correlator::new(residues.field, residues.draft.dimension);
    for of_one_reduction in rows.chunk_by(|row, next| row.e == next.e) {
        let vector = ReducedVector::new(residues, of_one_reduction[0].e)?;
        for &Row { k, .. } in of_one_reduction {
            if let Some(l) = vector.first_failure_in_row(k, &mut correlator) {
                let reason = format!("the SIC equation ({k}, {l}) does not hold");
                return Err(Check::Equations.fails(reason));
            }
            advance()?;
        }
    }
    Ok(())
}

/// ψ, cψ and N² under one reduction.
struct ReducedVector {
    field: Field,
    psi: Vec<u64>,
    conjugate: Vec<u64>,
    norm_squared: u64,
}

impl ReducedVector {
    /// The images under the reduction e, if that of N is not zero.
    fn new(residues: &Residues<'_>, e: usize) -> Result<Self> {
        let field = residues.field;
        let conjugation = residues.group.index(&residues.draft.conjugation());
        let psi = residues.vector(e);
        let conjugate = residues.vector(residues.group.add(e, conjugation));
        let mut norm = 0;
        for (&x, &y) in psi.iter().zip(&conjugate) {
            norm = field.add(norm, field.mul(x, y));
        }
        Check::Equations.require(norm != 0, || {
            format!("the norm of the vector vanishes modulo {}", field.p)
        })?;
        Ok(Self {
            field,
            psi,
            conjugate,
            norm_squared: field.mul(norm, norm),
        })
    }

    /// The least l for which the equation (k, l) does not hold.
    fn first_failure_in_row(&self, k: usize, correlator: &mut Correlator) -> Option<usize> {
        let field = self.field;
        let d_plus_one = field.word(self.psi.len() as u64 + 1);
        let left = lagged_products(field, &self.psi, &self.conjugate, k);
        let right = lagged_products(field, &self.conjugate, &self.psi, k);
        for (l, sum) in correlator.correlate(&left, &right).enumerate() {
            let expected = field.add(self.norm_squared_if(k == 0), self.norm_squared_if(l == 0));
            if field.mul(sum, d_plus_one) != expected {
                return Some(l);
            }
        }
        None
    }

    fn norm_squared_if(&self, condition: bool) -> u64 {
        if condition { self.norm_squared } else { 0 }
    }
}

/// x_j y_{j+k} for all j, with indices modulo the length.
fn lagged_products(field: Field, x: &[u64], y: &[u64], k: usize) -> Vec<u64> {
    let lagged = y[k..].iter().chain(y);
    let pairs = x.iter().zip(lagged);
    pairs.map(|(&x, &y)| field.mul(x, y)).collect()
}

#[cfg(test)]
mod tests {
    use fib_lucas::Golden;
    use num_bigint::BigInt;
    use num_traits::One;

    use super::*;
    use crate::Solution;
    use crate::fixtures::fixture;
    use crate::proof::cycles::Cycles;

    /// A numerator that vanishes modulo the first prime under every reduction but one: the product
    /// over the axes of the quotients of P by x − r, where r is the stated root.
    fn spike(solution: &Solution) -> Vec<Golden> {
        let mut product = vec![Golden::one()];
        for (axis, &root) in solution.draft.axes.iter().zip(&solution.moduli[0].roots) {
            let mut quotient = axis.polynomial[1..].to_vec();
            for m in (1..quotient.len()).rev() {
                quotient[m - 1] =
                    &quotient[m - 1] + &quotient[m] * Golden::from(BigInt::from(root));
            }
            product = product
                .iter()
                .flat_map(|x| quotient.iter().map(move |y| x * y))
                .collect();
        }
        product
    }

    /// Whether row 1 holds under each of these reductions.
    fn passes(residues: &Residues<'_>, reductions: &[usize]) -> bool {
        let rows: Vec<Row> = reductions.iter().map(|&e| Row { e, k: 1 }).collect();
        check(residues, &rows, &|| Ok(())).is_ok()
    }

    #[test]
    fn each_row_is_checked_under_its_own_reduction() {
        let solution = fixture(8);
        let mut draft = solution.draft.clone();
        let old_numerator = &draft.seeds[draft.entries[1].seed];
        let new_numerator = old_numerator
            .iter()
            .zip(spike(&solution))
            .map(|(c, change)| c + change)
            .collect();
        draft.entries[1].seed = draft.seeds.len();
        draft.seeds.push(new_numerator);

        let field = solution.fields().unwrap()[0];
        let cycles = Cycles::new(&draft, field, &solution.moduli[0].roots).unwrap();
        let residues = Residues::new(&draft, &cycles);
        let reductions = 0..draft.group().order();
        let (good, bad): (Vec<_>, Vec<_>) = reductions.partition(|&e| passes(&residues, &[e]));
        // One reduction sees the change in ψ, and one in its conjugate.
        assert_eq!(bad.len(), 2);
        assert!(passes(&residues, &good));
        assert!(!passes(&residues, &[good[0], bad[0]]));
    }
}
