//! The proof that a solution is a SIC fiducial with the Fibonacci symmetry.
//!
//! Every claim is an identity in the field. One that holds modulo enough primes holds exactly,
//! because a non-zero algebraic integer with small conjugates cannot have many prime factors.
//! `docs/methods/exact-family.md` in the repository states the theorem, numbers its checks, and
//! gives the argument in full.
//!
//! | Check | Where |
//! | --- | --- |
//! | 1. Field | [`irreducible`] |
//! | 2. Embedding | [`crate::embedding`] |
//! | 3. Moduli | [`Solution::fields`] and [`bounds`] |
//! | 4. Automorphisms | [`cycles`], which give the reductions of [`residues`] |
//! | 5. Root of unity | [`identities`], and then [`crate::embedding`] |
//! | 6. Powers, 7. Permutations | [`identities`] |
//! | 8. Clifford relations | [`relations`] |
//! | 9. Equations | [`equations`], on the rows that [`rows`] chooses |

pub(crate) mod bounds;
pub(crate) mod cycles;
mod equations;
mod identities;
mod irreducible;
mod relations;
mod residues;
mod rows;
#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};

use weyl_heisenberg::Monitor;

use self::bounds::Needs;
use self::cycles::Cycles;
use self::identities::Permutations;
use self::relations::Relations;
use self::residues::Residues;
use self::rows::Row;
use crate::embedding::Embedding;
use crate::modular::{Correlator, Field};
use crate::parallel::check_each;
use crate::sizes::Sizes;
use crate::{Check, Result, Solution};

/// What [`Solution::prove`] has established: the vector is a SIC fiducial, and F_f fixes it after
/// the stated Clifford operator.
///
/// ```
/// # use {sic_exact::Solution, weyl_heisenberg::Monitor};
/// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/19.json"));
/// let proof = Solution::from_json(text)?.prove(&Monitor::new())?;
/// assert_eq!(proof.moduli, 1);
/// assert_eq!(
///     proof.to_string(),
///     "d = 19: proven to be exactly a SIC fiducial with the Fibonacci symmetry, \
///      in a field of degree 4"
/// );
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// The dimension d.
    pub dimension: usize,
    /// The degree over Q of the solution's field.
    pub field_degree: usize,
    /// The number of primes modulo which the SIC equations were checked.
    pub moduli: usize,
    /// The rows of d equations that were checked for each of those primes. The proven symmetries
    /// give the others.
    pub rows: usize,
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "d = {}: proven to be exactly a SIC fiducial with the Fibonacci symmetry, \
             in a field of degree {}",
            self.dimension, self.field_degree
        )
    }
}

impl Solution {
    /// Proves that the vector is a SIC fiducial, and that F_f fixes it after the stated Clifford
    /// operator.
    ///
    /// The proof uses integers alone, and assumes no conjecture. It runs on rayon's current pool.
    ///
    /// ```
    /// use sic_exact::Solution;
    /// use weyl_heisenberg::Monitor;
    ///
    /// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/124.json"));
    /// let proof = Solution::from_json(text)?.prove(&Monitor::new())?;
    /// assert_eq!(proof.dimension, 124);
    /// assert_eq!(proof.field_degree, 96);
    /// # Ok::<(), sic_exact::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Unproven`](crate::Error::Unproven) names the check that fails. Also if a bound or the
    /// number of rows is past its limit, or if the monitor stops the work.
    pub fn prove(&self, monitor: &Monitor) -> Result<Proof> {
        monitor.report("checking the field", 0, None)?;
        let sizes = Sizes::of(&self.draft)?;
        self.check_axes()?;
        let embedding = Embedding::new(&self.draft, &self.witnesses, &sizes)?;
        let proof = self.prove_identities(&sizes, monitor)?;
        // This comes last, since it relies on the identity ζ^t′ = 1.
        embedding.check_root_of_unity(monitor)?;
        Ok(proof)
    }

    /// The quick checks: the polynomials define a field, the moduli are of the right kind, and the
    /// automorphisms pass modulo the first.
    pub(crate) fn check_axes(&self) -> Result<()> {
        irreducible::check(self)?;
        let fields = self.fields()?;
        let Some(&field) = fields.first() else {
            return Err(Check::Moduli.fails("there are no moduli"));
        };
        Cycles::new(&self.draft, field, &self.moduli[0].roots)?;
        Ok(())
    }

    /// The checks that do not depend on the embedding.
    fn prove_identities(&self, sizes: &Sizes, monitor: &Monitor) -> Result<Proof> {
        let fields = self.fields()?;
        let counts = Needs::bits(&self.draft, sizes).counted_in(&fields)?;
        self.check_moduli(&fields, &counts, monitor)
    }

    /// Checks the automorphisms modulo every prime, and each other kind of identity modulo as many
    /// of the first primes as `counts` gives it.
    fn check_moduli(&self, fields: &[Field], counts: &Needs, monitor: &Monitor) -> Result<Proof> {
        let checker = Checker::new(self, fields, counts, monitor)?;
        // The first moduli have the most to do, so they are shared out on their own.
        let laborious = counts.equations.max(counts.relations);
        check_each(0..laborious, &|i| checker.check_modulus(i))?;
        check_each(laborious..fields.len(), &|i| checker.check_modulus(i))?;
        Ok(Proof {
            dimension: self.dimension(),
            field_degree: self.claimed_field_degree(),
            moduli: counts.equations,
            rows: checker.rows.len(),
        })
    }

    /// The residue field of each modulus, if they are distinct primes of the right kind.
    fn fields(&self) -> Result<Vec<Field>> {
        let length = Correlator::length(self.dimension()) as u64;
        let mut seen = HashSet::new();
        let mut fields = Vec::new();
        for place in &self.moduli {
            let p = place.prime;
            Check::Moduli.require(seen.insert(p), || format!("the modulus {p} is repeated"))?;
            Check::Moduli.require(p % length == 1, || {
                format!("the modulus {p} is not 1 modulo {length}")
            })?;
            let field = Field::new(p, place.phi).ok_or_else(|| {
                Check::Moduli.fails(format!(
                    "the modulus {p} is not a prime with that residue for φ"
                ))
            })?;
            fields.push(field);
        }
        Ok(fields)
    }
}

/// What all the moduli share.
struct Checker<'a> {
    solution: &'a Solution,
    fields: &'a [Field],
    /// The number of leading moduli that each kind of identity needs.
    counts: &'a Needs,
    permutations: Permutations,
    relations: Relations<'a>,
    rows: Vec<Row>,
    /// The rows of equations that have passed so far, over all moduli.
    rows_done: AtomicU64,
    monitor: &'a Monitor,
}

impl<'a> Checker<'a> {
    fn new(
        solution: &'a Solution,
        fields: &'a [Field],
        counts: &'a Needs,
        monitor: &'a Monitor,
    ) -> Result<Self> {
        let draft = &solution.draft;
        let permutations = Permutations::new(draft);
        let relations = Relations::new(draft)?;
        let rows = rows::cover(draft, &relations.moves())?;
        Ok(Self {
            solution,
            fields,
            counts,
            permutations,
            relations,
            rows,
            rows_done: AtomicU64::new(0),
            monitor,
        })
    }

    /// Check 4 modulo the prime at position `i`, and those of checks 5 to 9 that need it.
    fn check_modulus(&self, i: usize) -> Result<()> {
        self.advance(0)?;
        let draft = &self.solution.draft;
        let cycles = Cycles::new(draft, self.fields[i], &self.solution.moduli[i].roots)?;
        let residues = Residues::new(draft, &cycles);
        if i < self.counts.root_of_unity {
            identities::check_root_of_unity(&residues)?;
        }
        if i < self.counts.powers {
            identities::check_powers(&residues)?;
        }
        if i < self.counts.permutations {
            self.permutations.check(&residues)?;
        }
        if i < self.counts.relations {
            self.relations.check(&residues, self.monitor)?;
        }
        if i < self.counts.equations {
            equations::check(&residues, &self.rows, &|| self.advance(1))?;
        }
        Ok(())
    }

    /// Reports so many more rows as done, which gives the monitor a chance to stop the work.
    fn advance(&self, rows: u64) -> Result<()> {
        let done = self.rows_done.fetch_add(rows, Ordering::Relaxed) + rows;
        let total = (self.counts.equations * self.rows.len()) as u64;
        Ok(self.monitor.report("proving", done, Some(total))?)
    }
}
