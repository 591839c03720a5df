//! The overlaps of all the Clifford orbits of a multiplet, as exact numbers.
//!
//! On the ghosts' side every number is real, and the Galois group permutes the overlaps in a known
//! way. So any trace is a sum that can be computed, and then recognised as an integer of the
//! quadratic field. Changing the sign of √D in the traces gives the SICs. All of this rests on
//! conjectures, and none of it is trusted: `sic-exact` is the judge. The format is described in
//! `docs/methods/exact-multiplets.md`.
//!
//! | Step | Module |
//! | --- | --- |
//! | The cyclic factors of the Galois group, and what they do to the overlaps | [`action`] |
//! | Numbers of the field of each factor | [`pool`] |
//! | Among their sums, a normal element | [`normal`] |
//! | A far smaller one, which shortens the file and the proof | [`shrink`], [`lll`] |
//! | Its correlations, and the traces of the overlaps | [`traces`] |

mod action;
mod limits;
mod lll;
mod normal;
mod number;
mod pool;
mod shrink;
#[cfg(test)]
mod tests;
mod traces;

use sic_exact::ExactMultiplet;
use sic_exact::multiplet::Draft;
use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;

use self::action::Action;
use self::number::Conjugates;
use self::pool::Pool;
use self::traces::Traces;
use super::Multiplet;
use super::coordinates::Coordinates;
use super::ghost::whole::WholeGhosts;
use crate::exact::primes::multiplet_primes;
use crate::precision::{Attempt, with_enough_bits};
use crate::work::Stage;
use crate::{Error, Result, exact};

/// The precision is raised to at most this many times the first guess.
const MOST_GROWTH: usize = 4;

/// The rounds of numbers that are drawn before the search for normal elements is given up.
const ROUNDS: usize = 8;

/// About the bits by which a trace over the whole group passes the largest overlap, on both sides
/// together.
const TRACE_BITS: f64 = 16.0;

/// About the bits of a shrunk element, on both sides together.
const SHRUNK_BITS: f64 = 12.0;

/// The bits for the margins of the recognition, and for the lengths of the sums.
const SPARE_BITS: f64 = 72.0;

impl Multiplet {
    /// Makes the overlaps of all its Clifford orbits exact. The result is not yet proven.
    ///
    /// It uses rayon's current pool, which does not change the result.
    ///
    /// ```
    /// use weyl_heisenberg::Monitor;
    ///
    /// let exact = sic_stark::multiplets(13)?[0].exact(&Monitor::new())?;
    /// assert_eq!(exact.labels(), ["13.1.1", "13.1.2"]);
    /// assert_eq!(exact.prove(&Monitor::new())?.sics, 2);
    /// # Ok::<(), sic_stark::exact::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// At once, if the dimension, the field or the likely size of the file is past a limit of
    /// `sic-exact`. Later, if the file turns out too long, if the monitor stops the work, or if a
    /// step of the method fails.
    pub fn exact(&self, monitor: &Monitor) -> Result<ExactMultiplet, exact::Error> {
        limits::check_dimension(self.dimension())?;
        let coordinates = Coordinates::new(self)?;
        let action = Action::new(self, &coordinates)?;
        let ghosts = WholeGhosts::new(self, &coordinates, &action.places)?;
        let trace_bits = likely_trace_bits(&action, ghosts.log2_size());
        limits::check_file_size(action.places.stored(), trace_bits)?;

        // The triple correlations have three factors, of which one carries the error.
        let triple_bits = 3.0 * (ghosts.log2_size() + TRACE_BITS);
        let first = (trace_bits.max(triple_bits) - ghosts.log2_size() + SPARE_BITS) as usize;
        let draft = with_enough_bits(first, MOST_GROWTH * first, |fraction_bits| {
            let draft = self.draft(&action, &ghosts, fraction_bits, monitor)?;
            Ok(Attempt::Done(draft))
        })?;
        let primes = multiplet_primes(&draft, self.conductor());
        Ok(draft.complete(primes, monitor)?)
    }

    /// One attempt, with the overlaps right to 2^−`fraction_bits`.
    fn draft(
        &self,
        action: &Action,
        ghosts: &WholeGhosts,
        fraction_bits: usize,
        monitor: &Monitor,
    ) -> Result<Draft> {
        let whole_bits = (ghosts.log2_size() + TRACE_BITS) as usize;
        let precision = Precision::bits(fraction_bits + whole_bits)?;
        let mut values = ghosts.overlaps(fraction_bits, monitor)?;
        values.extend(cosines(self.dimension(), precision));
        let values = Conjugates::new(values, -(fraction_bits as f64));

        let traces = Traces::new(self.order().maximal(), precision, monitor);
        let elements = normal_elements(action, &values, &traces, monitor)?;
        let mut axes = Vec::new();
        for (x, step) in elements.iter().zip(&action.steps) {
            axes.push(traces.axis(x, step)?);
        }
        Ok(Draft {
            dimension: self.dimension(),
            discriminant: self.order().maximal().discriminant(),
            classes: self.orbits(),
            labels: self.labels().map(|label| label.to_string()).collect(),
            symmetry: action.symmetry,
            axes,
            traces: traces.of_values(values, &elements, &action.permutations)?,
        })
    }
}

/// τᵏ + τ⁻ᵏ for 0 ≤ k ≤ d′/2, where τ = e^(iπ(d + 1)/d).
fn cosines(d: usize, precision: Precision) -> Vec<Real> {
    let roots = Complex::roots_of_unity(2 * d, precision);
    let last = if d.is_multiple_of(2) { d } else { d / 2 };
    (0..=last)
        .map(|k| roots[k * (d + 1) % (2 * d)].re.mul_pow2(1))
        .collect()
}

/// A normal element of the field of each axis, as small as is worth seeking.
fn normal_elements(
    action: &Action,
    values: &Conjugates,
    traces: &Traces,
    monitor: &Monitor,
) -> Result<Vec<Conjugates>> {
    let mut pool = Pool::new(action, values);
    for round in 0..ROUNDS {
        pool.draw(round, monitor)?;
        let axes = pool.axes().iter();
        let found = axes.map(|numbers| normal::find(numbers, monitor));
        let Some(found) = found.collect::<Result<Option<Vec<_>>>>()? else {
            continue;
        };
        let stage = Stage::begin(monitor, "shrinking the generators", found.len())?;
        return stage.map(found.len(), |axis| {
            shrink::shrink(&found[axis], &pool.axes()[axis], traces)
        });
    }
    let step = "the overlaps gave no normal element";
    Err(Error::failed(step, traces.precision()))
}

/// About the bits of a trace of an overlap, on both sides together, if the largest overlap has
/// `size` bits.
fn likely_trace_bits(action: &Action, size: f64) -> f64 {
    let mut bits = size + TRACE_BITS;
    for &degree in &action.degrees {
        bits += if shrink::is_worthwhile(degree) {
            SHRUNK_BITS
        } else {
            size + TRACE_BITS
        };
    }
    bits
}
