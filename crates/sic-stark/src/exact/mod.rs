//! Exact solutions from the ghost and its Galois group.
//!
//! Here a number is the array of its conjugates over Q(√5), under the ghost's embedding. Symmetric functions of those
//! are recognised as a + bφ, and replacing φ by 1 − φ in them gives the SIC. All of this rests on conjectures, and none
//! of it is trusted: [`Solution::prove`] is the judge.

mod candidate;
mod conjugates;
mod generator;
mod group;
mod named;
mod numerator;
mod pool;
pub(crate) mod primes;
pub(crate) mod table;
#[cfg(test)]
mod tests;

use fib_lucas::Golden;
use rayon::prelude::*;
use sic_exact::draft::{Axis, Draft, Element, Powers};
use sic_exact::{MAX_AXIS_DEGREE, MAX_DENSE_FACTOR, MAX_DIMENSION, MAX_FIELD_DEGREE, Solution};
use sic_precision::{Complex, Precision};
use weyl_heisenberg::{Monitor, Stopped};

use self::conjugates::Conjugates;
use self::generator::Generator;
use self::group::Group;
pub use self::named::named;
use self::numerator::{log2_largest, lost_bits, numerator, reduced};
use self::pool::Pool;
use crate::ghost::Ghost;
use crate::member::Member;
use crate::precision::{Attempt, with_enough_bits};
use crate::work::Stage;

/// The precision of the first attempt, and the most that is tried.
const FIRST_BITS: usize = 256;
const LAST_BITS: usize = 1 << 14;

/// Why no exact solution was made.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The solution would be past the limits of the format.
    #[error(
        "an exact solution for dimension {dimension} is too large to make: \
         choose 4, 8, 19, 48, 124, 323, 844, 5779, 15128 or 39604"
    )]
    TooLarge {
        /// The dimension asked for.
        dimension: u64,
    },
    /// The dimension is not in the family, or the construction failed.
    #[error(transparent)]
    Construction(crate::Error),
    /// The numbers that were recognised do not make a solution.
    #[error(transparent)]
    Solution(sic_exact::Error),
    /// The monitor stopped the work.
    #[error(transparent)]
    Stopped(Stopped),
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        match error {
            crate::Error::Stopped(reason) => Self::Stopped(reason),
            other => Self::Construction(other),
        }
    }
}

impl From<sic_exact::Error> for Error {
    fn from(error: sic_exact::Error) -> Self {
        match error {
            sic_exact::Error::Stopped(reason) => Self::Stopped(reason),
            other => Self::Solution(other),
        }
    }
}

/// Makes the exact solution in a Fibonacci-Lucas dimension, at the precision that it turns out to need.
///
/// The result is the same on every run. It is not yet proven.
///
/// ```
/// use weyl_heisenberg::Monitor;
///
/// let solution = sic_stark::exact::make(19, &Monitor::new())?;
/// assert_eq!(solution.prove(&Monitor::new())?.field_degree, 4);
/// # Ok::<(), sic_stark::exact::Error>(())
/// ```
///
/// # Errors
///
/// At once, if the dimension is not in the family, or is 2208 or above 39604.
pub fn make(dimension: usize, monitor: &Monitor) -> Result<Solution, Error> {
    let dimension = dimension as u64;
    let member = Member::new(dimension)?;
    let small = dimension <= MAX_DIMENSION as u64 && member.t <= MAX_DENSE_FACTOR as u64;
    let fits = |group: &Group| {
        2 * group.shape.order() <= MAX_FIELD_DEGREE && group.longest_axis() <= MAX_AXIS_DEGREE
    };
    let group = small
        .then(|| Group::new(&member))
        .filter(fits)
        .ok_or(Error::TooLarge { dimension })?;
    // The denominators grow with the square of an axis's degree. Powers pay for their room when that is large.
    let exponent = Some((group.longest_axis() / 5).min(16)).filter(|&k| k >= 4);
    Ok(draft(&member, &group, exponent, monitor)?
        .complete(primes::split_primes(&member), monitor)?)
}

fn draft(
    member: &Member,
    group: &Group,
    exponent: Option<usize>,
    monitor: &Monitor,
) -> crate::Result<Draft> {
    with_enough_bits(FIRST_BITS, LAST_BITS, |bits| {
        let precision = Precision::bits(bits)?;
        let ghost = Ghost::new(member, precision, monitor)?;
        let conjugates = Conjugates::new(member, group, &ghost, precision, monitor)?;
        let pool = Pool::new(member, group, &conjugates, precision, monitor)?;
        let generators = pool.generators()?;
        if let Some(generators) = &generators
            && let Some(draft) =
                recognise(member, group, &conjugates, generators, exponent, monitor)?
        {
            return Ok(Attempt::Done(draft));
        }
        // The precision must hold a coefficient and its conjugate. Each has the bits of the polynomials and of a power.
        let field = generators.map_or_else(
            || pool.likely_bits(group),
            |found| found.iter().map(Generator::bits).sum(),
        );
        let seed = conjugates
            .seeds
            .iter()
            .map(|y| log2_largest(y))
            .fold(0.0, f64::max);
        let estimate = (field + 2.0 * seed * exponent.unwrap_or(1) as f64) as usize;
        let wanted = (estimate + lost_bits(estimate) + 48).max(bits * 5 / 4);
        Ok(Attempt::Wanting {
            step: "the coefficients of the exact solution were not recognised",
            bits: wanted.next_multiple_of(64),
        })
    })
}

/// The draft, unless the precision is too low.
fn recognise(
    member: &Member,
    group: &Group,
    conjugates: &Conjugates,
    generators: &[Generator],
    exponent: Option<usize>,
    monitor: &Monitor,
) -> crate::Result<Option<Draft>> {
    let numbers: Vec<&Vec<Complex>> = conjugates.seeds.iter().chain([&conjugates.root]).collect();
    let stage = Stage::begin(
        monitor,
        "recognising the entries",
        numbers.len() * (1 + exponent.iter().len()),
    )?;
    let numerators = |k: usize| {
        let power = |y: &&Vec<Complex>| {
            let found = numerator(
                &y.iter().map(|z| z.pow(k as u64)).collect::<Vec<_>>(),
                generators,
            );
            stage.advance(1).and(found).transpose()
        };
        numbers
            .par_iter()
            .map(power)
            .collect::<Option<crate::Result<Vec<Vec<Golden>>>>>()
            .transpose()
    };
    let mut powers = None;
    if let Some(exponent) = exponent {
        let Some(numerators) = numerators(exponent)? else {
            return Ok(None);
        };
        powers = Some(Powers {
            exponent,
            numerators,
        });
    }
    let Some(mut seeds) = numerators(1)? else {
        return Ok(None);
    };
    if powers.is_none() {
        reduced(&mut seeds[..conjugates.seeds.len()]);
    }
    let axis = |x: &Generator| {
        let rolled = [&x.roots[1..], &x.roots[..1]].concat();
        let polynomial = x.polynomial.iter().map(Golden::conjugate).collect();
        Ok(
            numerator(&rolled, std::slice::from_ref(x))?.map(|automorphism| Axis {
                polynomial,
                automorphism,
            }),
        )
    };
    let Some(axes) = generators.iter().map(axis).collect::<crate::Result<_>>()? else {
        return Ok(None);
    };
    Ok(Some(Draft {
        dimension: member.d as usize,
        split: member.s as usize,
        axes,
        seeds,
        entries: conjugates.entries.clone(),
        frame: member.to_fibonacci().entries(),
        root_of_unity: Element {
            seed: conjugates.seeds.len(),
            shift: group.shape.coordinates(0),
        },
        permutations: group.permutations(),
        cliffords: group.cliffords(),
        powers,
    }))
}
