//! Trials in bulk, on all threads, reported in the order of their numbers.
//!
//! Threads work in slices of time, and their trials end in any order. An outcome waits until every
//! earlier trial has ended too, so what is reported depends on neither the threads nor the clock.

mod batch;
mod schedule;
mod trials;
mod worker;

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use weyl_heisenberg::{Monitor, parallel};

pub use batch::{Batch, HIT_POTENTIAL, Hit};
use schedule::Schedule;
pub use trials::Trials;
use worker::{NewWorker, Outcome, Work};

use crate::error::lesser_potential;
use crate::{Result, Search};

/// Threads work this long between two batches at first, and then twice as long each time up to the
/// longest.
const FIRST_SLICE: Duration = Duration::from_micros(200);
const LONGEST_SLICE: Duration = Duration::from_millis(100);

/// Reading the clock costs as much as a small evaluation, so it is read once in about this many
/// overlaps.
const OVERLAPS_PER_CLOCK: usize = 2048;

/// An allowance, in overlaps, for the fixed cost of a step.
const STEP_OVERHEAD: usize = 64;

impl Search {
    /// Prepares to run some trials. Each one's outcome depends only on this plan, the seed and its
    /// number.
    pub fn run(&self, seed: u64, trials: Trials) -> Run<'_> {
        Run::new(self, seed, trials)
    }
}

/// A search under way. It computes only within [`next_batch`](Self::next_batch), on rayon's current
/// pool.
///
/// ```
/// use sic_search::{Mode, Search, Symmetry, Trials};
/// use weyl_heisenberg::Monitor;
///
/// let search = Search::plan(12, Symmetry::Zauner, Mode::Fast, &Monitor::new())?;
/// let mut run = search.run(1, Trials::default().take(100));
/// let mut trials = 0;
/// while let Some(batch) = run.next_batch(&Monitor::new())? {
///     trials += batch.trials;
/// }
/// assert_eq!(trials, 100);
/// assert!(run.evaluations() > trials);
/// # Ok::<(), sic_search::Error>(())
/// ```
pub struct Run<'a> {
    search: &'a Search,
    schedule: Schedule,
    /// For each thread, its worker and the outcomes of its current slice.
    workers: Vec<(Box<dyn Work + 'a>, Vec<Outcome>)>,
    /// Outcomes that wait for earlier trials to end.
    waiting: Vec<Outcome>,
    /// The number of trials in the batches so far.
    reported: u64,
    /// The least estimate among them, in `f32`.
    record: f32,
    best_potential: Option<f64>,
    slice: Duration,
    /// Whether a hit ends a slice at once.
    pub(crate) eager: bool,
    /// What the monitor is told.
    stage: String,
}

impl<'a> Run<'a> {
    fn new(search: &'a Search, seed: u64, trials: Trials) -> Self {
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

    /// Works until more trials have ended: for a tenth of a second at most, unless one trial takes
    /// longer. There is no batch once all are reported.
    ///
    /// # Errors
    /// If the monitor stops it. The error counts the trials in the batches so far, and the run can
    /// be continued.
    pub fn next_batch(&mut self, monitor: &Monitor) -> Result<Option<Batch>> {
        self.advance(monitor)
            .map_err(|error| error.after(self.reported, self.best_potential))
    }

    /// The number of evaluations of the potential and its gradient so far, those of unfinished
    /// trials included.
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

    /// One slice of time on every thread. If the monitor cuts it short, what was finished is still
    /// reported.
    fn work(&mut self, monitor: &Monitor) {
        while self.workers.len() < rayon::current_num_threads() {
            let worker = self.search.instruction_set.dispatch(NewWorker(self.search));
            self.workers.push((
                worker.expect("the plan has checked its instruction set"),
                Vec::new(),
            ));
        }
        let over = AtomicBool::new(false);
        let end = Instant::now() + self.slice;
        let steps = (OVERLAPS_PER_CLOCK / (self.search.kernel.size() + STEP_OVERHEAD)).max(1);
        // Each worker steps at least once, even if the pool is too busy to run them all together.
        parallel::update(&mut self.workers, 1, |_, (worker, outcomes)| {
            loop {
                for _ in 0..steps {
                    // A step fails only when the monitor stops it, which the caller then learns
                    // from the monitor.
                    let Ok(true) = worker.step(&self.schedule, self.record, outcomes, monitor)
                    else {
                        return;
                    };
                }
                if self.eager && outcomes.last().is_some_and(Outcome::is_promising) {
                    over.store(true, Ordering::Relaxed);
                }
                if over.load(Ordering::Relaxed) || Instant::now() >= end || monitor.check().is_err()
                {
                    return;
                }
            }
        });
        for (_, outcomes) in &mut self.workers {
            self.waiting.append(outcomes);
        }
        let hit_waits = self.eager && self.waiting.iter().any(Outcome::is_promising);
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
            let matters = outcome.estimate < self.record || outcome.is_promising();
            if !matters {
                continue;
            }
            self.record = self.record.min(outcome.estimate);
            let potential = outcome.exact_potential(self.search, &Monitor::new())?;
            self.best_potential = lesser_potential(self.best_potential, Some(potential));
            if potential < HIT_POTENTIAL {
                hits.push(Hit {
                    trial: self.schedule.trials.number(outcome.place),
                    potential,
                    search: (*self.search.candidate(), self.search.mode),
                    space: outcome.space,
                    coordinates: outcome.coordinates,
                });
            }
        }
        let trials = finished - self.reported;
        self.reported = finished;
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
