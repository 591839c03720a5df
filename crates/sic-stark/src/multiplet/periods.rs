//! Gauss periods: the cyclotomic integers that H fixes.
//!
//! A ray class raises the d-th roots of unity to ± its norm. So H fixes the sums of roots over the
//! orbits of its norms, and G/H permutes those in a known way. They are small, and serve twice. As
//! factors they fill the zeros in a seed's spectrum. And flipping one tells to which power the flip
//! has raised the roots of unity.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use real_quadratic::Decomposition;
use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;
use zd_matrix::Modulus;

use super::plan::Plan;
use crate::Result;
use crate::groups::Quotient;
use crate::member::modulus;

pub(super) struct Periods {
    d: Modulus,
    /// ± the norms of H.
    fixed: Vec<u64>,
    /// The quotient of G/H that acts on the periods.
    pub(super) quotient: Quotient,
    /// The element of the quotient for each element of G/H.
    pub(super) projection: Vec<usize>,
    /// A norm for each element of the quotient.
    norms: Vec<u64>,
    /// cos(2πk/d).
    cosines: Vec<Real>,
}

impl Periods {
    pub(super) fn new(plan: &Plan, precision: Precision, monitor: &Monitor) -> Result<Self> {
        let d = modulus(plan.plane.d as u64);
        let group = &plan.galois.group;
        let fixed = plan.galois.thinning.norms.clone();
        let norms_of_group = plan.galois.norms();

        let order = d.factorisation().totient() as usize / fixed.len();
        let mut kernel = Vec::new();
        let (quotient, projection) = loop {
            monitor.check()?;
            let decomposition = Decomposition::quotient(group, &kernel);
            let quotient = Quotient {
                group: decomposition.group().clone(),
                images: decomposition.images().to_vec(),
            };
            let projection = quotient.projection(group);
            if quotient.group.order() == order {
                break (quotient, projection);
            }
            // The last elements involve the most axes, so few rounds are needed.
            let missed = (0..group.order()).rfind(|&element| {
                projection[element] != 0 && fixed.binary_search(&norms_of_group[element]).is_ok()
            });
            kernel.push(missed.expect("every unit is ± a norm"));
        };

        let mut norms = vec![0; order];
        for (&element, norm) in projection.iter().zip(norms_of_group) {
            norms[element] = norm;
        }
        let roots = Complex::roots_of_unity(plan.plane.d, precision);
        Ok(Self {
            d,
            fixed,
            quotient,
            projection,
            norms,
            cosines: roots.into_iter().map(|root| root.re).collect(),
        })
    }

    /// The conjugates of a random sum of periods, with coefficients up to `largest`.
    ///
    /// It has a period of roots of each order that divides d, since those of one order alone may
    /// span too little, or vanish.
    pub(super) fn random(&self, largest: i64, rng: &mut ChaCha8Rng) -> Vec<Real> {
        let precision = self.cosines[0].precision();
        let mut sum = vec![Real::zero(precision); self.norms.len()];
        for divisor in self.d.factorisation().divisors() {
            let exponent = divisor * self.norms[rng.random_range(0..self.norms.len())];
            let orbit: BTreeSet<u64> = self
                .fixed
                .iter()
                .map(|&norm| self.d.mul(norm, exponent))
                .collect();
            let coefficient = rng.random_range(1..=largest) * if rng.random() { 1 } else { -1 };
            for (conjugate, &norm) in sum.iter_mut().zip(&self.norms) {
                let terms = orbit
                    .iter()
                    .map(|&exponent| &self.cosines[self.d.mul(exponent, norm) as usize]);
                *conjugate += terms.sum::<Real>() * coefficient;
            }
        }
        sum
    }
}
