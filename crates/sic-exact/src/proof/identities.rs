//! The identities between single numbers: the root of unity, the powers and the permutations.

use std::collections::BTreeSet;

use super::residues::Residues;
use crate::draft::{Draft, Element};
use crate::{Check, Result};

pub(super) struct Identities {
    /// For each permutation, the distinct claims (y, g, z) that σ^g takes the seed y to the seed z.
    claims: Vec<BTreeSet<(usize, usize, usize)>>,
}

impl Identities {
    pub(super) fn new(draft: &Draft) -> Self {
        let (d, group) = (draft.dimension, draft.group());
        let claims = draft.permutations.iter().map(|permutation| {
            let h = group.index(&permutation.shift);
            let claim = |(from, to): (&Element, &Element)| {
                (
                    from.seed,
                    group.sub(
                        group.add(group.index(&from.shift), h),
                        group.index(&to.shift),
                    ),
                    to.seed,
                )
            };
            let entries = (0..d).map(|j| {
                (
                    &draft.entries[j],
                    &draft.entries[j * permutation.multiplier % d],
                )
            });
            entries
                .chain([(&draft.root_of_unity, &draft.root_of_unity)])
                .map(claim)
                .collect()
        });
        Self {
            claims: claims.collect(),
        }
    }

    pub(super) fn check_root_of_unity(&self, residues: &Residues<'_>) -> Result<()> {
        let (field, order) = (residues.field, residues.draft.root_order());
        let values = residues.seed(residues.draft.root_of_unity.seed);
        Check::RootOfUnity.require(
            values
                .iter()
                .all(|&z| field.pow(z, order as u64) == field.one),
            || format!("the stated root of unity does not have the power ζ^{order} = 1"),
        )
    }

    pub(super) fn check_powers(&self, residues: &Residues<'_>) -> Result<()> {
        let Some(powers) = &residues.draft.powers else {
            return Ok(());
        };
        powers
            .numerators
            .iter()
            .enumerate()
            .try_for_each(|(i, numerator)| {
                let actual = residues
                    .seed(i)
                    .iter()
                    .map(|&y| residues.field.pow(y, powers.exponent as u64));
                Check::Powers.require(actual.eq(residues.quotient(numerator)), || {
                    format!("the stated power of seed {i} is not its power")
                })
            })
    }

    pub(super) fn check_permutations(&self, residues: &Residues<'_>) -> Result<()> {
        let holds = |&(from, g, to): &(usize, usize, usize)| {
            let values = residues.seed(from);
            residues
                .group
                .translation(g)
                .into_iter()
                .map(|e| &values[e])
                .eq(residues.seed(to))
        };
        self.claims.iter().enumerate().try_for_each(|(i, claims)| {
            Check::GaloisAction.require(claims.iter().all(holds), || {
                format!("permutation {i} does not hold")
            })
        })
    }
}
