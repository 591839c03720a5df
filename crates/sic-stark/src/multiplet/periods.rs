//! Gauss periods: the cyclotomic integers that H fixes.
//!
//! A ray class raises the d-th roots of unity to ± its norm. So H fixes the sums of roots over the
//! orbits of exponents under its norms, and G/H permutes those in a known way. They are small, and
//! serve twice. As factors they fill the zeros in a source's spectrum. And flipping one tells to
//! which power the flip has raised the roots of unity.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use real_quadratic::{CyclicProduct, Decomposition};
use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;
use zd_matrix::Modulus;

use super::plan::Plan;
use crate::Result;
use crate::groups::Quotient;
use crate::member::modulus;

/// The periods of one plan, and the action of its group on them.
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
        let (quotient, projection) =
            acting_quotient(group, &norms_of_group, &fixed, order, monitor)?;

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
            let images = self.fixed.iter().map(|&norm| self.d.mul(norm, exponent));
            let exponents: BTreeSet<u64> = images.collect();
            let magnitude = rng.random_range(1..=largest);
            let coefficient: i64 = if rng.random() { magnitude } else { -magnitude };
            for (conjugate, &norm) in sum.iter_mut().zip(&self.norms) {
                *conjugate += self.period(&exponents, norm) * coefficient;
            }
        }
        sum
    }

    /// The sum of cos(2π · `norm` · k/d) over these exponents k.
    fn period(&self, exponents: &BTreeSet<u64>, norm: u64) -> Real {
        let images = exponents.iter().map(|&exponent| self.d.mul(exponent, norm));
        images.map(|image| &self.cosines[image as usize]).sum()
    }
}

/// The group over the elements whose `norms` are `fixed`, and the image of each element in that.
///
/// The quotient is known to have this `order`. Until it does, one more such element is put into the
/// kernel.
fn acting_quotient(
    group: &CyclicProduct,
    norms: &[u64],
    fixed: &[u64],
    order: usize,
    monitor: &Monitor,
) -> Result<(Quotient, Vec<usize>)> {
    let mut kernel = Vec::new();
    loop {
        monitor.check()?;
        let decomposition = Decomposition::quotient(group, &kernel);
        let quotient = Quotient {
            group: decomposition.group().clone(),
            images: decomposition.images().to_vec(),
        };
        let projection = quotient.projection(group);
        if quotient.group.order() == order {
            return Ok((quotient, projection));
        }
        // The last elements involve the most axes, so few rounds are needed.
        let missed = (0..group.order()).rfind(|&element| {
            projection[element] != 0 && fixed.binary_search(&norms[element]).is_ok()
        });
        kernel.push(missed.expect("every unit is ± a norm"));
    }
}
