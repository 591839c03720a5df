//! A lattice with a marked point modulo m, followed through products and reduction.
//!
//! The scale factors between equivalent lattices can have thousands of digits, but a ray class
//! needs them only modulo m, and their signs. So they are never computed. Each step of a continued
//! fraction is applied to the marked point instead, whose coordinates stay below m.

use crate::Form;

/// The lattice of a form, a point of it modulo m, and a sign for each real place.
///
/// Scaling the lattice by λ multiplies the point by λ, and the signs by those of λ and of its
/// conjugate. A ray class is one of these up to scaling.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pointed {
    pub(crate) form: Form,
    pub(crate) point: [u64; 2],
    pub(crate) negative: [bool; 2],
    pub(crate) modulus: u64,
}

impl Pointed {
    /// The point 1, with both signs positive.
    pub(crate) fn one(form: Form, modulus: u64) -> Self {
        Self {
            form,
            point: [0, 1 % modulus],
            negative: [false; 2],
            modulus,
        }
    }

    /// Scales by the next τ of the continued fraction, which is positive.
    fn step(self) -> Self {
        let [u, v] = self.point;
        let quotient = self.form.quotient().rem_euclid(self.modulus as i64) as u64;
        let form = self.form.step();
        let [first, second] = self.negative;
        Self {
            form,
            point: [(quotient * u + v) % self.modulus, u],
            negative: [first, second ^ form.has_negative_conjugate()],
            ..self
        }
    }

    /// Scales to the lattice of `target`, a reduced form of the same class.
    pub(crate) fn moved_to(mut self, target: Form) -> Self {
        while self.form != target {
            self = self.step();
        }
        self
    }

    /// The same point in the basis of `target`, a form of the same lattice with the same a.
    pub(crate) fn translated_to(self, target: Form) -> Self {
        // This τ is the target's plus an integer.
        let offset = (self.form.b - target.b) / (2 * target.a);
        let offset = offset.rem_euclid(self.modulus as i64) as u64;
        let [u, v] = self.point;
        Self {
            form: target,
            point: [u, (v + offset * u) % self.modulus],
            ..self
        }
    }

    /// Scales the lattice of a reduced form by the fundamental unit.
    pub(crate) fn round_the_cycle(self) -> Self {
        self.step().moved_to(self.form)
    }

    /// The product of the points in the product of the lattices, whose forms must be reduced.
    pub(crate) fn times(self, other: Self) -> Self {
        let (form, scale) = self.form.product(other.form);
        // Multiply in terms of √D, divide by the scale, and go back to the basis τ, 1 of the
        // product.
        let [x1, y1] = self.numerator();
        let [x2, y2] = other.numerator();
        let discriminant = i128::from(form.order().discriminant());
        let x = (x1 * x2 + discriminant * y1 * y2) / (2 * i128::from(scale));
        let u = (x1 * y2 + x2 * y1) / (2 * i128::from(scale));
        let v = (x - u * i128::from(form.b)) / (2 * i128::from(form.a));
        Self {
            form,
            point: [u, v].map(|coordinate| coordinate.rem_euclid(self.modulus.into()) as u64),
            negative: [0, 1].map(|place| self.negative[place] ^ other.negative[place]),
            ..self
        }
    }

    /// The x and y for which a times the point is (x + y√D)/2.
    fn numerator(self) -> [i128; 2] {
        let [u, v] = self.point.map(i128::from);
        let x = u * i128::from(self.form.b) + 2 * v * i128::from(self.form.a);
        [x, u]
    }
}
