//! Trials in bulk: counted by a search, or sorted into orbits by a census.
//!
//! A *trial* is one descent from a random start, and a *hit* is one that ends on a SIC. Its outcome
//! depends only on the problem and on its number, so shards can share out the numbers, and a run
//! can resume. A shard's *positions* count its own trials from 0. An *orbit* in this module is
//! always one of the extended Clifford group.
//!
//! | Module | Its job |
//! | --- | --- |
//! | `problem` | Which search each trial belongs to |
//! | `runner`, `lanes` | Running a shard's trials in order |
//! | `tally` | Counting hits under their orbits |
//! | `recorder`, `findings`, `replay` | Writing that to a journal, and reading it back |
//! | `census`, `collect` | The report on one shard, or on a whole run folder |

mod census;
mod collect;
mod findings;
mod lanes;
mod problem;
mod recorder;
mod replay;
mod runner;
mod tally;

use std::fmt;
use std::time::{Duration, Instant};

use sic_runs::{RunOptions, Shard};
use sic_search::Symmetry;
use weyl_heisenberg::{Monitor, Stopped};

pub use self::census::{Census, CensusOrbit, Gap};
pub use self::collect::collect;
pub(crate) use self::problem::{Problem, Task};
pub(crate) use self::runner::Runner;
pub(crate) use self::tally::Tally;
use crate::Result;
use crate::limits::check_dimension;
use crate::wording::counted;

/// With no limit of its own, a survey ends after this time.
const DEFAULT_TIME: Duration = Duration::from_secs(60);

/// It ends sooner with so many hits. An orbit that draws 0.15% of them has then been met with a
/// chance of 95%.
const DEFAULT_HITS: u64 = 2000;

/// That also takes so many hits on every orbit, since a rare one suggests that there are rarer.
const DEFAULT_HITS_PER_ORBIT: u64 = 5;

/// The options for running many trials.
///
/// With neither [`trials`](Self::trials) nor a [`time_limit`](Self::time_limit), a survey ends
/// after a minute, or sooner once it has 2000 hits and five on each orbit.
///
/// ```
/// use sic_povm::{Monitor, Survey};
///
/// let census = Survey::new(7).trials(500).census(&Monitor::new())?;
/// assert_eq!(census.orbits.len(), 2);
/// assert_eq!(census.predicted_orbits, Some(2));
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

/// How many trials ran and how many succeeded. With a run folder, the counts include earlier
/// processes of the shard.
///
/// ```
/// use sic_povm::{Monitor, Survey};
///
/// let report = Survey::new(7).trials(100).search(&Monitor::new())?;
/// assert!(report.hits > 0);
/// assert!(report.to_string().contains("in 100 trials"));
/// # Ok::<(), sic_povm::Error>(())
/// ```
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

/// One line. The wording may change.
impl fmt::Display for SearchReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "d = {}", self.dimension)?;
        if self.shard != Shard::WHOLE {
            write!(f, ", shard {}", self.shard)?;
        }
        let hits = counted(self.hits, "hit");
        let trials = counted(self.trials, "trial");
        write!(f, ": {hits} in {trials}, in {:.2} s", self.seconds)?;
        if self.interrupted {
            write!(f, "; interrupted")?;
        }
        Ok(())
    }
}

impl Survey {
    /// The default options, with seed 0. A search then imposes the symmetry that a
    /// [`Solver`](crate::Solver) tries first. A census takes all of those in turn, and F_a where it
    /// exists, as far as they are within reach.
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

    /// Runs the fastest trials there are, and counts their hits. A run folder keeps a solution from
    /// each orbit.
    pub fn search(&self, monitor: &Monitor) -> Result<SearchReport> {
        let (runner, interrupted) = self.run(Task::Search, monitor)?;
        let tally = runner.tally();
        Ok(SearchReport {
            dimension: self.dimension,
            shard: runner.shard(),
            trials: tally.trials,
            hits: tally.hits(),
            seconds: tally.seconds,
            best_potential: runner.best_potential(),
            interrupted,
        })
    }

    /// Runs trials from Haar-random starts in every eigenspace, and sorts their hits into orbits of
    /// the extended Clifford group. It reports on this shard alone: see [`collect`].
    pub fn census(&self, monitor: &Monitor) -> Result<Census> {
        let (runner, interrupted) = self.run(Task::Census, monitor)?;
        let mut census = Census::of(runner.tally(), runner.problem())?;
        census.shards = runner.shard().count();
        census.shard = Some(runner.shard().index());
        census.goal = self.trials;
        census.interrupted = interrupted;
        Ok(census)
    }

    /// The runner after its trials, and whether they were cancelled.
    fn run(&self, task: Task, monitor: &Monitor) -> Result<(Runner, bool)> {
        check_dimension(self.dimension as u64)?;
        let mut timed = monitor.clone();
        if let Some(deadline) = self.deadline() {
            timed = timed.with_deadline(deadline);
        }

        // A request that is refused leaves no folder, and a folder that is refused costs no plan.
        let problem = Problem::new(task, self.dimension, self.symmetry, self.seed)?;
        problem.check(&timed)?;
        let mut runner = Runner::start(problem, self.trials, &self.run, monitor)?;
        let problem = runner.problem().clone();
        let searches = problem.plan(&timed)?;

        let trials = 0..self.trials.unwrap_or(u64::MAX);
        let stopped = runner.run(&searches, trials, &timed, &|tally| {
            self.is_open_ended() && is_settled(tally, &problem)
        })?;
        Ok((runner, stopped == Some(Stopped::Cancelled)))
    }

    /// Whether the survey has no limit of its own.
    fn is_open_ended(&self) -> bool {
        self.trials.is_none() && self.time_limit.is_none()
    }

    /// When a survey that begins now must end. A limit that is beyond the clock's range is none.
    fn deadline(&self) -> Option<Instant> {
        let limit = if self.is_open_ended() {
            DEFAULT_TIME
        } else {
            self.time_limit?
        };
        Instant::now().checked_add(limit)
    }
}

/// Whether a survey with no limit of its own may end.
fn is_settled(tally: &Tally, problem: &Problem) -> bool {
    let hits = match problem.imposed.len() {
        1 => tally.hits(),
        _ => tally.telling_hits(&problem.imposed),
    };
    let mut orbits = tally.orbits.iter();
    hits >= DEFAULT_HITS && orbits.all(|orbit| orbit.hits >= DEFAULT_HITS_PER_ORBIT)
}
