//! From the sums of the ghosts to those of the SICs, by one flip for all the classes.
//!
//! 1. Each layer's sums are arranged as the conjugates of one algebraic integer, its seed.
//! 2. A normal element is sought among the sums of the seeds times Gauss periods. Products of seeds
//!    would do too, but double the bits.
//! 3. The first seed, the invariant of the classes, and one sum of periods are flipped.
//! 4. The flip raises the roots of unity to some power. The conjugates are renumbered to undo that.

use num_complex::Complex64;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use real_quadratic::CyclicProduct;
use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;

use super::cost::Phase;
use super::ghost::Sums;
use super::periods::Periods;
use super::plan::Plan;
use super::sizes::TRACE_ERROR_BITS;
use crate::flip::{self, Basis, Precisions, UNITS};
use crate::groups::{Quotient, split_at};
use crate::work::Stage;
use crate::{Error, Result, parallel};

/// The sums of seeds and periods that are tried for a normal element.
const DRAWS: i64 = 12;

/// The tasks among which the rows of a candidate are divided.
const BANDS: usize = 16;

/// The bits of the flipped numbers: those of an `f64`, and more for the transforms to lose.
const FLIPPED_BITS: usize = 100;

/// The conjugates of the gauge must differ by this, to be told apart after the flip.
const GAUGE_GAP: f64 = 1e-6;

/// What the flip has found out about the SIC of one class.
#[derive(Clone)]
pub(super) struct Measured {
    /// For each bin of the first layer, the sum of the SIC's y.
    pub(super) sums: Vec<Complex64>,
    /// The sum from which its first invariant comes.
    pub(super) invariant: f64,
}

impl Measured {
    /// The invariant, and then the real and imaginary parts of the sums.
    pub(super) fn to_parts(&self) -> impl Iterator<Item = f64> {
        let parts = self.sums.iter().flat_map(|sum| [sum.re, sum.im]);
        [self.invariant].into_iter().chain(parts)
    }
}

/// Flips sums whose error is below 2^`log2_error`, at a precision that holds all their digits.
pub(super) fn flip(
    plan: &Plan,
    classes: Vec<Sums>,
    precision: Precision,
    log2_error: f64,
    monitor: &Monitor,
) -> Result<Vec<Measured>> {
    let group = &plan.galois.group;
    let (class_group, logarithms) = plan.galois.class_group();
    let mut invariants = vec![Complex::zero(precision); classes.len()];
    for (sums, &element) in classes.iter().zip(logarithms) {
        invariants[element] = sums.invariant.with_precision(precision).into();
    }
    let mut seeds = seeds(plan, classes, precision);

    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let periods = Periods::new(plan, precision, monitor)?;
    let cut = balanced_cut(group);
    let search = NormalSearch {
        plan,
        seeds: &seeds,
        periods: &periods,
        cut,
        monitor,
    };
    let (elements, factor_bits) = search.run(Precision::bits(-log2_error as usize)?, &mut rng)?;
    seeds.truncate(1);

    // Two factors of a triple product multiply the error of the third.
    let largest = elements
        .iter()
        .flatten()
        .chain(&seeds[0])
        .map(Complex::log2_abs)
        .fold(0.0, f64::max);
    let error_of_trace =
        log2_error + factor_bits + (group.order() as f64).log2() / 2.0 + TRACE_ERROR_BITS;
    let precisions = Precisions {
        integers: plan.multiplet.order().maximal(),
        ghost: precision,
        flipped: Precision::bits(FLIPPED_BITS)?,
        trusted: largest - error_of_trace,
        least_error: 2.0 * largest + error_of_trace,
    };
    let basis = Basis::new(group, cut, &elements, precisions, monitor)?;

    let gauge = gauge(&periods, &mut rng).ok_or(Error::failed(
        "no period tells the roots of unity apart",
        precision,
    ))?;
    let stage = Stage::begin(
        monitor,
        Phase::Flip.name(),
        UNITS * (group.order() + invariants.len() + gauge.len()),
    )?;
    let flipped_gauge = doubles(&basis, &periods.quotient, &gauge, &stage)?;
    let invariants = doubles(&basis, &class_group, &invariants, &stage)?;
    let flipped_seed = basis.flip_whole(seeds.swap_remove(0), &stage)?;
    let sums: Vec<Complex64> = flipped_seed.into_iter().map(|z| z.to_f64()).collect();

    let untwisted = |&element: &usize| {
        (flipped_gauge[periods.projection[element]] - gauge[0].to_f64()).norm() < GAUGE_GAP / 2.0
    };
    let shift = (0..group.order()).find(untwisted);
    let shift = shift.ok_or(Error::failed("the flip lost the roots of unity", precision))?;

    let layer = &plan.plane.layers[0];
    let classes = class_group.projection(group);
    let measured = layer.class_offsets.iter().map(|&offset| {
        let offset = group.add(offset, shift);
        Measured {
            sums: layer
                .elements
                .iter()
                .map(|&element| sums[group.add(element, offset)])
                .collect(),
            invariant: invariants[classes[offset]].re,
        }
    });
    Ok(measured.collect())
}

fn doubles(
    basis: &Basis,
    quotient: &Quotient,
    conjugates: &[Complex],
    stage: &Stage,
) -> Result<Vec<Complex64>> {
    Ok(basis
        .flip(quotient, conjugates, stage)?
        .iter()
        .map(Complex::to_f64)
        .collect())
}

/// For each layer, its sums in the order of the elements of its group.
fn seeds(plan: &Plan, classes: Vec<Sums>, precision: Precision) -> Vec<Vec<Complex>> {
    let layers = &plan.plane.layers;
    let mut seeds: Vec<Vec<Complex>> = layers
        .iter()
        .map(|layer| vec![Complex::zero(precision); layer.quotient.group.order()])
        .collect();
    for (class, sums) in classes.into_iter().enumerate() {
        // The bins of the layers follow one another.
        let mut bins = sums.bins.into_iter();
        for (layer, seed) in layers.iter().zip(&mut seeds) {
            let offset = layer.class_offsets[class];
            for (&element, sum) in layer.elements.iter().zip(&mut bins) {
                seed[layer.quotient.group.add(element, offset)].re = sum;
            }
        }
    }
    seeds
}

/// The number of axes that leaves two factors of the most nearly equal orders.
///
/// Normality is needed only on the factors, and the fewer characters they have, the likelier it is.
fn balanced_cut(group: &CyclicProduct) -> usize {
    let characters = |&cut: &usize| {
        split_at(group, cut)
            .iter()
            .map(CyclicProduct::order)
            .sum::<usize>()
    };
    (0..=group.axes().len())
        .min_by_key(characters)
        .expect("there is a cut")
}

/// A sum of periods whose first conjugate differs from all the others.
fn gauge(periods: &Periods, rng: &mut ChaCha8Rng) -> Option<Vec<Complex>> {
    for largest in 1..=DRAWS {
        let gauge = periods.random(largest, rng);
        if gauge[1..]
            .iter()
            .all(|other| (other - &gauge[0]).to_f64().abs() > GAUGE_GAP)
        {
            return Some(gauge.into_iter().map(Complex::from).collect());
        }
    }
    None
}

/// The sums of the rows and of the columns of a matrix that is never stored.
fn traces(
    [height, width]: [usize; 2],
    entry: &(dyn Fn(usize) -> Real + Sync),
) -> [Vec<Complex>; 2] {
    let rows: Vec<usize> = (0..height).collect();
    let bands: Vec<&[usize]> = rows.chunks(height.div_ceil(BANDS)).collect();
    let parts = parallel::map(bands.len(), 1, |band| {
        let mut row_sums = Vec::new();
        let mut column_sums = vec![Real::zero(Precision::DOUBLE); width];
        for row in bands[band] {
            let entries: Vec<Real> = (row * width..(row + 1) * width).map(entry).collect();
            row_sums.push(Complex::from(entries.iter().sum::<Real>()));
            for (sum, term) in column_sums.iter_mut().zip(entries) {
                *sum += term;
            }
        }
        (row_sums, column_sums)
    });
    let (row_sums, column_sums): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
    let columns = (0..width).map(|column| column_sums.iter().map(move |sums| &sums[column]));
    [
        row_sums.concat(),
        columns.map(|terms| terms.sum::<Real>().into()).collect(),
    ]
}

struct NormalSearch<'a> {
    plan: &'a Plan,
    seeds: &'a [Vec<Complex>],
    periods: &'a Periods,
    cut: usize,
    monitor: &'a Monitor,
}

impl NormalSearch<'_> {
    /// Normal elements of the two factors, and log₂ of the largest period that multiplies a seed in them.
    fn run(&self, zero: Precision, rng: &mut ChaCha8Rng) -> Result<([Vec<Complex>; 2], f64)> {
        let group = &self.plan.galois.group;
        let factors = split_at(group, self.cut);
        let layers = self.plan.plane.layers.iter();
        let projections: Vec<Vec<usize>> = layers
            .map(|layer| layer.quotient.projection(group))
            .collect();
        let one = vec![Real::one(zero); self.periods.quotient.group.order()];

        let mut found = [None, None];
        let mut factor_bits = 0.0f64;
        for draw in 0..DRAWS {
            self.monitor.report("normal elements", draw as u64, None)?;
            // The smallest candidate comes first.
            let constant = self.periods.random(1 + draw, rng);
            let multipliers: Vec<Vec<Real>> = (0..self.seeds.len())
                .map(|_| {
                    if draw == 0 {
                        one.clone()
                    } else {
                        self.periods.random(draw, rng)
                    }
                })
                .collect();
            factor_bits = multipliers
                .iter()
                .flatten()
                .map(Real::log2_abs)
                .fold(factor_bits, f64::max);

            let candidate = |element: usize| {
                let period = self.periods.projection[element];
                let mut sum = constant[period].clone();
                for ((seed, projection), multiplier) in
                    self.seeds.iter().zip(&projections).zip(&multipliers)
                {
                    sum.add_product(&seed[projection[element]].re, &multiplier[period]);
                }
                sum
            };
            let traces = traces(factors.each_ref().map(CyclicProduct::order), &candidate);
            for (side, trace) in traces.into_iter().enumerate() {
                if found[side].is_none()
                    && flip::is_normal(&factors[side], &trace, zero, self.monitor)?
                {
                    found[side] = Some(trace);
                }
            }
            if let [Some(left), Some(right)] = found {
                return Ok(([left, right], factor_bits));
            }
        }
        Err(Error::failed("the seeds gave no normal element", zero))
    }
}
