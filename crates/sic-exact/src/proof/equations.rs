//! The SIC equations, in a form that needs no roots of unity.
//!
//! With N = Σ ψ_j cψ_j and T(k, l) = Σ ψ_j cψ_{j+k} cψ_{j+l} ψ_{j+k+l}, they are (d + 1) T(k, l) = (\[k = 0\] + \[l =
//! 0\]) N².

use super::residues::Residues;
use super::rows::Row;
use crate::modular::Correlator;
use crate::{Check, Result};

/// Checks the rows, and calls `advance` after each.
pub(super) fn check(
    residues: &Residues<'_>,
    rows: &[Row],
    advance: &dyn Fn() -> Result<()>,
) -> Result<()> {
    let (field, group, d) = (residues.field, &residues.group, residues.draft.dimension);
    let conjugation = group.index(&residues.draft.conjugation());
    let (mut correlator, next) = (Correlator::new(field, d), field.word(d as u64 + 1));
    for rows in rows.chunk_by(|a, b| a.e == b.e) {
        let (psi, bar) = (
            residues.vector(rows[0].e),
            residues.vector(group.add(rows[0].e, conjugation)),
        );
        let norm = psi
            .iter()
            .zip(&bar)
            .fold(0, |sum, (&x, &y)| field.add(sum, field.mul(x, y)));
        Check::Equations.require(norm != 0, || {
            format!("the norm of the vector vanishes modulo {}", field.p)
        })?;
        let square = field.mul(norm, norm);
        for &Row { k, .. } in rows {
            let products = |x: &[u64], y: &[u64]| -> Vec<u64> {
                x.iter()
                    .zip(y[k..].iter().chain(y))
                    .map(|(&x, &y)| field.mul(x, y))
                    .collect()
            };
            let (left, right) = (products(&psi, &bar), products(&bar, &psi));
            let on_axis = |index: usize| if index == 0 { square } else { 0 };
            let mut sums = correlator.correlate(&left, &right).enumerate();
            if let Some((l, _)) =
                sums.find(|&(l, sum)| field.mul(sum, next) != field.add(on_axis(k), on_axis(l)))
            {
                return Err(
                    Check::Equations.fails(format!("the SIC equation ({k}, {l}) does not hold"))
                );
            }
            advance()?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use fib_lucas::Golden;
    use num_bigint::BigInt;
    use num_traits::One;

    use super::*;
    use crate::Solution;
    use crate::fixtures::fixture;
    use crate::proof::residues::Cycles;

    /// A numerator that vanishes modulo the first prime under every homomorphism but one: the product over the axes
    /// of the quotients of P by x − r, where r is the stated root.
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

    #[test]
    fn each_row_is_checked_under_its_own_homomorphism() {
        let solution = fixture(8);
        let mut draft = solution.draft.clone();
        let old_seed = &draft.seeds[draft.entries[1].seed];
        let new_seed = old_seed
            .iter()
            .zip(spike(&solution))
            .map(|(c, change)| c + change)
            .collect();
        draft.entries[1].seed = draft.seeds.len();
        draft.seeds.push(new_seed);

        let field = solution.fields().unwrap()[0];
        let cycles = Cycles::new(&draft, field, &solution.moduli[0].roots).unwrap();
        let residues = Residues::new(&draft, &cycles);
        let passes = |all: &[usize]| {
            let rows = Vec::from_iter(all.iter().map(|&e| Row { e, k: 1 }));
            check(&residues, &rows, &|| Ok(())).is_ok()
        };
        let (good, bad): (Vec<_>, Vec<_>) = (0..draft.group().order()).partition(|&e| passes(&[e]));
        // One homomorphism sees the change in ψ, and one in its conjugate.
        assert_eq!(bad.len(), 2);
        assert!(passes(&good));
        assert!(!passes(&[good[0], bad[0]]));
    }
}
