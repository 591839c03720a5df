//! Finding the hints that a proof needs. The proof trusts none of this.

use std::collections::HashSet;

use fib_lucas::arith::is_prime;
use rayon::prelude::*;
use weyl_heisenberg::Monitor;

use crate::draft::{Axis, Draft, Element};
use crate::error::at_most;
use crate::modular::polynomial::{derivative, evaluate, find_root, is_irreducible};
use crate::modular::{Correlator, Field, golden_residue};
use crate::proof::bounds::{Needs, Sizes};
use crate::proof::residues::Cycles;
use crate::real::{Embedding, witness};
use crate::solution::Place;
use crate::{Check, MAX_MODULI, MAX_PRIME_BITS, Result, Solution};

impl Draft {
    /// Finds the embedding and the hints for a proof. The result is not yet proven.
    ///
    /// The root of unity and the entries are all moved by one automorphism, so that the embedding takes the former to
    /// exp(2πi/t′).
    ///
    /// The moduli come from `candidates`: pairs of a prime p < 2⁶⁰ and a residue for φ, modulo which every polynomial
    /// has distinct linear factors. The least power of two that is at least 2d must divide p − 1. Other pairs are
    /// skipped, until a thousand come in a row.
    pub fn complete(
        mut self,
        candidates: impl IntoIterator<Item = (u64, u64)>,
        monitor: &Monitor,
    ) -> Result<Solution> {
        self.validate()?;
        monitor.report("choosing the embedding", 0, None)?;
        let sizes = Sizes::of(&self)?;
        let witnesses =
            self.axes
                .iter()
                .zip(sizes.radii())
                .enumerate()
                .map(|(a, (axis, &radius))| {
                    witness::find(
                        &witness::real_form(&axis.polynomial, a, axis.degree()),
                        radius,
                    )
                    .ok_or_else(|| {
                        Check::Embedding.fails(format!("no witness was found for axis {a}"))
                    })
                });
        let witnesses = witnesses.collect::<Result<Vec<_>>>()?;
        let inert = (0..self.axes.len())
            .map(|a| inert_prime(&self.axes[..=a], monitor))
            .collect::<Result<_>>()?;
        let moduli = self.moduli(
            Needs::bits(&self, &sizes).most(),
            &mut candidates.into_iter(),
            monitor,
        )?;

        let (group, seed) = (self.group(), self.root_of_unity.seed);
        let roots: Vec<Element> = (0..group.order())
            .map(|g| Element {
                seed,
                shift: group.shift(g),
            })
            .collect();
        let first =
            Embedding::new(&self, &witnesses, &sizes)?.first_root_of_unity(&roots, monitor)?;
        let first = first.ok_or_else(|| {
            Check::RootOfUnity.fails("no conjugate of the root of unity is the first")
        })?;
        let turn = group.sub(first, group.index(&self.root_of_unity.shift));
        for element in self.entries.iter_mut().chain([&mut self.root_of_unity]) {
            element.shift = group.shift(group.add(group.index(&element.shift), turn));
        }
        Solution {
            draft: self,
            witnesses,
            inert,
            moduli,
        }
        .validated()
    }

    /// Moduli that supply `needed` bits.
    fn moduli(
        &self,
        needed: usize,
        candidates: &mut dyn Iterator<Item = (u64, u64)>,
        monitor: &Monitor,
    ) -> Result<Vec<Place>> {
        let (length, fewest) = (Correlator::length(self.dimension) as u64, |bits: usize| {
            bits.div_ceil(MAX_PRIME_BITS)
        });
        let (mut moduli, mut seen, mut supplied, mut misses) = (Vec::new(), HashSet::new(), 0, 0);
        while supplied < needed {
            at_most(
                moduli.len() + fewest(needed - supplied),
                MAX_MODULI,
                "the number of moduli",
            )?;
            monitor.report("finding moduli", supplied as u64, Some(needed as u64))?;
            let batch: Vec<_> = (&mut *candidates)
                .take(fewest(needed - supplied).min(64))
                .collect();
            Check::Moduli.require(!batch.is_empty() && misses < 1000, || {
                "too few of the candidates serve as moduli".into()
            })?;
            let places = batch.into_par_iter().map(|(prime, phi)| {
                let field = Field::new(prime, phi).filter(|_| prime % length == 1)?;
                let roots = simple_roots(&field, &self.axes)?;
                Cycles::new(self, field, &roots).is_ok().then_some(Place {
                    prime,
                    phi: phi % prime,
                    roots,
                })
            });
            for place in places.collect::<Vec<_>>() {
                misses += 1;
                if let Some(place) = place.filter(|place| seen.insert(place.prime)) {
                    (supplied, misses) = (supplied + place.prime.ilog2() as usize, 0);
                    moduli.push(place);
                }
            }
        }
        Ok(moduli)
    }
}

/// A simple root of each polynomial.
fn simple_roots(field: &Field, axes: &[Axis]) -> Option<Vec<u64>> {
    let root = |axis: &Axis| {
        let p = field.residues(&axis.polynomial);
        find_root(field, &p).filter(|&root| evaluate(field, &derivative(field, &p), root) != 0)
    };
    axes.iter()
        .map(|axis| root(axis).map(|root| field.value(root)))
        .collect()
}

/// A prime at which the last polynomial is irreducible, and the others have simple roots.
fn inert_prime(axes: &[Axis], monitor: &Monitor) -> Result<Place> {
    let (earlier, last) = axes.split_at(axes.len() - 1);
    // In a field of this degree, Chebotarev's theorem has at least one prime in `degree` serve.
    let degree: usize = axes.iter().map(Axis::degree).product();
    let primes = (7..).filter(|&q| matches!(q % 5, 1 | 4) && is_prime(q));
    for prime in primes.take(100 * degree) {
        monitor.check()?;
        let Some(phi) = golden_residue(prime) else {
            continue;
        };
        let Some(field) = Field::new(prime, phi) else {
            continue;
        };
        let Some(roots) = simple_roots(&field, earlier) else {
            continue;
        };
        if is_irreducible(&field, &field.residues(&last[0].polynomial)) {
            return Ok(Place { prime, phi, roots });
        }
    }
    Err(Check::Field.fails(format!(
        "the polynomial of axis {} seems to be reducible",
        earlier.len()
    )))
}
