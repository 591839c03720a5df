//! Ray classes and their product.
//!
//! A ray class is a lattice with a point modulo m and two signs, up to scaling. Scaling it to the
//! lattice of its class's own form leaves a name of a few small numbers. To multiply two names,
//! multiply the lattices and the points, and scale the product back in the same way.

use fib_lucas::arith::inverse_mod;

use crate::abelian::power_by_squaring;
use crate::lattice::Pointed;
use crate::residues::Residue;
use crate::{ClassGroup, Form};

/// A name for a ray class: a class, a point of its lattice modulo m, and a sign at each real place.
///
/// The point's [norm](Form::norm) must be prime to m. Multiplying the point and the signs by a unit
/// gives another name for the same ray class, so compare
/// [logarithms](crate::RayClassGroup::logarithm), not names.
///
/// ```
/// use real_quadratic::{Order, Places, RayClass};
///
/// let rays = Order::new(5)?.ray_class_group(4, Places::Both)?;
/// let minus_one = RayClass::new(0, [0, 3]).with_negative([true, true]);
/// assert_eq!(rays.logarithm(minus_one)?, 0);
/// # Ok::<(), real_quadratic::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RayClass {
    /// The number of the class in the [`ClassGroup`].
    pub class: usize,
    /// The point uτ + v as `[u, v]`, where τ belongs to that class's form.
    pub point: [u64; 2],
    /// Whether the sign is negative: at the place with √D > 0, and at the other.
    pub negative: [bool; 2],
}

impl RayClass {
    /// This point of this class, with both signs positive.
    pub fn new(class: usize, point: [u64; 2]) -> Self {
        Self {
            class,
            point,
            negative: [false; 2],
        }
    }

    /// The same with other signs.
    #[must_use]
    pub fn with_negative(self, negative: [bool; 2]) -> Self {
        Self { negative, ..self }
    }
}

/// The product of names of ray classes. It takes any point, whatever its norm.
#[derive(Clone, Debug)]
pub(super) struct Law {
    pub(super) classes: ClassGroup,
    pub(super) modulus: u64,
}

impl Law {
    pub(super) fn form(&self, class: usize) -> Form {
        self.classes.forms()[class]
    }

    pub(super) fn one(&self) -> RayClass {
        RayClass::new(0, [0, 1 % self.modulus])
    }

    /// The fundamental unit with its signs, which is a name for the identity.
    pub(super) fn fundamental_unit(&self) -> RayClass {
        let unit = self.pointed(self.one()).round_the_cycle();
        RayClass::new(0, unit.point).with_negative(unit.negative)
    }

    pub(super) fn times(&self, x: RayClass, y: RayClass) -> RayClass {
        let product = self.pointed(x).times(self.pointed(y));
        let class = self.classes.class_of(product.form);
        let class = class.expect("a product has the same discriminant");
        // A factor of the principal class leaves the lattice as it is. No unit may creep in then,
        // as it could on a way round the cycle.
        let moved = if x.class == 0 || y.class == 0 {
            product.translated_to(self.form(class))
        } else {
            product.moved_to(self.form(class))
        };
        RayClass::new(class, moved.point).with_negative(moved.negative)
    }

    pub(super) fn power(&self, base: RayClass, exponent: u64) -> RayClass {
        power_by_squaring(self.one(), base, exponent, |x, y| self.times(x, y))
    }

    /// The product of the bases, each raised to its exponent.
    pub(super) fn product_of_powers(
        &self,
        bases: &[RayClass],
        exponents: impl IntoIterator<Item = u64>,
    ) -> RayClass {
        let mut product = self.one();
        for (&base, exponent) in bases.iter().zip(exponents) {
            product = self.times(product, self.power(base, exponent));
        }
        product
    }

    /// The norm of the point, modulo m.
    pub(super) fn norm(&self, ray: RayClass) -> u64 {
        let point = ray.point.map(|x| (x % self.modulus) as i32);
        let norm = self.form(ray.class).norm(point);
        norm.rem_euclid(self.modulus.into()) as u64
    }

    /// The residue r with r · `divisor` = `dividend`, for two points of one class.
    pub(super) fn ratio(&self, dividend: RayClass, divisor: Divisor) -> Residue {
        let [u, v] = dividend.point.map(|x| x % self.modulus);
        divisor.0.map(|[x, y]| (x * u + y * v) % self.modulus)
    }

    /// Prepares the division by a point whose norm is prime to m.
    pub(super) fn divisor(&self, ray: RayClass) -> Divisor {
        // Multiplying a residue by the point is a matrix, with the images of τ and 1 as its columns
        // and the point's norm as its determinant.
        let m = self.modulus;
        let [a, c] = self.times(ray, RayClass::new(0, [1, 0])).point;
        let [b, d] = ray.point;
        let modulus = m.try_into().expect("the modulus is positive");
        let scale = inverse_mod(self.norm(ray), modulus).expect("the norm is a unit");
        Divisor([[d, m - b], [m - c, a]].map(|row| row.map(|x| x * scale % m)))
    }

    fn pointed(&self, ray: RayClass) -> Pointed {
        Pointed {
            form: self.form(ray.class),
            point: ray.point.map(|x| x % self.modulus),
            negative: ray.negative,
            modulus: self.modulus,
        }
    }
}

/// The inverse of the matrix that multiplies by a point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Divisor([[u64; 2]; 2]);
