//! From the conjugates of a number to its exact form.
//!
//! Let x_a be the generator of axis a, with the minimal polynomial P_a, and let δ = Π P_a′(x_a).
//! The format stores a number y as Y(x_0, x_1, …)/δ. By Lagrange's formula for interpolation,
//!
//! Y(X_0, X_1, …) = Σ_g σ^g y · Π_a P_a(X_a)/(X_a − σ^g x_a).
//!
//! If y is an algebraic integer, each coefficient of Y is the trace of one. So it is an integer
//! a + bφ, and no denominator has to be guessed.

use fib_lucas::Golden;
use num_traits::Zero;
use sic_precision::Complex;

use super::generator::Generator;
use super::integers::{balancing_unit, log2_abs, log2_largest, recognise_all};
use crate::Result;

/// The coefficients of the Y for which y = Y/δ, with φ replaced by 1 − φ. Nothing if the precision
/// is too low.
pub(super) fn numerator(y: &[Complex], generators: &[Generator]) -> Result<Option<Vec<Golden>>> {
    // The sum over g is taken one axis at a time. Each step moves the last axis to the front, so
    // all of them together restore the order.
    let mut values = y.to_vec();
    for generator in generators.iter().rev() {
        values = sum_over_last_axis(&values, generator);
    }
    let log2_cofactors: f64 = generators.iter().map(|x| x.log2_terms).sum();
    let Some(coefficients) = recognise_all(&values, log2_largest(y) + log2_cofactors)? else {
        return Ok(None);
    };
    Ok(Some(coefficients.iter().map(Golden::conjugate).collect()))
}

/// Lagrange's sum along the last axis of an array. The power of X is the first axis of the result.
fn sum_over_last_axis(values: &[Complex], generator: &Generator) -> Vec<Complex> {
    let mut sums = Vec::with_capacity(values.len());
    for cofactors in &generator.cofactors {
        for line in values.chunks_exact(generator.roots.len()) {
            sums.push(Complex::dot(line.iter().zip(cofactors)));
        }
    }
    sums
}

/// Divides numerators by their greatest common divisor, with the unit that makes their
/// coefficients shortest.
pub(super) fn remove_common_factor(numerators: &mut [Vec<Golden>]) {
    let mut common = Golden::zero();
    let mut squares = Golden::zero();
    for coefficient in numerators.iter().flatten().filter(|c| !c.is_zero()) {
        // A division is much quicker than a gcd, and nearly always enough.
        if coefficient.checked_div(&common).is_none() {
            common = common.gcd(coefficient);
        }
        squares = squares + coefficient * coefficient;
    }

    // The a and b of a + bφ are shortest when its two values are equally large.
    let squares = exact_quotient(&squares, &(&common * &common));
    let log2_ratio = log2_abs(&squares) - log2_abs(&squares.conjugate());
    let divisor = balancing_unit(log2_ratio) * common;
    for coefficient in numerators.iter_mut().flatten() {
        *coefficient = exact_quotient(coefficient, &divisor);
    }
}

fn exact_quotient(x: &Golden, divisor: &Golden) -> Golden {
    x.checked_div(divisor).expect("it divides all coefficients")
}

#[cfg(test)]
mod tests {
    use sic_precision::{Precision, Real};

    use super::*;

    #[test]
    fn one_large_root_costs_only_its_own_bits() {
        let precision = Precision::bits(320).unwrap();
        let blur = Real::from_ratio(1, 3, precision).mul_pow2(-320);
        let mut roots = Vec::new();
        for n in (-10..10).chain([1 << 40]) {
            roots.push(Complex::from(Real::from_i64(n, precision)) + &blur);
        }
        let one = vec![Complex::one(precision); roots.len()];
        let generator = Generator::new(roots).unwrap().unwrap();

        // The numerator of 1 is P′.
        let mut derivative = Vec::new();
        for (power, coefficient) in generator.polynomial.iter().enumerate().skip(1) {
            derivative.push(coefficient * Golden::from(power as i64));
        }
        assert_eq!(numerator(&one, &[generator]).unwrap(), Some(derivative));
    }
}
