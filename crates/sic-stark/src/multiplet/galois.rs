//! The Galois group G of an order's ghosts, and the quotient G/H in which the work is done.
//!
//! G is the ray class group modulo d with the second real place. An element is a class c with a
//! point x of its lattice whose norm is prime to d, and it permutes the overlaps ν(c, p) by
//! multiplying classes and points. With about h·d²/3 elements it is far larger than a vector has
//! unknowns, so the overlaps are summed over the cosets of a subgroup H: see
//! [`thinning`](super::thinning). Ray class groups of orders are those of Kopp and Lagarias
//! (arXiv:2212.09177).

use real_quadratic::{CyclicProduct, Decomposition, Places, RayClass, RayClassGroup};

use super::Multiplet;
use super::model::Model;
use super::norm::norm;
use super::thinning::{Thinning, thin};
use crate::Result;
use crate::groups::Quotient;
use crate::member::modulus;

/// G/H.
pub(super) struct Galois {
    pub(super) group: CyclicProduct,
    /// A ray class for the generator of each axis.
    generators: Vec<RayClass>,
    pub(super) thinning: Thinning,
    /// G.
    rays: RayClassGroup,
}

/// The ray classes modulo a divisor of d, over the image of H: a quotient of G/H.
pub(super) struct Thinned {
    rays: RayClassGroup,
    decomposition: Decomposition,
    pub(super) quotient: Quotient,
}

impl Galois {
    pub(super) fn new(multiplet: &Multiplet, model: &Model) -> Result<Self> {
        let d = multiplet.dimension() as u64;
        let rays = multiplet.order().ray_class_group(d, Places::Second)?;
        let thinning = thin(multiplet, model, &rays);
        let decomposition = quotient_by(&rays, &thinning.generators)?;
        let mut generators = Vec::new();
        for preimage in decomposition.preimages() {
            let exponents = preimage.iter().map(|&x| x as usize);
            let element = rays.structure().element(exponents);
            generators.push(rays.element(element));
        }
        Ok(Self {
            group: decomposition.group().clone(),
            generators,
            thinning,
            rays,
        })
    }

    /// The quotient that acts on the points modulo this divisor of d.
    pub(super) fn modulo(&self, divisor: u64) -> Result<Thinned> {
        let rays = if divisor == self.rays.modulus() {
            self.rays.clone()
        } else {
            let order = self.rays.classes().forms()[0].order();
            order.ray_class_group(divisor, Places::Second)?
        };
        let decomposition = quotient_by(&rays, &self.thinning.generators)?;
        let mut thinned = Thinned {
            quotient: Quotient {
                group: decomposition.group().clone(),
                images: Vec::new(),
            },
            rays,
            decomposition,
        };
        for &generator in &self.generators {
            thinned.quotient.images.push(thinned.element(generator)?);
        }
        Ok(thinned)
    }

    /// The class group, as a quotient.
    pub(super) fn class_group(&self) -> Quotient {
        let logarithms = self.class_logarithms();
        let images = self.generators.iter().map(|ray| logarithms[ray.class]);
        Quotient {
            group: self.rays.classes().structure().clone(),
            images: images.collect(),
        }
    }

    /// The element of the class group that each class is.
    pub(super) fn class_logarithms(&self) -> &[usize] {
        self.rays.classes().logarithms()
    }

    /// For each element, the norm modulo d of one of its ray classes.
    ///
    /// The element raises the d-th roots of unity to ± that power, up to the norms of H.
    pub(super) fn norms(&self) -> Vec<u64> {
        let d = modulus(self.rays.modulus());
        // The last axis runs fastest. Each earlier one repeats the list so far, times the powers of
        // its generator's norm.
        let mut norms = vec![1];
        for (axis, &generator) in self.group.axes().iter().zip(&self.generators).rev() {
            let factor = norm(&self.rays, generator, d);
            for earlier in 0..norms.len() * (axis - 1) {
                norms.push(d.mul(norms[earlier], factor));
            }
        }
        norms
    }
}

impl Thinned {
    /// The element that a ray class is. An error means that its norm is no unit.
    pub(super) fn element(&self, ray: RayClass) -> real_quadratic::Result<usize> {
        let logarithm = self.rays.logarithm(ray)?;
        let exponents = self.rays.structure().coordinates(logarithm);
        let exponents = exponents.into_iter().map(|x| x as i64);
        Ok(self.decomposition.image(exponents))
    }
}

/// The cyclic factors of the ray class group over the subgroup with these generators.
fn quotient_by(rays: &RayClassGroup, subgroup: &[RayClass]) -> Result<Decomposition> {
    let mut elements = Vec::new();
    for &ray in subgroup {
        elements.push(rays.logarithm(ray)?);
    }
    Ok(Decomposition::quotient(rays.structure(), &elements))
}
