//! The generator of one axis, with its minimal polynomial.
//!
//! The field of an axis is the part of the whole field that all other axes fix. If an integer x of
//! it has the n distinct conjugates x_i, then P(X) = Π (X − x_i) is its minimal polynomial. The
//! coefficients are symmetric in the x_i, so they are integers a + bφ, and can be recognised.

use fib_lucas::Golden;
use sic_precision::Complex;

use super::integers::{log2_abs, recognise_all};
use crate::Result;

/// An integer that generates the field of one axis.
pub(super) struct Generator {
    /// Its conjugates x_i, in the order of the axis.
    pub(super) roots: Vec<Complex>,
    /// Its minimal polynomial P under the ghost's embedding, constant term first.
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
        let one = vec![Complex::one(roots[0].precision())];
        let quotients = times_all_but_one(one, &roots);
        let mut cofactors = Vec::with_capacity(roots.len());
        for power in 0..roots.len() {
            let row = quotients.iter().map(|quotient| quotient[power].clone());
            cofactors.push(row.collect());
        }
        Ok(Some(Self {
            log2_terms: log2_terms(&roots),
            roots,
            polynomial,
            cofactors,
        }))
    }

    /// The bits of the polynomial's largest coefficient, and those of its largest conjugate.
    pub(super) fn bits(&self) -> f64 {
        let conjugates = self.polynomial.iter().map(Golden::conjugate);
        let conjugate_bits = conjugates.map(|c| log2_abs(&c)).fold(0.0, f64::max);
        self.log2_terms + conjugate_bits
    }
}

/// The minimal polynomial, if these are the conjugates of an integer and the precision is enough.
pub(super) fn minimal_polynomial(roots: &[Complex]) -> Result<Option<Vec<Golden>>> {
    let one = vec![Complex::one(roots[0].precision())];
    recognise_all(&times_factors(one, roots), log2_terms(roots))
}

/// log₂ Π (1 + |x_i|).
fn log2_terms(roots: &[Complex]) -> f64 {
    roots.iter().map(|x| (1.0 + x.to_f64().norm()).log2()).sum()
}

/// A polynomial times Π (X − x_i).
fn times_factors(mut polynomial: Vec<Complex>, roots: &[Complex]) -> Vec<Complex> {
    for root in roots {
        // X times the polynomial, less the root times it.
        let mut product = Vec::with_capacity(polynomial.len() + 1);
        product.push(Complex::zero(root.precision()));
        product.extend_from_slice(&polynomial);
        for (entry, coefficient) in product.iter_mut().zip(&polynomial) {
            entry.sub_product(coefficient, root);
        }
        polynomial = product;
    }
    polynomial
}

/// For each i, a polynomial times all the X − x_j but the i-th.
///
/// Dividing the whole product by X − x_i would magnify errors by |x_i|ⁿ. So the roots are halved,
/// and each half takes all the factors of the other.
fn times_all_but_one(polynomial: Vec<Complex>, roots: &[Complex]) -> Vec<Vec<Complex>> {
    if roots.len() == 1 {
        return vec![polynomial];
    }
    let (left, right) = roots.split_at(roots.len() / 2);
    let mut products = times_all_but_one(times_factors(polynomial.clone(), right), left);
    products.extend(times_all_but_one(times_factors(polynomial, left), right));
    products
}
