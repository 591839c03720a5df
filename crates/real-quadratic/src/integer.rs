//! The elements of an order.

use std::fmt;

use num_bigint::{BigInt, Sign};

use crate::{Order, Result};

/// The element a + bω of an [`Order`]. It prints in terms of a square root.
///
/// ```
/// use real_quadratic::{Integer, Order};
///
/// let golden_ratio = Integer::new(Order::new(5)?, 0, 1);
/// assert_eq!(golden_ratio.times(&golden_ratio)?.to_string(), "(3 + 1√5)/2");
/// assert_eq!(golden_ratio.norm(), (-1).into());
/// # Ok::<(), real_quadratic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Integer {
    order: Order,
    a: BigInt,
    b: BigInt,
}

impl Integer {
    /// a + bω.
    ///
    /// ```
    /// use real_quadratic::{Integer, Order};
    ///
    /// let unit = Integer::new(Order::new(4 * 2)?, 3, -2);
    /// assert_eq!(unit.to_string(), "3 - 2√2");
    /// assert_eq!(unit.norm(), 1.into());
    /// # Ok::<(), real_quadratic::Error>(())
    /// ```
    pub fn new(order: Order, a: impl Into<BigInt>, b: impl Into<BigInt>) -> Self {
        Self {
            order,
            a: a.into(),
            b: b.into(),
        }
    }

    /// The ring that it belongs to.
    pub fn order(&self) -> Order {
        self.order
    }

    /// a and b.
    pub fn coefficients(&self) -> (&BigInt, &BigInt) {
        (&self.a, &self.b)
    }

    /// The same number with √D replaced by −√D.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        let a = &self.a + &self.b * self.order.trace_of_omega();
        Self::new(self.order, a, -&self.b)
    }

    /// The number plus its conjugate.
    pub fn trace(&self) -> BigInt {
        &self.a * 2 + &self.b * self.order.trace_of_omega()
    }

    /// The number times its conjugate.
    pub fn norm(&self) -> BigInt {
        (self.trace().pow(2) - self.b.pow(2) * self.order.discriminant()) / 4
    }

    /// The product.
    ///
    /// # Errors
    /// If the orders differ.
    pub fn times(&self, other: &Self) -> Result<Self> {
        self.order.expect_same(other.order)?;
        // ω² = δω − N(ω).
        let squares = &self.b * &other.b;
        let a = &self.a * &other.a - &squares * self.order.norm_of_omega();
        let b = &self.a * &other.b + &self.b * &other.a + squares * self.order.trace_of_omega();
        Ok(Self::new(self.order, a, b))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.b.sign() == Sign::Minus {
            '-'
        } else {
            '+'
        };
        let multiple = self.b.magnitude();
        let discriminant = self.order.discriminant();
        if discriminant.is_multiple_of(2) {
            write!(f, "{} {sign} {multiple}√{}", self.a, discriminant / 4)
        } else {
            write!(f, "({} {sign} {multiple}√{discriminant})/2", self.trace())
        }
    }
}
