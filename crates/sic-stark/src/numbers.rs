//! Small tools for long numbers.

use real_quadratic::{Integer, Order};
use sic_precision::{Complex, Precision, Real};

use crate::Result;

/// φ = (1 + √5)/2.
pub(crate) fn golden_ratio(precision: Precision) -> Result<Real> {
    Ok((Real::from_i64(5, precision).sqrt()? + 1).mul_pow2(-1))
}

/// Z\[φ\].
pub(crate) fn golden_order() -> Order {
    Order::new(5).expect("5 is a discriminant")
}

/// √D and ω = (δ + √D)/2 for an order, as real numbers. δ is D modulo 2.
pub(crate) struct QuadraticValues {
    pub(crate) root: Real,
    pub(crate) omega: Real,
}

impl QuadraticValues {
    pub(crate) fn new(order: Order, precision: Precision) -> Result<Self> {
        let discriminant = order.discriminant() as i64;
        let root = Real::from_i64(discriminant, precision).sqrt()?;
        let omega = (&root + discriminant % 2).mul_pow2(-1);
        Ok(Self { root, omega })
    }

    /// The value of an integer of the order.
    pub(crate) fn of(&self, integer: &Integer) -> Real {
        let (a, b) = integer.coefficients();
        let precision = self.root.precision();
        Real::from_bigint(b, precision) * &self.omega + Real::from_bigint(a, precision)
    }
}

/// A precision with `bits` more.
pub(crate) fn raised(precision: Precision, bits: usize) -> Result<Precision> {
    Ok(Precision::bits(precision.to_bits() + bits)?)
}

/// Whether z, in a computation whose numbers are of moderate size, is a zero blurred by rounding.
///
/// The border is at half the bits, which is far from both a rounding error and such a number.
pub(crate) fn is_negligible(z: &Complex, precision: Precision) -> bool {
    z.log2_abs() < -(precision.to_bits() as f64) / 2.0
}

/// `numerator` over each denominator, with one division in all: Montgomery's trick.
pub(crate) fn quotients(numerator: &Real, mut denominators: Vec<Real>) -> Result<Vec<Real>> {
    // The product of the first k denominators, for each k.
    let mut products = vec![Real::one(numerator.precision())];
    for (k, denominator) in denominators.iter().enumerate() {
        products.push(&products[k] * denominator);
    }
    // The numerator over all the denominators that are still to come, from the last to the first.
    let mut rest = products[denominators.len()].recip()? * numerator;
    for (denominator, earlier) in denominators.iter_mut().zip(products).rev() {
        let quotient = &rest * earlier;
        rest *= &*denominator;
        *denominator = quotient;
    }
    Ok(denominators)
}
