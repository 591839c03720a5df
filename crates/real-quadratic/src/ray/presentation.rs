//! Generators and relations for a ray class group.
//!
//! The group is an extension of the class group by (O/m)^× × {±1}² modulo the units of O. So its
//! generators are, in this order: those of the units modulo each prime power, the two signs, and a
//! ray class above each generator of the class group.

use fib_lucas::arith::{Factorisation, crt, gcd};

use super::class::{Divisor, Law, RayClass};
use super::local::LocalUnits;
use crate::residues::Residue;

/// The chosen ray class above a class: the product of the generators that its exponents give.
#[derive(Clone, Copy, Debug)]
pub(super) struct Base {
    pub(super) negative: [bool; 2],
    pub(super) divisor: Divisor,
}

/// The generators, and what is needed to write any ray class in terms of them.
pub(super) struct Presentation {
    pub(super) locals: Vec<LocalUnits>,
    /// One for each class.
    pub(super) bases: Vec<Base>,
    pub(super) generators: Vec<RayClass>,
    /// The number of the first of the two signs among the generators.
    pub(super) first_sign: usize,
}

impl Presentation {
    pub(super) fn new(law: &Law, factors: &Factorisation) -> Self {
        let mut locals = Vec::new();
        let mut generators = Vec::new();
        for &(prime, exponent) in factors.prime_powers() {
            let local = LocalUnits::new(law.form(0), prime, exponent);
            for unit in local.generators() {
                let point = lift(unit, local.modulus(), law.modulus);
                generators.push(RayClass::new(0, point));
            }
            locals.push(local);
        }

        let first_sign = generators.len();
        generators.push(law.one().with_negative([true, false]));
        generators.push(law.one().with_negative([false, true]));

        let listing = &law.classes.listing;
        let above: Vec<RayClass> = listing
            .generators
            .iter()
            .map(|generator| ray_class_above(law, factors, generator.slot))
            .collect();
        let mut products = listing.expand(law.one(), &above, |x, y| law.times(x, y));
        products.sort_unstable_by_key(|product| product.class);
        let bases = products.into_iter().map(|product| Base {
            negative: product.negative,
            divisor: law.divisor(product),
        });
        generators.extend(above);
        Self {
            locals,
            bases: bases.collect(),
            generators,
            first_sign,
        }
    }

    /// All relations, if the signs count at the places that are `signed`.
    pub(super) fn relations(&self, law: &Law, signed: [bool; 2]) -> Vec<Vec<i64>> {
        let rank = self.generators.len();
        let mut relations = Vec::new();

        // Those among the units modulo each prime power.
        for local in &self.locals {
            // So far there is one relation for each generator.
            let first = relations.len();
            for local_relation in local.relations() {
                let mut relation = vec![0; rank];
                relation[first..][..local_relation.len()].copy_from_slice(&local_relation);
                relations.push(relation);
            }
        }

        // A sign has order 2 if it counts, and is otherwise trivial.
        for (place, counts) in signed.into_iter().enumerate() {
            let mut relation = vec![0; rank];
            relation[self.first_sign + place] = if counts { 2 } else { 1 };
            relations.push(relation);
        }

        // Above each generator of the class group, the first power that the earlier ones reach.
        let class_generators = &law.classes.listing.generators;
        for (number, generator) in (self.first_sign + 2..).zip(class_generators) {
            let power = law.power(self.generators[number], generator.radix as u64);
            let mut relation = self.exponents(law, power);
            relation[number] -= generator.radix as i64;
            relations.push(relation);
        }

        // The units of the order, which −1 and the fundamental unit generate, are trivial.
        let minus_one = RayClass::new(0, [0, law.modulus - 1]).with_negative([true; 2]);
        for unit in [minus_one, law.fundamental_unit()] {
            relations.push(self.exponents(law, unit));
        }
        relations
    }

    /// The exponent of each generator in a ray class.
    fn exponents(&self, law: &Law, ray: RayClass) -> Vec<i64> {
        let base = self.bases[ray.class];
        let residue = law.ratio(ray, base.divisor);
        let mut exponents = Vec::new();
        for local in &self.locals {
            exponents.extend(local.exponents(residue));
        }
        for (sign, of_base) in ray.negative.into_iter().zip(base.negative) {
            exponents.push(i64::from(sign != of_base));
        }
        exponents.extend(law.classes.listing.exponents(ray.class));
        exponents
    }
}

/// The residue modulo m that is `unit` modulo one of its prime powers, and 1 modulo the rest.
fn lift(unit: Residue, prime_power: u64, modulus: u64) -> Residue {
    let one = [0, 1];
    [0, 1].map(|i| glue(&[(unit[i], prime_power), (one[i], modulus / prime_power)]))
}

/// A ray class in the given class. Modulo each prime a primitive form is nonzero at one of three
/// points.
fn ray_class_above(law: &Law, factors: &Factorisation, class: usize) -> RayClass {
    let mut congruences = [Vec::new(), Vec::new()];
    for prime in factors.primes() {
        let [u, v] = [[0, 1], [1, 0], [1, 1]]
            .into_iter()
            .find(|&point| gcd(law.norm(RayClass::new(class, point)), prime) == 1)
            .expect("the form is primitive");
        congruences[0].push((u, prime));
        congruences[1].push((v, prime));
    }
    RayClass::new(class, congruences.map(|coordinate| glue(&coordinate)))
}

fn glue(congruences: &[(u64, u64)]) -> u64 {
    crt(congruences).expect("the moduli are coprime").0
}
