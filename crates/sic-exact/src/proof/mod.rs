//! The proof that a solution is a SIC fiducial with the Fibonacci symmetry.
//!
//! Every claim is an identity in the field. One that holds modulo enough primes holds exactly, because a non-zero
//! algebraic integer with small conjugates cannot have many prime factors. `docs/exact.md` in the repository states the
//! theorem, and gives the argument in full.

pub(crate) mod bounds;
mod equations;
mod identities;
mod irreducible;
mod relations;
pub(crate) mod residues;
mod rows;
#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;
use weyl_heisenberg::Monitor;

use self::bounds::{Needs, Sizes};
use self::identities::Identities;
use self::relations::Relations;
use self::residues::{Cycles, Residues};
use crate::modular::{Correlator, Field};
use crate::real::Embedding;
use crate::{Check, Result, Solution};

/// What [`Solution::prove`] has established: the vector is a SIC fiducial, and F_f fixes it in the stated frame.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// The dimension d.
    pub dimension: usize,
    /// The degree over Q of the solution's field.
    pub field_degree: usize,
    /// The number of primes modulo which the SIC equations were checked.
    pub moduli: usize,
    /// The rows of d equations that were checked for each of those primes. The proven symmetries give the others.
    pub rows: usize,
}

impl Solution {
    /// Proves that the vector is a SIC fiducial, and that F_f fixes it after the stated Clifford operator.
    ///
    /// The proof uses integers alone, and assumes no conjecture. If a step fails, the error is
    /// [`Unproven`](crate::Error::Unproven).
    pub fn prove(&self, monitor: &Monitor) -> Result<Proof> {
        monitor.report("checking the field", 0, None)?;
        let sizes = Sizes::of(&self.draft)?;
        self.check_axes()?;
        let embedding = Embedding::new(&self.draft, &self.witnesses, &sizes)?;
        let proof = self.prove_identities(&sizes, monitor)?;
        embedding.check_root_of_unity(monitor)?;
        Ok(proof)
    }

    /// The quick steps: the polynomials define a field, and the automorphisms pass modulo the first prime.
    pub(crate) fn check_axes(&self) -> Result<()> {
        irreducible::check(self)?;
        let first = self.fields()?.into_iter().zip(&self.moduli).next();
        let (field, place) = first.ok_or_else(|| Check::Moduli.fails("there are no moduli"))?;
        Cycles::new(&self.draft, field, &place.roots).map(drop)
    }

    /// The steps that do not depend on the embedding.
    fn prove_identities(&self, sizes: &Sizes, monitor: &Monitor) -> Result<Proof> {
        let fields = self.fields()?;
        let counts = Needs::bits(&self.draft, sizes).counted_in(&fields)?;
        self.check_moduli(&fields, &counts, monitor)
    }

    /// Checks the automorphisms modulo every prime, and each other family of identities modulo its first `counts`.
    fn check_moduli(&self, fields: &[Field], counts: &Needs, monitor: &Monitor) -> Result<Proof> {
        let draft = &self.draft;
        let identities = Identities::new(draft);
        let relations = Relations::new(draft)?;
        let rows = rows::cover(draft, &relations.moves())?;

        let done = AtomicU64::new(0);
        let total = (counts.equations * rows.len()) as u64;
        let advance = |rows| {
            let done = done.fetch_add(rows, Ordering::Relaxed) + rows;
            Ok(monitor.report("proving", done, Some(total))?)
        };
        let check_modulus = |i: usize| {
            advance(0)?;
            let cycles = Cycles::new(draft, fields[i], &self.moduli[i].roots)?;
            let residues = Residues::new(draft, &cycles);
            if i < counts.root_of_unity {
                identities.check_root_of_unity(&residues)?;
            }
            if i < counts.powers {
                identities.check_powers(&residues)?;
            }
            if i < counts.permutations {
                identities.check_permutations(&residues)?;
            }
            if i < counts.relations {
                relations.check(&residues, monitor)?;
            }
            if i < counts.equations {
                equations::check(&residues, &rows, &|| advance(1))?;
            }
            Ok(())
        };
        // The first moduli have the most to do, so they are shared out on their own.
        let long = counts.equations.max(counts.relations);
        for range in [0..long, long..fields.len()] {
            range
                .into_par_iter()
                .with_max_len(1)
                .find_map_first(|i| check_modulus(i).err())
                .map_or(Ok(()), Err::<_, crate::Error>)?;
        }
        let field_degree = self.claimed_field_degree();
        Ok(Proof {
            dimension: draft.dimension,
            field_degree,
            moduli: counts.equations,
            rows: rows.len(),
        })
    }

    /// The residue fields of the moduli.
    fn fields(&self) -> Result<Vec<Field>> {
        let length = Correlator::length(self.dimension()) as u64;
        let mut seen = HashSet::new();
        let fields = self.moduli.iter().map(|place| {
            let p = place.prime;
            Check::Moduli.require(seen.insert(p), || format!("the modulus {p} is repeated"))?;
            Check::Moduli.require(p % length == 1, || {
                format!("the modulus {p} is not 1 modulo {length}")
            })?;
            Field::new(p, place.phi).ok_or_else(|| {
                Check::Moduli.fails(format!(
                    "the modulus {p} is not a prime with that residue for φ"
                ))
            })
        });
        fields.collect()
    }
}
