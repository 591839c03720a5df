//! The generator of one axis, with its minimal polynomial.

use fib_lucas::Golden;
use sic_precision::Complex;

use super::numerator::{integers, log2_abs};
use crate::Result;

/// An integer that generates the field of one axis.
pub(super) struct Generator {
    /// Its conjugates x_i, in the order of the axis.
    pub(super) roots: Vec<Complex>,
    /// Its minimal polynomial P, under the ghost's embedding.
    pub(super) polynomial: Vec<Golden>,
    /// Row m holds the coefficient of X^m in P(X)/(X − x_i) for each i.
    pub(super) cofactors: Vec<Vec<Complex>>,
    /// log₂ Π (1 + |x_i|), which bounds the terms of those coefficients.
    pub(super) log2_terms: f64,
}

impl Generator {
    /// The generator with these conjugates, unless the precision is too low.
    pub(super) fn new(roots: Vec<Complex>) -> Result<Option<Self>> {
        let Some(polynomial) = minimal_polynomial(&roots)? else {
            return Ok(None);
        };
        let quotients = all_but_one(vec![Complex::one(roots[0].precision())], &roots);
        let cofactors = (0..roots.len())
            .map(|m| quotients.iter().map(|q| q[m].clone()).collect())
            .collect();
        Ok(Some(Self {
            log2_terms: log2_terms(&roots),
            roots,
            polynomial,
            cofactors,
        }))
    }

    /// The bits of the polynomial's largest coefficient, and those of its largest conjugate.
    pub(super) fn bits(&self) -> f64 {
        self.log2_terms
            + self
                .polynomial
                .iter()
                .map(|c| log2_abs(&c.conjugate()))
                .fold(0.0, f64::max)
    }
}

/// The minimal polynomial, if these are the conjugates of an integer and the precision is enough.
pub(super) fn minimal_polynomial(roots: &[Complex]) -> Result<Option<Vec<Golden>>> {
    integers(
        &times_factors(vec![Complex::one(roots[0].precision())], roots),
        log2_terms(roots),
    )
}

fn log2_terms(roots: &[Complex]) -> f64 {
    roots.iter().map(|x| (1.0 + x.to_f64().norm()).log2()).sum()
}

/// A polynomial times Π (X − x_i).
fn times_factors(polynomial: Vec<Complex>, roots: &[Complex]) -> Vec<Complex> {
    roots.iter().fold(polynomial, |lower, x| {
        let mut product = [&[Complex::zero(x.precision())], &lower[..]].concat();
        product
            .iter_mut()
            .zip(&lower)
            .for_each(|(c, lower)| c.sub_product(lower, x));
        product
    })
}

/// For each i, a polynomial times all the X − x_j but the i-th. Dividing by X − x_i would magnify errors by |x_i|ⁿ.
fn all_but_one(polynomial: Vec<Complex>, roots: &[Complex]) -> Vec<Vec<Complex>> {
    if roots.len() == 1 {
        return vec![polynomial];
    }
    let (left, right) = roots.split_at(roots.len() / 2);
    let mut products = all_but_one(times_factors(polynomial.clone(), right), left);
    products.extend(all_but_one(times_factors(polynomial, left), right));
    products
}

#[cfg(test)]
mod tests {
    use sic_precision::{Precision, Real};

    use super::super::numerator::numerator;
    use super::*;

    #[test]
    fn one_large_root_costs_only_its_own_bits() {
        let number = |n: i64| Complex::from(Real::from_i64(n, Precision::bits(320).unwrap()));
        let blur = Real::from_ratio(1, 3, Precision::bits(320).unwrap()).mul_pow2(-320);
        let roots = (-10..10)
            .chain([1 << 40])
            .map(|n| number(n) + &blur)
            .collect();
        let generator = Generator::new(roots).unwrap().unwrap();
        // The numerator of 1 is P′.
        let slope = (0..)
            .zip(&generator.polynomial)
            .map(|(m, c)| c * Golden::from(m))
            .skip(1)
            .collect::<Vec<_>>();
        assert_eq!(
            numerator(&vec![number(1); 21], &[generator]).unwrap(),
            Some(slope)
        );
    }
}
