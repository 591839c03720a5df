//! The search for a small generator on each axis.
//!
//! The smaller the generators are, the shorter are the file and the proof. The sum of a number's
//! conjugates over all axes but one, its *trace* to that axis, lies in the field of that axis, and
//! generates it if its conjugates are distinct. So:
//!
//! 1. Take the traces of the ghost's small integers, of some of its entries, and of some products.
//! 2. On each axis, keep the few that are likely to be smallest without their common factors.
//! 3. Find the true factors of those, which takes their minimal polynomials, and choose one.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use real_quadratic::CyclicProduct;
use sic_precision::{Complex, Precision};
use weyl_heisenberg::Monitor;

use super::candidate::{Candidate, Divisors};
use super::conjugates::Conjugates;
use super::generator::Generator;
use super::group::Group;
use crate::flip::trace_to_axis;
use crate::member::Member;
use crate::work::Stage;
use crate::{Result, parallel};

/// How many of the sources join the pool.
const SOURCES: usize = 8;

/// How many products of small integers join the pool. Symmetry makes the traces of single ones
/// vanish on some axes.
const PRODUCTS: usize = 48;

/// How many of the smallest candidates on an axis are searched for common factors.
const FINALISTS: usize = 8;

/// Sizes are compared in these parts of a bit, so that rounding errors do not break a tie.
const RANKS_PER_BIT: f64 = 1000.0;

/// Moves the borders between ranks away from the round numbers, which some sizes are.
const RANK_OFFSET: f64 = 0.1;

/// For each axis, the candidates that are likely to be smallest.
pub(super) struct Pool {
    finalists: Vec<Vec<Candidate>>,
    divisors: Divisors,
}

impl Pool {
    pub(super) fn new(
        member: &Member,
        group: &Group,
        conjugates: &Conjugates,
        precision: Precision,
        monitor: &Monitor,
    ) -> Result<Self> {
        let shape = &group.shape;
        let rank = shape.axes().len();
        let divisors = Divisors::new(member.d, precision)?;

        // Step 1.
        let factors = &conjugates.small_integers;
        let mut singles: Vec<&Vec<Complex>> = factors.iter().collect();
        singles.extend(conjugates.sources.iter().take(SOURCES));
        let count = singles.len() + PRODUCTS;
        let stage = Stage::begin(monitor, "choosing generators", count)?;
        let found = stage.map(count, |number| {
            let y = match singles.get(number) {
                Some(&single) => single.clone(),
                None => random_product(factors, shape, number),
            };
            (0..rank)
                .map(|axis| candidates(&y, shape, axis, &divisors))
                .collect::<Result<Vec<_>>>()
        })?;

        // Step 2.
        let mut finalists: Vec<Vec<Candidate>> = (0..rank).map(|_| Vec::new()).collect();
        for by_axis in found {
            for (axis, candidates) in finalists.iter_mut().zip(by_axis) {
                axis.extend(candidates);
            }
        }
        for axis in &mut finalists {
            axis.sort_by_cached_key(ranks);
            axis.dedup_by_key(|candidate| ranks(candidate));
            axis.truncate(FINALISTS);
        }
        Ok(Self {
            finalists,
            divisors,
        })
    }

    /// A guess at the sum of [`Generator::bits`] over the axes.
    pub(super) fn likely_bits(&self, group: &Group) -> f64 {
        let mut bits = 0.0;
        for (finalists, &degree) in self.finalists.iter().zip(group.shape.axes()) {
            let size = finalists.first().map_or(0.0, Candidate::likely_size);
            bits += degree as f64 * (size + 1.0);
        }
        bits
    }

    /// The smallest generator of each axis, unless the precision is too low: step 3.
    pub(super) fn generators(&self) -> Result<Option<Vec<Generator>>> {
        self.finalists
            .iter()
            .map(|finalists| self.smallest(finalists))
            .collect()
    }

    fn smallest(&self, finalists: &[Candidate]) -> Result<Option<Generator>> {
        let outcomes = parallel::map(finalists.len(), 1, |place| {
            finalists[place].reduced(&self.divisors)
        });
        let reduced: Vec<Option<Candidate>> = outcomes.into_iter().collect::<Result<_>>()?;
        let recognised = reduced.into_iter().flatten();
        match recognised.min_by_key(|candidate| rank_of(candidate.size())) {
            Some(smallest) => Generator::new(smallest.balanced(&self.divisors)),
            None => Ok(None),
        }
    }
}

/// A size, coarse enough that equal ones tie.
fn rank_of(size: f64) -> i64 {
    (RANKS_PER_BIT * size + RANK_OFFSET).round() as i64
}

/// The order of the candidates. Two that tie in both sizes are taken to be conjugates.
fn ranks(candidate: &Candidate) -> [i64; 2] {
    [candidate.likely_size(), candidate.size()].map(rank_of)
}

/// A product of two or three random conjugates of the `factors`, which depends only on `number`.
fn random_product(factors: &[Vec<Complex>], shape: &CyclicProduct, number: usize) -> Vec<Complex> {
    let mut rng = ChaCha8Rng::seed_from_u64(number as u64);
    let first = random_conjugate(factors, shape, &mut rng);
    let mut product: Vec<Complex> = first.into_iter().cloned().collect();
    let further_factors = 1 + number % 2;
    for _ in 0..further_factors {
        let pairs = product
            .into_iter()
            .zip(random_conjugate(factors, shape, &mut rng));
        product = pairs.map(|(x, y)| x * y).collect();
    }
    product
}

/// The image of one of the numbers under one element of the group.
fn random_conjugate<'a>(
    numbers: &'a [Vec<Complex>],
    shape: &CyclicProduct,
    rng: &mut ChaCha8Rng,
) -> Vec<&'a Complex> {
    let number = &numbers[rng.random_range(0..numbers.len())];
    let shift = rng.random_range(0..shape.order());
    (0..shape.order())
        .map(|g| &number[shape.add(g, shift)])
        .collect()
}

/// The candidates that the trace of y to one axis gives.
fn candidates(
    y: &[Complex],
    shape: &CyclicProduct,
    axis: usize,
    divisors: &Divisors,
) -> Result<Vec<Candidate>> {
    let degree = shape.axes()[axis];
    let stride = shape.generators()[axis];
    let trace = trace_to_axis(y, degree, stride, Complex::zero(y[0].precision()));

    let variants = if axis == 0 {
        // Half a turn must negate the generator of this axis.
        vec![less_turned(&trace, degree / 2)]
    } else {
        // A difference may reveal a common factor.
        vec![less_turned(&trace, 1), trace]
    };
    let mut candidates = Vec::new();
    for roots in variants {
        candidates.extend(Candidate::new(roots, divisors)?);
    }
    Ok(candidates)
}

/// The conjugates of x − σ^`steps` x, where σ generates the axis.
fn less_turned(x: &[Complex], steps: usize) -> Vec<Complex> {
    let n = x.len();
    (0..n).map(|i| &x[i] - &x[(i + steps) % n]).collect()
}
