//! Ray class groups, with a logarithm that needs no table of m² entries.
//!
//! The definition, which covers orders that are not maximal, is Kopp and Lagarias's
//! (arXiv:2212.09177). [`presentation`] finds generators and relations, and Smith's normal form
//! turns them into cyclic factors.
//!
//! A ray class is the chosen one above its class, times two signs, times a unit modulo m. That unit
//! is a scalar times a direction modulo each prime power (see [`local`]). The logarithms of all
//! these pieces are tabulated, and that of the ray class is their sum.

mod class;
mod local;
mod presentation;

use fib_lucas::arith::Factorisation;

use self::class::Law;
pub use self::class::RayClass;
use self::local::LocalUnits;
use self::presentation::{Base, Presentation};
use crate::error::at_most;
use crate::{ClassGroup, CyclicProduct, Decomposition, Error, Order, Result};

/// The largest modulus of a [`RayClassGroup`].
pub const MAX_RAY_MODULUS: u64 = 1 << 22;

/// The real places at which the signs of a ray class count.
///
/// ```
/// use real_quadratic::{Order, Places};
///
/// // Z[√3] has one class. No unit has norm −1, so there are two in the narrow sense.
/// let order = Order::new(4 * 3)?;
/// assert_eq!(order.ray_class_group(1, Places::None)?.structure().order(), 1);
/// assert_eq!(order.ray_class_group(1, Places::Both)?.structure().order(), 2);
/// # Ok::<(), real_quadratic::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Places {
    /// Neither.
    None,
    /// The one with √D > 0.
    First,
    /// The one with √D < 0.
    Second,
    /// Both. With the modulus 1 that gives the class group in the narrow sense.
    Both,
}

impl Places {
    /// Whether the sign counts at the first place, and at the second.
    fn signed(self) -> [bool; 2] {
        [Self::First, Self::Second].map(|place| self == place || self == Self::Both)
    }
}

/// The ray class group of an order, for a rational modulus m and some real places.
///
/// For a maximal order it is the Galois group of the ray class field. The modulus may share
/// factors with the conductor (Kopp and Lagarias, arXiv:2212.09177).
///
/// ```
/// use real_quadratic::{Order, Places, RayClass};
///
/// let rays = Order::new(221)?.ray_class_group(16, Places::Second)?;
/// assert_eq!(rays.structure().order(), 128);
///
/// let x = RayClass::new(1, [3, 2]);
/// let square = rays.logarithm(rays.multiply(x, x)?)?;
/// assert_eq!(square, rays.structure().multiple(rays.logarithm(x)?, 2));
/// # Ok::<(), real_quadratic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RayClassGroup {
    law: Law,
    structure: CyclicProduct,
    generators: Vec<RayClass>,
    locals: Vec<LocalLogarithms>,
    /// The logarithms of the two signs.
    signs: [usize; 2],
    /// For each class, the chosen ray class above it and its logarithm.
    bases: Vec<(Base, usize)>,
}

/// The logarithms of the units modulo one prime power.
#[derive(Clone, Debug)]
struct LocalLogarithms {
    units: LocalUnits,
    scalars: Vec<usize>,
    directions: Vec<usize>,
}

impl Order {
    /// The ray class group for this modulus and these places.
    ///
    /// ```
    /// use real_quadratic::{Order, Places};
    ///
    /// // There are 48 units modulo 7 in Z[(1 + √5)/2], and the golden ratio generates 16 of them.
    /// let rays = Order::new(5)?.ray_class_group(7, Places::None)?;
    /// assert_eq!(rays.structure().invariant_factors(), [3]);
    /// assert_eq!(rays.logarithm(rays.element(2))?, 2);
    /// # Ok::<(), real_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the modulus is 0 or above [`MAX_RAY_MODULUS`], if the group is too large, and as for
    /// [`class_group`](Self::class_group).
    pub fn ray_class_group(self, modulus: u64, places: Places) -> Result<RayClassGroup> {
        at_most("the modulus", modulus, MAX_RAY_MODULUS)?;
        let factors = Factorisation::of(modulus).map_err(|_| Error::Zero("the modulus"))?;
        let classes = self.class_group()?;
        // The number of names, with their four pairs of signs, is a multiple of the group's order.
        let names = 4 * self.totient(modulus)? * classes.forms().len() as u128;
        at_most("the size of the ray class group", names, i64::MAX as u64)?;

        let law = Law { classes, modulus };
        let presentation = Presentation::new(&law, &factors);
        let relations = presentation.relations(&law, places.signed());
        let rank = presentation.generators.len();
        let decomposition = Decomposition::new(rank, &relations, names as u64)?;
        Ok(RayClassGroup::tabulate(law, presentation, &decomposition))
    }
}

impl RayClassGroup {
    /// Tabulates the logarithm of every piece, from those of the presentation's generators.
    fn tabulate(law: Law, presentation: Presentation, decomposition: &Decomposition) -> Self {
        let structure = decomposition.group().clone();
        let mut generators = Vec::new();
        for exponents in decomposition.preimages() {
            let exponents = exponents.iter().copied();
            generators.push(law.product_of_powers(&presentation.generators, exponents));
        }

        // The images come in the order of the generators: local units, signs, classes.
        let mut images = decomposition.images();
        let mut locals = Vec::new();
        for units in presentation.locals {
            let (own, later) = images.split_at(units.generators().len());
            images = later;
            let [scalars, directions] = units.images(&structure, own);
            locals.push(LocalLogarithms {
                units,
                scalars,
                directions,
            });
        }
        let signs = [images[0], images[1]];
        let of_bases = law.classes.listing.images(&structure, &images[2..]);
        Self {
            law,
            structure,
            generators,
            locals,
            signs,
            bases: presentation.bases.into_iter().zip(of_bases).collect(),
        }
    }

    /// m.
    pub fn modulus(&self) -> u64 {
        self.law.modulus
    }

    /// The class group, which numbers the classes and gives their forms.
    pub fn classes(&self) -> &ClassGroup {
        &self.law.classes
    }

    /// The group as a product of cyclic ones, of prime power orders.
    pub fn structure(&self) -> &CyclicProduct {
        &self.structure
    }

    /// A ray class that generates each axis of the [structure](Self::structure).
    pub fn generators(&self) -> &[RayClass] {
        &self.generators
    }

    /// The fundamental unit modulo m, with its signs. It is one name for the identity.
    pub fn fundamental_unit(&self) -> RayClass {
        self.law.fundamental_unit()
    }

    /// The product of the points, in the lattice of the product of the classes.
    ///
    /// It is linear in each point, whatever their norms. A factor of class 0 acts on the other's
    /// lattice as the residue that it is.
    ///
    /// # Errors
    /// If there is no such class.
    pub fn multiply(&self, x: RayClass, y: RayClass) -> Result<RayClass> {
        self.base(x)?;
        self.base(y)?;
        Ok(self.law.times(x, y))
    }

    /// The element of the [structure](Self::structure) that a ray class is.
    ///
    /// # Errors
    /// If there is no such class, or the point's norm is not prime to m.
    pub fn logarithm(&self, ray: RayClass) -> Result<usize> {
        let (base, mut logarithm) = self.base(ray)?;
        let residue = self.law.ratio(ray, base.divisor);
        for local in &self.locals {
            let parts = local.units.parts(residue).ok_or(Error::NotCoprime {
                point: ray.point,
                modulus: self.modulus(),
            })?;
            let of_scalar = local.scalars[parts.scalar];
            let of_direction = local.directions[parts.direction];
            logarithm = self.structure.add(logarithm, of_scalar);
            logarithm = self.structure.add(logarithm, of_direction);
        }
        for place in 0..2 {
            if ray.negative[place] != base.negative[place] {
                logarithm = self.structure.add(logarithm, self.signs[place]);
            }
        }
        Ok(logarithm)
    }

    /// A ray class with this logarithm.
    pub fn element(&self, logarithm: usize) -> RayClass {
        let coordinates = self.structure.coordinates(logarithm);
        let exponents = coordinates.into_iter().map(|coordinate| coordinate as u64);
        self.law.product_of_powers(&self.generators, exponents)
    }

    /// The chosen ray class above the class of `ray`, and its logarithm.
    fn base(&self, ray: RayClass) -> Result<(Base, usize)> {
        self.bases
            .get(ray.class)
            .copied()
            .ok_or(Error::NoSuchClass {
                class: ray.class,
                classes: self.bases.len(),
            })
    }
}
