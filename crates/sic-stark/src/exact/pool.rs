//! The search for a small generator on each axis. The smaller they are, the shorter are the file and the proof.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use sic_precision::{Complex, Precision};
use weyl_heisenberg::Monitor;

use super::candidate::{Candidate, Divisors};
use super::conjugates::Conjugates;
use super::generator::Generator;
use super::group::Group;
use crate::Result;
use crate::member::Member;
use crate::work::Stage;

/// How many products of overlaps join the pool. Symmetry makes the traces of single overlaps vanish on some axes.
const PRODUCTS: usize = 48;

/// How many of the smallest candidates on an axis are searched for common factors.
const FINALISTS: usize = 8;

/// For each axis, the smallest traces of overlaps and of their products.
pub(super) struct Pool {
    axes: Vec<Vec<Candidate>>,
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
        let (shape, overlaps) = (&group.shape, &conjugates.overlaps);
        let divisors = Divisors::new(member.d, precision)?;
        let singles: Vec<_> = overlaps
            .iter()
            .chain(conjugates.seeds.iter().take(8))
            .collect();
        let candidates = |number: usize| {
            let mut rng = ChaCha8Rng::seed_from_u64(number as u64);
            let mut factor = || {
                let (y, h) = (
                    &overlaps[rng.random_range(0..overlaps.len())],
                    rng.random_range(0..shape.order()),
                );
                (0..shape.order()).map(move |g| &y[shape.add(g, h)])
            };
            let y = singles.get(number).map(|&y| y.clone()).unwrap_or_else(|| {
                let first: Vec<Complex> = factor().cloned().collect();
                (0..1 + number % 2).fold(first, |y, _| {
                    y.into_iter().zip(factor()).map(|(y, z)| y * z).collect()
                })
            });
            let axes = shape.axes().iter().zip(shape.generators()).enumerate();
            axes.map(|(a, (&n, stride))| traces(&y, a, n, stride, &divisors))
                .collect::<Result<Vec<_>>>()
        };
        let count = singles.len() + PRODUCTS;
        let mut axes: Vec<Vec<Candidate>> = shape.axes().iter().map(|_| Vec::new()).collect();
        for found in Stage::begin(monitor, "choosing generators", count)?.map(count, candidates)? {
            axes.iter_mut()
                .zip(found)
                .for_each(|(axis, found)| axis.extend(found));
        }
        for axis in &mut axes {
            axis.sort_by_cached_key(|x| [x.likely_size(), x.size()].map(rank));
            axis.dedup_by_key(|x| [x.likely_size(), x.size()].map(rank));
            axis.truncate(FINALISTS);
        }
        Ok(Self { axes, divisors })
    }

    /// A guess at the sum of [`Generator::bits`] over the axes.
    pub(super) fn likely_bits(&self, group: &Group) -> f64 {
        let size = |axis: &Vec<Candidate>| axis.first().map_or(0.0, Candidate::likely_size);
        self.axes
            .iter()
            .zip(group.shape.axes())
            .map(|(axis, &n)| n as f64 * (size(axis) + 1.0))
            .sum()
    }

    /// The smallest generator of each axis, unless the precision is too low.
    pub(super) fn generators(&self) -> Result<Option<Vec<Generator>>> {
        let best = |axis: &Vec<Candidate>| {
            let reduced = axis
                .par_iter()
                .map(|x| x.reduced(&self.divisors))
                .collect::<Result<Vec<_>>>()?;
            let smallest = reduced.into_iter().flatten().min_by_key(|x| rank(x.size()));
            smallest.map_or(Ok(None), |x| Generator::new(x.balanced(&self.divisors)))
        };
        self.axes.iter().map(best).collect()
    }
}

/// A size, coarse enough that equal ones tie.
fn rank(size: f64) -> i64 {
    (1000.0 * size + 0.1).round() as i64
}

/// The candidates that the trace of y down to axis a gives.
fn traces(
    y: &[Complex],
    a: usize,
    n: usize,
    stride: usize,
    divisors: &Divisors,
) -> Result<Vec<Candidate>> {
    let mut x = vec![Complex::zero(y[0].precision()); n];
    y.iter()
        .enumerate()
        .for_each(|(g, z)| x[g / stride % n] += z);
    let minus = |turn: usize| (0..n).map(|i| &x[i] - &x[(i + turn) % n]).collect();
    // Half a turn must negate the generator of axis 0. Elsewhere a difference may reveal a common factor.
    let variants = if a == 0 {
        vec![minus(n / 2)]
    } else {
        vec![minus(1), x]
    };
    variants
        .into_iter()
        .filter_map(|roots| Candidate::new(roots, divisors).transpose())
        .collect()
}
