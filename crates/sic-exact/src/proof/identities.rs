//! Checks 5 to 7, the identities between single numbers: the root of unity, the powers and the
//! permutations.
//!
//! Each function compares the two sides under every reduction modulo one prime. An automorphism
//! only permutes the reductions, so an identity for Y/δ holds for all its conjugates too.

use std::collections::BTreeSet;

use super::residues::Residues;
use crate::draft::{Draft, Element, Permutation};
use crate::group::Group;
use crate::{Check, Result};

/// Check 5: ζ^t′ = 1.
pub(super) fn check_root_of_unity(residues: &Residues<'_>) -> Result<()> {
    let field = residues.field;
    let order = residues.draft.root_order();
    let images = residues.quotient(residues.draft.root_of_unity.seed);
    let holds = images
        .iter()
        .all(|&zeta| field.pow(zeta, order as u64) == field.one);
    Check::RootOfUnity.require(holds, || {
        format!("the stated root of unity does not have the power ζ^{order} = 1")
    })
}

/// Check 6: (Y/δ)^k = Z/δ for each numerator Y.
pub(super) fn check_powers(residues: &Residues<'_>) -> Result<()> {
    let Some(powers) = &residues.draft.powers else {
        return Ok(());
    };
    let field = residues.field;
    let k = powers.exponent as u64;
    for (i, numerator) in powers.numerators.iter().enumerate() {
        let actual = residues.quotient(i).iter().map(|&y| field.pow(y, k));
        let stated = residues.over_delta(numerator);
        Check::Powers.require(actual.eq(stated), || {
            format!("the stated power of seed {i} is not its power")
        })?;
    }
    Ok(())
}

/// Check 7: σ^h ψ_j = ψ_{uj} for all j, and σ^h ζ = ζ, for each stated permutation.
///
/// Many entries are conjugates of one number, so the d + 1 identities of a permutation come down
/// to a few distinct claims. Those are found once, for all moduli.
pub(super) struct Permutations {
    claims: Vec<BTreeSet<Claim>>,
}

impl Permutations {
    pub(super) fn new(draft: &Draft) -> Self {
        let permutations = draft.permutations.iter();
        Self {
            claims: permutations
                .map(|permutation| claims_of(draft, permutation))
                .collect(),
        }
    }

    pub(super) fn check(&self, residues: &Residues<'_>) -> Result<()> {
        for (i, claims) in self.claims.iter().enumerate() {
            let holds = claims.iter().all(|claim| claim.holds(residues));
            Check::GaloisAction.require(holds, || format!("permutation {i} does not hold"))?;
        }
        Ok(())
    }
}

fn claims_of(draft: &Draft, permutation: &Permutation) -> BTreeSet<Claim> {
    let group = draft.group();
    let h = group.index(&permutation.shift);
    let mut claims = BTreeSet::new();
    for (j, entry) in draft.entries.iter().enumerate() {
        let image = &draft.entries[j * permutation.multiplier % draft.dimension];
        claims.insert(Claim::new(&group, h, entry, image));
    }
    let zeta = &draft.root_of_unity;
    claims.insert(Claim::new(&group, h, zeta, zeta));
    claims
}

/// The claim that σ^`shift` takes Y/δ to Y′/δ, for the numerators at the positions `from` and `to`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    from: usize,
    shift: usize,
    to: usize,
}

impl Claim {
    /// The claim that σ^h takes one element to another, with the second's shift undone on both.
    fn new(group: &Group, h: usize, from: &Element, to: &Element) -> Self {
        let moved = group.add(group.index(&from.shift), h);
        Self {
            from: from.seed,
            shift: group.sub(moved, group.index(&to.shift)),
            to: to.seed,
        }
    }

    fn holds(&self, residues: &Residues<'_>) -> bool {
        let values = residues.quotient(self.from);
        let translation = residues.group.translation(self.shift);
        let moved = translation.into_iter().map(|e| &values[e]);
        moved.eq(residues.quotient(self.to))
    }
}
