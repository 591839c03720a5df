//! One thread's trials. A lane takes the next trial as soon as its last has ended.

use std::ops::Range;

use pulp::{Simd, WithSimd};
use rand_distr::{Distribution, StandardNormal};
use weyl_heisenberg::Monitor;

use super::schedule::Schedule;
use crate::descent::Lbfgs;
use crate::kernel::Scratch;
use crate::{Result, Search};

/// A trial that ends below this is checked in `f64`. False minima lie far above it.
const PROMISING: f32 = 1e-6;

/// The end of a trial that may be a hit or the best so far. The others leave no trace.
pub(crate) struct Outcome {
    /// The trial's place in its run.
    pub(crate) place: u64,
    pub(crate) space: usize,
    pub(crate) coordinates: Vec<f32>,
    /// The kernel's potential, in `f32`.
    pub(crate) estimate: f32,
    /// The exact potential, once it is known.
    potential: Option<f64>,
}

/// A worker, whatever its instruction set.
pub(crate) trait Work: Send {
    /// Takes one step of a register of trials, and adds to `outcomes` those that end promising or
    /// below `record`. Returns false if no trial is left. An error loses nothing.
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
            descent: Lbfgs::new(simd, expansion.unknowns(), search.rule),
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
    descent: Lbfgs<S>,
    /// The place of the trial in each lane that has one.
    places: Vec<Option<u64>>,
    /// Places that this thread has taken from the schedule and not yet looked at.
    claimed: Range<u64>,
    /// As of the last step. There is none once the eigenspace has no trial left.
    first_unfinished: Option<u64>,
}

impl<S: Simd> Swarm<S> {
    /// Starts a trial of this eigenspace in each idle lane, while there are any.
    fn refill(&mut self, space: usize, schedule: &Schedule) {
        for (lane, slot) in self.places.iter_mut().enumerate() {
            if slot.is_some() {
                continue;
            }
            *slot = schedule.next(space, &mut self.claimed);
            let Some(place) = *slot else { break };
            let mut rng = schedule.generator(place);
            self.descent
                .restart(lane, || StandardNormal.sample(&mut rng));
        }
        self.first_unfinished = self.places.iter().flatten().copied().min();
    }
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
        swarm.refill(space, schedule);
        if swarm.first_unfinished.is_none() {
            return Ok(true);
        }

        let search = self.search;
        let descent = &mut swarm.descent;
        let potential = search.kernel.evaluate(
            &search.expansions[space],
            &descent.probe,
            &mut descent.probe_gradient,
            &mut self.scratch,
            monitor,
        )?;
        descent.advance(potential);

        let first_new = outcomes.len();
        for (lane, slot) in swarm.places.iter_mut().enumerate() {
            self.evaluations += u64::from(slot.is_some());
            let Some(place) = slot.take_if(|_| descent.is_finished(lane)) else {
                continue;
            };
            let estimate = descent.potential(lane);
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
        // Judging them here shares that work among the threads.
        for outcome in &mut outcomes[first_new..] {
            if outcome.is_promising() {
                outcome.exact_potential(search, monitor)?;
            }
        }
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

    /// The exact potential at the end of the trial, computed once.
    pub(crate) fn exact_potential(&mut self, search: &Search, monitor: &Monitor) -> Result<f64> {
        if let Some(known) = self.potential {
            return Ok(known);
        }
        let psi = search.bases[self.space].unit_vector(&self.coordinates);
        let potential = search.exact.potential(&psi, monitor)?;
        self.potential = Some(potential);
        Ok(potential)
    }
}
