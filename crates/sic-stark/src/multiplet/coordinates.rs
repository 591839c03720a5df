//! One system of coordinates for the planes of all the classes.
//!
//! Modulo d′ the lattice of every class is a copy of the order itself: multiply by any point β
//! whose norm is a unit. If that norm is ±1, the map keeps norms and areas up to sign. In these
//! coordinates all the ghosts, and all the SICs, have the same symmetry matrix, the same rows to
//! cover its orbits of points, and the same weights. So those are worked out once.

use real_quadratic::{Form, Places, RayClass, RayClassGroup};
use zd_matrix::{Matrix, Modulus, RowCover};

use super::Multiplet;
use super::norm::norm;
use crate::Result;
use crate::member::modulus;

/// The common coordinates, and how they lie in each class.
pub(super) struct Coordinates {
    /// From the common coordinates to the order's residues, modulo d′. Its determinant is 1.
    pub(super) to_residues: Matrix,
    /// Multiplication by the fundamental unit with a positive conjugate, in the common coordinates.
    pub(super) unit: Matrix,
    pub(super) classes: Vec<ClassBasis>,
}

/// The common basis in the lattice of one class.
pub(super) struct ClassBasis {
    /// The reduced form whose lattice stands for the class.
    pub(super) form: Form,
    /// β, the point of norm ±1 by which the order is multiplied.
    pub(super) base: RayClass,
    /// From the common coordinates to those of the class's lattice. Its determinant is ±1.
    pub(super) to_lattice: Matrix,
}

impl Coordinates {
    pub(super) fn new(multiplet: &Multiplet) -> Result<Self> {
        let doubled = modulus(multiplet.dimension() as u64).doubled_if_even()?;
        let rays = multiplet
            .order()
            .ray_class_group(doubled.get(), Places::Second)?;

        let unit = rays.fundamental_unit();
        let sign = if unit.negative[1] { -1 } else { 1 };
        let unit = multiplication(&rays, unit)?.scaled(sign);
        // Where the unit is diagonal it permutes the rows, so that the fewest of them cover the
        // plane.
        let diagonaliser = RowCover::frame(doubled, &[unit])?;
        let to_residues = diagonaliser.inverse()?;

        let mut classes = Vec::new();
        for (class, &form) in rays.classes().forms().iter().enumerate() {
            let base = base_point(&rays, class, doubled);
            classes.push(ClassBasis {
                form,
                base,
                to_lattice: (multiplication(&rays, base)? * to_residues)?,
            });
        }
        Ok(Self {
            to_residues,
            unit: unit.conjugated_by(diagonaliser)?,
            classes,
        })
    }

    /// The norm modulo d′ of a point in the common coordinates.
    pub(super) fn norm(&self, point: [u64; 2]) -> u64 {
        let residue = self.to_residues.map(point).map(|x| x as i32);
        let principal = self.classes[0].form;
        self.unit.modulus().reduce(principal.norm(residue))
    }
}

/// The matrix that takes a residue to its product with a point.
fn multiplication(rays: &RayClassGroup, factor: RayClass) -> Result<Matrix> {
    // The residues (1, 0) and (0, 1) are a basis of the order, and the second is the number 1.
    let first_image = rays.multiply(factor, RayClass::new(0, [1, 0]))?.point;
    let columns = [first_image, factor.point];
    Ok(Matrix::new(modulus(rays.modulus()), columns).transpose())
}

/// A point of norm ±1 in a class.
///
/// There is one. Modulo a prime that does not divide D every unit is a norm. Only 3 can divide both
/// d and D, and there one of 1 and −1 is.
fn base_point(rays: &RayClassGroup, class: usize, doubled: Modulus) -> RayClass {
    let size = doubled.get();
    let points = (0..size).flat_map(|u| (0..size).map(move |v| [u, v]));
    points
        .map(|point| RayClass::new(class, point))
        .find(|&ray| [1, size - 1].contains(&norm(rays, ray, doubled)))
        .expect("a primitive form takes the value 1 or −1 modulo d′")
}
