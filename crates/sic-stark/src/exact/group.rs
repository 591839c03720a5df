//! The Galois group with axes that suit the format, and its action on the vector.
//!
//! The format wants complex conjugation to be half a turn of axis 0, so the cyclic factors of the
//! [`Galois`] group are chosen anew. The proof is also the shorter the more automorphisms it is
//! told the effect of. A unit modulo s permutes the entries of the vector, and any element of the
//! group acts on it as a Clifford operator.

use std::collections::HashSet;

use real_quadratic::{CyclicProduct, Decomposition};
use sic_exact::draft::{Permutation, Relation};
use sic_precision::Complex;
use zd_matrix::arith::gcd;

use crate::galois::{Element, Galois, Ring};
use crate::groups::cyclic_product;
use crate::member::{Member, modulus};
use crate::parallel;

/// The conjugates that one task computes.
const GRAIN: usize = 16;

/// The group, with the SIC's complex conjugation as half a turn of axis 0.
pub(super) struct Group {
    member: Member,
    galois: Galois,
    pub(super) shape: CyclicProduct,
    /// One unit for each element, with the last axis fastest.
    pub(super) elements: Vec<Element>,
    /// From the numbering of `galois` to this one.
    places: Vec<usize>,
}

/// A cyclic factor, with its generator in the numbering of the [`Galois`] group.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Factor {
    order: usize,
    generator: usize,
}

impl Group {
    pub(super) fn new(member: &Member) -> Self {
        let galois = Galois::new(member);
        // Conjugation undoes the antiunitary symmetry 1 − L.
        let conjugation = galois.ring().reduce(Element {
            u: 1,
            v: member.tt - 1,
            l: member.s + 1 - member.eigenvalue,
        });
        let factors = factors_for(galois.shape(), galois.index(conjugation));
        let orders: Vec<usize> = factors.iter().map(|factor| factor.order).collect();
        let generators: Vec<usize> = factors.iter().map(|factor| factor.generator).collect();
        let shape = cyclic_product(&orders);

        // Renumber the elements.
        let old_places = shape.homomorphism(galois.shape(), &generators);
        let mut places = vec![0; old_places.len()];
        for (new, &old) in old_places.iter().enumerate() {
            places[old] = new;
        }
        let units = galois.elements();
        Self {
            member: *member,
            galois,
            shape,
            elements: old_places.iter().map(|&old| units[old]).collect(),
            places,
        }
    }

    pub(super) fn ring(&self) -> Ring {
        self.galois.ring()
    }

    pub(super) fn longest_axis(&self) -> usize {
        self.shape.axes().iter().copied().fold(1, usize::max)
    }

    /// `conjugate(g)` for each element g, on all threads.
    pub(super) fn tabulate(&self, conjugate: &(dyn Fn(Element) -> Complex + Sync)) -> Vec<Complex> {
        let elements = &self.elements;
        parallel::map(elements.len(), GRAIN, |place| conjugate(elements[place]))
    }

    /// The units modulo s.
    pub(super) fn units(&self) -> impl Iterator<Item = u64> {
        (0..self.member.s).filter(|&l| gcd(l, self.member.s) == 1)
    }

    /// The place of the automorphism that multiplies the split index by l.
    pub(super) fn multiplier(&self, l: u64) -> usize {
        let element = Element {
            l,
            ..self.ring().one()
        };
        self.places[self.galois.index(element)]
    }

    /// Generators of the units modulo s. Each is the least unit that the earlier ones do not reach.
    pub(super) fn unit_generators(&self) -> Vec<u64> {
        let s = self.member.s;
        let mut generators = Vec::new();
        let mut reached = HashSet::from([1 % s]);
        for l in self.units() {
            if reached.contains(&l) {
                continue;
            }
            generators.push(l);
            // Add a coset of the subgroup for each power of l, until a power falls back into it.
            let subgroup: Vec<u64> = reached.iter().copied().collect();
            let mut power = l;
            while !reached.contains(&power) {
                reached.extend(subgroup.iter().map(|unit| unit * power % s));
                power = power * l % s;
            }
        }
        generators
    }

    /// How the generators of the units modulo s permute the entries.
    pub(super) fn permutations(&self) -> Vec<Permutation> {
        let mut permutations = Vec::new();
        for l in self.unit_generators() {
            permutations.push(Permutation {
                multiplier: (self.member.glue(1, l) % self.member.d) as usize,
                shift: self.shape.coordinates(self.multiplier(l)),
            });
        }
        permutations
    }

    /// Relations for as many axes as the permutations and conjugation leave out.
    pub(super) fn cliffords(&self) -> Vec<Relation> {
        // The automorphisms whose effect the proof knows. Half a turn of axis 0 is conjugation.
        let units = self.unit_generators();
        let mut known: Vec<usize> = units.iter().map(|&l| self.multiplier(l)).collect();
        known.push(self.shape.order() / 2);

        let mut relations = Vec::new();
        for (axis, generator) in self.shape.generators().into_iter().enumerate() {
            let modulo_known = Decomposition::quotient(&self.shape, &known);
            if modulo_known.images()[axis] != 0 {
                known.push(generator);
                relations.push(Relation {
                    matrix: self.action(self.elements[generator]),
                    shift: self.shape.coordinates(generator),
                });
            }
        }
        relations
    }

    /// The Clifford matrix by which (g, l) acts: diag(1, det g) g⁻¹ modulo t′, and diag(1/l, l)
    /// modulo s.
    ///
    /// It takes the projector Σ f(q) D_q to Σ f(gq) D_(q₁, q₂ det g).
    fn action(&self, g: Element) -> [[u64; 2]; 2] {
        let member = &self.member;
        let Element { u, v, l } = g;
        let inert = modulus(member.tt);
        let determinant = self.ring().determinant(g);
        let scale = inert.inverse(determinant).expect("g is a unit");
        let inverse = modulus(member.s).inverse(l).expect("l is a unit");
        // g = u + vL has the rows (u + 3v, −v) and (v, u).
        [
            [member.glue(u * scale, inverse), member.glue(v * scale, 0)],
            [member.glue(inert.neg(v), 0), member.glue(u + 3 * v, l)],
        ]
    }
}

/// Cyclic factors of a group, such that `conjugation` is half a turn of the first. The others
/// follow by increasing order.
///
/// The group's own axes have orders that are powers of primes. Conjugation has order 2, so it is
/// half a turn of some of them, whose orders are powers of 2. Let n be the least of those. An n-th
/// of a turn of them all generates a factor that can replace the axis of order n.
fn factors_for(group: &CyclicProduct, conjugation: usize) -> Vec<Factor> {
    let halves = group.coordinates(conjugation);
    let turned = (0..halves.len()).filter(|&axis| halves[axis] != 0);
    let shortest = turned
        .min_by_key(|&axis| group.axes()[axis])
        .expect("conjugation moves the vector");
    let n = group.axes()[shortest];
    let first = Factor {
        order: n,
        generator: group.element(halves.iter().map(|half| 2 * half / n)),
    };

    let mut factors = Vec::new();
    for (&order, generator) in group.axes().iter().zip(group.generators()) {
        factors.push(Factor { order, generator });
    }
    factors.remove(shortest);
    factors.sort_unstable();
    factors.insert(0, first);
    factors
}
