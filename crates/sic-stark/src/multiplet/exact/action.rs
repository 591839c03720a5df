//! The Galois group of the overlaps and the cosines, as steps on the places of an exact multiplet.
//!
//! It is the ray class group modulo d′ with the second real place. A ray class acts by multiplying classes and points,
//! and raises the roots of unity to its norm.

use real_quadratic::{RayClass, RayClassGroup};
use sic_exact::multiplet::{Permutation, Place, Places, Step};
use sic_exact::{MAX_AXIS_DEGREE, MAX_MULTIPLET_DIMENSION};
use zd_matrix::Matrix;

use crate::multiplet::Multiplet;
use crate::multiplet::frames::Frames;
use crate::multiplet::thinning::norm;
use crate::{Result, exact};

pub(super) struct Action {
    pub(super) dimension: usize,
    pub(super) classes: usize,
    pub(super) symmetry: [[u64; 2]; 2],
    pub(super) places: Places,
    /// For each axis, its order, its generator, and what that does to the stored values.
    pub(super) degrees: Vec<usize>,
    pub(super) steps: Vec<Step>,
    pub(super) permutations: Vec<Permutation>,
}

/// The limit that is known before the group is.
pub(super) fn check_dimension(multiplet: &Multiplet) -> sic_exact::Result<()> {
    let what = "the dimension of an exact multiplet";
    at_most(multiplet.dimension(), MAX_MULTIPLET_DIMENSION, what)
}

fn at_most(value: usize, limit: usize, what: &'static str) -> sic_exact::Result<()> {
    if value > limit {
        return Err(sic_exact::Error::TooLarge { what, limit });
    }
    Ok(())
}

impl Action {
    pub(super) fn new(multiplet: &Multiplet, frames: &Frames) -> Result<Self, exact::Error> {
        let modulus = frames.unit.modulus().get();
        let rays = multiplet
            .order()
            .ray_class_group(modulus, real_quadratic::Places::Second)
            .map_err(crate::Error::from)?;
        let degrees = rays.structure().axes().to_vec();
        for &degree in &degrees {
            at_most(
                degree,
                MAX_AXIS_DEGREE,
                "the degree of a cyclic factor of the field",
            )?;
        }

        let symmetry = frames.unit.entries();
        let places = Places::new(multiplet.dimension(), multiplet.orbits(), symmetry)?;
        let mut steps = Vec::new();
        let mut permutations = Vec::new();
        for &generator in rays.generators() {
            let step = step_of(generator, &rays, frames)?;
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
    pub(super) fn orbit(&self, start: Place) -> Vec<Place> {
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
fn step_of(generator: RayClass, rays: &RayClassGroup, frames: &Frames) -> Result<Step> {
    let modulus = frames.unit.modulus();
    let mut step = Step {
        classes: Vec::new(),
        matrices: Vec::new(),
        power: norm(rays, generator, modulus),
    };
    for (class, frame) in frames.classes.iter().enumerate() {
        let first = rays.multiply(generator, RayClass::new(class, [1, 0]))?;
        let second = rays.multiply(generator, RayClass::new(class, [0, 1]))?;
        // A point with a negative sign at the second place is the same ray class as its negative with a positive one.
        let sign = if first.negative[1] { -1 } else { 1 };
        let product = Matrix::new(modulus, [first.point, second.point]).transpose();
        let back = frames.classes[first.class].to_lattice.inverse()?;
        let matrix = ((back * product.scaled(sign))? * frame.to_lattice)?;
        step.classes.push(first.class);
        step.matrices.push(matrix.entries());
    }
    Ok(step)
}
