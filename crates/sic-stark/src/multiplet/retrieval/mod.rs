//! From the flipped sums of one class back to a vector: a phase retrieval.
//!
//! 1. The measurements' adjoint, applied to the data, is the projector plus noise. In the right
//!    eigenspace of the symmetry its top eigenvector stands out, and Lanczos' method finds it.
//! 2. From there the search's descent minimises the misfit together with the SIC potential. The
//!    potential settles the phases that the data cannot see. If it fails, it starts again at random.
//! 3. Once three digits are right, Gauss-Newton steps on a few rows give the rest.
//!
//! The result must fit the data too: in a small dimension a descent finds *some* SIC from wrong data.

mod eigenspace;
mod lanczos;
mod measurements;
mod vector;

use num_complex::Complex64;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use sic_precision::Precision;
use sic_search::Descent;
use sic_search::refine::{self, Refiner};
use weyl_heisenberg::{Fiducial, Monitor, random_state};

use self::eigenspace::Eigenspace;
use self::measurements::Measurements;
pub(super) use self::vector::{from_parts, inner};
use self::vector::{normalise, to_parts};
use super::cost::Phase;
use super::model::passes;
use super::plan::Plan;
use crate::work::{kept, quiet};
use crate::{Error, Result};

/// The random starts that are tried before the data are taken to be wrong.
const MAX_STARTS: usize = 400;

/// The weight of the SIC potential beside the misfit.
const POTENTIAL_SHARE: f64 = 0.2;

/// At this cost the vector has three digits.
const CLOSE: f64 = 1e-5;

/// A descent is given up when so many steps have not gained a tenth of the cost.
const PATIENCE: usize = 6;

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
        best: (f64::INFINITY, spaces[0]),
        rng: ChaCha8Rng::seed_from_u64(0),
        monitor,
    };

    let mut postponed = Vec::new();
    for &space in &spaces {
        let Some(random) = retrieval.random_in(space)? else {
            continue;
        };
        let (score, start) = retrieval.top_eigenvector(space, random)?;
        if score < PROMISING {
            postponed.push((score, space, start));
        } else if let Some(psi) = retrieval.attempt(space, &start)? {
            return Ok(psi);
        }
    }
    postponed.sort_by(|x, y| y.0.total_cmp(&x.0));
    for (_, space, start) in postponed {
        if let Some(psi) = retrieval.attempt(space, &start)? {
            return Ok(psi);
        }
    }

    // The space that has come closest gets three starts in four.
    for number in 1..=MAX_STARTS {
        let space = if number % 4 == 0 {
            spaces[number / 4 % spaces.len()]
        } else {
            retrieval.best.1
        };
        if let Some(start) = retrieval.random_in(space)?
            && let Some(psi) = retrieval.attempt(space, &start)?
        {
            return Ok(psi);
        }
    }
    Err(Error::failed(
        "no vector fits the flipped sums",
        Precision::DOUBLE,
    ))
}

struct Retrieval<'a> {
    plan: &'a Plan,
    class: usize,
    measurements: &'a Measurements<'a>,
    data: &'a [Complex64],
    /// The passes over the rows so far.
    passes: usize,
    /// The least cost that a descent has reached, and where.
    best: (f64, Eigenspace<'a>),
    rng: ChaCha8Rng,
    monitor: &'a Monitor,
}

impl<'a> Retrieval<'a> {
    /// A random unit vector of the space, unless that is empty.
    fn random_in(&mut self, space: Eigenspace) -> Result<Option<Vec<Complex64>>> {
        let random = random_state(self.plan.plane.d, &mut self.rng)?;
        let mut projected = space.project(random.to_vec())?;
        Ok((normalise(&mut projected) > 1e-6).then_some(projected))
    }

    /// One pass over the rows, which gives a number and a vector. A resumed run replays those that were saved.
    fn pass(
        &mut self,
        compute: impl FnOnce() -> Result<(f64, Vec<Complex64>)>,
    ) -> Result<(f64, Vec<Complex64>)> {
        let likely = passes(self.plan.galois.thinning.hidden);
        let expected = likely.max(self.passes as f64 + 4.0);
        self.monitor.report(
            Phase::Vector.name(),
            self.passes as u64,
            Some(expected as u64),
        )?;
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
        // Each step multiplies the weight of the projector's share by three times the symmetry's order.
        let gain = 3.0 * self.plan.multiplet.symmetry_order() as f64;
        let steps = (start.len() as f64).log(gain).ceil() as usize + 3;
        let Self {
            measurements, data, ..
        } = *self;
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
        if descent.cost() < self.best.0 {
            self.best = (descent.cost(), space);
        }
        if descent.cost() >= CLOSE {
            return Ok(None);
        }
        let rough = Fiducial::new(from_parts(&descent.point()).into())?;
        let refiner = Refiner::new(15).symmetry(self.plan.symmetry()?);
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
        let Self {
            measurements, data, ..
        } = *self;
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
            let before = costs
                .iter()
                .rev()
                .nth(PATIENCE)
                .copied()
                .unwrap_or(f64::INFINITY);
            let is_gaining = descent.cost() < 0.9 * before;
            if descent.cost() < CLOSE || !is_gaining {
                return Ok(descent);
            }
        }
    }
}
