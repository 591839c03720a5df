//! From the flipped sums of one class back to a vector: a phase retrieval.
//!
//! 1. The measurements' adjoint, applied to the data, is the projector plus noise. In the right
//!    eigenspace of the symmetry its top eigenvector stands out, and Lanczos' method finds it.
//! 2. From there the search's descent minimises the misfit together with the SIC potential. The
//!    potential settles the phases that the data cannot see. If it fails, it starts again at
//!    random.
//! 3. Once three digits are right, Gauss-Newton steps on a few rows give the rest.
//!
//! The result must fit the data too: in a small dimension a descent finds *some* SIC from wrong
//! data.

mod eigenspace;
mod lanczos;
mod measurements;

use num_complex::Complex64;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use sic_precision::Precision;
use sic_search::Descent;
use sic_search::refine::{self, Refiner};
use weyl_heisenberg::{Fiducial, Monitor, random_state};

use self::eigenspace::Eigenspace;
use self::measurements::Measurements;
use super::cost::Phase;
use super::model::passes;
use super::plan::Plan;
use super::vector::{from_parts, inner, normalise, to_parts};
use crate::work::{kept, quiet};
use crate::{Error, Result};

/// The random starts that are tried before the data are taken to be wrong.
const MAX_STARTS: usize = 400;

/// One random start in so many goes to the eigenspaces in turn, and the others to the one that has
/// come closest.
const ROTA: usize = 4;

/// An eigenspace is empty if no more than this is left of a random unit vector in it. Otherwise
/// about 1/√d or more is.
const EMPTY: f64 = 1e-6;

/// The steps of Lanczos' method beyond those that the estimate of its gain asks for.
const SPARE_LANCZOS_STEPS: usize = 3;

/// The digits to which the vector is refined: all those of an `f64`.
const DIGITS: usize = 15;

/// Once the likely passes are used up, the progress always foresees so many more.
const PASSES_AHEAD: f64 = 4.0;

/// The weight of the SIC potential beside the misfit.
const POTENTIAL_SHARE: f64 = 0.2;

/// At this cost the vector has three digits.
const CLOSE: f64 = 1e-5;

/// A descent is given up when so many steps leave more than [`STALLED`] of the cost.
const PATIENCE: usize = 6;

/// The share of the cost that a stalled descent keeps.
const STALLED: f64 = 0.9;

/// The misfit of the true vector is that of rounding, and far below this.
const MAX_MISFIT: f64 = 1e-16;

/// A start is tried at once if its Ritz value is this share of what the true vector would give.
const PROMISING: f64 = 0.9;

/// Passes over the rows are saved in checkpoints if each takes this many seconds.
const SLOW_PASS: f64 = 1.0;

/// The unit fiducial of this class, in the common coordinates.
pub(super) fn retrieve(
    plan: &Plan,
    class: usize,
    data: &[Complex64],
    monitor: &Monitor,
) -> Result<Vec<Complex64>> {
    let measurements = Measurements::new(&plan.plane, monitor)?;
    let operator = plan.symmetry()?.plan_with(&measurements.dft)?;
    let spaces = Eigenspace::all(&operator, plan.multiplet.symmetry_order(), plan.plane.d)?;
    let mut retrieval = Retrieval {
        plan,
        class,
        measurements: &measurements,
        data,
        passes: 0,
        least_cost: f64::INFINITY,
        closest_space: spaces[0],
        rng: ChaCha8Rng::seed_from_u64(0),
        monitor,
    };
    if let Some(psi) = retrieval.try_top_eigenvectors(&spaces)? {
        return Ok(psi);
    }
    if let Some(psi) = retrieval.try_random_starts(&spaces)? {
        return Ok(psi);
    }
    let step = "no vector fits the flipped sums";
    Err(Error::failed(step, Precision::DOUBLE))
}

/// The search for the vector of one class.
struct Retrieval<'a> {
    plan: &'a Plan,
    class: usize,
    measurements: &'a Measurements<'a>,
    data: &'a [Complex64],
    /// The passes over the rows so far.
    passes: usize,
    /// The least cost that a descent has reached.
    least_cost: f64,
    /// Where that was.
    closest_space: Eigenspace<'a>,
    rng: ChaCha8Rng,
    monitor: &'a Monitor,
}

impl<'a> Retrieval<'a> {
    /// Starts from the top eigenvector in each space: at once where that is promising, and
    /// otherwise afterwards, the best first.
    fn try_top_eigenvectors(
        &mut self,
        spaces: &[Eigenspace<'a>],
    ) -> Result<Option<Vec<Complex64>>> {
        let mut postponed = Vec::new();
        for &space in spaces {
            let Some(random) = self.random_in(space)? else {
                continue;
            };
            let (score, start) = self.top_eigenvector(space, random)?;
            if score < PROMISING {
                postponed.push((score, space, start));
            } else if let Some(psi) = self.attempt(space, &start)? {
                return Ok(Some(psi));
            }
        }
        postponed.sort_by(|(one, ..), (other, ..)| other.total_cmp(one));
        for (_, space, start) in postponed {
            if let Some(psi) = self.attempt(space, &start)? {
                return Ok(Some(psi));
            }
        }
        Ok(None)
    }

    /// Starts from random vectors, mostly in the space that has come closest.
    fn try_random_starts(&mut self, spaces: &[Eigenspace<'a>]) -> Result<Option<Vec<Complex64>>> {
        for number in 1..=MAX_STARTS {
            let space = if number % ROTA == 0 {
                spaces[number / ROTA % spaces.len()]
            } else {
                self.closest_space
            };
            if let Some(start) = self.random_in(space)?
                && let Some(psi) = self.attempt(space, &start)?
            {
                return Ok(Some(psi));
            }
        }
        Ok(None)
    }

    /// A random unit vector of the space, unless that is empty.
    fn random_in(&mut self, space: Eigenspace) -> Result<Option<Vec<Complex64>>> {
        let random = random_state(self.plan.plane.d, &mut self.rng)?;
        let mut projected = space.project(random.to_vec())?;
        let length = normalise(&mut projected);
        Ok((length > EMPTY).then_some(projected))
    }

    /// One pass over the rows, which gives a number and a vector. A resumed run replays those that
    /// were saved.
    fn pass(
        &mut self,
        compute: impl FnOnce() -> Result<(f64, Vec<Complex64>)>,
    ) -> Result<(f64, Vec<Complex64>)> {
        let likely = passes(self.plan.galois.thinning.hidden);
        let expected = likely.max(self.passes as f64 + PASSES_AHEAD) as u64;
        let stage = Phase::Vector.name();
        self.monitor
            .report(stage, self.passes as u64, Some(expected))?;
        self.passes += 1;
        if self.plan.model.pass_seconds() < SLOW_PASS {
            return compute();
        }
        let d = self.plan.plane.d;
        let name = format!("{}-vector-{}-{}", self.plan.name, self.class, self.passes);
        let saved = kept(self.monitor, (&name, d as u64), 2 * d + 1, || {
            let (number, vector) = compute()?;
            Ok([vec![number], to_parts(&vector)].concat())
        })?;
        Ok((saved[0], from_parts(&saved[1..])))
    }

    /// Step 1, with the Ritz value as a share of what the true vector would give.
    fn top_eigenvector(
        &mut self,
        space: Eigenspace,
        start: Vec<Complex64>,
    ) -> Result<(f64, Vec<Complex64>)> {
        // Each step multiplies the weight of the projector's share by three times the symmetry's
        // order.
        let gain = 3.0 * self.plan.multiplet.symmetry_order() as f64;
        let steps = (start.len() as f64).log(gain).ceil() as usize + SPARE_LANCZOS_STEPS;
        let measurements = self.measurements;
        let data = self.data;
        lanczos::top_ritz_pair(start, steps, |vector| {
            let (_, image) = self.pass(|| Ok((0.0, measurements.back_project(vector, data)?)))?;
            space.project(image)
        })
    }

    /// Steps 2 and 3, from one start.
    fn attempt(
        &mut self,
        space: Eigenspace<'a>,
        start: &[Complex64],
    ) -> Result<Option<Vec<Complex64>>> {
        let descent = self.descend(space, start)?;
        if descent.cost() < self.least_cost {
            self.least_cost = descent.cost();
            self.closest_space = space;
        }
        if descent.cost() >= CLOSE {
            return Ok(None);
        }
        let rough = Fiducial::new(from_parts(&descent.point()).into())?;
        let refiner = Refiner::new(DIGITS).symmetry(self.plan.symmetry()?);
        let psi = match refiner.refine(&rough, &quiet(self.monitor)) {
            Ok(refined) => refined.to_unit().to_vec(),
            Err(refine::Error::Stopped(reason)) => return Err(reason.into()),
            Err(_) => return Ok(None),
        };
        let (misfit, _) = self.measurements.misfit(&psi, self.data)?;
        Ok((misfit < MAX_MISFIT).then_some(psi))
    }

    /// Descends until the cost is close to 0, or has stopped falling.
    fn descend(&mut self, space: Eigenspace, start: &[Complex64]) -> Result<Descent> {
        let measurements = self.measurements;
        let data = self.data;
        let mut descent = Descent::new(&to_parts(start));
        let mut costs = Vec::new();
        loop {
            // Rounding to `f32` takes the probe a little out of the space.
            let mut psi = space.project(from_parts(&descent.probe()))?;
            let length = normalise(&mut psi);
            let (cost, gradient) = self.pass(|| measurements.cost(&psi, data, POTENTIAL_SHARE))?;
            // The cost does not depend on the length of the probe.
            let mut gradient = space.project(gradient)?;
            let radial = inner(&psi, &gradient).re;
            for (slope, entry) in gradient.iter_mut().zip(&psi) {
                *slope = (*slope - radial * entry) / length;
            }
            descent.advance(cost, &to_parts(&gradient));

            costs.push(descent.cost());
            let before = costs.iter().rev().nth(PATIENCE).copied();
            let is_gaining = descent.cost() < STALLED * before.unwrap_or(f64::INFINITY);
            if descent.cost() < CLOSE || !is_gaining {
                return Ok(descent);
            }
        }
    }
}
