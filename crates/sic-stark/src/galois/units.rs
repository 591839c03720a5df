//! The units modulo one prime power, by generators and relations.
//!
//! The subgroup that is listed so far grows by one generator at a time: the first unit that it
//! lacks. Its cosets are added, power after power of that unit, until a power falls back into it.
//! That power gives the relation.

use super::ring::{Element, Ring};

const UNSEEN: u32 = u32::MAX;

/// (Z\[L\]/m)^× for an inert prime power m, or (Z/m)^× for a split one. These groups are small, so
/// they are listed.
///
/// Unit number n is the product of the generators to the powers given by n's mixed-radix digits.
#[derive(Clone, Debug)]
pub(super) struct LocalUnits {
    ring: Ring,
    /// The number of each unit, at its `slot`.
    numbers: Vec<u32>,
    pub(super) order: usize,
    pub(super) generators: Vec<Generator>,
}

#[derive(Clone, Debug)]
pub(super) struct Generator {
    pub(super) element: Element,
    /// The least power of `element` that the earlier generators reach.
    pub(super) radix: usize,
    /// The number of that power.
    pub(super) power: usize,
}

impl LocalUnits {
    /// For a ring with one modulus a prime power and the other 1.
    pub(super) fn new(ring: Ring) -> Self {
        let Ring { inert: t, split: s } = ring;
        let mut units = Self {
            ring,
            numbers: vec![UNSEEN; (t * t * s) as usize],
            order: 1,
            generators: Vec::new(),
        };
        let mut listed = vec![ring.one()];
        let one = units.slot(ring.one());
        units.numbers[one] = 0;
        for n in 0..t * t * s {
            let element = Element {
                u: n / s / t,
                v: n / s % t,
                l: n % s,
            };
            if units.numbers[units.slot(element)] != UNSEEN || !ring.is_unit(element) {
                continue;
            }
            let mut power = element;
            while units.numbers[units.slot(power)] == UNSEEN {
                for earlier in 0..units.order {
                    let product = ring.times(listed[earlier], power);
                    let slot = units.slot(product);
                    units.numbers[slot] = listed.len() as u32;
                    listed.push(product);
                }
                power = ring.times(power, element);
            }
            units.generators.push(Generator {
                element,
                radix: listed.len() / units.order,
                power: units.number(power),
            });
            units.order = listed.len();
        }
        units
    }

    pub(super) fn ring(&self) -> Ring {
        self.ring
    }

    fn slot(&self, g: Element) -> usize {
        let Ring { inert, split } = self.ring;
        if inert == 1 {
            (g.l % split) as usize
        } else {
            (g.u % inert * inert + g.v % inert) as usize
        }
    }

    /// The number of a unit, given modulo any multiple of the prime power.
    pub(super) fn number(&self, g: Element) -> usize {
        self.numbers[self.slot(g)] as usize
    }

    /// The exponent of each generator in the unit with this number.
    pub(super) fn exponents(&self, mut number: usize) -> impl Iterator<Item = usize> {
        self.generators.iter().map(move |generator| {
            let digit = number % generator.radix;
            number /= generator.radix;
            digit
        })
    }
}
