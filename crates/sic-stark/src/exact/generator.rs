//! A small generator for each axis. The smaller it is, the shorter are the file and the proof.

use fib_lucas::Golden;
use num_traits::{One, Zero};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;
use zd_matrix::arith::sqrt_mod_prime;

use super::conjugates::Conjugates;
use super::group::Group;
use super::numerator::{LOST_BITS, balancing_unit, integers, log2_abs, log2_largest};
use crate::Result;
use crate::member::{Member, modulus};
use crate::numbers::{golden_ratio, is_negligible};
use crate::work::Stage;

/// How many products of overlaps join the pool. Symmetry makes the traces of single overlaps vanish on some axes.
const PRODUCTS: usize = 48;

/// How many of the smallest candidates on an axis are searched for common factors.
const FINALISTS: usize = 8;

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

/// The conjugates of an integer on one axis, with their sum and their variance under the SIC's embedding.
struct Candidate {
    roots: Vec<Complex>,
    trace: Golden,
    /// log₂ of the spread of the conjugates, under the ghost's embedding and under the SIC's.
    spreads: [f64; 2],
}

/// For each axis, the smallest traces of overlaps and of their products.
pub(super) struct Pool {
    axes: Vec<Vec<Candidate>>,
    /// The primes of Z\[φ\] that may divide a candidate.
    primes: Vec<Golden>,
    phi: Real,
}

impl Pool {
    pub(super) fn new(
        member: &Member,
        group: &Group,
        conjugates: &Conjugates,
        precision: Precision,
        monitor: &Monitor,
    ) -> Result<Self> {
        let (shape, overlaps) = (&group.shape, &conjugates.overlaps);
        let singles: Vec<_> = overlaps.iter().chain(conjugates.seeds.iter().take(8)).collect();
        let candidates = |number: usize| {
            let mut rng = ChaCha8Rng::seed_from_u64(number as u64);
            let mut factor = || {
                let (y, h) = (&overlaps[rng.random_range(0..overlaps.len())], rng.random_range(0..shape.order()));
                (0..shape.order()).map(move |g| &y[shape.add(g, h)])
            };
            let y = singles.get(number).map(|&y| y.clone()).unwrap_or_else(|| {
                let first: Vec<Complex> = factor().cloned().collect();
                (0..1 + number % 2).fold(first, |y, _| y.into_iter().zip(factor()).map(|(y, z)| y * z).collect())
            });
            let axes = shape.axes().iter().zip(shape.generators()).enumerate();
            axes.map(|(a, (&n, stride))| traces(&y, a, n, stride)).collect::<Result<Vec<_>>>()
        };
        let count = singles.len() + PRODUCTS;
        let mut axes: Vec<Vec<Candidate>> = shape.axes().iter().map(|_| Vec::new()).collect();
        for found in Stage::begin(monitor, "choosing generators", count)?.map(count, candidates)? {
            axes.iter_mut().zip(found).for_each(|(axis, found)| axis.extend(found));
        }
        for axis in &mut axes {
            axis.sort_by_key(Candidate::rank);
            axis.dedup_by_key(|candidate| candidate.rank());
            axis.truncate(FINALISTS);
        }
        let rational = modulus(30 * member.d * (member.d + 1)).factorisation();
        let primes = rational.prime_powers().iter().flat_map(|&(p, _)| primes_above(p)).collect();
        Ok(Self { axes, primes, phi: golden_ratio(precision)? })
    }

    /// Roughly the precision at which k-th powers of the seeds are recognised: the bits of a coefficient and its conjugate.
    pub(super) fn bits_needed(&self, conjugates: &Conjugates, k: usize) -> usize {
        let axis = |x: &Candidate| x.roots.len() as f64 * (x.spreads[0] + x.spreads[1] + 1.0);
        let seed = conjugates.seeds.iter().map(|y| log2_largest(y)).fold(0.0, f64::max);
        let bits = self.axes.iter().filter_map(|axis| axis.first()).map(axis).sum::<f64>() + 2.0 * k as f64 * seed;
        bits as usize + LOST_BITS + 48
    }

    /// The smallest generator of each axis, unless the precision is too low.
    pub(super) fn generators(&self) -> Result<Option<Vec<Generator>>> {
        let best = |axis: &Vec<Candidate>| {
            let reduced = axis.par_iter().map(|candidate| self.reduced(candidate)).collect::<Result<Vec<_>>>()?;
            reduced
                .into_iter()
                .flatten()
                .min_by_key(Candidate::rank)
                .map_or(Ok(None), |x| Generator::new(self.balanced(x)))
        };
        self.axes.iter().map(best).collect()
    }

    fn value(&self, x: &Golden) -> Real {
        let (a, b) = x.coefficients();
        Real::from_bigint(b, self.phi.precision()) * &self.phi + Real::from_bigint(a, self.phi.precision())
    }

    /// The candidate over its common factor: π divides x if π^m divides the m-th symmetric function of its conjugates.
    fn reduced(&self, candidate: &Candidate) -> Result<Option<Candidate>> {
        let Some(mut polynomial) = minimal_polynomial(&candidate.roots)? else { return Ok(None) };
        let mut common = Golden::one();
        for prime in &self.primes {
            let powers = || std::iter::successors(Some(Golden::one()), |power| Some(power * prime));
            let over = |p: &[Golden]| p.iter().rev().zip(powers()).map(|(c, power)| c.checked_div(&power)).collect();
            while let Some::<Vec<_>>(quotients) = over(&polynomial) {
                (polynomial, common) = (quotients.into_iter().rev().collect(), common * prime);
            }
        }
        let scale = self.value(&common).recip()?;
        Candidate::new(candidate.roots.iter().map(|x| x * &scale).collect())
    }

    /// The conjugates moved towards 0, and scaled by a unit to be as large under one embedding as under the other.
    fn balanced(&self, Candidate { roots, trace, spreads }: Candidate) -> Vec<Complex> {
        let (mean, _) = trace.div_rem(&Golden::from(roots.len() as i64)).expect("an axis is not empty");
        let (mean, unit) = (self.value(&mean), self.value(&balancing_unit(2.0 * (spreads[1] - spreads[0]))));
        roots.into_iter().map(|x| (x - &mean) * &unit).collect()
    }
}

/// The candidates that the trace of y down to axis a gives.
fn traces(y: &[Complex], a: usize, n: usize, stride: usize) -> Result<Vec<Candidate>> {
    let mut x = vec![Complex::zero(y[0].precision()); n];
    y.iter().enumerate().for_each(|(g, z)| x[g / stride % n] += z);
    let minus = |turn: usize| (0..n).map(|i| &x[i] - &x[(i + turn) % n]).collect();
    // Half a turn must negate the generator of axis 0. Elsewhere a difference may reveal a common factor.
    let variants = if a == 0 { vec![minus(n / 2)] } else { vec![minus(1), x] };
    variants.into_iter().filter_map(|roots| Candidate::new(roots).transpose()).collect()
}

impl Candidate {
    /// The candidate, if its conjugates are distinct and the precision is enough.
    fn new(roots: Vec<Complex>) -> Result<Option<Self>> {
        let (n, precision) = (roots.len(), roots[0].precision());
        if roots[1..].iter().any(|x| is_negligible(&(x - &roots[0]), precision)) {
            return Ok(None);
        }
        let sums = [roots[1..].iter().fold(roots[0].clone(), |sum, x| sum + x), Complex::dot(roots.iter().zip(&roots))];
        let Some(exact) = integers(&sums, 2.0 * log2_largest(&roots) + 16.0)? else { return Ok(None) };
        // Under the SIC's embedding the conjugates lie on a line, so their variance measures their spread.
        let variance = (&exact[1] * Golden::from(n as i64) - &exact[0] * &exact[0]).conjugate();
        let mean = sums[0].to_f64() / n as f64;
        let ghost = roots.iter().map(|x| (x.to_f64() - mean).norm_sqr()).sum::<f64>() / n as f64;
        let spreads = [ghost.log2() / 2.0, log2_abs(&variance) / 2.0 - (n as f64).log2()];
        Ok((!variance.is_zero()).then(|| Self { roots, trace: exact[0].clone(), spreads }))
    }

    /// The product of the spreads, coarse enough that equal sizes tie.
    fn rank(&self) -> i64 {
        (1000.0 * (self.spreads[0] + self.spreads[1]) + 0.1).round() as i64
    }
}

impl Generator {
    fn new(roots: Vec<Complex>) -> Result<Option<Self>> {
        let (n, values) = (roots.len(), expand(&roots));
        let Some(polynomial) = integers(&values, log2_terms(&roots))? else { return Ok(None) };
        let mut cofactors = vec![vec![values[n].clone(); n]];
        for c in values[1..n].iter().rev() {
            cofactors.push(cofactors[cofactors.len() - 1].iter().zip(&roots).map(|(above, x)| above * x + c).collect());
        }
        cofactors.reverse();
        Ok(Some(Self { log2_terms: log2_terms(&roots), roots, polynomial, cofactors }))
    }
}

fn log2_terms(roots: &[Complex]) -> f64 {
    roots.iter().map(|x| (1.0 + x.to_f64().norm()).log2()).sum()
}

/// The coefficients of Π (X − x_i).
fn expand(roots: &[Complex]) -> Vec<Complex> {
    let precision = roots[0].precision();
    roots.iter().fold(vec![Complex::one(precision)], |lower, x| {
        let mut product = [&[Complex::zero(precision)], &lower[..]].concat();
        product.iter_mut().zip(&lower).for_each(|(c, lower)| c.sub_product(lower, x));
        product
    })
}

fn minimal_polynomial(roots: &[Complex]) -> Result<Option<Vec<Golden>>> {
    integers(&expand(roots), log2_terms(roots))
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
