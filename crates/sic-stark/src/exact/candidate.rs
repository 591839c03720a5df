//! Candidates for the generator of an axis, and how to make them smaller.

use fib_lucas::Golden;
use num_traits::{One, Zero};
use sic_precision::{Complex, Precision, Real};
use zd_matrix::arith::sqrt_mod_prime;

use super::generator::minimal_polynomial;
use super::numerator::{balancing_unit, integers, log2_abs, log2_largest};
use crate::Result;
use crate::member::modulus;
use crate::numbers::{golden_ratio, is_negligible};

/// The primes of Z\[φ\] that may divide a candidate.
pub(super) struct Divisors {
    primes: Vec<Golden>,
    phi: Real,
}

impl Divisors {
    pub(super) fn new(d: u64, precision: Precision) -> Result<Self> {
        let rational = modulus(30 * d * (d + 1)).factorisation();
        let primes = rational
            .prime_powers()
            .iter()
            .flat_map(|&(p, _)| primes_above(p))
            .collect();
        Ok(Self {
            primes,
            phi: golden_ratio(precision)?,
        })
    }

    fn value(&self, x: &Golden) -> Real {
        let (a, b) = x.coefficients();
        Real::from_bigint(b, self.phi.precision()) * &self.phi
            + Real::from_bigint(a, self.phi.precision())
    }

    /// The largest product g of the primes such that g^m divides the m-th of these numbers, which are not all zero.
    fn common(&self, mut forms: Vec<Golden>) -> Golden {
        let mut common = Golden::one();
        for prime in &self.primes {
            let powers = || std::iter::successors(Some(prime.clone()), |power| Some(power * prime));
            while let Some(quotients) = forms
                .iter()
                .zip(powers())
                .map(|(c, power)| c.checked_div(&power))
                .collect()
            {
                (forms, common) = (quotients, common * prime);
            }
        }
        common
    }
}

/// The primes of Z\[φ\] that divide p.
fn primes_above(p: u64) -> Vec<Golden> {
    let whole = Golden::from(p as i64);
    match sqrt_mod_prime(5, p) {
        Ok(Some(root)) if p > 2 => {
            let prime = whole.gcd(&(Golden::sqrt5() - Golden::from(root as i64)));
            vec![prime.conjugate(), prime]
        }
        _ => vec![whole],
    }
}

/// An integer of the field of one axis.
pub(super) struct Candidate {
    roots: Vec<Complex>,
    trace: Golden,
    /// log₂ of the spread of the conjugates, under the ghost's embedding and under the SIC's.
    spreads: [f64; 2],
    /// The factor that the first two power sums allow. Any true factor divides it.
    likely: Golden,
}

impl Candidate {
    /// The candidate with these conjugates, if they are distinct and the precision is enough.
    pub(super) fn new(roots: Vec<Complex>, divisors: &Divisors) -> Result<Option<Self>> {
        let (n, precision) = (roots.len(), roots[0].precision());
        if roots[1..]
            .iter()
            .any(|x| is_negligible(&(x - &roots[0]), precision))
        {
            return Ok(None);
        }
        let sums = [
            roots[1..].iter().fold(roots[0].clone(), |sum, x| sum + x),
            Complex::dot(roots.iter().zip(&roots)),
        ];
        let Some(exact) = integers(&sums, 2.0 * log2_largest(&roots) + 8.0)? else {
            return Ok(None);
        };
        // Under the SIC's embedding the conjugates lie on a line, so their variance measures their spread.
        let variance = (&exact[1] * Golden::from(n as i64) - &exact[0] * &exact[0]).conjugate();
        let mean = sums[0].to_f64() / n as f64;
        let ghost = roots
            .iter()
            .map(|x| (x.to_f64() - mean).norm_sqr())
            .sum::<f64>()
            / n as f64;
        let spreads = [
            ghost.log2() / 2.0,
            log2_abs(&variance) / 2.0 - (n as f64).log2(),
        ];
        Ok((!variance.is_zero()).then(|| Self {
            roots,
            trace: exact[0].clone(),
            spreads,
            likely: divisors.common(exact),
        }))
    }

    /// log₂ of the product of the spreads.
    pub(super) fn size(&self) -> f64 {
        self.spreads[0] + self.spreads[1]
    }

    /// The size, if the likely factor is one.
    pub(super) fn likely_size(&self) -> f64 {
        self.size() - log2_abs(&self.likely) - log2_abs(&self.likely.conjugate())
    }

    /// The candidate over its common factor: g divides x if g^m divides the m-th symmetric function of its conjugates.
    pub(super) fn reduced(&self, divisors: &Divisors) -> Result<Option<Self>> {
        let over = |g: &Golden| {
            divisors
                .value(g)
                .recip()
                .map(|scale| self.roots.iter().map(|x| x * &scale).collect())
        };
        let hoped: Vec<Complex> = over(&self.likely)?;
        if minimal_polynomial(&hoped)?.is_some() {
            return Self::new(hoped, divisors);
        }
        let Some(polynomial) = minimal_polynomial(&self.roots)? else {
            return Ok(None);
        };
        Self::new(
            over(&divisors.common(polynomial.into_iter().rev().skip(1).collect()))?,
            divisors,
        )
    }

    /// The conjugates moved towards 0, and scaled by a unit to be as large under one embedding as under the other.
    pub(super) fn balanced(self, divisors: &Divisors) -> Vec<Complex> {
        let (mean, _) = self
            .trace
            .div_rem(&Golden::from(self.roots.len() as i64))
            .expect("an axis is not empty");
        let [mean, unit] = [
            mean,
            balancing_unit(2.0 * (self.spreads[1] - self.spreads[0])),
        ]
        .map(|x| divisors.value(&x));
        self.roots
            .into_iter()
            .map(|x| (x - &mean) * &unit)
            .collect()
    }
}
