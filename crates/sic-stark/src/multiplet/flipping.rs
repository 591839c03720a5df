//! From the sums of the ghosts to those of the SICs, by one flip for all the classes.
//!
//! The Galois group permutes the sums of all the classes together, so they are the conjugates of a
//! few algebraic integers. [`Basis`] flips any such number, given a normal element.
//!
//! 1. Each layer's sums are arranged as the conjugates of one algebraic integer, its *source*.
//! 2. Normal elements are made from the sources: see [`normal`](super::normal).
//! 3. The first source, the invariant of the classes, and one sum of periods, the *gauge*, are
//!    flipped.
//! 4. The flip raises the roots of unity to some power, and so permutes the gauge's conjugates.
//!    All conjugates are renumbered by an element of the group that undoes this.

use num_complex::Complex64;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use sic_precision::{Complex, Precision};
use weyl_heisenberg::Monitor;

use super::cost::Phase;
use super::ghost::Sums;
use super::normal::NormalElements;
use super::periods::Periods;
use super::plan::Plan;
use super::sizes::TRACE_ERROR_BITS;
use super::vector::{from_parts, to_parts};
use crate::flip::{Basis, Precisions, UNITS};
use crate::groups::Quotient;
use crate::work::Stage;
use crate::{Error, Result};

/// The bits of the flipped numbers: those of an `f64`, and more for the transforms to lose.
const FLIPPED_BITS: usize = 100;

/// The sums of periods that are tried for a gauge.
const GAUGE_DRAWS: i64 = 12;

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
    /// The invariant, and then the real and imaginary parts of the sums, for a checkpoint.
    pub(super) fn to_parts(&self) -> Vec<f64> {
        [vec![self.invariant], to_parts(&self.sums)].concat()
    }

    /// The inverse of [`to_parts`](Self::to_parts).
    pub(super) fn from_parts(parts: &[f64]) -> Self {
        Self {
            invariant: parts[0],
            sums: from_parts(&parts[1..]),
        }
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
    let class_group = plan.galois.class_group();

    // Step 1.
    let invariants = invariants(plan, &classes, precision);
    let mut sources = sources(plan, classes, precision);

    // Step 2.
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let periods = Periods::new(plan, precision, monitor)?;
    let zero = Precision::bits(-log2_error as usize)?;
    let normal = NormalElements::find(plan, &sources, &periods, zero, &mut rng, monitor)?;
    let source = sources.swap_remove(0);
    drop(sources);
    let precisions = precisions(plan, &normal, &source, precision, log2_error)?;
    let basis = Basis::new(group, normal.cut, &normal.conjugates, precisions, monitor)?;

    // Step 3.
    let Some(gauge) = gauge(&periods, &mut rng) else {
        let step = "no period tells the roots of unity apart";
        return Err(Error::failed(step, precision));
    };
    let conjugates = group.order() + invariants.len() + gauge.len();
    let stage = Stage::begin(monitor, Phase::Flip.name(), UNITS * conjugates)?;
    let flipped_gauge = flip_to_doubles(&basis, &periods.quotient, &gauge, &stage)?;
    let flipped_invariants = flip_to_doubles(&basis, &class_group, &invariants, &stage)?;
    let flipped_source = basis.flip_whole(source, &stage)?;
    let flipped_source: Vec<Complex64> = flipped_source.into_iter().map(|z| z.to_f64()).collect();

    // Step 4.
    let Some(shift) = untwisting_element(&periods, gauge[0].to_f64(), &flipped_gauge) else {
        return Err(Error::failed("the flip lost the roots of unity", precision));
    };
    let layer = &plan.plane.layers[0];
    let class_of = class_group.projection(group);
    let mut measured = Vec::new();
    for &offset in &layer.class_offsets {
        let offset = group.add(offset, shift);
        let elements = layer.elements.iter();
        let sums = elements.map(|&element| flipped_source[group.add(element, offset)]);
        measured.push(Measured {
            sums: sums.collect(),
            invariant: flipped_invariants[class_of[offset]].re,
        });
    }
    Ok(measured)
}

/// The invariants of the classes, in the order of the elements of the class group.
fn invariants(plan: &Plan, classes: &[Sums], precision: Precision) -> Vec<Complex> {
    let mut invariants = vec![Complex::zero(precision); classes.len()];
    for (sums, &element) in classes.iter().zip(plan.galois.class_logarithms()) {
        invariants[element] = sums.invariant.with_precision(precision).into();
    }
    invariants
}

/// For each layer, its sums in the order of the elements of its group.
fn sources(plan: &Plan, classes: Vec<Sums>, precision: Precision) -> Vec<Vec<Complex>> {
    let layers = &plan.plane.layers;
    let mut sources: Vec<Vec<Complex>> = layers
        .iter()
        .map(|layer| vec![Complex::zero(precision); layer.quotient.group.order()])
        .collect();
    for (class, sums) in classes.into_iter().enumerate() {
        // The bins of the layers follow one another.
        let mut bins = sums.bins.into_iter();
        for (layer, source) in layers.iter().zip(&mut sources) {
            let offset = layer.class_offsets[class];
            for (&element, sum) in layer.elements.iter().zip(&mut bins) {
                source[layer.quotient.group.add(element, offset)].re = sum;
            }
        }
    }
    sources
}

/// How far the traces can be trusted, if the sums are right to 2^`log2_error`.
fn precisions(
    plan: &Plan,
    normal: &NormalElements,
    source: &[Complex],
    ghost: Precision,
    log2_error: f64,
) -> Result<Precisions> {
    let factors = normal.conjugates.iter().flatten().chain(source);
    let largest = factors.map(Complex::log2_abs).fold(0.0, f64::max);
    let random_walk = (plan.galois.group.order() as f64).log2() / 2.0;
    let error_of_trace = log2_error + normal.multiplier_bits + random_walk + TRACE_ERROR_BITS;
    Ok(Precisions {
        integers: plan.multiplet.order().maximal(),
        ghost,
        flipped: Precision::bits(FLIPPED_BITS)?,
        trusted: largest - error_of_trace,
        // Two factors of a triple product multiply the error of the third.
        least_error: 2.0 * largest + error_of_trace,
    })
}

/// The flipped conjugates, in `f64`, of a number in the field of a quotient of the group.
fn flip_to_doubles(
    basis: &Basis,
    quotient: &Quotient,
    conjugates: &[Complex],
    stage: &Stage,
) -> Result<Vec<Complex64>> {
    let flipped = basis.flip(quotient, conjugates, stage)?;
    Ok(flipped.iter().map(Complex::to_f64).collect())
}

/// A sum of periods whose first conjugate differs from all the others.
fn gauge(periods: &Periods, rng: &mut ChaCha8Rng) -> Option<Vec<Complex>> {
    for largest in 1..=GAUGE_DRAWS {
        let gauge = periods.random(largest, rng);
        let mut gaps = gauge[1..].iter().map(|other| (other - &gauge[0]).to_f64());
        if gaps.all(|gap| gap.abs() > GAUGE_GAP) {
            return Some(gauge.into_iter().map(Complex::from).collect());
        }
    }
    None
}

/// The first element of the group at which the flipped gauge has the value that it had at 0.
fn untwisting_element(
    periods: &Periods,
    original: Complex64,
    flipped_gauge: &[Complex64],
) -> Option<usize> {
    let mut images = periods.projection.iter();
    images.position(|&image| (flipped_gauge[image] - original).norm() < GAUGE_GAP / 2.0)
}
