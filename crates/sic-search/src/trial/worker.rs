//! One thread's trials. A lane takes the next trial as soon as its last has ended.

use std::ops::Range;

use pulp::{Simd, WithSimd};
use rand_distr::{Distribution, StandardNormal};
use weyl_heisenberg::Monitor;

use super::Schedule;
use super::descent::Descent;
use crate::kernel::Scratch;
use crate::{Result, Search};

/// A trial that ends below this is checked in `f64`. False minima lie far above it.
const PROMISING: f32 = 1e-6;

/// The end of a trial that may be a hit or the best so far. The others leave no trace.
pub(crate) struct Outcome {
    pub(crate) place: u64,
    pub(crate) space: usize,
    pub(crate) coordinates: Vec<f32>,
    /// The kernel's potential, in `f32` and perhaps of some rows only.
    pub(crate) estimate: f32,
    /// The exact potential, once it is known.
    pub(crate) potential: Option<f64>,
}

/// A worker, whatever its instruction set.
pub(crate) trait Work: Send {
    /// Takes one step of a register of trials, and adds to `outcomes` those that end promising or below `record`.
    /// Returns false if no trial is left. An error loses nothing.
    fn step(
        &mut self,
        schedule: &Schedule,
        record: f32,
        outcomes: &mut Vec<Outcome>,
        monitor: &Monitor,
    ) -> Result<bool>;

    /// The first place that this worker has claimed and not finished, or `u64::MAX`.
    fn first_unfinished(&self) -> u64;

    /// The number of evaluations so far, counting each busy lane.
    fn evaluations(&self) -> u64;
}

/// Makes a worker for the instruction set that it is run on.
pub(crate) struct NewWorker<'a>(pub(crate) &'a Search);

impl<'a> WithSimd for NewWorker<'a> {
    type Output = Box<dyn Work + 'a>;

    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let search = self.0;
        let swarms = search.expansions.iter().map(|expansion| Swarm {
            descent: Descent::new(simd, expansion.unknowns(), search.rule),
            places: vec![None; S::F32_LANES],
            claimed: 0..0,
            first_unfinished: Some(0),
        });
        Box::new(Worker {
            search,
            scratch: Scratch::new(simd, &search.kernel),
            swarms: swarms.collect(),
            evaluations: 0,
        })
    }
}

/// A register of trials in one eigenspace.
struct Swarm<S: Simd> {
    descent: Descent<S>,
    places: Vec<Option<u64>>,
    claimed: Range<u64>,
    /// As of the last step. There is none once the eigenspace has no trial left.
    first_unfinished: Option<u64>,
}

struct Worker<'a, S: Simd> {
    search: &'a Search,
    scratch: Scratch<S>,
    swarms: Vec<Swarm<S>>,
    evaluations: u64,
}

impl<S: Simd> Work for Worker<'_, S> {
    fn step(
        &mut self,
        schedule: &Schedule,
        record: f32,
        outcomes: &mut Vec<Outcome>,
        monitor: &Monitor,
    ) -> Result<bool> {
        // The eigenspace that lags holds up the results, so it goes first.
        let active = self
            .swarms
            .iter_mut()
            .enumerate()
            .filter(|(_, swarm)| swarm.first_unfinished.is_some());
        let Some((space, swarm)) = active.min_by_key(|(_, swarm)| swarm.first_unfinished) else {
            return Ok(false);
        };
        let descent = &mut swarm.descent;
        for (lane, place) in swarm
            .places
            .iter_mut()
            .enumerate()
            .filter(|(_, place)| place.is_none())
        {
            *place = schedule.next(space, &mut swarm.claimed);
            let Some(place) = *place else { break };
            let mut rng = schedule.generator(place);
            descent.restart(lane, || StandardNormal.sample(&mut rng));
        }
        swarm.first_unfinished = swarm.places.iter().flatten().copied().min();
        if swarm.first_unfinished.is_none() {
            return Ok(true);
        }

        let (search, first_new) = (self.search, outcomes.len());
        let (basis, gradient) = (&search.expansions[space], &mut descent.probe_gradient);
        let potential =
            search
                .kernel
                .evaluate(basis, &descent.probe, gradient, &mut self.scratch, monitor)?;
        descent.advance(potential);
        for (lane, slot) in swarm.places.iter_mut().enumerate() {
            self.evaluations += u64::from(slot.is_some());
            let (Some(place), estimate) = (
                slot.take_if(|_| descent.is_finished(lane)),
                descent.potential(lane),
            ) else {
                continue;
            };
            if estimate < record.max(PROMISING) {
                outcomes.push(Outcome {
                    place,
                    space,
                    coordinates: descent.point(lane).collect(),
                    estimate,
                    potential: None,
                });
            }
        }
        outcomes[first_new..]
            .iter_mut()
            .filter(|outcome| outcome.is_promising())
            .try_for_each(|outcome| search.judge(outcome, monitor).map(drop))?;
        Ok(true)
    }

    fn first_unfinished(&self) -> u64 {
        let pending = self.swarms.iter().flat_map(|swarm| {
            swarm
                .places
                .iter()
                .copied()
                .chain([swarm.claimed.clone().next()])
        });
        pending.flatten().min().unwrap_or(u64::MAX)
    }

    fn evaluations(&self) -> u64 {
        self.evaluations
    }
}

impl Outcome {
    pub(crate) fn is_promising(&self) -> bool {
        self.estimate < PROMISING
    }
}
