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
