//! Candidates for the generator of an axis, and how to make them smaller.
//!
//! The coefficients of a minimal polynomial must be written under two embeddings, the ghost's and
//! the SIC's. So a candidate's *size* is log₂ of the product of the spreads of its conjugates under
//! the two. Both follow from its first two power sums, which take few bits to recognise.
//!
//! An integer x still generates its field after three changes, which all shorten its polynomial:
//! dividing by a factor from Z\[φ\], taking off an integer near its mean, and multiplying by a
//! power of φ. The last two leave its size as it is.

use fib_lucas::Golden;
use num_traits::{One, Zero};
use sic_precision::{Complex, Precision, Real};
use zd_matrix::arith::sqrt_mod_prime;

use super::generator::minimal_polynomial;
use super::integers::{balancing_unit, log2_abs, log2_largest, recognise_all};
use crate::Result;
use crate::member::modulus;
use crate::numbers::{golden_ratio, is_negligible};

/// The product of the primes that are tried as factors, besides those of d(d + 1). Missing a factor
/// only makes a file longer.
const SMALL_PRIMES: u64 = 2 * 3 * 5;

/// log₂ of a bound on the number of terms in a power sum, which is the degree of an axis.
const LOG2_TERM_COUNT: f64 = 8.0;

/// The primes of Z\[φ\] that may divide a candidate.
pub(super) struct Divisors {
    primes: Vec<Golden>,
    phi: Real,
}

impl Divisors {
    pub(super) fn new(d: u64, precision: Precision) -> Result<Self> {
        let rational = modulus(SMALL_PRIMES * d * (d + 1)).factorisation();
        Ok(Self {
            primes: rational.primes().flat_map(primes_above).collect(),
            phi: golden_ratio(precision)?,
        })
    }

    /// The value of x under the ghost's embedding.
    fn value(&self, x: &Golden) -> Real {
        let (a, b) = x.coefficients();
        let precision = self.phi.precision();
        Real::from_bigint(b, precision) * &self.phi + Real::from_bigint(a, precision)
    }

    /// The largest product g of the primes such that g^m divides the m-th of these numbers, counted
    /// from 1. They must not all be zero.
    fn common_factor(&self, mut numbers: Vec<Golden>) -> Golden {
        let mut common = Golden::one();
        for prime in &self.primes {
            while let Some(quotients) = over_powers(&numbers, prime) {
                numbers = quotients;
                common = common * prime;
            }
        }
        common
    }
}

/// The m-th number over the m-th power of the prime, counted from 1, if all those are integers.
fn over_powers(numbers: &[Golden], prime: &Golden) -> Option<Vec<Golden>> {
    let mut quotients = Vec::with_capacity(numbers.len());
    let mut power = Golden::one();
    for number in numbers {
        power = power * prime;
        quotients.push(number.checked_div(&power)?);
    }
    Some(quotients)
}

/// The primes of Z\[φ\] that divide p.
fn primes_above(p: u64) -> Vec<Golden> {
    let whole = Golden::from(p as i64);
    match sqrt_mod_prime(5, p) {
        // p divides (√5 − root)(√5 + root), and each of its two factors divides one of those.
        Ok(Some(root)) if p > 2 => {
            let prime = whole.gcd(&(Golden::sqrt5() - Golden::from(root as i64)));
            vec![prime.conjugate(), prime]
        }
        _ => vec![whole],
    }
}

/// An integer of the field of one axis.
pub(super) struct Candidate {
    /// Its conjugates, in the order of the axis.
    roots: Vec<Complex>,
    trace: Golden,
    /// log₂ of the standard deviation of the conjugates, under the ghost's embedding.
    ghost_spread: f64,
    /// The same under the SIC's embedding.
    sic_spread: f64,
    /// The factor that the first two power sums allow. Any true factor divides it.
    likely_factor: Golden,
}

impl Candidate {
    /// The candidate with these conjugates, if they are distinct and the precision is enough.
    pub(super) fn new(roots: Vec<Complex>, divisors: &Divisors) -> Result<Option<Self>> {
        let n = roots.len();
        let precision = roots[0].precision();
        // The group permutes the conjugates, so if any two are equal then one equals the first.
        let others = &roots[1..];
        if others
            .iter()
            .any(|x| is_negligible(&(x - &roots[0]), precision))
        {
            return Ok(None);
        }

        let sum = others.iter().fold(roots[0].clone(), |sum, x| sum + x);
        let mean = sum.to_f64() / n as f64;
        let sum_of_squares = Complex::dot(roots.iter().zip(&roots));
        let log2_terms = 2.0 * log2_largest(&roots) + LOG2_TERM_COUNT;
        let Some(power_sums) = recognise_all(&[sum, sum_of_squares], log2_terms)? else {
            return Ok(None);
        };
        let trace = power_sums[0].clone();

        // Under the SIC's embedding the conjugates lie on a line. So n Σx² − (Σx)² is n² times
        // their variance, but for its sign.
        let scaled_variance = &power_sums[1] * Golden::from(n as i64) - &trace * &trace;
        if scaled_variance.is_zero() {
            return Ok(None);
        }
        let sic_spread = log2_abs(&scaled_variance.conjugate()) / 2.0 - (n as f64).log2();

        let deviations = roots.iter().map(|x| (x.to_f64() - mean).norm_sqr());
        let ghost_variance = deviations.sum::<f64>() / n as f64;
        Ok(Some(Self {
            roots,
            trace,
            ghost_spread: ghost_variance.log2() / 2.0,
            sic_spread,
            likely_factor: divisors.common_factor(power_sums),
        }))
    }

    /// log₂ of the product of the spreads.
    pub(super) fn size(&self) -> f64 {
        self.ghost_spread + self.sic_spread
    }

    /// The size without the likely factor.
    pub(super) fn likely_size(&self) -> f64 {
        self.size() - log2_abs(&self.likely_factor) - log2_abs(&self.likely_factor.conjugate())
    }

    /// The candidate over its common factor, unless the precision is too low.
    pub(super) fn reduced(&self, divisors: &Divisors) -> Result<Option<Self>> {
        // If the likely factor is a true one, the quotient needs fewer bits than the candidate.
        let hoped = self.roots_over(&self.likely_factor, divisors)?;
        if minimal_polynomial(&hoped)?.is_some() {
            return Self::new(hoped, divisors);
        }

        // g divides x if g^m divides the m-th symmetric function of its conjugates, for all m.
        let Some(polynomial) = minimal_polynomial(&self.roots)? else {
            return Ok(None);
        };
        let symmetric_functions = polynomial.into_iter().rev().skip(1).collect();
        let factor = divisors.common_factor(symmetric_functions);
        Self::new(self.roots_over(&factor, divisors)?, divisors)
    }

    fn roots_over(&self, factor: &Golden, divisors: &Divisors) -> Result<Vec<Complex>> {
        let scale = divisors.value(factor).recip()?;
        Ok(self.roots.iter().map(|x| x * &scale).collect())
    }

    /// The conjugates moved towards 0, and scaled by a unit to be as large under one embedding as
    /// under the other.
    pub(super) fn balanced(self, divisors: &Divisors) -> Vec<Complex> {
        let degree = Golden::from(self.roots.len() as i64);
        let (near_mean, _) = self.trace.div_rem(&degree).expect("an axis is not empty");
        let centre = divisors.value(&near_mean);
        let unit = balancing_unit(2.0 * (self.sic_spread - self.ghost_spread));
        let scale = divisors.value(&unit);
        let roots = self.roots.into_iter();
        roots.map(|x| (x - &centre) * &scale).collect()
    }
}
