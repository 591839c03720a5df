//! The Galois group in a basis that suits the format, and its action on the vector.

use std::collections::HashSet;
use std::hash::Hash;

use real_quadratic::CyclicProduct;
use sic_exact::draft::{Permutation, Relation};
use zd_matrix::arith::gcd;

use crate::galois::{Element, Galois, Ring};
use crate::groups::cyclic_product;
use crate::member::{Member, modulus};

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

impl Group {
    pub(super) fn new(member: &Member) -> Self {
        let galois = Galois::new(member);
        let (
            old,
            Member {
                s, tt, eigenvalue, ..
            },
        ) = (galois.shape(), *member);
        // Conjugation undoes the antiunitary symmetry 1 − L.
        let conjugation = galois.ring().reduce(Element {
            u: 1,
            v: tt - 1,
            l: s + 1 - eigenvalue,
        });
        let halves = old.coordinates(galois.index(conjugation));
        // It is a multiple of one generator that can replace the shortest of the axes that it turns.
        let shortest = (0..halves.len())
            .filter(|&a| halves[a] != 0)
            .min_by_key(|&a| old.axes()[a]);
        let shortest = shortest.expect("conjugation moves the vector");
        let n = old.axes()[shortest];
        let mut axes: Vec<(usize, usize)> =
            old.axes().iter().copied().zip(old.generators()).collect();
        axes.remove(shortest);
        axes.sort_unstable();
        axes.insert(0, (n, old.element(halves.iter().map(|half| 2 * half / n))));

        let (orders, generators): (Vec<_>, Vec<_>) = axes.into_iter().unzip();
        let (shape, units) = (cyclic_product(&orders), galois.elements());
        let table = shape.homomorphism(old, &generators);
        let mut places = vec![0; table.len()];
        table
            .iter()
            .enumerate()
            .for_each(|(new, &old)| places[old] = new);
        Self {
            member: *member,
            shape,
            elements: table.iter().map(|&old| units[old]).collect(),
            places,
            galois,
        }
    }

    pub(super) fn ring(&self) -> Ring {
        self.galois.ring()
    }

    pub(super) fn longest_axis(&self) -> usize {
        self.shape.axes().iter().copied().fold(1, usize::max)
    }

    /// The units modulo s.
    pub(super) fn units(&self) -> impl Iterator<Item = u64> {
        (0..self.member.s).filter(|&l| gcd(l, self.member.s) == 1)
    }

    /// The place of the automorphism that multiplies the split index by l.
    pub(super) fn multiplier(&self, l: u64) -> usize {
        self.places[self.galois.index(Element {
            l,
            ..self.ring().one()
        })]
    }

    /// Generators of the units modulo s.
    pub(super) fn unit_generators(&self) -> Vec<u64> {
        let s = self.member.s;
        let mut reached = HashSet::from([1 % s]);
        self.units()
            .filter(|&l| join(&mut reached, l, |a, b| a * b % s))
            .collect()
    }

    pub(super) fn permutations(&self) -> Vec<Permutation> {
        let permutation = |l| Permutation {
            multiplier: (self.member.glue(1, l) % self.member.d) as usize,
            shift: self.shape.coordinates(self.multiplier(l)),
        };
        self.unit_generators()
            .into_iter()
            .map(permutation)
            .collect()
    }

    /// Relations for as many generators as the permutations and conjugation leave out.
    pub(super) fn cliffords(&self) -> Vec<Relation> {
        let (mut reached, add) = (HashSet::from([0]), |g, h| self.shape.add(g, h));
        for g in self
            .unit_generators()
            .into_iter()
            .map(|l| self.multiplier(l))
            .chain([self.shape.order() / 2])
        {
            join(&mut reached, g, add);
        }
        let missing = self
            .shape
            .generators()
            .into_iter()
            .filter(|&g| join(&mut reached, g, add));
        missing
            .map(|g| Relation {
                matrix: self.action(self.elements[g]),
                shift: self.shape.coordinates(g),
            })
            .collect()
    }

    /// The Clifford matrix by which (g, l) acts: diag(1, det g) g⁻¹ modulo t′, and diag(1/l, l) modulo s.
    ///
    /// It takes the projector Σ f(q) D_q to Σ f(gq) D_(q₁, q₂ det g).
    fn action(&self, g: Element) -> [[u64; 2]; 2] {
        let (inert, split) = (modulus(self.member.tt), modulus(self.member.s));
        let scale = inert
            .inverse(self.ring().determinant(g))
            .expect("g is a unit");
        let (Element { u, v, l }, glue) = (g, |inert, split| self.member.glue(inert, split));
        let inverse = split.inverse(l).expect("l is a unit");
        [
            [glue(u * scale, inverse), glue(v * scale, 0)],
            [glue(inert.neg(v), 0), glue(u + 3 * v, l)],
        ]
    }
}

/// Adds a generator to a subgroup of an abelian group, and says whether that made it grow.
fn join<T: Copy + Eq + Hash>(
    subgroup: &mut HashSet<T>,
    generator: T,
    times: impl Fn(T, T) -> T,
) -> bool {
    if subgroup.contains(&generator) {
        return false;
    }
    let (old, mut power): (Vec<T>, T) = (subgroup.iter().copied().collect(), generator);
    while !subgroup.contains(&power) {
        subgroup.extend(old.iter().map(|&member| times(member, power)));
        power = times(power, generator);
    }
    true
}
