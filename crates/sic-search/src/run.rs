//! Trials in bulk, on all threads, reported in the order of their numbers.

use std::fmt;
use std::num::NonZeroU64;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use rayon::prelude::*;
use weyl_heisenberg::Monitor;

use crate::trial::{NewWorker, Outcome, Schedule, Work};
use crate::{Candidate, HIT_POTENTIAL, Mode, Result, Search};

/// Threads work this long between two batches at first, and then twice as long each time up to the longest.
const FIRST_SLICE: Duration = Duration::from_micros(200);
const LONGEST_SLICE: Duration = Duration::from_millis(100);

/// The trial numbers first, first + step, first + 2·step, … The default is 0, 1, 2, …
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trials {
    first: u64,
    step: NonZeroU64,
    count: u64,
}

impl Trials {
    /// All such numbers that fit in a `u64`.
    pub fn new(first: u64, step: NonZeroU64) -> Self {
        Self {
            first,
            step,
            count: ((u64::MAX - first) / step).saturating_add(1),
        }
    }

    /// At most the first `count` of them.
    #[must_use]
    pub fn take(self, count: u64) -> Self {
        Self {
            count: self.count.min(count),
            ..self
        }
    }

    pub(crate) fn count(self) -> u64 {
        self.count
    }

    pub(crate) fn number(self, place: u64) -> u64 {
        self.first + place * self.step.get()
    }
}

impl Default for Trials {
    fn default() -> Self {
        Self::new(0, NonZeroU64::MIN)
    }
}

/// A trial whose exact potential is below [`HIT_POTENTIAL`]. [`Search::polish`] gives its vector.
#[derive(Clone, Debug, PartialEq)]
pub struct Hit {
    trial: u64,
    potential: f64,
    pub(crate) search: (Candidate, Mode),
    pub(crate) space: usize,
    pub(crate) coordinates: Vec<f32>,
}

impl Hit {
    /// The trial's number.
    pub fn trial(&self) -> u64 {
        self.trial
    }

    /// The exact potential, before polishing.
    pub fn potential(&self) -> f64 {
        self.potential
    }
}

/// The next stretch of a run's trials. Where one batch ends depends on timing, but nothing else does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Batch {
    /// The number of trials in this batch, at least 1.
    pub trials: u64,
    /// The hits among them, in order.
    pub hits: Vec<Hit>,
    /// The least exact potential in the run so far, among the hits and the trials that set a record in `f32`.
    pub best_potential: Option<f64>,
}

/// A search under way. It computes only within [`next_batch`](Self::next_batch), on rayon's current pool.
pub struct Run<'a> {
    search: &'a Search,
    schedule: Schedule,
    workers: Vec<(Box<dyn Work + 'a>, Vec<Outcome>)>,
    /// Outcomes that wait for earlier trials to end.
    waiting: Vec<Outcome>,
    reported: u64,
    record: f32,
    best_potential: Option<f64>,
    slice: Duration,
    /// Whether a hit ends a slice at once.
    pub(crate) eager: bool,
    stage: String,
}

impl<'a> Run<'a> {
    pub(crate) fn new(search: &'a Search, seed: u64, trials: Trials) -> Self {
        Self {
            search,
            schedule: Schedule::new(search, seed, trials),
            workers: Vec::new(),
            waiting: Vec::new(),
            reported: 0,
            record: f32::INFINITY,
            best_potential: None,
            slice: FIRST_SLICE,
            eager: false,
            stage: format!("trying {}", search.candidate()),
        }
    }

    /// Works until more trials have ended: for a tenth of a second at most, unless one trial takes longer. There is no
    /// batch once all are reported.
    ///
    /// # Errors
    /// If the monitor stops it. The error counts the trials in the batches so far, and the run can be continued.
    pub fn next_batch(&mut self, monitor: &Monitor) -> Result<Option<Batch>> {
        self.advance(monitor)
            .map_err(|error| error.after(self.reported, self.best_potential))
    }

    /// The number of evaluations of the potential and its gradient so far, those of unfinished trials included.
    pub fn evaluations(&self) -> u64 {
        self.workers
            .iter()
            .map(|(worker, _)| worker.evaluations())
            .sum()
    }

    fn advance(&mut self, monitor: &Monitor) -> Result<Option<Batch>> {
        while self.reported < self.schedule.trials.count() {
            let unfinished = self
                .workers
                .iter()
                .map(|(worker, _)| worker.first_unfinished());
            let finished = unfinished.fold(self.schedule.first_unclaimed(), u64::min);
            if finished > self.reported {
                return self.report(finished).map(Some);
            }
            monitor.report(&self.stage, self.reported, None)?;
            self.work(monitor);
        }
        Ok(None)
    }

    /// One slice of time on every thread. If the monitor cuts it short, what was finished is still reported.
    fn work(&mut self, monitor: &Monitor) {
        while self.workers.len() < rayon::current_num_threads() {
            let worker = self.search.instruction_set.dispatch(NewWorker(self.search));
            self.workers.push((
                worker.expect("the plan has checked its instruction set"),
                Vec::new(),
            ));
        }
        let (schedule, record, eager, over) = (
            &self.schedule,
            self.record,
            self.eager,
            AtomicBool::new(false),
        );
        let end = Instant::now() + self.slice;
        // Reading the clock costs as much as a small evaluation.
        let steps = (2048 / (self.search.kernel.size() + 64)).max(1);
        self.workers
            .par_iter_mut()
            .with_max_len(1)
            .for_each(|(worker, outcomes)| {
                // A step fails only when the monitor stops it, which the caller then learns from the monitor.
                // Each worker steps at least once, even if the pool is too busy to run them all together.
                while (0..steps).all(|_| {
                    worker
                        .step(schedule, record, outcomes, monitor)
                        .unwrap_or(false)
                }) {
                    if eager && outcomes.last().is_some_and(Outcome::is_promising) {
                        over.store(true, Ordering::Relaxed);
                    }
                    if over.load(Ordering::Relaxed)
                        || Instant::now() >= end
                        || monitor.check().is_err()
                    {
                        break;
                    }
                }
            });
        self.workers
            .iter_mut()
            .for_each(|(_, outcomes)| self.waiting.append(outcomes));
        let hit_waits = eager && self.waiting.iter().any(Outcome::is_promising);
        self.slice = if hit_waits {
            FIRST_SLICE
        } else {
            LONGEST_SLICE.min(2 * self.slice)
        };
    }

    /// The batch of the trials before the place `finished`.
    fn report(&mut self, finished: u64) -> Result<Batch> {
        self.waiting.sort_unstable_by_key(|outcome| outcome.place);
        let ready = self
            .waiting
            .partition_point(|outcome| outcome.place < finished);
        let mut hits = Vec::new();
        for mut outcome in self.waiting.drain(..ready) {
            if outcome.estimate < self.record || outcome.is_promising() {
                self.record = self.record.min(outcome.estimate);
                let potential = self.search.judge(&mut outcome, &Monitor::new())?;
                self.best_potential = Some(
                    self.best_potential
                        .map_or(potential, |best| best.min(potential)),
                );
                if potential < HIT_POTENTIAL {
                    let (trial, search) = (
                        self.schedule.trials.number(outcome.place),
                        (*self.search.candidate(), self.search.mode),
                    );
                    hits.push(Hit {
                        trial,
                        potential,
                        search,
                        space: outcome.space,
                        coordinates: outcome.coordinates,
                    });
                }
            }
        }
        let trials = finished - std::mem::replace(&mut self.reported, finished);
        Ok(Batch {
            trials,
            hits,
            best_potential: self.best_potential,
        })
    }
}

impl fmt::Debug for Run<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run")
            .field("search", self.search)
            .field("reported", &self.reported)
            .finish_non_exhaustive()
    }
}
