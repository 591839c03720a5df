//! Check 8: the relations "σ^h ψ is a multiple of U_K ψ", of which the Fibonacci symmetry is one.
//!
//! Put a = σ^h ψ and b = U_K ψ, and let the *pivot* π be an entry of ψ that is not zero. The two
//! vectors are proportional if a_j b_π = a_π b_j for all j. They are compared a *column* at a time,
//! which is the t entries of one class modulo s, since U_K takes columns to columns.
//!
//! Few columns are needed. The automorphism of a stated permutation j ↦ uj fixes ζ, so it permutes
//! the entries of a and b as it does those of ψ. If the relation holds on the column of uπ, that
//! automorphism fixes the ratio b_π/a_π, and so carries the relation from any column j to uj. See
//! "The relations hold" in `docs/methods/exact-family.md`.

use std::collections::BTreeSet;

use num_traits::Zero;
use weyl_heisenberg::Monitor;
use zd_matrix::Matrix;

use super::residues::Residues;
use super::rows::Move;
use crate::draft::Draft;
use crate::modular::Field;
use crate::operator::Operator;
use crate::{Check, Error, Result};

/// All the relations of a draft, with what their checks share.
pub(super) struct Relations<'a> {
    draft: &'a Draft,
    /// The Fibonacci relation, and then the stated ones.
    claims: Vec<Claim>,
    /// An entry that is not zero.
    pivot: usize,
    /// The columns of σ^h ψ that are compared, starting with the pivot's.
    columns: Vec<usize>,
}

/// The claim that σ^h ψ is a multiple of U_K ψ.
struct Claim {
    /// h.
    shift: usize,
    /// U_K.
    operator: Operator,
}

impl<'a> Relations<'a> {
    pub(super) fn new(draft: &'a Draft) -> Result<Self> {
        let group = draft.group();
        let mut claims = vec![Claim {
            shift: group.index(&draft.conjugation()),
            operator: Operator::new(draft, fibonacci_relation(draft)?),
        }];
        for relation in &draft.cliffords {
            claims.push(Claim {
                shift: group.index(&relation.shift),
                operator: Operator::new(draft, draft.matrix(relation.matrix)),
            });
        }
        let pivot = pivot(draft).ok_or_else(|| Check::Equations.fails("the vector is zero"))?;
        Ok(Self {
            draft,
            claims,
            pivot,
            columns: columns(draft, pivot % draft.split),
        })
    }

    /// How the permutations and relations link the blocks of equations.
    pub(super) fn moves(&self) -> Vec<Move> {
        let group = self.draft.group();
        let mut moves = Vec::new();
        for permutation in &self.draft.permutations {
            // A permutation takes row k at e + h to row uk at e.
            moves.push(Move {
                factor: permutation.multiplier % self.draft.split,
                shift: group.sub(0, group.index(&permutation.shift)),
            });
        }
        for claim in &self.claims {
            moves.push(Move {
                factor: claim.operator.alpha,
                shift: claim.shift,
            });
        }
        moves
    }

    /// Checks every relation under every reduction modulo one prime.
    pub(super) fn check(&self, residues: &Residues<'_>, monitor: &Monitor) -> Result<()> {
        let reduced = Reduced::new(residues);
        for (position, claim) in self.claims.iter().enumerate() {
            if !self.holds(claim, &reduced, monitor)? {
                return Err(failure(position));
            }
        }
        Ok(())
    }

    /// Whether a_j b_π = a_π b_j on the chosen columns.
    fn holds(&self, claim: &Claim, reduced: &Reduced<'_>, monitor: &Monitor) -> Result<bool> {
        let t = self.draft.dense();
        let mut pivots = None;
        for &j in &self.columns {
            monitor.check()?;
            let a = reduced.column(j, claim.shift);
            let b = reduced.column_of_image(j, &claim.operator);
            // The first column is the pivot's.
            let pivots = pivots.get_or_insert_with(|| entries_in_row(&a, &b, t, self.pivot % t));
            if !are_proportional(reduced.residues.field, &a, &b, t, pivots) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The error for the claim at this position.
fn failure(position: usize) -> Error {
    match position.checked_sub(1) {
        None => Check::Fibonacci.fails("F_f does not fix the vector in the stated frame"),
        Some(i) => Check::GaloisAction.fails(format!("Clifford relation {i} does not hold")),
    }
}

/// K = J M⁻¹ F_f M. F_f fixes U_M ψ exactly if the conjugate of ψ is a multiple of U_K ψ.
fn fibonacci_relation(draft: &Draft) -> Result<Matrix> {
    let change_of_basis = draft.matrix(draft.frame);
    let modulus = change_of_basis.modulus();
    // The determinant is 1, so the adjugate is the inverse.
    let inverse = change_of_basis.adjugate();
    let product =
        Matrix::conjugation(modulus) * inverse * Matrix::fibonacci(modulus) * change_of_basis;
    let matrix = product.expect("the moduli are equal");
    Check::Fibonacci.require(draft.is_diagonal(matrix), || {
        "the stated Clifford operator does not make F_f diagonal modulo s".into()
    })?;
    Ok(matrix)
}

/// The first entry of ψ that is not zero.
fn pivot(draft: &Draft) -> Option<usize> {
    let vanishes: Vec<bool> = draft
        .seeds
        .iter()
        .map(|numerator| numerator.iter().all(Zero::is_zero))
        .collect();
    draft.entries.iter().position(|entry| !vanishes[entry.seed])
}

/// The pivot's column, its image under each permutation, and one column from each orbit of the
/// permutations on the columns.
fn columns(draft: &Draft, pivot_column: usize) -> Vec<usize> {
    let mut others: BTreeSet<usize> = permuted_columns(draft, pivot_column).collect();
    let mut seen = vec![false; draft.split];
    for start in std::iter::once(pivot_column).chain(0..draft.split) {
        if seen[start] {
            continue;
        }
        others.insert(start);
        let mut stack = vec![start];
        while let Some(j) = stack.pop() {
            if !seen[j] {
                seen[j] = true;
                stack.extend(permuted_columns(draft, j));
            }
        }
    }
    others.remove(&pivot_column);
    std::iter::once(pivot_column).chain(others).collect()
}

/// The image of column j under each permutation.
fn permuted_columns(draft: &Draft, j: usize) -> impl Iterator<Item = usize> {
    let permutations = draft.permutations.iter();
    permutations.map(move |permutation| j * permutation.multiplier % draft.split)
}

/// Columns modulo one prime. Each is a list of its t entries under each reduction in turn.
struct Reduced<'a> {
    residues: &'a Residues<'a>,
    /// The t′ powers of ζ under each reduction in turn.
    roots_of_unity: Vec<u64>,
}

impl<'a> Reduced<'a> {
    fn new(residues: &'a Residues<'a>) -> Self {
        let field = residues.field;
        let order = residues.draft.root_order();
        let mut roots_of_unity = Vec::with_capacity(order * residues.group.order());
        for zeta in residues.shifted(&residues.draft.root_of_unity, 0) {
            roots_of_unity.extend(field.geometric(field.one, zeta).take(order));
        }
        Self {
            residues,
            roots_of_unity,
        }
    }

    /// Column j of σ^h ψ.
    fn column(&self, j: usize, h: usize) -> Vec<u64> {
        let draft = self.residues.draft;
        let t = draft.dense();
        let mut column = vec![0; t * self.residues.group.order()];
        for (row, index) in draft.column(j).into_iter().enumerate() {
            let slots = column[row..].iter_mut().step_by(t);
            let values = self.residues.shifted(&draft.entries[index], h);
            for (slot, value) in slots.zip(values) {
                *slot = value;
            }
        }
        column
    }

    /// Column j of U_K ψ, which is W times column j/α of ψ.
    fn column_of_image(&self, j: usize, operator: &Operator) -> Vec<u64> {
        let source = j * operator.alpha_inverse % self.residues.draft.split;
        let mut column = self.column(source, 0);
        for factor in &operator.factors {
            column = self.apply(factor, &column);
        }
        column
    }

    /// The column times the t × t matrix of the powers of ζ with these exponents.
    fn apply(&self, exponents: &[usize], column: &[u64]) -> Vec<u64> {
        let field = self.residues.field;
        let t = self.residues.draft.dense();
        let order = self.residues.draft.root_order();
        let mut image = Vec::with_capacity(column.len());
        let roots_by_reduction = self.roots_of_unity.chunks_exact(order);
        for (entries, roots) in column.chunks_exact(t).zip(roots_by_reduction) {
            let rows = exponents.chunks_exact(t);
            image.extend(rows.map(|row| field.dot(row.iter().map(|&m| &roots[m]).zip(entries))));
        }
        image
    }
}

/// For each reduction, the entries of two columns in this row.
fn entries_in_row(a: &[u64], b: &[u64], t: usize, row: usize) -> Vec<[u64; 2]> {
    let reductions = a.chunks_exact(t).zip(b.chunks_exact(t));
    reductions.map(|(a, b)| [a[row], b[row]]).collect()
}

/// Whether two columns have the ratio of their pivots \[a_π, b_π\], under each reduction.
fn are_proportional(field: Field, a: &[u64], b: &[u64], t: usize, pivots: &[[u64; 2]]) -> bool {
    let reductions = a.chunks_exact(t).zip(b.chunks_exact(t));
    reductions.zip(pivots).all(|((a, b), &[a_pivot, b_pivot])| {
        let mut entries = a.iter().zip(b);
        entries.all(|(&a, &b)| field.mul(a, b_pivot) == field.mul(a_pivot, b))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draft::Permutation;
    use crate::fixtures::fixture;
    use crate::proof::cycles::Cycles;

    #[test]
    fn any_entry_that_is_not_zero_serves_as_the_pivot() {
        let solution = fixture(124);
        let draft = &solution.draft;
        let field = solution.fields().unwrap()[0];
        let cycles = Cycles::new(draft, field, &solution.moduli[0].roots).unwrap();
        let residues = Residues::new(draft, &cycles);
        for pivot in [1, 62, 123] {
            let relations = Relations {
                pivot,
                columns: columns(draft, pivot % draft.split),
                ..Relations::new(draft).unwrap()
            };
            assert_eq!(relations.check(&residues, &Monitor::new()), Ok(()));
        }
    }

    /// The draft of 124 with the one permutation j ↦ 33j. That doubles j modulo s = 31, and has
    /// order 5.
    fn with_doubling() -> Draft {
        let mut draft = fixture(124).draft;
        let shift = draft.group().shift(0);
        draft.permutations = vec![Permutation {
            multiplier: 33,
            shift,
        }];
        draft
    }

    #[test]
    fn the_columns_are_the_pivot_s_its_images_and_one_of_each_other_orbit() {
        // The orbits of columns are those of 0, 1, 3, 5, 7, 11 and 15, and 6 is in that of 3.
        assert_eq!(columns(&with_doubling(), 6), [6, 0, 1, 5, 7, 11, 12, 15]);
    }

    #[test]
    fn a_permutation_moves_a_row_by_its_multiplier() {
        assert_eq!(
            Relations::new(&with_doubling()).unwrap().moves()[0].factor,
            2
        );
    }
}
