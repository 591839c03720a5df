//! The relations "σ^h ψ is a multiple of U_K ψ", of which the Fibonacci symmetry is one.

use std::collections::BTreeSet;

use num_traits::Zero;
use weyl_heisenberg::Monitor;
use zd_matrix::Matrix;

use super::residues::Residues;
use super::rows::Move;
use crate::draft::Draft;
use crate::operator::Operator;
use crate::{Check, Result};

pub(super) struct Relations<'a> {
    draft: &'a Draft,
    /// The pairs (h, U_K): the Fibonacci symmetry, then the stated relations.
    relations: Vec<(usize, Operator)>,
    /// An entry that is not zero.
    pivot: usize,
    /// The columns of σ^h ψ that are compared, starting with the pivot's. The permutations give the others.
    columns: Vec<usize>,
}

impl<'a> Relations<'a> {
    pub(super) fn new(draft: &'a Draft) -> Result<Self> {
        // F_f fixes U_M ψ exactly if the conjugate of ψ is a multiple of U_K ψ, for K = J M⁻¹ F_f M.
        let frame = draft.matrix(draft.frame);
        let symmetry = Matrix::conjugation(frame.modulus())
            * frame.adjugate()
            * Matrix::fibonacci(frame.modulus());
        let symmetry = (symmetry * frame).expect("the moduli are equal");
        Check::Fibonacci.require(draft.is_diagonal(symmetry), || {
            "the stated Clifford operator does not make F_f diagonal modulo s".into()
        })?;
        let relation =
            |shift: &[usize], matrix| (draft.group().index(shift), Operator::new(draft, matrix));
        let mut relations = vec![relation(&draft.conjugation(), symmetry)];
        relations.extend(
            draft
                .cliffords
                .iter()
                .map(|k| relation(&k.shift, draft.matrix(k.matrix))),
        );

        let vanishes: Vec<bool> = draft
            .seeds
            .iter()
            .map(|seed| seed.iter().all(Zero::is_zero))
            .collect();
        let pivot = draft.entries.iter().position(|entry| !vanishes[entry.seed]);
        let pivot = pivot.ok_or_else(|| Check::Equations.fails("the vector is zero"))?;
        Ok(Self {
            draft,
            relations,
            pivot,
            columns: columns(draft, pivot % draft.split),
        })
    }

    /// How the permutations and relations move the rows of equations.
    pub(super) fn moves(&self) -> Vec<Move> {
        let (group, s) = (self.draft.group(), self.draft.split);
        // A permutation takes row k at e + h to row uk at e.
        let permutations = self.draft.permutations.iter().map(|permutation| Move {
            factor: permutation.multiplier % s,
            shift: group.sub(0, group.index(&permutation.shift)),
        });
        permutations
            .chain(self.relations.iter().map(|(h, k)| Move {
                factor: k.alpha[0],
                shift: *h,
            }))
            .collect()
    }

    /// Checks a_j b_pivot = a_pivot b_j under every homomorphism, where a = σ^h ψ and b = U_K ψ.
    pub(super) fn check(&self, residues: &Residues<'_>, monitor: &Monitor) -> Result<()> {
        let (draft, field) = (self.draft, residues.field);
        let (t, order) = (draft.dense(), draft.root_order());
        let roots: Vec<u64> = residues
            .shifted(&draft.root_of_unity, 0)
            .flat_map(|z| field.geometric(field.one, z).take(order))
            .collect();
        // The t entries of column j of σ^h ψ, for each e in turn.
        let column = |j: usize, h: usize| {
            let mut values = vec![0; t * residues.group.order()];
            for (i, index) in draft.column(j).into_iter().enumerate() {
                values[i..]
                    .iter_mut()
                    .step_by(t)
                    .zip(residues.shifted(&draft.entries[index], h))
                    .for_each(|(x, y)| *x = y);
            }
            values
        };
        for (i, (h, operator)) in self.relations.iter().enumerate() {
            let mut pivots: Option<Vec<[u64; 2]>> = None;
            for &j in &self.columns {
                monitor.check()?;
                let a = column(j, *h);
                let b = operator.factors.iter().fold(
                    column(j * operator.alpha[1] % draft.split, 0),
                    |b, factor| {
                        let mut image = Vec::with_capacity(b.len());
                        for (b, roots) in b.chunks_exact(t).zip(roots.chunks_exact(order)) {
                            image.extend(
                                factor
                                    .chunks_exact(t)
                                    .map(|row| field.dot(row.iter().map(|&m| &roots[m]).zip(b))),
                            );
                        }
                        image
                    },
                );
                let pairs = || a.chunks_exact(t).zip(b.chunks_exact(t));
                let pivots = pivots.get_or_insert_with(|| {
                    pairs()
                        .map(|(a, b)| [a, b].map(|x| x[self.pivot % t]))
                        .collect()
                });
                let proportional = pairs().zip(&*pivots).all(|((a, b), &[a_pivot, b_pivot])| {
                    a.iter()
                        .zip(b)
                        .all(|(&a, &b)| field.mul(a, b_pivot) == field.mul(a_pivot, b))
                });
                match i {
                    _ if proportional => {}
                    0 => {
                        return Err(Check::Fibonacci
                            .fails("F_f does not fix the vector in the stated frame"));
                    }
                    _ => {
                        return Err(Check::GaloisAction
                            .fails(format!("Clifford relation {} does not hold", i - 1)));
                    }
                }
            }
        }
        Ok(())
    }
}

/// The pivot's column, its image under each permutation, and one column from each orbit of the permutations.
fn columns(draft: &Draft, pivot: usize) -> Vec<usize> {
    let s = draft.split;
    let images = |j: usize| {
        draft
            .permutations
            .iter()
            .map(move |permutation| j * permutation.multiplier % s)
    };
    let (mut chosen, mut seen) = (images(pivot).collect::<BTreeSet<_>>(), vec![false; s]);
    for start in std::iter::once(pivot).chain(0..s) {
        if !seen[start] {
            chosen.insert(start);
        }
        let mut stack = vec![start];
        while let Some(j) = stack.pop() {
            if !std::mem::replace(&mut seen[j], true) {
                stack.extend(images(j));
            }
        }
    }
    std::iter::once(pivot)
        .chain(chosen.into_iter().filter(|&j| j != pivot))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draft::Permutation;
    use crate::fixtures::fixture;
    use crate::proof::residues::Cycles;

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

    /// The draft of 124 with the one permutation j ↦ 33j. That doubles j modulo s = 31, and has order 5.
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
        // The orbits are those of 0, 1, 3, 5, 7, 11 and 15, and 6 is in that of 3.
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
