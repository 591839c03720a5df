//! The units of an order modulo one prime power q, with tables of about q entries.
//!
//! There are nearly q² units, too many to list. But each is a rational *scalar* times a
//! *direction*, which is uτ + 1, or τ + v with v a multiple of the prime. The scalars form a
//! subgroup, and the directions its quotient. Both are small enough for a [`Listing`].

use crate::abelian::Listing;
use crate::residues::{Residue, Residues};
use crate::{CyclicProduct, Form};

/// Generators and relations for the units modulo a prime power. The scalars' generators come first.
#[derive(Clone, Debug)]
pub(super) struct LocalUnits {
    splitter: Splitter,
    scalars: Listing,
    directions: Listing,
    /// For each place among the directions, 1 over the scalar of the product of generators there.
    corrections: Vec<u32>,
}

impl LocalUnits {
    pub(super) fn new(principal: Form, prime: u64, exponent: u32) -> Self {
        let modulus = prime.pow(exponent);
        let splitter = Splitter::new(Residues::new(principal, modulus), prime);
        let residues = splitter.residues;

        // A scalar's slot is its value.
        let size = modulus as usize;
        let rational_units = (1..size).filter(|&n| !(n as u64).is_multiple_of(prime));
        let scalars = Listing::new(size, 1, rational_units, &|x, y| x * y % size);

        let slots = size + size / prime as usize;
        let units = (0..slots).filter(|&slot| residues.is_unit(splitter.direction(slot)));
        let directions = Listing::new(slots, 0, units, &|x, y| {
            let product = residues.times(splitter.direction(x), splitter.direction(y));
            splitter.split(product).direction
        });

        // A product of the directions' generators is its direction times some scalar. That scalar
        // must be divided out when a unit is written in terms of the generators.
        let generators = splitter.generators_of(&directions);
        let products = directions.expand(residues.one(), &generators, |x, y| residues.times(x, y));
        let corrections = products
            .into_iter()
            .map(|product| splitter.reciprocals[splitter.split(product).scalar])
            .collect();
        Self {
            splitter,
            scalars,
            directions,
            corrections,
        }
    }

    pub(super) fn modulus(&self) -> u64 {
        self.splitter.residues.modulus
    }

    pub(super) fn generators(&self) -> Vec<Residue> {
        let scalars = self.scalars.generators.iter();
        let mut generators: Vec<Residue> = scalars.map(|scalar| [0, scalar.slot as u64]).collect();
        generators.extend(self.splitter.generators_of(&self.directions));
        generators
    }

    /// One relation for each generator.
    pub(super) fn relations(&self) -> Vec<Vec<i64>> {
        let mut relations = self.scalars.relations();
        for relation in &mut relations {
            relation.resize(self.scalars.rank() + self.directions.rank(), 0);
        }
        let residues = self.splitter.residues;
        for (number, generator) in self.directions.generators.iter().enumerate() {
            let direction = self.splitter.direction(generator.slot);
            let power = residues.power(direction, generator.radix as u64);
            let mut relation = self.exponents(power);
            relation[self.scalars.rank() + number] -= generator.radix as i64;
            relations.push(relation);
        }
        relations
    }

    /// The exponent of each generator in a unit, given modulo any multiple of the prime power.
    pub(super) fn exponents(&self, unit: Residue) -> Vec<i64> {
        let Parts { scalar, direction } = self.parts(unit).expect("the residue is a unit");
        let mut exponents = self.scalars.exponents(scalar);
        exponents.extend(self.directions.exponents(direction));
        exponents
    }

    /// A unit as a scalar times the listed product of generators in its direction.
    pub(super) fn parts(&self, residue: Residue) -> Option<Parts> {
        let modulus = self.modulus();
        let Parts { scalar, direction } = self.splitter.split(residue.map(|x| x % modulus));
        self.scalars.place(scalar)?;
        let correction = self.corrections[self.directions.place(direction)?];
        Some(Parts {
            scalar: scalar * correction as usize % modulus as usize,
            direction,
        })
    }

    /// The images in `target` of all scalars and of all directions, given those of the generators.
    pub(super) fn images(&self, target: &CyclicProduct, generators: &[usize]) -> [Vec<usize>; 2] {
        let (scalars, directions) = generators.split_at(self.scalars.rank());
        [
            self.scalars.images(target, scalars),
            self.directions.images(target, directions),
        ]
    }
}

/// The slots of a scalar and of a direction.
#[derive(Clone, Copy)]
pub(super) struct Parts {
    pub(super) scalar: usize,
    pub(super) direction: usize,
}

/// Takes residues apart. The slot of uτ + 1 is u, and that of τ + kp is q + k.
#[derive(Clone, Debug)]
struct Splitter {
    residues: Residues,
    prime: u64,
    /// 1/n for each n modulo q, or 0 if there is none.
    reciprocals: Vec<u32>,
}

impl Splitter {
    fn new(residues: Residues, prime: u64) -> Self {
        let reciprocals = (0..residues.modulus)
            .map(|n| residues.reciprocal(n).unwrap_or(0) as u32)
            .collect();
        Self {
            residues,
            prime,
            reciprocals,
        }
    }

    fn direction(&self, slot: usize) -> Residue {
        match (slot as u64).checked_sub(self.residues.modulus) {
            None => [slot as u64, 1],
            Some(multiple) => [1, multiple * self.prime],
        }
    }

    fn generators_of(&self, directions: &Listing) -> Vec<Residue> {
        let generators = directions.generators.iter();
        generators.map(|found| self.direction(found.slot)).collect()
    }

    /// If the prime divides both coordinates, the scalar is no unit.
    fn split(&self, [u, v]: Residue) -> Parts {
        let modulus = self.residues.modulus;
        let over_v = u64::from(self.reciprocals[v as usize]);
        if over_v != 0 {
            return Parts {
                scalar: v as usize,
                direction: (u * over_v % modulus) as usize,
            };
        }
        let over_u = u64::from(self.reciprocals[u as usize]);
        Parts {
            scalar: u as usize,
            direction: (modulus + v * over_u % modulus / self.prime) as usize,
        }
    }
}
