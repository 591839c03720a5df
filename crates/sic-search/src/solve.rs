//! One solution, by whichever symmetry gives it first.

use std::num::NonZeroU64;

use weyl_heisenberg::Monitor;

use crate::error::lesser_potential;
use crate::{Error, Result, Search, Solution, Symmetry, Trials, turns};

/// Searches until it has a fiducial, or the monitor stops it.
///
/// It takes the [`turns`] one after another and returns the hit with the lowest trial number, which
/// depends on the seed and not on the threads or the clock. The monitor hears which symmetry is
/// being tried.
///
/// ```
/// use sic_search::{Symmetry, solve};
/// use weyl_heisenberg::{Monitor, Overlaps};
///
/// let psi = solve(10, Symmetry::Auto, 0, &Monitor::new())?.fiducial().to_unit();
/// let overlap = Overlaps::new(psi.view())?.at(3, 4);
/// assert!((11.0 * overlap.norm_sqr() - 1.0).abs() < 1e-11);
/// # Ok::<(), sic_search::Error>(())
/// ```
///
/// # Errors
/// As for [`Search::plan`]. When stopped, the error gives the number of trials and the best
/// potential.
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
    /// Runs the trials of one turn, up to the first hit that can be polished.
    fn first_solution(
        &mut self,
        search: &Search,
        seed: u64,
        trials: Trials,
        monitor: &Monitor,
    ) -> Result<Option<Solution>> {
        let earlier = self.trials;
        let mut run = search.run(seed, trials);
        run.eager = true;
        while let Some(batch) = run
            .next_batch(monitor)
            .map_err(|error| error.after(earlier, self.best_potential))?
        {
            self.trials += batch.trials;
            self.best_potential = lesser_potential(self.best_potential, batch.best_potential);
            for hit in &batch.hits {
                match search.polish(hit, monitor) {
                    Ok(solution) => return Ok(Some(solution)),
                    Err(Error::Stalled { .. }) => {}
                    Err(error) => return Err(error.after(self.trials, self.best_potential)),
                }
            }
        }
        Ok(None)
    }
}
