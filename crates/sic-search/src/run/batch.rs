//! What a run reports.

use std::fmt;

use crate::{Candidate, Mode};

/// A trial is a hit if its exact potential, in `f64`, is below this.
pub const HIT_POTENTIAL: f64 = 1e-8;

/// A trial whose exact potential is below [`HIT_POTENTIAL`].
/// [`Search::polish`](crate::Search::polish) gives its vector.
///
/// ```
/// use sic_search::{HIT_POTENTIAL, Mode, Search, Symmetry, Trials};
/// use weyl_heisenberg::Monitor;
///
/// let search = Search::plan(7, Symmetry::Zauner, Mode::Fast, &Monitor::new())?;
/// let mut run = search.run(0, Trials::default());
/// let mut hits = Vec::new();
/// while hits.is_empty() {
///     hits = run.next_batch(&Monitor::new())?.unwrap().hits;
/// }
/// let hit = &hits[0];
/// assert!(hit.potential() < HIT_POTENTIAL);
/// assert!(hit.to_string().starts_with(&format!("trial {} with potential ", hit.trial())));
/// assert_eq!(search.polish(hit, &Monitor::new())?.trial(), hit.trial());
/// # Ok::<(), sic_search::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Hit {
    pub(super) trial: u64,
    pub(super) potential: f64,
    /// What tells the search that found it from others.
    pub(crate) search: (Candidate, Mode),
    /// The place of its eigenspace in that search.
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

impl fmt::Display for Hit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "trial {} with potential {:.1e}",
            self.trial, self.potential
        )
    }
}

/// The next stretch of a run's trials. Where one batch ends depends on timing, but nothing else
/// does.
///
/// ```
/// use sic_search::{Mode, Search, Symmetry, Trials};
/// use weyl_heisenberg::Monitor;
///
/// // No fiducial of dimension 5 is real.
/// let real = Symmetry::Matrix([1, 0, 0, -1]);
/// let search = Search::plan(5, real, Mode::Fast, &Monitor::new())?;
/// let mut run = search.run(0, Trials::default().take(1));
/// let batch = run.next_batch(&Monitor::new())?.unwrap();
/// assert!(batch.to_string().starts_with("0 hits in 1 trial; the best potential so far is "));
/// # Ok::<(), sic_search::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Batch {
    /// The number of trials in this batch, at least 1.
    pub trials: u64,
    /// The hits among them, in order.
    pub hits: Vec<Hit>,
    /// The least exact potential in the run so far, among the hits and the trials that set a record
    /// in `f32`.
    pub best_potential: Option<f64>,
}

impl fmt::Display for Batch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hits = if self.hits.len() == 1 { "hit" } else { "hits" };
        let trials = if self.trials == 1 { "trial" } else { "trials" };
        write!(f, "{} {hits} in {} {trials}", self.hits.len(), self.trials)?;
        if let Some(best) = self.best_potential {
            write!(f, "; the best potential so far is {best:.3e}")?;
        }
        Ok(())
    }
}
