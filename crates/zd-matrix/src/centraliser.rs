//! Centralisers: their orders, and uniform samples, with no search through the group.
//!
//! If A = scalar + g·C with g as large as possible, a matrix commutes with A exactly when it is
//! x + y·C modulo n/g. So the elements are counted, one prime power at a time, by counting the
//! invertible x + y·C. Those of one determinant are a coset, and all cosets have the same size.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use rand::rngs::ChaCha8Rng;
use rand::{Rng, RngExt, SeedableRng};

use crate::conjugacy::witness;

use crate::local::{
    cyclic_part, discriminant, pairs_modulo_8, polynomial, scalar_level, unit_sqrt,
};
use crate::subgroup::ORDER_LIMIT;
use crate::{Group, Matrix, Modulus, Result, Subgroup};

/// The elements of a [`Group`] that commute with one matrix. It is held by its structure, so it may
/// be of any size.
///
/// ```
/// use zd_matrix::{Group, Matrix, Modulus};
///
/// let zauner = Matrix::zauner(Modulus::new(7)?);
/// let centraliser = zauner.centraliser(Group::Special);
/// assert_eq!(centraliser.order(), 6u8.into());
/// assert!(centraliser.contains(-zauner));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Centraliser {
    matrix: Matrix,
    group: Group,
    /// The determinants that occur, unless the group allows all units.
    determinants: Option<Vec<u64>>,
}

impl Matrix {
    /// The elements of the group that commute with this matrix, which need not be in the group
    /// itself.
    pub fn centraliser(self, group: Group) -> Centraliser {
        let mut determinants = group.determinants(self.modulus());
        if let Some(allowed) = &mut determinants {
            allowed.retain(|&unit| witness(self, self, Some(unit)).is_some());
        }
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
        let mut order = BigUint::from(1u8);
        for (p, ring) in self.matrix.modulus().local_rings() {
            let (general, determinants) = local_sizes(self.matrix.read_modulo(ring), p);
            order *= match self.determinants {
                None => general,
                // The elements of determinant 1.
                Some(_) => general / determinants,
            };
        }
        order * self.determinants.as_ref().map_or(1, Vec::len)
    }

    /// A uniformly random element.
    pub fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Matrix {
        let n = self.matrix.modulus();
        let c = cyclic_part(self.matrix);
        let general = loop {
            let [x, y] = [(); 2].map(|()| rng.random_range(0..n.get()));
            // Any multiple of n/g may be added.
            let rows = [(); 2].map(|()| [(); 2].map(|()| rng.random_range(0..n.get())));
            let free = Matrix::new(n, rows).scaled(c.modulus().get());
            let candidate = polynomial(c.read_modulo(n), x, y).plus(free);
            if candidate.is_invertible() {
                break candidate;
            }
        };
        let Some(occurring) = &self.determinants else {
            return general;
        };
        // The correction depends on the determinants alone, so it maps one coset onto another and
        // keeps uniformity.
        let wanted = occurring[rng.random_range(0..occurring.len())];
        let ratio = n
            .inverse(general.determinant())
            .map(|inverse| n.mul(wanted, inverse));
        let correction = witness(self.matrix, self.matrix, ratio)
            .expect("the determinants that occur form a group");
        general.times(correction)
    }

    /// All the elements, and a few that generate them. The result is the same on every call.
    ///
    /// # Errors
    /// If there are more than [`MAX_SUBGROUP_ORDER`](crate::MAX_SUBGROUP_ORDER).
    pub fn to_subgroup(&self) -> Result<Subgroup> {
        let order = u64::try_from(self.order()).unwrap_or(u64::MAX);
        ORDER_LIMIT.check(order)?;
        let n = self.matrix.modulus();
        let mut rng = ChaCha8Rng::seed_from_u64(0);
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

/// Modulo a power of p: the order of the centraliser in GL, and the number of determinants that
/// occur in it.
fn local_sizes(matrix: Matrix, p: u64) -> (BigUint, u64) {
    let ring = matrix.modulus();
    let c = cyclic_part(matrix);
    let units = ring.get() / p * (p - 1);
    if matrix.is_scalar() {
        return (Group::General.order(ring), units);
    }
    let (eigenvalues, determinants) = if p == 2 {
        // The units that are 1 modulo 8 are squares, and so the determinants of scalars.
        let small = c.read_modulo(Modulus::known(c.modulus().get().min(8)));
        let classes: BTreeSet<_> = pairs_modulo_8()
            .map(|(x, y)| polynomial(small, x, y).determinant())
            .filter(|determinant| determinant % 2 == 1)
            .collect();
        let is_eigenvalue = |&x: &u64| polynomial(small, x, 1).determinant().is_multiple_of(2);
        let eigenvalues = (0..2).filter(is_eigenvalue).count() as u64;
        let units_in_class = ring.get() / small.modulus().get();
        (eigenvalues, units_in_class * classes.len() as u64)
    } else {
        match discriminant(c) % p {
            // With a double eigenvalue, every determinant is a square.
            0 => (1, units / 2),
            residue if unit_sqrt(residue, p, Modulus::known(p)).is_some() => (2, units),
            _ => (0, units),
        }
    };
    // Modulo p, x + y·C is singular on one line through the origin for each eigenvalue of C.
    let invertible_mod_p = BigUint::from(p - 1) * (p + 1 - eigenvalues);
    let lifts =
        BigUint::from(c.modulus().get() / p).pow(2) * BigUint::from(scalar_level(matrix)).pow(4);
    (invertible_mod_p * lifts, determinants)
}
