//! The choice of the subgroup H over whose cosets the overlaps are summed.
//!
//! Each coset gives one linear measurement of the SIC's projector, and about 3d of them determine
//! it. So H is a group of ray classes of the principal class, with at least 3d cosets among those.
//! The larger it is, the less there is to flip.
//!
//! But an element of norm ±1 acts on the SIC as a Clifford operator. If H has r of those, the
//! measurements cannot see the phases between r components of the vector, and the descent must find
//! them from the SIC's equations. So such *hidden* elements are avoided while that is cheap.
//!
//! H is the product of its p-parts. For each prime a chain of subgroups is grown, and the cheapest
//! combination of one from each chain is taken.

use std::collections::{BTreeSet, HashSet};

use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use real_quadratic::{Decomposition, RayClass, RayClassGroup};
use zd_matrix::Modulus;

use super::Multiplet;
use super::model::{MAX_HIDDEN, Model, Subgroup};
use super::norm::norm;
use crate::member::modulus;

/// The random elements that are tried for each step of a chain.
const DRAWS: usize = 24;

/// The share of those that are rational integers, which would otherwise seldom be drawn.
const RATIONAL_SHARE: f64 = 0.25;

/// The subgroup H.
pub(super) struct Thinning {
    pub(super) generators: Vec<RayClass>,
    pub(super) order: usize,
    /// The number of its elements whose norm is ±1.
    pub(super) hidden: usize,
    /// ± the norms of its elements modulo d, in increasing order.
    pub(super) norms: Vec<u64>,
}

/// One subgroup of a chain, or a product of those from several chains.
#[derive(Clone)]
struct Link {
    generators: Vec<usize>,
    order: usize,
    hidden: usize,
    /// The time to flip the axes of its own prime that it leaves.
    seconds: f64,
}

/// Chooses H in the ray class group modulo d. The choice is the same on every run.
pub(super) fn thin(multiplet: &Multiplet, model: &Model, rays: &RayClassGroup) -> Thinning {
    let principal_rays = rays.structure().order() / multiplet.orbits();
    let largest = model.largest_subgroup();
    let mut rng = ChaCha8Rng::seed_from_u64(0);

    let mut combinations = vec![Link {
        generators: Vec::new(),
        order: 1,
        hidden: 1,
        seconds: 0.0,
    }];
    for prime in modulus(principal_rays as u64).factorisation().primes() {
        let chain = Chain::new(model, rays, prime as usize).grow(largest, &mut rng);
        let pairs = combinations
            .iter()
            .flat_map(|old| chain.iter().map(|new| old.with(new)));
        combinations = pairs
            .filter(|link| link.order <= largest && link.hidden <= MAX_HIDDEN)
            .collect();
    }

    let timed = combinations
        .iter()
        .map(|link| (link, link.total_seconds(model)));
    let cheapest = timed.min_by(|x, y| x.1.total_cmp(&y.1));
    let (best, _) = cheapest.expect("the trivial group is always allowed");
    let elements = best.generators.iter();
    let generators: Vec<RayClass> = elements.map(|&element| rays.element(element)).collect();
    Thinning {
        norms: norms_generated_by(rays, &generators),
        generators,
        order: best.order,
        hidden: best.hidden,
    }
}

/// The units modulo d that −1 and the norms of these ray classes generate, in increasing order.
fn norms_generated_by(rays: &RayClassGroup, generators: &[RayClass]) -> Vec<u64> {
    let d = modulus(rays.modulus());
    let mut norms = BTreeSet::from([1, d.neg(1)]);
    for &generator in generators {
        let factor = norm(rays, generator, d);
        let subgroup = norms.clone();
        let mut power = factor;
        while !subgroup.contains(&power) {
            norms.extend(subgroup.iter().map(|&old| d.mul(old, power)));
            power = d.mul(power, factor);
        }
    }
    norms.into_iter().collect()
}

impl Link {
    /// The estimated time of all the work that depends on H, if H is this subgroup.
    fn total_seconds(&self, model: &Model) -> f64 {
        let subgroup = Subgroup {
            order: self.order,
            hidden: self.hidden,
        };
        self.seconds + model.seconds_after_ghosts(subgroup)
    }

    /// The product with a subgroup for another prime.
    fn with(&self, other: &Self) -> Self {
        Self {
            generators: [&self.generators[..], &other.generators].concat(),
            order: self.order * other.order,
            hidden: self.hidden * other.hidden,
            seconds: self.seconds + other.seconds,
        }
    }
}

/// An element of the ray class group, with its norm modulo d up to sign.
#[derive(Clone, Copy)]
struct Normed {
    element: usize,
    norm: u64,
}

/// A growing p-group of ray classes of the principal class.
struct Chain<'a> {
    model: &'a Model,
    rays: &'a RayClassGroup,
    d: Modulus,
    prime: usize,
    generators: Vec<usize>,
    members: Vec<Normed>,
    /// The same members, for looking them up.
    elements: HashSet<usize>,
    /// The norms of the members, with both signs.
    norms: HashSet<u64>,
}

impl<'a> Chain<'a> {
    fn new(model: &'a Model, rays: &'a RayClassGroup, prime: usize) -> Self {
        let d = modulus(rays.modulus());
        Self {
            model,
            rays,
            d,
            prime,
            generators: Vec::new(),
            members: vec![Normed {
                element: 0,
                norm: 1,
            }],
            elements: HashSet::from([0]),
            norms: HashSet::from([1, d.neg(1)]),
        }
    }

    /// Subgroups of the orders 1, p, p², … up to `largest`, each with as few hidden elements as was
    /// found.
    fn grow(mut self, largest: usize, rng: &mut ChaCha8Rng) -> Vec<Link> {
        let mut links = vec![self.link()];
        while self.members.len() * self.prime <= largest {
            let candidates: Vec<Normed> = (0..DRAWS).filter_map(|_| self.candidate(rng)).collect();
            // An element with a new norm adds no hidden one.
            let visible = candidates
                .iter()
                .find(|new| !self.norms.contains(&new.norm));
            let Some(&new) = visible.or(candidates.first()) else {
                break;
            };
            self.adjoin(new);
            links.push(self.link());
        }
        links
    }

    /// The subgroup so far.
    fn link(&self) -> Link {
        let quotient = Decomposition::quotient(self.rays.structure(), &self.generators);
        let axes = quotient.group().axes().iter();
        let own_axes = axes.filter(|axis| axis.is_multiple_of(self.prime));
        Link {
            generators: self.generators.clone(),
            order: self.members.len(),
            // The order of the kernel of the norm up to sign.
            hidden: 2 * self.members.len() / self.norms.len(),
            seconds: own_axes.map(|&axis| self.model.axis_seconds(axis)).sum(),
        }
    }

    /// A random ray class of the principal class, unless the residue that is drawn is no unit.
    fn random_element(&self, rng: &mut ChaCha8Rng) -> Option<Normed> {
        // Residues that are 1 modulo a divisor of d reach the short axes, which others would miss.
        let divisor = *self.d.factorisation().divisors().choose(rng)?;
        let d = self.d.get();
        let u = divisor * rng.random_range(0..d) % d;
        let v = (1 + divisor * rng.random_range(0..d)) % d;
        let is_rational = rng.random_bool(RATIONAL_SHARE);
        let point = if is_rational { [0, v] } else { [u, v] };
        let ray = RayClass::new(0, point);
        Some(Normed {
            element: self.rays.logarithm(ray).ok()?,
            norm: norm(self.rays, ray, self.d),
        })
    }

    /// A random element outside the subgroup whose p-th power is inside.
    fn candidate(&self, rng: &mut ChaCha8Rng) -> Option<Normed> {
        let unit = self.random_element(rng)?;

        // Raising it to the rest of the group's order leaves an order that is a power of p.
        let mut cofactor = self.rays.structure().order();
        while cofactor.is_multiple_of(self.prime) {
            cofactor /= self.prime;
        }
        let mut power = self.power(unit, cofactor);
        let mut outside = None;
        while !self.elements.contains(&power.element) {
            outside = Some(power);
            power = self.power(power, self.prime);
        }
        outside
    }

    fn power(&self, base: Normed, exponent: usize) -> Normed {
        let group = self.rays.structure();
        Normed {
            element: group.multiple(base.element, exponent as i64),
            norm: self.d.pow(base.norm, exponent as u64),
        }
    }

    /// Adds the p − 1 further cosets that a [`candidate`](Self::candidate) generates.
    fn adjoin(&mut self, new: Normed) {
        self.generators.push(new.element);
        for earlier in 0..self.members.len() * (self.prime - 1) {
            let old = self.members[earlier];
            let product = Normed {
                element: self.rays.structure().add(old.element, new.element),
                norm: self.d.mul(old.norm, new.norm),
            };
            self.members.push(product);
            self.elements.insert(product.element);
            self.norms.extend([product.norm, self.d.neg(product.norm)]);
        }
    }
}
