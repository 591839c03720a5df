//! Centralisers.
//!
//! If A = scalar + g·C with g as large as possible, a matrix commutes with A exactly when it is x + y·C modulo n/g.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use rand::rngs::ChaCha8Rng;
use rand::{Rng, RngExt, SeedableRng};

use crate::conjugacy::witness;
use crate::error::at_most;
use crate::local::{cyclic_part, discriminant, polynomial, scalar_level, unit_sqrt};
use crate::subgroup::SUBGROUP_ORDER;
use crate::{Group, MAX_SUBGROUP_ORDER, Matrix, Modulus, Result, Subgroup};

/// The elements of a [`Group`] that commute with one matrix. It is held by its structure, so it may be of any size.
#[derive(Clone, Debug)]
pub struct Centraliser {
    matrix: Matrix,
    group: Group,
    /// The determinants that occur, unless the group allows all units.
    determinants: Option<Vec<u64>>,
}

impl Matrix {
    /// The elements of the group that commute with this matrix, which need not be in the group itself.
    pub fn centraliser(self, group: Group) -> Centraliser {
        let occurs = |u: &u64| witness(self, self, Some(*u)).is_some();
        let determinants = group
            .determinants(self.modulus())
            .map(|all| all.into_iter().filter(occurs).collect());
        Centraliser {
            matrix: self,
            group,
            determinants,
        }
    }
}

impl Centraliser {
    /// Whether the matrix is an element. One of another modulus is not.
    pub fn contains(&self, other: Matrix) -> bool {
        self.group.contains(other)
            && (self.matrix * other).is_ok_and(|product| product == other.times(self.matrix))
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        let rings = self.matrix.modulus().local_rings().into_iter();
        let sizes = rings.map(|(p, ring)| local_sizes(self.matrix.read_modulo(ring), p));
        match &self.determinants {
            None => sizes.map(|(general, _)| general).product(),
            Some(occurring) => {
                sizes
                    .map(|(general, image)| general / image)
                    .product::<BigUint>()
                    * occurring.len()
            }
        }
    }

    /// A uniformly random element.
    pub fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Matrix {
        let (n, c) = (self.matrix.modulus(), cyclic_part(self.matrix));
        let general = loop {
            let [x, y, top @ .., left, right] = [(); 6].map(|()| rng.random_range(0..n.get()));
            let free = Matrix::new(n, [top, [left, right]]).scaled(c.modulus().get());
            let candidate = polynomial(c.read_modulo(n), x, y).plus(free);
            if candidate.is_invertible() {
                break candidate;
            }
        };
        let Some(occurring) = &self.determinants else {
            return general;
        };
        // The correction depends on the determinants alone, so it maps one coset onto another and keeps uniformity.
        let wanted = occurring[rng.random_range(0..occurring.len())];
        let ratio = n
            .inverse(general.determinant())
            .map(|inverse| n.mul(wanted, inverse));
        general.times(
            witness(self.matrix, self.matrix, ratio)
                .expect("the determinants that occur form a group"),
        )
    }

    /// All the elements, and a few that generate them. The result is the same on every call.
    ///
    /// # Errors
    /// If there are more than [`MAX_SUBGROUP_ORDER`].
    pub fn to_subgroup(&self) -> Result<Subgroup> {
        let order = u64::try_from(self.order()).unwrap_or(u64::MAX);
        at_most(SUBGROUP_ORDER, order, MAX_SUBGROUP_ORDER)?;
        let (n, mut rng) = (self.matrix.modulus(), ChaCha8Rng::seed_from_u64(0));
        let mut subgroup = Subgroup::generated(n, &[])?;
        while (subgroup.order() as u64) < order {
            let element = self.sample(&mut rng);
            if !subgroup.contains(element) {
                subgroup = Subgroup::generated(n, &[subgroup.generators(), &[element]].concat())?;
            }
        }
        Ok(subgroup)
    }
}

/// Modulo a power of p: the order of the centraliser in GL, and the number of determinants that occur in it.
fn local_sizes(matrix: Matrix, p: u64) -> (BigUint, u64) {
    let (ring, c) = (matrix.modulus(), cyclic_part(matrix));
    let units = ring.get() / p * (p - 1);
    if matrix.is_scalar() {
        return (Group::General.order(ring), units);
    }
    let (roots, determinants) = if p == 2 {
        // The units that are 1 modulo 8 are squares, and so the determinants of scalars.
        let small = c.read_modulo(Modulus::known(c.modulus().get().min(8)));
        let norm = |x, y| polynomial(small, x, y).determinant();
        let classes: BTreeSet<_> = (0..64)
            .map(|i| norm(i % 8, i / 8))
            .filter(|norm| norm % 2 == 1)
            .collect();
        (
            2 - norm(0, 1) % 2 - norm(1, 1) % 2,
            ring.get() / small.modulus().get() * classes.len() as u64,
        )
    } else {
        match discriminant(c) % p {
            0 => (1, units / 2),
            residue => (
                unit_sqrt(residue, p, Modulus::known(p)).map_or(0, |_| 2),
                units,
            ),
        }
    };
    // Modulo p, x + y·C is singular on one line through the origin for each eigenvalue of C.
    let invertible_mod_p = BigUint::from(p - 1) * (p + 1 - roots);
    let lifts =
        BigUint::from(c.modulus().get() / p).pow(2) * BigUint::from(scalar_level(matrix)).pow(4);
    (invertible_mod_p * lifts, determinants)
}
