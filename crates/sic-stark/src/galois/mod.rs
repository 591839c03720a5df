//! The Galois group over Q(√5) of the overlaps and the inert root of unity.
//!
//! It is (Z\[L\]/t′)^× × (Z/s)^× modulo the symmetry (L, λ), in the notation of
//! [`member`](crate::member). The flip needs it as a product of cyclic groups, so that a DFT runs
//! over it. That is found from generators and relations, and only the units modulo each prime power
//! are ever listed.

mod ring;
#[cfg(test)]
mod tests;
mod units;

pub(crate) use ring::{Element, Ring};

use real_quadratic::{CyclicProduct, Decomposition};
use zd_matrix::arith::crt;

use crate::groups::{Quotient, cyclic_product};
use crate::member::{Member, modulus};
use units::LocalUnits;

/// The units of a [`Ring`] modulo the powers of one of them, as a product of cyclic groups of prime
/// power order.
///
/// A number in the field is the array of its conjugates, in the order of
/// [`elements`](Self::elements).
#[derive(Clone, Debug)]
pub(crate) struct Galois {
    ring: Ring,
    shape: CyclicProduct,
    /// A unit for each axis of the shape.
    generators: Vec<Element>,
    /// For each prime power, its units and the index in the group of each.
    locals: Vec<(LocalUnits, Vec<usize>)>,
}

impl Galois {
    /// The whole group of a member.
    pub(crate) fn new(member: &Member) -> Self {
        Self::quotient(
            Ring {
                inert: member.tt,
                split: member.s,
            },
            Self::symmetry(member),
        )
    }

    /// (L, λ), which fixes every overlap.
    pub(crate) fn symmetry(member: &Member) -> Element {
        Element {
            u: 0,
            v: 1,
            l: member.eigenvalue,
        }
    }

    /// The units of `ring` modulo the powers of `idle`.
    pub(crate) fn quotient(ring: Ring, idle: Element) -> Self {
        let inert = prime_powers(ring.inert).map(|inert| Ring { inert, split: 1 });
        let split = prime_powers(ring.split).map(|split| Ring { inert: 1, split });
        let locals: Vec<LocalUnits> = inert.chain(split).map(LocalUnits::new).collect();

        // The generators of the whole ring's units are those of its factors. Each has one relation:
        // its `radix`-th power is a product of earlier ones. One more relation says that
        // `idle` is 1.
        let rank = locals.iter().map(|units| units.generators.len()).sum();
        let mut generators = Vec::new();
        let mut relations = Vec::new();
        let mut idle_relation = Vec::new();
        for units in &locals {
            let start = generators.len();
            for generator in &units.generators {
                let mut relation = vec![0; start];
                relation.extend(units.exponents(generator.power).map(|e| e as i64));
                relation.resize(rank, 0);
                relation[generators.len()] -= generator.radix as i64;
                relations.push(relation);
                generators.push(lift(generator.element, units.ring(), ring));
            }
            idle_relation.extend(units.exponents(units.number(idle)).map(|e| e as i64));
        }
        relations.push(idle_relation);

        // Turn those into independent cyclic factors.
        let exponent = locals.iter().map(|units| units.order as u64).product();
        let decomposition = Decomposition::new(rank, &relations, exponent);
        let decomposition = decomposition.expect("the estimate has limited the group");
        let shape = decomposition.group().clone();

        // Tabulate where each local unit lies in them. A unit of the whole ring is the sum of its
        // local parts.
        let mut images = decomposition.images();
        let mut tables = Vec::new();
        for units in locals {
            let own;
            (own, images) = images.split_at(units.generators.len());
            let indices = indices_of(&units, own, &shape);
            tables.push((units, indices));
        }
        let preimages = decomposition.preimages().iter();
        Self {
            ring,
            generators: preimages
                .map(|exponents| product_of_powers(ring, &generators, exponents))
                .collect(),
            shape,
            locals: tables,
        }
    }

    pub(crate) fn ring(&self) -> Ring {
        self.ring
    }

    /// The orders of the axes, by increasing prime and then order.
    pub(crate) fn shape(&self) -> &CyclicProduct {
        &self.shape
    }

    /// One unit for each element of the group, with the last axis fastest.
    pub(crate) fn elements(&self) -> Vec<Element> {
        let mut elements = vec![self.ring.one()];
        for (n, &generator) in self.shape.axes().iter().zip(&self.generators).rev() {
            for earlier in 0..elements.len() * (n - 1) {
                elements.push(self.ring.times(elements[earlier], generator));
            }
        }
        elements
    }

    /// The place in [`elements`](Self::elements) of a unit, given modulo any multiples of the
    /// moduli.
    pub(crate) fn index(&self, g: Element) -> usize {
        self.locals.iter().fold(0, |sum, (units, indices)| {
            self.shape.add(sum, indices[units.number(g)])
        })
    }

    /// The map from this group onto one of its quotients.
    pub(crate) fn onto(&self, quotient: &Self) -> Quotient {
        Quotient {
            group: quotient.shape.clone(),
            images: self.generators.iter().map(|&g| quotient.index(g)).collect(),
        }
    }
}

fn prime_powers(n: u64) -> impl Iterator<Item = u64> {
    let factors = modulus(n).factorisation().prime_powers().to_vec();
    factors
        .into_iter()
        .map(|(prime, exponent)| prime.pow(exponent))
}

fn product_of_powers(ring: Ring, generators: &[Element], exponents: &[u64]) -> Element {
    let mut product = ring.one();
    for (&generator, &exponent) in generators.iter().zip(exponents) {
        product = ring.times(product, ring.power(generator, exponent));
    }
    product
}

/// The index in the group of each of the local units, given those of their generators.
fn indices_of(units: &LocalUnits, images: &[usize], group: &CyclicProduct) -> Vec<usize> {
    // In the number of a unit the first generator is the fastest.
    let radices: Vec<usize> = units
        .generators
        .iter()
        .rev()
        .map(|generator| generator.radix)
        .collect();
    let images: Vec<usize> = images.iter().rev().copied().collect();
    cyclic_product(&radices).homomorphism(group, &images)
}

/// The element of `ring` that is `g` in its factor `local`, and 1 in the others.
fn lift(g: Element, local: Ring, ring: Ring) -> Element {
    Element {
        u: glue(g.u, 1, local.inert, ring.inert),
        v: glue(g.v, 0, local.inert, ring.inert),
        l: glue(g.l, 1, local.split, ring.split),
    }
}

/// The number modulo `whole` that is `inside` modulo its factor `part`, and `outside` modulo the
/// rest.
fn glue(inside: u64, outside: u64, part: u64, whole: u64) -> u64 {
    let rest = whole / part;
    let (number, _) =
        crt(&[(inside, part), (outside % rest, rest)]).expect("the parts are coprime");
    number
}
