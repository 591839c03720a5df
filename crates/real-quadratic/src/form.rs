//! Indefinite binary quadratic forms, and the continued fractions of their roots.
//!
//! The form (a, b, c) stands for the number τ = (b + √D)/2a and for the lattice Zτ + Z. One step
//! of the continued fraction, τ = q + 1/τ₁, scales the lattice by τ₁. After a few steps τ is
//! *reduced*, and from then on the steps go round a cycle (Lagrange and Galois). Two lattices are
//! multiples of each other exactly when they reach the same cycle.

use std::fmt;

use num_integer::Integer as _;

use crate::error::at_most;
use crate::{Error, MAX_DISCRIMINANT, Order, Result};

/// The largest size of a coefficient given to [`Form::new`].
pub const MAX_COEFFICIENT: u64 = 1 << 60;

/// The most forms in a [`Form::cycle`].
pub const MAX_CYCLE_LENGTH: u64 = 1 << 20;

/// The primitive form ax² + bxy + cy², whose discriminant D = b² − 4ac is positive and no square.
///
/// It stands for the number τ = (b + √D)/2a, and for the lattice Zτ + Z, in which the *point*
/// `[u, v]` is uτ + v. Equivalence is in the wide sense: that of the lattices.
///
/// ```
/// use real_quadratic::Form;
///
/// // The continued fraction of 2 + √7 repeats 4, 1, 1, 1.
/// let cycle = Form::new(1, 4, -3)?.cycle()?;
/// let quotients: Vec<i64> = cycle.iter().map(|form| form.quotient()).collect();
/// assert_eq!(quotients, [4, 1, 1, 1]);
/// # Ok::<(), real_quadratic::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Form {
    order: Order,
    pub(crate) a: i64,
    pub(crate) b: i64,
    pub(crate) c: i64,
}

impl Form {
    /// The form with these coefficients.
    ///
    /// ```
    /// let form = real_quadratic::Form::new(1, -3, 1)?;
    /// assert_eq!(form.order().discriminant(), 5);
    /// assert_eq!(form.reduce().coefficients(), [1, 1, -1]);
    /// # Ok::<(), real_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If they have a common factor or pass [`MAX_COEFFICIENT`], or if b² − 4ac is not the
    /// discriminant of an [`Order`].
    pub fn new(a: i64, b: i64, c: i64) -> Result<Self> {
        for coefficient in [a, b, c] {
            at_most("a coefficient", coefficient.unsigned_abs(), MAX_COEFFICIENT)?;
        }
        let discriminant = i128::from(b).pow(2) - 4 * i128::from(a) * i128::from(c);
        if discriminant <= 0 {
            return Err(Error::NotADiscriminant(discriminant));
        }
        at_most("the discriminant", discriminant as u128, MAX_DISCRIMINANT)?;
        let order = Order::new(discriminant as u64)?;
        match a.gcd(&b).gcd(&c) {
            1 => Ok(Self { order, a, b, c }),
            factor => Err(Error::NotPrimitive(factor as u64)),
        }
    }

    /// The reduced form whose lattice is the order itself. It has a = 1.
    ///
    /// ```
    /// use real_quadratic::{Form, Order};
    ///
    /// assert_eq!(Form::principal(Order::new(4 * 7)?).to_string(), "(1, 4, -3)");
    /// # Ok::<(), real_quadratic::Error>(())
    /// ```
    pub fn principal(order: Order) -> Self {
        // The largest b below √D with the parity of D.
        let root = order.root_floor();
        let b = root - (root + order.trace_of_omega()) % 2;
        Self::completed(order, 1, b)
    }

    /// The form that begins with a and b, where 4a divides b² − D.
    pub(crate) fn completed(order: Order, a: i64, b: i64) -> Self {
        let four_a_c = i128::from(b).pow(2) - i128::from(order.discriminant());
        let c = (four_a_c / (4 * i128::from(a))) as i64;
        Self { order, a, b, c }
    }

    /// The order of its discriminant: the numbers that take its lattice into itself.
    pub fn order(self) -> Order {
        self.order
    }

    /// a, b and c.
    pub fn coefficients(self) -> [i64; 3] {
        [self.a, self.b, self.c]
    }

    /// a times the norm of uτ + v, which is cu² + buv + av².
    pub fn norm(self, [u, v]: [i32; 2]) -> i128 {
        let [a, b, c] = self.coefficients().map(i128::from);
        let [u, v] = [u, v].map(i128::from);
        c * u * u + b * u * v + a * v * v
    }

    /// ⌊τ⌋, the next term of the continued fraction.
    pub fn quotient(self) -> i64 {
        // √D lies strictly between two integers. Take the one on the side that keeps the floor.
        let root = self.order.root_floor() + i64::from(self.a < 0);
        num_integer::Integer::div_floor(&(self.b + root), &(2 * self.a))
    }

    /// The form of τ₁ = 1/(τ − q), with q = ⌊τ⌋.
    ///
    /// Multiplying by τ₁ takes the point `[u, v]` of this lattice to `[qu + v, u]` of the next.
    #[must_use]
    pub fn step(self) -> Self {
        let b = 2 * i128::from(self.a) * i128::from(self.quotient()) - i128::from(self.b);
        let a = (i128::from(self.order.discriminant()) - b * b) / (4 * i128::from(self.a));
        Self {
            order: self.order,
            a: a as i64,
            b: b as i64,
            c: -self.a,
        }
    }

    /// Whether τ > 1 and its conjugate lies between −1 and 0. These forms lie on cycles.
    pub fn is_reduced(self) -> bool {
        let root = self.order.root_floor();
        self.b <= root && root - self.b < 2 * self.a && 2 * self.a <= root + self.b
    }

    /// The first reduced form that the steps reach.
    #[must_use]
    pub fn reduce(mut self) -> Self {
        while !self.is_reduced() {
            self = self.step();
        }
        self
    }

    /// All the reduced forms of its class, in the order of the steps, from the first that it
    /// reaches.
    ///
    /// # Errors
    /// If there are more than [`MAX_CYCLE_LENGTH`].
    pub fn cycle(self) -> Result<Vec<Self>> {
        let mut cycle = vec![self.reduce()];
        let mut next = cycle[0].step();
        while next != cycle[0] {
            cycle.push(next);
            at_most(
                "the length of the cycle",
                cycle.len() as u64,
                MAX_CYCLE_LENGTH,
            )?;
            next = next.step();
        }
        Ok(cycle)
    }

    /// The form of the conjugate lattice, which is in the inverse class.
    #[must_use]
    pub fn inverse(self) -> Self {
        Self { b: -self.b, ..self }
    }

    /// A reduced form in the class of the product of the two lattices: Gauss's composition.
    ///
    /// ```
    /// use real_quadratic::Form;
    ///
    /// let form = Form::new(3, 14, -10)?;
    /// let identity = form.compose(form.inverse())?;
    /// assert!(identity.cycle()?.contains(&Form::principal(form.order())));
    /// # Ok::<(), real_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the discriminants differ.
    pub fn compose(self, other: Self) -> Result<Self> {
        self.order.expect_same(other.order)?;
        let (product, _) = self.reduce().product(other.reduce());
        Ok(product.reduce())
    }

    /// The form whose lattice is e times the product of those of two reduced forms, and that e.
    ///
    /// This is Dirichlet's formula. The ideal with the basis a and (b + √D)/2 is a times the
    /// lattice. Four products span the product of two such ideals, and e is the least multiple of
    /// √D/2 among their combinations.
    pub(crate) fn product(self, other: Self) -> (Self, i64) {
        let [a1, b1, _] = self.coefficients().map(i128::from);
        let [a2, b2, _] = other.coefficients().map(i128::from);
        let mixed = (b1 * b2 + i128::from(self.order.discriminant())) / 2;

        // The products have 0, a₁, a₂ and (b₁ + b₂)/2 times √D/2. The combination that gives their
        // greatest common divisor e is (`combination` + e√D)/2.
        let first = a1.extended_gcd(&a2);
        let second = first.gcd.extended_gcd(&((b1 + b2) / 2));
        let e = second.gcd;
        let combination = second.x * (first.x * a1 * b2 + first.y * a2 * b1) + second.y * mixed;

        let a = a1 * a2 / (e * e);
        let b = (combination / e).rem_euclid(2 * a);
        (Self::completed(self.order, a as i64, b as i64), e as i64)
    }

    /// Whether the conjugate (b − √D)/2a of τ is negative.
    pub(crate) fn has_negative_conjugate(self) -> bool {
        (self.b <= self.order.root_floor()) == (self.a > 0)
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}, {})", self.a, self.b, self.c)
    }
}
