//! What the trials of a run are: which search each trial number belongs to.
//!
//! A run folder records the problem in its settings. So any process can rebuild it from there, and
//! run any trial again.

use std::num::NonZeroU64;

use sic_runs::Settings;
use sic_search::{Mode, Search, Symmetry, Trials, candidates};
use weyl_heisenberg::{Fiducial, Monitor};

use crate::Result;

/// The setting that lists the symmetries of a census with `auto`. Without it, the first candidate
/// is the only one.
const IMPOSED: &str = "imposed";

/// What the trials are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// One solution.
    Solve,
    /// The number of hits.
    Search,
    /// Every orbit.
    Census,
}

impl Task {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Solve => "solve",
            Self::Search => "search",
            Self::Census => "census",
        }
    }

    fn mode(self) -> Mode {
        match self {
            Self::Census => Mode::Census,
            Self::Solve | Self::Search => Mode::Fast,
        }
    }
}

/// All that decides the outcome of each trial.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) task: Task,
    pub(crate) dimension: usize,
    /// As it was asked for.
    pub(crate) symmetry: Symmetry,
    pub(crate) seed: u64,
    /// The symmetries that take turns: of k, trial t has number t mod k. A solve follows
    /// [`sic_search::turns`] instead.
    pub(super) imposed: Vec<Symmetry>,
}

impl Problem {
    pub(crate) fn new(task: Task, dimension: usize, symmetry: Symmetry, seed: u64) -> Result<Self> {
        let imposed = match (task, symmetry) {
            (Task::Census, Symmetry::Auto) => census_symmetries(dimension)?,
            _ => first_candidate(dimension, symmetry)?,
        };
        Ok(Self {
            task,
            dimension,
            symmetry,
            seed,
            imposed,
        })
    }

    /// The problem of a run folder, unless that holds no trials.
    pub(super) fn of(settings: &Settings) -> Option<Self> {
        let tasks = [Task::Solve, Task::Search, Task::Census];
        let task = tasks
            .into_iter()
            .find(|task| settings.get("task") == Some(task.name()))?;
        let dimension = settings.get("dimension")?.parse().ok()?;
        let symmetry = settings.get("symmetry")?.parse().ok()?;
        let seed = settings.get("seed")?.parse().ok()?;
        let imposed = match settings.get(IMPOSED) {
            Some(names) => names
                .split(' ')
                .map(|name| name.parse().ok())
                .collect::<Option<_>>()?,
            None => first_candidate(dimension, symmetry).ok()?,
        };
        Some(Self {
            task,
            dimension,
            symmetry,
            seed,
            imposed,
        })
    }

    /// What a run folder records. [`of`](Self::of) reads it back.
    pub(super) fn settings(&self) -> Settings {
        let settings = Settings::new(self.task.name())
            .with("dimension", self.dimension)
            .with("symmetry", self.symmetry)
            .with("seed", self.seed);
        if self.task != Task::Census || self.symmetry != Symmetry::Auto {
            return settings;
        }
        let names = Vec::from_iter(self.imposed.iter().map(Symmetry::to_string));
        settings.with_default(IMPOSED, names.join(" "))
    }

    /// Refuses what [`plan`](Self::plan) would, in a small part of its time.
    pub(super) fn check(&self, monitor: &Monitor) -> Result<()> {
        for &symmetry in &self.imposed {
            Search::check_limits(self.dimension, symmetry, self.task.mode(), monitor)?;
        }
        Ok(())
    }

    /// A search for each of the imposed symmetries.
    pub(super) fn plan(&self, monitor: &Monitor) -> Result<Vec<Search>> {
        let mut searches = Vec::new();
        for &symmetry in &self.imposed {
            searches.push(self.search_with(symmetry, monitor)?);
        }
        Ok(searches)
    }

    fn search_with(&self, symmetry: Symmetry, monitor: &Monitor) -> Result<Search> {
        let mode = self.task.mode();
        Ok(Search::plan(self.dimension, symmetry, mode, monitor)?)
    }

    /// The symmetry that one trial imposes.
    pub(crate) fn symmetry_of(&self, trial: u64) -> Result<Symmetry> {
        if self.task == Task::Solve {
            return Ok(self.turn_of(trial)?.candidate().symmetry());
        }
        Ok(self.imposed[share_of_trial(trial, self.imposed.len())])
    }

    /// The symmetries that the first `trials` impose, or that the first would.
    pub(super) fn imposed_up_to(&self, trials: u64) -> Result<Vec<Symmetry>> {
        let mut imposed = self.imposed.clone();
        if self.task == Task::Solve {
            let turns = sic_search::turns(self.dimension, self.symmetry)?;
            for turn in turns.take_while(|turn| turn.trials().start < trials) {
                let symmetry = turn.candidate().symmetry();
                if !imposed.contains(&symmetry) {
                    imposed.push(symmetry);
                }
            }
        }
        Ok(imposed)
    }

    /// Runs one trial again, and gives its solution if it is a hit.
    pub(super) fn repeat(&self, trial: u64, monitor: &Monitor) -> Result<Option<Fiducial>> {
        let search = match self.task {
            Task::Solve => self.turn_of(trial)?.plan(monitor)?,
            Task::Search | Task::Census => self.search_with(self.symmetry_of(trial)?, monitor)?,
        };
        let mut run = search.run(self.seed, Trials::new(trial, NonZeroU64::MIN).take(1));
        let batch = run.next_batch(monitor)?;
        let hit = batch.and_then(|mut batch| batch.hits.pop());
        let polished = hit.and_then(|hit| search.polish(&hit, monitor).ok());
        // A polish that was stopped must not pass for one that failed.
        monitor.check()?;
        Ok(polished.map(sic_search::Solution::into_fiducial))
    }

    /// The turn of a solve that has this trial.
    fn turn_of(&self, trial: u64) -> Result<sic_search::Turn> {
        let turns = sic_search::turns(self.dimension, self.symmetry)?;
        let begun = turns.take_while(|turn| turn.trials().start <= trial);
        Ok(begun.last().expect("the first turn starts at trial 0"))
    }
}

/// Which of `count` searches that take turns has this trial.
pub(super) fn share_of_trial(trial: u64, count: usize) -> usize {
    (trial % count as u64) as usize
}

/// Whether this is one of the two symmetries of order 3. By Zauner's conjecture in its strong form,
/// every orbit has a vector that one of them fixes.
pub(super) fn is_of_order_three(symmetry: Symmetry) -> bool {
    matches!(symmetry, Symmetry::Zauner | Symmetry::Fa)
}

fn first_candidate(dimension: usize, symmetry: Symmetry) -> Result<Vec<Symmetry>> {
    let all = candidates(dimension as u64, symmetry)?;
    Ok(vec![all[0].symmetry()])
}

/// The symmetries of order 3, which between them should see every orbit, and the larger ones that
/// the dimension should have, whose orbits would otherwise draw few hits. Those that are far out of
/// reach would only hold up the others.
fn census_symmetries(dimension: usize) -> Result<Vec<Symmetry>> {
    let mut all = candidates(dimension as u64, Symmetry::Auto)?;
    // Only there is F_a a second class of order 3.
    if dimension % 9 == 3 && dimension > 3 {
        all.extend(candidates(dimension as u64, Symmetry::Fa)?);
    }
    if all.iter().any(|candidate| !candidate.is_far_out_of_reach()) {
        all.retain(|candidate| !candidate.is_far_out_of_reach());
    } else {
        all.truncate(1);
    }
    Ok(all.iter().map(sic_search::Candidate::symmetry).collect())
}
