//! The Galois group of the overlaps and the cosines, as steps on the places of an exact multiplet.
//!
//! It is the ray class group modulo d′ with the second real place. A ray class acts by multiplying
//! classes and points, and raises the roots of unity to its norm. Nothing is thinned here, since
//! the file holds every overlap.

use real_quadratic::{RayClass, RayClassGroup};
use sic_exact::multiplet::{Permutation, Place, Places, Step};
use zd_matrix::Matrix;

use super::limits::check_degrees;
use crate::multiplet::Multiplet;
use crate::multiplet::coordinates::Coordinates;
use crate::multiplet::norm::norm;
use crate::{Result, exact};

/// The stored values of a multiplet, and how the group permutes them.
pub(super) struct Action {
    pub(super) dimension: usize,
    pub(super) classes: usize,
    /// The matrix that fixes the overlaps of every class.
    pub(super) symmetry: [[u64; 2]; 2],
    pub(super) places: Places,
    /// The order of each axis.
    pub(super) degrees: Vec<usize>,
    /// The generator of each axis.
    pub(super) steps: Vec<Step>,
    /// What that does to the stored values.
    pub(super) permutations: Vec<Permutation>,
}

impl Action {
    pub(super) fn new(
        multiplet: &Multiplet,
        coordinates: &Coordinates,
    ) -> Result<Self, exact::Error> {
        let modulus = coordinates.unit.modulus().get();
        let rays = multiplet
            .order()
            .ray_class_group(modulus, real_quadratic::Places::Second)
            .map_err(crate::Error::from)?;
        let degrees = rays.structure().axes().to_vec();
        check_degrees(&degrees)?;

        let symmetry = coordinates.unit.entries();
        let places = Places::new(multiplet.dimension(), multiplet.orbits(), symmetry)?;
        let mut steps = Vec::new();
        let mut permutations = Vec::new();
        for &generator in rays.generators() {
            let step = step_of(generator, &rays, coordinates)?;
            permutations.push(places.permutation(&step)?);
            steps.push(step);
        }
        Ok(Self {
            dimension: multiplet.dimension(),
            classes: multiplet.orbits(),
            symmetry,
            places,
            degrees,
            steps,
            permutations,
        })
    }

    /// The image of a place under each element of the group, with the last axis fastest.
    pub(super) fn images(&self, start: Place) -> Vec<Place> {
        let mut images = vec![start];
        for (permutation, &degree) in self.permutations.iter().zip(&self.degrees).rev() {
            for earlier in 0..images.len() * (degree - 1) {
                images.push(permutation.apply(images[earlier]));
            }
        }
        images
    }
}

/// Multiplication by a ray class, in the common coordinates.
fn step_of(generator: RayClass, rays: &RayClassGroup, coordinates: &Coordinates) -> Result<Step> {
    let modulus = coordinates.unit.modulus();
    let mut step = Step {
        classes: Vec::new(),
        matrices: Vec::new(),
        power: norm(rays, generator, modulus),
    };
    for (class, basis) in coordinates.classes.iter().enumerate() {
        let first = rays.multiply(generator, RayClass::new(class, [1, 0]))?;
        let second = rays.multiply(generator, RayClass::new(class, [0, 1]))?;
        // A point with a negative sign at the second place is the same ray class as its negative
        // with a positive one.
        let sign = if first.negative[1] { -1 } else { 1 };
        let product = Matrix::new(modulus, [first.point, second.point]).transpose();
        let back = coordinates.classes[first.class].to_lattice.inverse()?;
        let matrix = ((back * product.scaled(sign))? * basis.to_lattice)?;
        step.classes.push(first.class);
        step.matrices.push(matrix.entries());
    }
    Ok(step)
}
