//! How the search for one solution divides the trial numbers among symmetries.

use std::fmt;
use std::ops::Range;

use weyl_heisenberg::Monitor;

use crate::{Candidate, Mode, Result, Search, Symmetry, candidates};

/// The trials for each eigenspace in a first turn, when there are few unknowns.
const LEAST_BUDGET: u64 = 256;

/// Measured with orders 3 and 6, the trials for a hit double with every four or five unknowns.
const UNKNOWNS_PER_DOUBLING: u64 = 5;

/// A stretch of trial numbers, and the search that runs them.
///
/// ```
/// use sic_search::{Symmetry, turns};
/// use weyl_heisenberg::Monitor;
///
/// let first = turns(19, Symmetry::Auto)?.next().unwrap();
/// assert_eq!(first.to_string(), "trials 0..256 with the symmetry fibonacci");
/// assert_eq!(first.plan(&Monitor::new())?.candidate(), first.candidate());
/// # Ok::<(), sic_search::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Turn {
    candidate: Candidate,
    mode: Mode,
    trials: Range<u64>,
}

impl Turn {
    /// The symmetry of this turn.
    pub fn candidate(&self) -> &Candidate {
        &self.candidate
    }

    /// Its trial numbers. They start where those of the turn before end.
    pub fn trials(&self) -> Range<u64> {
        self.trials.clone()
    }

    /// Plans its search.
    ///
    /// # Errors
    /// As for [`Search::plan`].
    pub fn plan(&self, monitor: &Monitor) -> Result<Search> {
        Search::new(self.candidate, self.mode, monitor)
    }
}

impl fmt::Display for Turn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "trials {:?} with the symmetry {}",
            self.trials,
            self.candidate.symmetry()
        )?;
        if self.mode == Mode::Census {
            f.write_str(", in all eigenspaces")?;
        }
        Ok(())
    }
}

/// The turns that [`solve`](crate::solve()) takes, until the trial numbers run out.
///
/// The [`candidates`] go round in order. Each gets many times the trials that a solution should
/// take if there is one, and twice as many every round. For F_a or a given matrix, a search of all
/// eigenspaces alternates with that of the largest. Searches that would pass a limit are left out.
///
/// ```
/// use sic_search::{Symmetry, turns};
///
/// let first: Vec<_> = turns(48, Symmetry::Auto)?.take(4).collect();
/// assert_eq!(first[0].candidate().symmetry(), Symmetry::Fibonacci);
/// assert_eq!(first[3].candidate().symmetry(), Symmetry::Zauner);
/// assert_eq!(first[0].trials().end, first[1].trials().start);
/// # Ok::<(), sic_search::Error>(())
/// ```
///
/// # Errors
/// If there is no such symmetry, or even the first search would pass a limit.
pub fn turns(
    dimension: usize,
    symmetry: Symmetry,
) -> Result<impl Iterator<Item = Turn> + Send + use<>> {
    let candidates = candidates(dimension as u64, symmetry)?;
    let mut stages: Vec<_> = candidates
        .iter()
        .map(|&candidate| (candidate, Mode::Fast))
        .collect();
    if matches!(symmetry, Symmetry::Fa | Symmetry::Matrix(_)) {
        stages.push((candidates[0], Mode::Census));
    }
    // With nothing to move on to, there is one turn.
    let alone = stages.len() == 1;
    // Later searches are left out if they pass a limit, but the first is refused.
    first_budget(&candidates[0], Mode::Fast)?;
    let rounds = (0..u64::BITS)
        .flat_map(move |round| stages.clone().into_iter().map(move |stage| (round, stage)));
    let mut next = 0u64;
    let turns = rounds.filter_map(move |(round, (candidate, mode))| {
        let count = if alone {
            u64::MAX
        } else {
            first_budget(&candidate, mode)
                .ok()?
                .saturating_mul(1 << round)
        };
        let first = next;
        next = next.saturating_add(count);
        Some(Turn {
            candidate,
            mode,
            trials: first..next,
        })
    });
    Ok(turns.take_while(|turn| !turn.trials.is_empty()))
}

/// The trials of a search's first turn, if it is within the memory limit.
fn first_budget(candidate: &Candidate, mode: Mode) -> Result<u64> {
    let spaces = candidate.eigenspaces(&candidate.operator, mode, &Monitor::new())?;
    let doublings = candidate.unknowns().get() / UNKNOWNS_PER_DOUBLING;
    Ok((LEAST_BUDGET * spaces.len() as u64).saturating_mul(1 << doublings.min(63)))
}
