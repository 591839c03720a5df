//! A stretch of a shard's trials, where several searches take turns.
//!
//! With k searches, every k-th position of a shard belongs to the same one. Each such lane is a run
//! of its own. The lane that lags always works next, and trials are reported only up to the first
//! that some lane has not finished, so that they come in order, as those of one search do.

use std::num::NonZeroU64;
use std::ops::Range;

use sic_runs::Shard;
use sic_search::{Hit, Run, Search, Trials};
use weyl_heisenberg::Monitor;

use super::problem::share_of_trial;

/// The lanes of one stretch of positions.
pub(super) struct Lanes<'a> {
    lanes: Vec<Lane<'a>>,
    /// The number of searches, which is the distance between the positions of a lane.
    stride: u64,
    shard: Shard,
    /// The position after the last trial.
    end: u64,
    /// Hits that wait for the other lanes.
    waiting: Vec<Hit>,
}

/// The trials of one search.
struct Lane<'a> {
    run: Run<'a>,
    /// The position of its first unfinished trial.
    next: u64,
}

/// The next trials, in order. There may be none, if only a lane that lags has moved.
pub(super) struct Advance {
    /// The position before which all trials are now reported.
    pub(super) reached: u64,
    pub(super) hits: Vec<Hit>,
    pub(super) best_potential: Option<f64>,
}

impl<'a> Lanes<'a> {
    pub(super) fn new(
        searches: &'a [Search],
        seed: u64,
        shard: Shard,
        positions: Range<u64>,
    ) -> Self {
        let stride = searches.len() as u64;
        let step = NonZeroU64::new(stride * shard.count()).expect("there is a search and a shard");
        let mut lanes = Vec::new();
        for start in positions.clone().take(searches.len()) {
            let first = shard.trial(start);
            let count = (positions.end - start).div_ceil(stride);
            let search = &searches[share_of_trial(first, searches.len())];
            let run = search.run(seed, Trials::new(first, step).take(count));
            lanes.push(Lane { run, next: start });
        }
        Self {
            lanes,
            stride,
            shard,
            end: positions.end,
            waiting: Vec::new(),
        }
    }

    /// Works for a moment, or gives `None` once all trials are reported.
    pub(super) fn advance(&mut self, monitor: &Monitor) -> sic_search::Result<Option<Advance>> {
        let Some(lagging) = self.lanes.iter_mut().min_by_key(|lane| lane.next) else {
            return Ok(None);
        };
        let Some(mut batch) = lagging.run.next_batch(monitor)? else {
            return Ok(None);
        };
        lagging.next = lagging.next.saturating_add(batch.trials * self.stride);
        self.waiting.append(&mut batch.hits);
        self.waiting.sort_by_key(Hit::trial);

        let finished = self
            .lanes
            .iter()
            .map(|lane| lane.next)
            .fold(self.end, u64::min);
        let ready = self
            .waiting
            .partition_point(|hit| hit.trial() < self.shard.trial(finished));
        Ok(Some(Advance {
            reached: finished,
            hits: self.waiting.drain(..ready).collect(),
            best_potential: batch.best_potential,
        }))
    }
}

#[cfg(test)]
mod tests {
    use sic_search::{Mode, Symmetry};

    use super::*;

    #[test]
    fn lanes_give_what_single_trials_give() {
        let monitor = Monitor::new();
        let searches = [Symmetry::Zauner, Symmetry::Fa, Symmetry::None]
            .map(|symmetry| Search::plan(12, symmetry, Mode::Census, &monitor).unwrap());
        for (shard, positions) in [
            ("0/1", 0..100),
            ("1/2", 7..90),
            ("2/3", 5..60),
            ("0/1", 4..6),
        ] {
            let shard: Shard = shard.parse().unwrap();
            let mut expected = Vec::new();
            for trial in positions.clone().map(|position| shard.trial(position)) {
                let one = Trials::new(trial, NonZeroU64::MIN).take(1);
                let batch = searches[trial as usize % 3]
                    .run(5, one)
                    .next_batch(&monitor);
                expected.extend(batch.unwrap().unwrap().hits);
            }

            let mut lanes = Lanes::new(&searches, 5, shard, positions.clone());
            let mut reached = positions.start;
            let mut found = Vec::new();
            while let Some(advance) = lanes.advance(&monitor).unwrap() {
                let covered = shard.trial(reached)..shard.trial(advance.reached);
                for hit in &advance.hits {
                    assert!(covered.contains(&hit.trial()));
                }
                reached = advance.reached;
                found.extend(advance.hits);
            }
            assert_eq!(reached, positions.end);
            assert_eq!(found, expected);
        }
    }
}
