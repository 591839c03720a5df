//! Finding the hints that a proof needs. The proof trusts none of this.
//!
//! | Hint | How it is found |
//! | --- | --- |
//! | A witness for each axis | By bisection |
//! | An inert prime for each axis | By trying the small primes in turn |
//! | The moduli, with their roots | By trying the caller's candidates, until the bounds are met |
//! | The conjugate to embed | By evaluating all the conjugates of the root of unity |

use std::collections::HashSet;

use fib_lucas::arith::is_prime;
use num_bigint::BigInt;
use weyl_heisenberg::{Monitor, parallel};

use crate::draft::{Axis, Draft, Element};
use crate::embedding::{Embedding, witness};
use crate::error::at_most;
use crate::modular::polynomial::{find_root, is_irreducible, is_simple_root};
use crate::modular::{Correlator, Field, golden_residue};
use crate::proof::bounds::Needs;
use crate::proof::cycles::Cycles;
use crate::sizes::Sizes;
use crate::solution::Place;
use crate::{Check, MAX_MODULI, MAX_PRIME_BITS, Result, Solution};

/// The most candidates that are tried between two reports to the monitor.
const BATCH: usize = 64;

/// The search for moduli ends after so many useless candidates in a row, as their list may not end.
const MAX_MISSES: usize = 1000;

/// By Chebotarev's theorem, about one prime in D or more serves as an inert prime for a field of
/// degree D over Q(φ). A polynomial is taken for reducible after this many times D have failed.
const INERT_TRIALS_PER_DEGREE: usize = 100;

impl Draft {
    /// Finds the embedding and the hints for a proof. The result is not yet proven.
    ///
    /// The root of unity and the entries are all moved by one automorphism, so that the embedding
    /// takes the former to exp(2πi/t′).
    ///
    /// The moduli come from `candidates`: pairs of a prime p < 2⁶⁰ and a residue for φ, modulo
    /// which every polynomial has distinct linear factors. The least power of two that is at least
    /// 2d must divide p − 1. Other pairs are skipped, until a thousand come in a row.
    ///
    /// ```
    /// # use {sic_exact::Solution, weyl_heisenberg::Monitor};
    /// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/19.json"));
    /// let draft = Solution::from_json(text)?.draft().clone();
    /// // For d = 19, a prime must be 1 modulo 64. So the first pair is skipped.
    /// let candidates = [(11, 4), (577601849834087809, 237500760310069)];
    /// let solution = draft.complete(candidates, &Monitor::new())?;
    /// assert_eq!(solution.prove(&Monitor::new())?.moduli, 1);
    /// # Ok::<(), sic_exact::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the draft is malformed or past a limit, if a hint cannot be found, or if the monitor
    /// stops the work.
    pub fn complete(
        self,
        candidates: impl IntoIterator<Item = (u64, u64)>,
        monitor: &Monitor,
    ) -> Result<Solution> {
        with_hints(self, &mut candidates.into_iter(), monitor)
    }
}

fn with_hints(
    mut draft: Draft,
    candidates: &mut dyn Iterator<Item = (u64, u64)>,
    monitor: &Monitor,
) -> Result<Solution> {
    draft.validate()?;
    monitor.report("choosing the embedding", 0, None)?;
    let sizes = Sizes::of(&draft)?;
    let witnesses = find_witnesses(&draft, &sizes)?;
    let mut inert = Vec::new();
    for a in 0..draft.axes.len() {
        inert.push(find_inert_prime(&draft.axes, a, monitor)?);
    }
    let needed = Needs::bits(&draft, &sizes).most();
    let moduli = find_moduli(&draft, needed, candidates, monitor)?;

    let embedding = Embedding::new(&draft, &witnesses, &sizes)?;
    let turn = turn_to_first_root_of_unity(&draft, &embedding, monitor)?;
    let group = draft.group();
    for element in draft.entries.iter_mut().chain([&mut draft.root_of_unity]) {
        element.shift = group.shift(group.add(group.index(&element.shift), turn));
    }

    let solution = Solution {
        draft,
        witnesses,
        inert,
        moduli,
    };
    solution.validated()
}

fn find_witnesses(draft: &Draft, sizes: &Sizes) -> Result<Vec<[BigInt; 2]>> {
    let mut witnesses = Vec::new();
    for (a, axis) in draft.axes.iter().enumerate() {
        let polynomial = witness::real_form(&axis.polynomial, a, axis.degree());
        let Some(witness) = witness::find(&polynomial, sizes.radius(a)) else {
            return Err(Check::Embedding.fails(format!("no witness was found for axis {a}")));
        };
        witnesses.push(witness);
    }
    Ok(witnesses)
}

/// A prime at which the polynomial of axis `a` is irreducible, and the earlier have simple roots.
fn find_inert_prime(axes: &[Axis], a: usize, monitor: &Monitor) -> Result<Place> {
    let degree: usize = axes[..=a].iter().map(Axis::degree).product();
    // Only these have a residue for φ.
    let primes = (7..).filter(|&q| matches!(q % 5, 1 | 4) && is_prime(q));
    for prime in primes.take(INERT_TRIALS_PER_DEGREE * degree) {
        monitor.check()?;
        if let Some(place) = as_inert_prime(axes, a, prime) {
            return Ok(place);
        }
    }
    Err(Check::Field.fails(format!("the polynomial of axis {a} seems to be reducible")))
}

fn as_inert_prime(axes: &[Axis], a: usize, prime: u64) -> Option<Place> {
    let phi = golden_residue(prime)?;
    let field = Field::new(prime, phi)?;
    let roots = simple_roots(&field, &axes[..a])?;
    let polynomial = field.residues(&axes[a].polynomial);
    is_irreducible(&field, &polynomial).then_some(Place { prime, phi, roots })
}

/// The first candidates that serve as moduli, until they supply `needed` bits.
fn find_moduli(
    draft: &Draft,
    needed: usize,
    candidates: &mut dyn Iterator<Item = (u64, u64)>,
    monitor: &Monitor,
) -> Result<Vec<Place>> {
    let mut moduli = Vec::new();
    let mut seen = HashSet::new();
    let mut supplied = 0;
    let mut misses = 0;
    while supplied < needed {
        // At least so many are still missing. A batch is no longer, so none is found in vain.
        let missing = (needed - supplied).div_ceil(MAX_PRIME_BITS);
        at_most(moduli.len() + missing, MAX_MODULI, "the number of moduli")?;
        monitor.report("finding moduli", supplied as u64, Some(needed as u64))?;
        let batch: Vec<(u64, u64)> = (&mut *candidates).take(missing.min(BATCH)).collect();
        Check::Moduli.require(!batch.is_empty() && misses < MAX_MISSES, || {
            "too few of the candidates serve as moduli".into()
        })?;
        for place in parallel::map(batch.len(), 1, |i| as_modulus(draft, batch[i])) {
            match place {
                Some(place) if seen.insert(place.prime) => {
                    supplied += place.prime.ilog2() as usize;
                    misses = 0;
                    moduli.push(place);
                }
                _ => misses += 1,
            }
        }
    }
    Ok(moduli)
}

/// The candidate with a root of each polynomial, if it will pass checks 3 and 4 of the proof.
fn as_modulus(draft: &Draft, (prime, phi): (u64, u64)) -> Option<Place> {
    if prime % Correlator::length(draft.dimension) as u64 != 1 {
        return None;
    }
    let field = Field::new(prime, phi)?;
    let roots = simple_roots(&field, &draft.axes)?;
    Cycles::new(draft, field, &roots).ok()?;
    Some(Place {
        prime,
        phi: phi % prime,
        roots,
    })
}

/// A simple root of each polynomial.
fn simple_roots(field: &Field, axes: &[Axis]) -> Option<Vec<u64>> {
    let mut roots = Vec::new();
    for axis in axes {
        let polynomial = field.residues(&axis.polynomial);
        let root = find_root(field, &polynomial)?;
        if !is_simple_root(field, &polynomial, root) {
            return None;
        }
        roots.push(field.value(root));
    }
    Some(roots)
}

/// An h for which the embedding takes σ^h ζ to exp(2πi/t′).
fn turn_to_first_root_of_unity(
    draft: &Draft,
    embedding: &Embedding<'_>,
    monitor: &Monitor,
) -> Result<usize> {
    let group = draft.group();
    let stated = &draft.root_of_unity;
    let conjugates: Vec<Element> = (0..group.order())
        .map(|g| Element {
            seed: stated.seed,
            shift: group.shift(g),
        })
        .collect();
    let Some(first) = embedding.first_root_of_unity(&conjugates, monitor)? else {
        return Err(Check::RootOfUnity.fails("no conjugate of the root of unity is the first"));
    };
    Ok(group.sub(first, group.index(&stated.shift)))
}
