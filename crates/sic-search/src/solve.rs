//! One solution, by whichever symmetry gives it first.

use std::num::NonZeroU64;

use weyl_heisenberg::Monitor;

use crate::{Error, Result, Search, Solution, Symmetry, Trials, turns};

/// Searches until it has a fiducial, or the monitor stops it.
///
/// It takes the [`turns`] one after another and returns the hit with the lowest trial number, which depends on the seed
/// and not on the threads or the clock. The monitor hears which symmetry is being tried.
///
/// # Errors
/// As for [`Search::plan`]. When stopped, the error gives the number of trials and the best potential.
pub fn solve(
    dimension: usize,
    symmetry: Symmetry,
    seed: u64,
    monitor: &Monitor,
) -> Result<Solution> {
    let mut tally = Tally {
        trials: 0,
        best_potential: None,
    };
    for turn in turns(dimension, symmetry)? {
        // A plan lasts for one turn only, so that the memory limit holds for all of them together.
        let search = turn
            .plan(monitor)
            .map_err(|error| error.after(tally.trials, tally.best_potential))?;
        let numbers = turn.trials();
        let trials = Trials::new(numbers.start, NonZeroU64::MIN).take(numbers.end - numbers.start);
        if let Some(solution) = tally.first_solution(&search, seed, trials, monitor)? {
            return Ok(solution);
        }
    }
    unreachable!("no machine gets through 2^64 trials")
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
        while let Some(batch) = run
            .next_batch(monitor)
            .map_err(|error| error.after(earlier, self.best_potential))?
        {
            self.trials += batch.trials;
            self.best_potential = self
                .best_potential
                .into_iter()
                .chain(batch.best_potential)
                .reduce(f64::min);
            for hit in &batch.hits {
                match search.polish(hit, monitor) {
                    Err(Error::Stalled { .. }) => {}
                    polished => {
                        return polished
                            .map(Some)
                            .map_err(|error| error.after(self.trials, self.best_potential));
                    }
                }
            }
        }
        Ok(None)
    }
}
