//! One solution, by whichever symmetry gives it first.

use std::num::NonZeroU64;

use weyl_heisenberg::Monitor;

use crate::{Candidate, Error, Mode, Result, Search, Solution, Symmetry, Trials, candidates};

/// Searches until it has a fiducial, or the monitor stops it.
///
/// The [`candidates`] take turns, each for a number of trials that grows with its unknowns and doubles every round. For
/// F_a or a given matrix, a search of all eigenspaces takes turns with that of the largest. The result is the first hit
/// in this order, so it depends on the seed and not on the threads or the clock.
///
/// # Errors
/// As for [`Search::plan`]. When stopped, the error gives the number of trials and the best potential.
pub fn solve(dimension: usize, symmetry: Symmetry, seed: u64, monitor: &Monitor) -> Result<Solution> {
    let mut stages: Vec<_> = candidates(dimension as u64, symmetry)?.into_iter().map(|c| (c, Mode::Fast, 0)).collect();
    if matches!(symmetry, Symmetry::Fa | Symmetry::Matrix(_)) {
        stages.push((stages[0].0, Mode::Census, 0));
    }
    let mut tally = Tally { trials: 0, best_potential: None };
    let mut round = 0;
    loop {
        for (stage, (candidate, mode, next_trial)) in stages.iter_mut().enumerate() {
            // A plan lasts for one turn only, so that the memory limit holds for all of them together.
            let search = match Search::new(*candidate, *mode, monitor) {
                Err(Error::TooLarge { .. }) if stage > 0 => continue,
                planned => planned.map_err(|error| error.after(tally.trials, tally.best_potential))?,
            };
            let count = budget(candidate, search.eigenspaces(), round);
            let trials = Trials::new(*next_trial, NonZeroU64::MIN).take(count);
            if let Some(solution) = tally.first_solution(&search, seed, trials, monitor)? {
                return Ok(solution);
            }
            *next_trial = next_trial.saturating_add(count);
        }
        round += 1;
    }
}

/// Many times the trials that a solution takes, if there is one.
fn budget(candidate: &Candidate, eigenspaces: usize, round: u32) -> u64 {
    let doublings = candidate.unknowns().get() / 7 + u64::from(round);
    (256 * eigenspaces as u64).saturating_mul(1 << doublings.min(63))
}

/// The work of the turns that are over.
struct Tally {
    trials: u64,
    best_potential: Option<f64>,
}

impl Tally {
    fn first_solution(
        &mut self,
        search: &Search,
        seed: u64,
        trials: Trials,
        monitor: &Monitor,
    ) -> Result<Option<Solution>> {
        let (mut run, earlier) = (search.run(seed, trials), self.trials);
        run.eager = true;
        while let Some(batch) = run.next_batch(monitor).map_err(|error| error.after(earlier, self.best_potential))? {
            self.trials += batch.trials;
            self.best_potential = self.best_potential.into_iter().chain(batch.best_potential).reduce(f64::min);
            for hit in &batch.hits {
                match search.polish(hit, monitor) {
                    Err(Error::Stalled { .. }) => {}
                    polished => {
                        return polished.map(Some).map_err(|error| error.after(self.trials, self.best_potential));
                    }
                }
            }
        }
        Ok(None)
    }
}
