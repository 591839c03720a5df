//! Finding an integer a + bω of a quadratic field from its value, when its conjugate is not too
//! large.
//!
//! Take an integer α of the field that is large and has a tiny conjugate α′. The coefficient of ω
//! in xα is (xα − x′α′)/√D, so it is the whole number nearest to xα/√D. Two such α that form a
//! basis give two linear equations for a and b. The convergents of ω's continued fraction are the
//! best bases of that kind, and no lattice has to be reduced.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use real_quadratic::{Form, Integer, Order};
use sic_precision::{Precision, Real};

use crate::Result;
use crate::numbers::QuadraticValues;

/// A scaled value must be within 2 to the minus this of a whole number.
pub(crate) const MARGIN: f64 = 16.0;

/// Recognises the integers of an order from values with a given absolute error.
///
/// The largest α that the error allows are taken, so a conjugate up to about 2⁻³⁴/error is found.
pub(crate) struct Recogniser {
    /// α/√D for the two α.
    scales: [Real; 2],
    /// The matrix that takes the two coefficients of ω to a and b.
    solution: [[BigInt; 2]; 2],
}

impl Recogniser {
    /// For values whose error is below 2^`log2_error`.
    pub(crate) fn new(order: Order, precision: Precision, log2_error: f64) -> Result<Self> {
        let most = 3.0 * precision.to_bits() as f64;
        let basis = skewed_basis(order, (-log2_error - MARGIN - 2.0).clamp(0.0, most))?;
        let values = QuadraticValues::new(order, precision)?;
        let over_root = values.root.recip()?;
        let scales = basis.each_ref().map(|alpha| values.of(alpha) * &over_root);

        // The coefficient of ω in (a + bω)(p + qω) is aq + br, where r = p + δq.
        let [[q1, r1], [q2, r2]] = basis.map(|alpha| {
            let q = alpha.coefficients().1.clone();
            [q, alpha.conjugate().coefficients().0.clone()]
        });
        let determinant = (&q1 * &r2 - &q2 * &r1).signum();
        let solution = [[r2, -r1], [-q2, q1]].map(|row| row.map(|entry| entry * &determinant));
        Ok(Self { scales, solution })
    }

    /// The a and b of the integer with this value.
    ///
    /// `None` means that more precision is needed, or that there is no such integer.
    pub(crate) fn recognise(&self, value: &Real) -> Option<[BigInt; 2]> {
        let first = nearly_whole(value * &self.scales[0], value.precision())?;
        let second = nearly_whole(value * &self.scales[1], value.precision())?;
        Some(
            self.solution
                .each_ref()
                .map(|[x, y]| x * &first + y * &second),
        )
    }
}

fn nearly_whole(mut scaled: Real, precision: Precision) -> Option<BigInt> {
    if scaled.log2_abs() >= precision.to_bits() as f64 - MARGIN {
        // No bits are left after the point.
        return None;
    }
    let nearest = scaled.round();
    scaled -= Real::from_bigint(&nearest, precision);
    (scaled.log2_abs() < -MARGIN).then_some(nearest)
}

/// A basis of the order with tiny conjugates, whose larger member α has α/√D just below 2^`bits`.
fn skewed_basis(order: Order, bits: f64) -> Result<[Integer; 2]> {
    let root = (order.discriminant() as f64).sqrt();
    let omega = ((order.discriminant() % 2) as f64 + root) / 2.0;

    // A whole period of the continued fraction is a product by the fundamental unit.
    let unit = order.fundamental_unit()?;
    let period_bits = rough_value(&unit, omega).log2();
    let periods = (bits / period_bits) as u64;
    let largest = root * (bits - periods as f64 * period_bits).exp2();

    // The principal τ is an integer of the order with a conjugate between −1 and 0.
    let mut form = Form::principal(order);
    let mut basis = [
        Integer::new(order, 1, 0),
        Integer::new(order, form.coefficients()[1] / 2, 1),
    ];
    loop {
        form = form.step();
        let [(p0, q0), (p1, q1)] = basis.each_ref().map(Integer::coefficients);
        let next = Integer::new(order, p1 * form.quotient() + p0, q1 * form.quotient() + q0);
        if rough_value(&next, omega) > largest {
            break;
        }
        basis = [basis[1].clone(), next];
    }

    let mut power = Integer::new(order, 1, 0);
    for bit in (0..u64::BITS - periods.leading_zeros()).rev() {
        power = power.times(&power)?;
        if periods >> bit & 1 == 1 {
            power = power.times(&unit)?;
        }
    }
    Ok([basis[0].times(&power)?, basis[1].times(&power)?])
}

/// a + bω in `f64`.
fn rough_value(x: &Integer, omega: f64) -> f64 {
    let (a, b) = x.coefficients();
    a.to_f64().unwrap_or(f64::MAX) + b.to_f64().unwrap_or(f64::MAX) * omega
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_are_found_and_other_numbers_are_not() {
        let precision = Precision::bits(200).unwrap();
        for discriminant in [5, 8, 12, 45, 221, 257 * 253, 4 * 94] {
            let order = Order::new(discriminant).unwrap();
            let values = QuadraticValues::new(order, precision).unwrap();
            let recogniser = Recogniser::new(order, precision, -125.0).unwrap();
            let pairs = [
                [0, 0],
                [1, 0],
                [-7, 3],
                [1 << 60, -(1 << 59) - 12345],
                [-832_040, 514_229],
            ];
            for [a, b] in pairs.map(|pair: [i64; 2]| pair.map(BigInt::from)) {
                let value = values.of(&Integer::new(order, a.clone(), b.clone()));
                let other = &value + Real::pi(precision);
                assert_eq!(recogniser.recognise(&value), Some([a, b]), "{discriminant}");
                assert_eq!(recogniser.recognise(&other), None);
            }
            let coarse = Recogniser::new(order, precision, -60.0).unwrap();
            let large = values.of(&Integer::new(order, 3, (1i64 << 60) + 1));
            assert_eq!(coarse.recognise(&large), None);
            assert_eq!(
                recogniser.recognise(&Real::pi(precision).mul_pow2(400)),
                None
            );
        }
    }
}
