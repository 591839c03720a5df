//! The Galois group over Q(√5) of the overlaps and the inert root of unity.
//!
//! It is (Z[L]/t′)^× × (Z/s)^× modulo the symmetry (L, λ). Only the units modulo each prime power are listed.

mod ring;
mod shape;
mod smith;
#[cfg(test)]
mod tests;
mod units;

pub(crate) use ring::{Element, Ring};
pub(crate) use shape::Shape;

use crate::member::{Member, modulus};
use units::LocalUnits;

/// The units of a [`Ring`] modulo the powers of one of them, as a product of cyclic groups of prime power order.
///
/// A number in the field is the array of its conjugates, in the order of [`elements`](Self::elements).
#[derive(Clone, Debug)]
pub(crate) struct Galois {
    ring: Ring,
    shape: Shape,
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
        let powers = |n: u64| {
            modulus(n)
                .factorisation()
                .prime_powers()
                .iter()
                .map(|&(p, e)| p.pow(e))
                .collect::<Vec<_>>()
        };
        let inert = powers(ring.inert)
            .into_iter()
            .map(|inert| Ring { inert, split: 1 });
        let split = powers(ring.split)
            .into_iter()
            .map(|split| Ring { inert: 1, split });
        let locals: Vec<_> = inert.chain(split).map(LocalUnits::new).collect();

        let rank = locals.iter().map(|units| units.generators.len()).sum();
        let (mut generators, mut relations) = (Vec::new(), Vec::new());
        for units in &locals {
            let start = generators.len();
            for generator in &units.generators {
                let mut relation = vec![0; rank];
                relation[start..]
                    .iter_mut()
                    .zip(units.exponents(generator.power))
                    .for_each(|(x, e)| *x = e as i64);
                relation[generators.len()] -= generator.radix as i64;
                relations.push(relation);
                generators.push(lift(generator.element, units.ring(), ring));
            }
        }
        relations.push(
            locals
                .iter()
                .flat_map(|units| units.exponents(units.number(idle)))
                .map(|e| e as i64)
                .collect(),
        );

        let axes = smith::axes(
            ring,
            &generators,
            &relations,
            locals.iter().map(|units| units.order as u64).product(),
        );
        let shape = Shape::new(axes.iter().map(|axis| axis.order).collect());
        let mut images =
            (0..rank).map(|i| shape.index(axes.iter().map(|axis| axis.coordinates[i] as usize)));
        let tabulate = |units: LocalUnits| {
            // In the number of a unit the first generator is the fastest.
            let mut images: Vec<_> = images.by_ref().take(units.generators.len()).collect();
            images.reverse();
            let radices = Shape::new(
                units
                    .generators
                    .iter()
                    .rev()
                    .map(|generator| generator.radix)
                    .collect(),
            );
            let indices = radices.homomorphism(&shape, &images);
            (units, indices)
        };
        let locals = locals.into_iter().map(tabulate).collect();
        Self {
            ring,
            generators: axes.iter().map(|axis| axis.generator).collect(),
            shape,
            locals,
        }
    }

    pub(crate) fn ring(&self) -> Ring {
        self.ring
    }

    /// The orders of the axes, by increasing prime and then order.
    pub(crate) fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The generator of each axis.
    pub(crate) fn generators(&self) -> &[Element] {
        &self.generators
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

    /// The place in [`elements`](Self::elements) of a unit, given modulo any multiples of the moduli.
    pub(crate) fn index(&self, g: Element) -> usize {
        self.locals.iter().fold(0, |sum, (units, indices)| {
            self.shape.add(sum, indices[units.number(g)])
        })
    }

    /// The index in `quotient` of each generator.
    pub(crate) fn images_in(&self, quotient: &Self) -> Vec<usize> {
        self.generators()
            .iter()
            .map(|&g| quotient.index(g))
            .collect()
    }
}

/// The element of `ring` that is `g` in its factor `local`, and 1 in the others.
fn lift(g: Element, local: Ring, ring: Ring) -> Element {
    let glue = |x, one: u64, part, whole: u64| {
        zd_matrix::arith::crt(&[(x, part), (one % (whole / part), whole / part)])
            .expect("the parts are coprime")
            .0
    };
    Element {
        u: glue(g.u, 1, local.inert, ring.inert),
        v: glue(g.v, 0, local.inert, ring.inert),
        l: glue(g.l, 1, local.split, ring.split),
    }
}
