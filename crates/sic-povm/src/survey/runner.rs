//! Runs a shard's trials, keeping the tally and the journal.
//!
//! It first replays the journal, and then runs only the trials that are not in it. Hits are
//! polished and looked up on all threads, but filed one by one in the order of their trials. So the
//! tally does not depend on the number of threads.

use std::ops::Range;
use std::time::Instant;

use sic_runs::{Cover, Folder, Journal, Run, RunError, RunOptions, Shard};
use sic_search::{Hit, Search};
use weyl_heisenberg::{Fiducial, Monitor, Stopped, parallel};

use super::lanes::Lanes;
use super::problem::{Problem, Task, share_of_trial};
use super::recorder::Recorder;
use super::replay::{Replayed, replay};
use super::tally::Tally;
use crate::Result;

/// Hits are sorted so many at a time for each thread, and a stop is heeded in between. In a small
/// dimension, sorting the hits of a batch takes far longer than finding them.
const HITS_AT_A_TIME: usize = 64;

/// One process at work on one shard.
pub(crate) struct Runner {
    problem: Problem,
    run: Run,
    /// The positions that had run when this process started.
    done: Cover,
    tally: Tally,
    recorder: Recorder,
    best_potential: Option<f64>,
}

impl Runner {
    /// Reads what the shard has done before. `goal` is the number of trials in all shards, if that
    /// is fixed.
    pub(crate) fn start(
        mut problem: Problem,
        goal: Option<u64>,
        options: &RunOptions,
        monitor: &Monitor,
    ) -> Result<Self> {
        let since = Instant::now();
        let run = Run::of_trials(options, &problem.settings(), monitor)?;
        if let Some(folder) = run.folder() {
            problem = problem_of(folder)?;
        }
        let mut tally = Tally::new(problem.imposed.len());
        let mut journal = None;
        let mut replayed = Replayed::default();
        if let Some(folder) = run.folder() {
            let (opened, log) = Journal::open(folder, run.shard())?;
            journal = Some(opened);
            replayed = replay(log, &problem, &mut tally, monitor)?;
            notice_gaps(&replayed.cover, folder, monitor);
        }
        Ok(Self {
            recorder: Recorder::new(journal, goal, &tally, since),
            problem,
            run,
            done: replayed.cover,
            tally,
            best_potential: None,
        })
    }

    /// The problem as the run was begun.
    pub(crate) fn problem(&self) -> &Problem {
        &self.problem
    }

    pub(crate) fn folder(&self) -> Option<&Folder> {
        self.run.folder()
    }

    pub(crate) fn shard(&self) -> Shard {
        self.run.shard()
    }

    pub(crate) fn tally(&self) -> &Tally {
        &self.tally
    }

    /// The lowest potential that this process has seen.
    pub(crate) fn best_potential(&self) -> Option<f64> {
        self.best_potential
    }

    /// The positions in the shard of those of `trials` that had not run when this process started.
    pub(crate) fn remaining(&self, trials: Range<u64>) -> Vec<Range<u64>> {
        let shard = self.shard();
        self.done
            .gaps(shard.share_of(trials.start)..shard.share_of(trials.end))
    }

    /// Runs the shard's share of `trials`, which the searches take in turn, until there are
    /// `enough`. Returns what stopped it, if the monitor did.
    pub(crate) fn run(
        &mut self,
        searches: &[Search],
        trials: Range<u64>,
        monitor: &Monitor,
        enough: &dyn Fn(&Tally) -> bool,
    ) -> Result<Option<Stopped>> {
        for gap in self.remaining(trials) {
            // A survey fills its holes in any case, so that its totals are those of an undamaged
            // run.
            let must_finish = gap.end < self.done.end() && self.problem.task != Task::Solve;
            self.recorder.move_to(gap.start);
            let mut lanes = Lanes::new(searches, self.problem.seed, self.shard(), gap);
            let mut outcome = Ok(true);
            while matches!(outcome, Ok(true)) && (must_finish || !enough(&self.tally)) {
                outcome = self.step(searches, &mut lanes, monitor);
            }
            self.recorder.write(&mut self.tally)?;
            if let Err(error) = outcome {
                return match error.stopped() {
                    Some(reason) => Ok(Some(reason.clone())),
                    None => Err(error),
                };
            }
        }
        Ok(None)
    }

    /// Runs and counts the next trials, and returns whether there were any left.
    fn step(
        &mut self,
        searches: &[Search],
        lanes: &mut Lanes<'_>,
        monitor: &Monitor,
    ) -> Result<bool> {
        let Some(advance) = lanes.advance(monitor)? else {
            return Ok(false);
        };
        if let Some(potential) = advance.best_potential {
            let best_so_far = self.best_potential.unwrap_or(potential);
            self.best_potential = Some(best_so_far.min(potential));
        }
        // A search sorts its hits only in order to keep a solution from each orbit.
        if self.problem.task == Task::Search && self.folder().is_none() {
            let hits = advance.hits.len() as u64;
            self.recorder.count_unsorted(&mut self.tally, hits);
        } else {
            let at_a_time = HITS_AT_A_TIME * rayon::current_num_threads();
            for hits in advance.hits.chunks(at_a_time) {
                let position = self.run.shard().share_of(hits[0].trial());
                self.recorder.count_trials_before(&mut self.tally, position);
                monitor.check()?;
                let unsorted = hits.len() as u64 - self.sort(searches, hits);
                self.recorder.count_unsorted(&mut self.tally, unsorted);
            }
        }
        self.recorder
            .count_trials_before(&mut self.tally, advance.reached);
        if self.recorder.is_due(&self.tally) {
            self.recorder.write(&mut self.tally)?;
        }
        Ok(true)
    }

    /// Counts hits under their orbits, and returns how many the verifier would place. They are few,
    /// and are finished whatever the run's monitor says.
    fn sort(&mut self, searches: &[Search], hits: &[Hit]) -> u64 {
        let tally = &self.tally;
        let located = parallel::map(hits.len(), 1, |index| locate(&hits[index], searches, tally));
        let monitor = Monitor::new();
        let mut sorted = 0;
        for hit in located.into_iter().flatten() {
            let placed = self
                .tally
                .place(hit.trial, &hit.fiducial, hit.orbit, &monitor);
            if let Ok(orbit) = placed {
                let symmetry = share_of_trial(hit.trial, searches.len());
                self.recorder.count_hit(&mut self.tally, orbit, symmetry);
                sorted += 1;
            }
        }
        sorted
    }
}

/// The problem that a run folder was begun with.
pub(super) fn problem_of(folder: &Folder) -> Result<Problem, RunError> {
    Problem::of(folder.settings())
        .ok_or_else(|| RunError::unusable(folder.path(), "it holds no search or census to collect"))
}

/// A hit that is ready to be filed.
struct Located {
    trial: u64,
    /// Its polished vector.
    fiducial: Fiducial,
    /// Its orbit, if that is known already.
    orbit: Option<usize>,
}

/// Polishes a hit and looks up its orbit, unless one of those fails.
fn locate(hit: &Hit, searches: &[Search], tally: &Tally) -> Option<Located> {
    let monitor = Monitor::new();
    let search = &searches[share_of_trial(hit.trial(), searches.len())];
    let fiducial = search.polish(hit, &monitor).ok()?.into_fiducial();
    let orbit = tally.find(&fiducial, &monitor).ok()?;
    Some(Located {
        trial: hit.trial(),
        fiducial,
        orbit,
    })
}

/// Warns if the journal has lost records from before its last.
fn notice_gaps(cover: &Cover, folder: &Folder, monitor: &Monitor) {
    let gaps = cover.gaps(0..cover.end());
    let lost: u64 = gaps.iter().map(|gap| gap.end - gap.start).sum();
    if lost > 0 {
        monitor.notice(&format!(
            "warning: {}: no intact record counts {lost} of the shard's earlier trials, so they \
             are to run again",
            folder.path().display()
        ));
    }
}
