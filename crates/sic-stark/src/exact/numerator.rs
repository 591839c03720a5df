//! From the conjugates of a number to its exact form.

use fib_lucas::Golden;
use num_traits::Zero;
use sic_precision::Complex;

use super::generator::Generator;
use crate::Result;
use crate::numbers::golden_order;
use crate::recognise::Recogniser;

/// The bits of the ghost that are not trusted. They grow with the precision, so that raising it cures any loss.
pub(super) fn lost_bits(bits: usize) -> usize {
    32 + bits / 24
}

/// log₂ of the largest absolute value, or 0 if that is more.
pub(super) fn log2_largest(values: &[Complex]) -> f64 {
    values.iter().map(Complex::log2_abs).fold(0.0, f64::max)
}

/// The integers a + bφ with these values, each a sum of terms below 2^`log2_terms`. Nothing if the precision is too
/// low.
pub(super) fn integers(values: &[Complex], log2_terms: f64) -> Result<Option<Vec<Golden>>> {
    let precision = values[0].precision();
    let bits = precision.to_bits();
    let log2_error = log2_terms + lost_bits(bits) as f64 - bits as f64;
    let recogniser = Recogniser::new(golden_order(), precision, log2_error)?;
    let found = values.iter().map(|z| recogniser.recognise(&z.re));
    Ok(found
        .map(|pair| pair.map(|[a, b]| Golden::new(a, b)))
        .collect())
}

/// The coefficients of the Y for which y = Y/δ, with φ replaced by 1 − φ. Nothing if the precision is too low.
///
/// By Lagrange's formula Y = Σ_g σ^g y · Π_a P_a(X_a)/(X_a − σ^g x_a). Its coefficients are traces of integers.
pub(super) fn numerator(y: &[Complex], generators: &[Generator]) -> Result<Option<Vec<Golden>>> {
    let log2_terms = log2_largest(y) + generators.iter().map(|x| x.log2_terms).sum::<f64>();
    // Each step sums over the last axis and moves it to the front, so all of them restore the order.
    let values = generators.iter().rev().fold(y.to_vec(), |values, x| {
        let lines = values.chunks_exact(x.roots.len());
        x.cofactors
            .iter()
            .flat_map(|row| {
                lines
                    .clone()
                    .map(move |line| Complex::dot(line.iter().zip(row)))
            })
            .collect()
    });
    Ok(integers(&values, log2_terms)?
        .map(|integers| integers.iter().map(Golden::conjugate).collect()))
}

/// Divides numerators by their greatest common divisor, with the unit that makes their coefficients shortest.
pub(super) fn reduced(numerators: &mut [Vec<Golden>]) {
    let mut common = Golden::zero();
    for c in numerators.iter().flatten().filter(|c| !c.is_zero()) {
        if c.checked_div(&common).is_none() {
            common = common.gcd(c);
        }
    }
    let quotient =
        |c: &Golden, divisor: &Golden| c.checked_div(divisor).expect("it divides all coefficients");
    let squares = numerators
        .iter()
        .flatten()
        .fold(Golden::zero(), |sum, c| sum + c * c);
    let squares = quotient(&squares, &(&common * &common));
    let divisor = balancing_unit(log2_abs(&squares) - log2_abs(&squares.conjugate())) * common;
    numerators
        .iter_mut()
        .flatten()
        .for_each(|c| *c = quotient(c, &divisor));
}

/// log₂ |x|, also where the two terms of a + bφ cancel.
pub(super) fn log2_abs(x: &Golden) -> f64 {
    let log2 = |n: &num_bigint::BigInt| {
        let dropped = n.bits().saturating_sub(60);
        Golden::from(n >> dropped).to_f64().abs().log2() + dropped as f64
    };
    // The larger of x and its conjugate is (|trace| + |b|√5)/2, and their product is the norm.
    let (trace, b) = (x.trace(), x.coefficients().1);
    let (u, v) = (log2(&trace), log2(b) + 5f64.log2() / 2.0);
    let larger = u.max(v) + (1.0 + (-(u - v).abs()).exp2()).log2() - 1.0;
    if trace.sign() * b.sign() == num_bigint::Sign::Minus {
        log2(&x.norm()) - larger
    } else {
        larger
    }
}

/// The power of φ whose square is about 2^`log2_ratio` times the square of its conjugate.
pub(super) fn balancing_unit(log2_ratio: f64) -> Golden {
    let exponent = log2_ratio / (4.0 * Golden::phi().to_f64().log2());
    // The offset keeps exact ties, which are common, from depending on the last bit.
    Golden::phi_power((exponent + 0.01).round() as i64)
        .expect("the exponent is of the order of the bits")
}
