//! The integers of a solution, and the search for a precision at which they are all recognised.
//!
//! An attempt computes the ghost, chooses the generators and recognises the coefficients. One that
//! fails has still seen how large the numbers are, and so tells the next how many bits to take.

use std::sync::atomic::{AtomicBool, Ordering};

use fib_lucas::Golden;
use sic_exact::draft::{Axis, Draft, Element, Powers};
use sic_precision::{Complex, Precision};
use weyl_heisenberg::Monitor;

use super::conjugates::Conjugates;
use super::generator::Generator;
use super::group::Group;
use super::integers::{log2_largest, lost_bits};
use super::numerator::{numerator, remove_common_factor};
use super::pool::Pool;
use crate::ghost::Ghost;
use crate::member::Member;
use crate::precision::{Attempt, with_enough_bits};
use crate::work::Stage;
use crate::{Result, parallel};

/// The precision of the first attempt, and the most that is tried.
const FIRST_BITS: usize = 256;
const LAST_BITS: usize = 1 << 14;

/// The bits beyond the estimated size of a coefficient: the 34 that the
/// [`Recogniser`](crate::recognise::Recogniser) takes for itself, and some to spare.
const RECOGNITION_BITS: usize = 48;

/// The exponent of the stored powers is the longest axis's degree over this. Like the two bounds
/// below it is a rule of thumb, which trades the length of the file for that of the proof.
const DEGREE_PER_EXPONENT: usize = 5;
const LEAST_EXPONENT: usize = 4;
const MOST_EXPONENT: usize = 16;

/// The power of the entries that the solution should store as well, if any.
///
/// The proof's bound on the denominators has bits that grow with the square of an axis's degree,
/// and k-th powers divide those by k. So they pay for their room when an axis is long.
pub(super) fn exponent_for(group: &Group) -> Option<usize> {
    let exponent = (group.longest_axis() / DEGREE_PER_EXPONENT).min(MOST_EXPONENT);
    (exponent >= LEAST_EXPONENT).then_some(exponent)
}

/// The solution without the hints for its proof, with the powers of this `exponent`.
pub(super) fn find(
    member: &Member,
    group: &Group,
    exponent: Option<usize>,
    monitor: &Monitor,
) -> Result<Draft> {
    with_enough_bits(FIRST_BITS, LAST_BITS, |bits| {
        attempt(member, group, exponent, bits, monitor)
    })
}

fn attempt(
    member: &Member,
    group: &Group,
    exponent: Option<usize>,
    bits: usize,
    monitor: &Monitor,
) -> Result<Attempt<Draft>> {
    let precision = Precision::bits(bits)?;
    let ghost = Ghost::new(member, precision, monitor)?;
    let conjugates = Conjugates::new(member, group, &ghost, precision, monitor)?;
    let pool = Pool::new(member, group, &conjugates, precision, monitor)?;
    let generator_bits = match pool.generators()? {
        Some(generators) => {
            let draft = recognise(member, group, &conjugates, &generators, exponent, monitor)?;
            if let Some(draft) = draft {
                return Ok(Attempt::Done(draft));
            }
            generators.iter().map(Generator::bits).sum()
        }
        None => pool.likely_bits(group),
    };
    Ok(Attempt::Wanting {
        step: "the coefficients of the exact solution were not recognised",
        bits: next_bits(bits, generator_bits, &conjugates, exponent),
    })
}

/// The bits to try after `failed` were too few, given those that the generators' polynomials take.
fn next_bits(
    failed: usize,
    generator_bits: f64,
    conjugates: &Conjugates,
    exponent: Option<usize>,
) -> usize {
    // The precision must hold a coefficient and its conjugate. Each has the bits of the
    // polynomials and of a power of a source.
    let sizes = conjugates.sources.iter().map(|source| log2_largest(source));
    let source_bits = sizes.fold(0.0, f64::max);
    let power_bits = 2.0 * source_bits * exponent.unwrap_or(1) as f64;
    let estimate = (generator_bits + power_bits) as usize;
    let wanted = estimate + lost_bits(estimate) + RECOGNITION_BITS;
    // Go up by a quarter at least, in case the estimate is low, and fill the last limb.
    wanted.max(failed * 5 / 4).next_multiple_of(64)
}

/// The draft, unless the precision is too low.
fn recognise(
    member: &Member,
    group: &Group,
    conjugates: &Conjugates,
    generators: &[Generator],
    exponent: Option<usize>,
    monitor: &Monitor,
) -> Result<Option<Draft>> {
    // The numbers to be stored are the sources, and then ζ.
    let root_place = conjugates.sources.len();
    let mut numbers: Vec<&[Complex]> = conjugates.sources.iter().map(Vec::as_slice).collect();
    numbers.push(&conjugates.root_of_unity);
    let passes = if exponent.is_some() { 2 } else { 1 };
    let stage = Stage::begin(monitor, "recognising the entries", passes * numbers.len())?;

    // The powers need the most bits, so they come first.
    let mut powers = None;
    if let Some(exponent) = exponent {
        let Some(numerators) = numerators_of_powers(&numbers, exponent, generators, &stage)? else {
            return Ok(None);
        };
        powers = Some(Powers {
            exponent,
            numerators,
        });
    }
    let Some(mut numerators) = numerators_of_powers(&numbers, 1, generators, &stage)? else {
        return Ok(None);
    };
    if powers.is_none() {
        // The scale of the vector is free, unless powers are stored for this one.
        remove_common_factor(&mut numerators[..root_place]);
    }

    let mut axes = Vec::new();
    for generator in generators {
        let Some(axis) = axis(generator)? else {
            return Ok(None);
        };
        axes.push(axis);
    }
    Ok(Some(Draft {
        dimension: member.d as usize,
        split: member.s as usize,
        axes,
        seeds: numerators,
        entries: conjugates.entries.clone(),
        frame: member.to_fibonacci().entries(),
        root_of_unity: Element {
            seed: root_place,
            shift: group.shape.coordinates(0),
        },
        permutations: group.permutations(),
        cliffords: group.cliffords(),
        powers,
    }))
}

/// The [`numerator`] of each number's power, on all threads. Nothing if the precision is too low.
fn numerators_of_powers(
    numbers: &[&[Complex]],
    exponent: usize,
    generators: &[Generator],
    stage: &Stage,
) -> Result<Option<Vec<Vec<Golden>>>> {
    // One failure ends the attempt, so the tasks that have not begun by then do nothing.
    let has_failed = AtomicBool::new(false);
    let outcomes = parallel::map(numbers.len(), 1, |place| {
        if has_failed.load(Ordering::Relaxed) {
            return Ok(None);
        }
        let conjugates = numbers[place].iter();
        let power: Vec<Complex> = conjugates.map(|z| z.pow(exponent as u64)).collect();
        let found = numerator(&power, generators);
        let outcome = stage.advance(1).and(found);
        if !matches!(outcome, Ok(Some(_))) {
            has_failed.store(true, Ordering::Relaxed);
        }
        outcome
    });
    // An error counts before any task that it kept from running.
    let found: Vec<Option<Vec<Golden>>> = outcomes.into_iter().collect::<Result<_>>()?;
    Ok(found.into_iter().collect())
}

/// The SIC's polynomial and automorphism for one generator, unless the precision is too low.
fn axis(generator: &Generator) -> Result<Option<Axis>> {
    // The automorphism takes each root to the next.
    let mut image = generator.roots.clone();
    image.rotate_left(1);
    let Some(automorphism) = numerator(&image, std::slice::from_ref(generator))? else {
        return Ok(None);
    };
    Ok(Some(Axis {
        polynomial: generator.polynomial.iter().map(Golden::conjugate).collect(),
        automorphism,
    }))
}
