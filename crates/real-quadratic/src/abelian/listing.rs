//! Generators and relations of a small abelian group, from its law alone.
//!
//! Start from the identity. Take an element g that has not been reached, and list the cosets gS,
//! g²S, … of the subgroup S found so far, until a power of g falls into S. That power is the one
//! relation that g needs. Every element is then a product of powers of the generators in exactly
//! one way, and its place in the list has those exponents as its digits.

use super::CyclicProduct;

/// The place of a slot that is not in the list.
const UNLISTED: u32 = u32::MAX;

/// A group whose elements are known by *slots*: some of the numbers below a bound.
#[derive(Clone, Debug)]
pub(crate) struct Listing {
    /// The place in the list of each slot.
    places: Vec<u32>,
    pub(crate) generators: Vec<Generator>,
}

/// An element that the earlier ones did not generate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Generator {
    pub(crate) slot: usize,
    /// Its least power that the earlier generators reach.
    pub(crate) radix: usize,
    /// The slot of that power.
    pub(crate) power: usize,
}

impl Listing {
    /// Lists the group that `elements` generate under `times`, with all slots below `slots`.
    pub(crate) fn new(
        slots: usize,
        identity: usize,
        elements: impl Iterator<Item = usize>,
        times: &dyn Fn(usize, usize) -> usize,
    ) -> Self {
        let mut places = vec![UNLISTED; slots];
        places[identity] = 0;
        let mut listed = vec![identity];
        let mut generators = Vec::new();
        for slot in elements {
            let subgroup_order = listed.len();
            let mut power = slot;
            while places[power] == UNLISTED {
                for earlier in 0..subgroup_order {
                    let product = times(listed[earlier], power);
                    places[product] = listed.len() as u32;
                    listed.push(product);
                }
                power = times(power, slot);
            }
            let radix = listed.len() / subgroup_order;
            if radix > 1 {
                generators.push(Generator { slot, radix, power });
            }
        }
        Self { places, generators }
    }

    /// The number of generators.
    pub(crate) fn rank(&self) -> usize {
        self.generators.len()
    }

    /// The place in the list of a slot, if that is in the group.
    pub(crate) fn place(&self, slot: usize) -> Option<usize> {
        let place = self.places[slot];
        (place != UNLISTED).then_some(place as usize)
    }

    /// The exponent of each generator in an element of the group.
    pub(crate) fn exponents(&self, slot: usize) -> Vec<i64> {
        let mut digits = self.place(slot).expect("the slot is in the group");
        let mut exponents = Vec::with_capacity(self.rank());
        for generator in &self.generators {
            exponents.push((digits % generator.radix) as i64);
            digits /= generator.radix;
        }
        exponents
    }

    /// For each generator, the exponents of its last power over what that equals.
    pub(crate) fn relations(&self) -> Vec<Vec<i64>> {
        let mut relations = Vec::new();
        for (number, generator) in self.generators.iter().enumerate() {
            let mut relation = self.exponents(generator.power);
            relation[number] -= generator.radix as i64;
            relations.push(relation);
        }
        relations
    }

    /// For each place, the product that its exponents make of other `factors`, one for each
    /// generator.
    pub(crate) fn expand<T: Copy>(
        &self,
        one: T,
        factors: &[T],
        times: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        let mut products = vec![one];
        for (generator, &factor) in self.generators.iter().zip(factors) {
            for earlier in 0..products.len() * (generator.radix - 1) {
                products.push(times(products[earlier], factor));
            }
        }
        products
    }

    /// For each slot, its image in `target` given those of the generators. Unlisted slots get 0.
    pub(crate) fn images(&self, target: &CyclicProduct, generators: &[usize]) -> Vec<usize> {
        let by_place = self.expand(0, generators, |x, y| target.add(x, y));
        (0..self.places.len())
            .map(|slot| self.place(slot).map_or(0, |place| by_place[place]))
            .collect()
    }
}
