//! Trials in bulk: counted by a search, or sorted into orbits by a census.

mod census;
mod runner;
mod tally;

use std::time::{Duration, Instant};

use sic_search::{Mode, Search, Symmetry};
use weyl_heisenberg::{Monitor, Stopped};

pub use self::census::{Census, CensusOrbit, collect};
pub(crate) use self::runner::{Runner, Task};
pub(crate) use self::tally::Tally;
use crate::{Error, MAX_DIMENSION, Result, RunOptions, Shard};

/// With no limit of its own, a survey ends after this time, or sooner once it has this many hits in all and on
/// every orbit.
const DEFAULT_TIME: Duration = Duration::from_secs(60);
const DEFAULT_HITS: u64 = 2000;
const DEFAULT_HITS_PER_ORBIT: u64 = 5;

/// The options for running many trials.
///
/// With neither [`trials`](Self::trials) nor a [`time_limit`](Self::time_limit), a survey ends after a minute, or
/// sooner once it has 2000 hits and five on each orbit.
///
/// ```
/// use sic_povm::{Monitor, Survey, Symmetry};
///
/// let census = Survey::new(7).symmetry(Symmetry::Zauner).trials(500).census(&Monitor::new())?;
/// assert_eq!(census.orbits.len(), 2);
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Survey {
    dimension: usize,
    symmetry: Symmetry,
    seed: u64,
    trials: Option<u64>,
    time_limit: Option<Duration>,
    run: RunOptions,
}

/// How many trials ran and how many succeeded. With a run folder, the counts include earlier processes of the shard.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SearchReport {
    /// The dimension d.
    pub dimension: usize,
    /// The shard that ran.
    pub shard: Shard,
    /// The trials finished.
    pub trials: u64,
    /// The trials that reached a potential below 1e-8.
    pub hits: u64,
    /// The time on the clock.
    pub seconds: f64,
    /// The lowest potential that this process saw.
    pub best_potential: Option<f64>,
    /// Whether the survey was cancelled before its limit.
    pub interrupted: bool,
}

impl Survey {
    /// The default options: the symmetry that a [`Solver`](crate::Solver) would try, and seed 0.
    pub fn new(dimension: usize) -> Self {
        Self {
            dimension,
            symmetry: Symmetry::Auto,
            seed: 0,
            trials: None,
            time_limit: None,
            run: RunOptions::new(),
        }
    }

    /// Imposes this symmetry.
    #[must_use]
    pub fn symmetry(mut self, symmetry: Symmetry) -> Self {
        self.symmetry = symmetry;
        self
    }

    /// Chooses the random starts.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Runs the trials numbered from 0 to `trials` − 1, of which each shard takes its share.
    #[must_use]
    pub fn trials(mut self, trials: u64) -> Self {
        self.trials = Some(trials);
        self
    }

    /// Ends after this time. A resumed run gets it anew.
    #[must_use]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }

    /// Sets the run folder and the shard.
    #[must_use]
    pub fn run_options(mut self, options: RunOptions) -> Self {
        self.run = options;
        self
    }

    /// Runs the fastest trials there are, and counts their hits. A run folder keeps a solution from each orbit.
    pub fn search(&self, monitor: &Monitor) -> Result<SearchReport> {
        let (runner, interrupted) = self.run(Task::Search, monitor)?;
        let (tally, best_potential) = (runner.tally(), runner.best_potential());
        let (trials, hits, seconds) = (tally.trials, tally.hits(), tally.seconds);
        Ok(SearchReport {
            dimension: self.dimension,
            shard: runner.shard(),
            trials,
            hits,
            seconds,
            best_potential,
            interrupted,
        })
    }

    /// Runs trials from Haar-random starts in every eigenspace, and sorts their hits into orbits of the extended
    /// Clifford group. It reports on this shard alone: see [`collect`].
    pub fn census(&self, monitor: &Monitor) -> Result<Census> {
        let (runner, interrupted) = self.run(Task::Census, monitor)?;
        let census = Census::of(runner.tally(), self.dimension, self.symmetry, self.seed)?;
        Ok(Census {
            shards: runner.shard().count(),
            shard: Some(runner.shard().index()),
            interrupted,
            ..census
        })
    }

    fn run(&self, task: Task, monitor: &Monitor) -> Result<(Runner, bool)> {
        Error::unless_within("the dimension", self.dimension as u64, 1, MAX_DIMENSION)?;
        let open_ended = self.trials.is_none() && self.time_limit.is_none();
        let limit = if open_ended {
            Some(DEFAULT_TIME)
        } else {
            self.time_limit
        };
        let start = Instant::now();
        let monitor = limit
            .and_then(|limit| start.checked_add(limit))
            .into_iter()
            .fold(monitor.clone(), Monitor::with_deadline);
        // The plan comes first, so that a request that it refuses leaves no folder.
        let mode = if task == Task::Census {
            Mode::Census
        } else {
            Mode::Fast
        };
        let search = Search::plan(self.dimension, self.symmetry, mode, &monitor)?;
        let mut runner = Runner::start(
            task,
            self.dimension,
            self.symmetry,
            self.seed,
            start,
            &self.run,
        )?;
        let settled = |tally: &Tally| {
            tally.hits() >= DEFAULT_HITS
                && tally
                    .orbits
                    .iter()
                    .all(|orbit| orbit.hits >= DEFAULT_HITS_PER_ORBIT)
        };
        let stopped = runner.run(
            &search,
            0..self.trials.unwrap_or(u64::MAX),
            &monitor,
            |tally| open_ended && settled(tally),
        )?;
        Ok((runner, stopped == Some(Stopped::Cancelled)))
    }
}
