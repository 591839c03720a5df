//! The numbers of the trials of a run.

use std::num::NonZeroU64;

/// The trial numbers first, first + step, first + 2·step, … The default is 0, 1, 2, …
///
/// ```
/// use std::num::NonZeroU64;
///
/// use sic_search::{Mode, Search, Symmetry, Trials};
/// use weyl_heisenberg::Monitor;
///
/// // The second of four shards.
/// let shard = Trials::new(1, NonZeroU64::new(4).unwrap()).take(50);
/// let search = Search::plan(7, Symmetry::Zauner, Mode::Fast, &Monitor::new())?;
/// let mut run = search.run(0, shard);
/// let mut hits = Vec::new();
/// while let Some(batch) = run.next_batch(&Monitor::new())? {
///     hits.extend(batch.hits);
/// }
/// assert!(!hits.is_empty() && hits.iter().all(|hit| hit.trial() % 4 == 1));
/// # Ok::<(), sic_search::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trials {
    first: u64,
    step: NonZeroU64,
    count: u64,
}

impl Trials {
    /// All such numbers that fit in a `u64`.
    pub fn new(first: u64, step: NonZeroU64) -> Self {
        Self {
            first,
            step,
            count: ((u64::MAX - first) / step).saturating_add(1),
        }
    }

    /// At most the first `count` of them.
    #[must_use]
    pub fn take(self, count: u64) -> Self {
        Self {
            count: self.count.min(count),
            ..self
        }
    }

    pub(crate) fn count(self) -> u64 {
        self.count
    }

    /// The number of the trial at this place among them, counted from 0.
    pub(crate) fn number(self, place: u64) -> u64 {
        self.first + place * self.step.get()
    }
}

impl Default for Trials {
    fn default() -> Self {
        Self::new(0, NonZeroU64::MIN)
    }
}
