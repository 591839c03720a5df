//! Going through rows on all threads, with progress and checkpoints.
//!
//! Rows are done in batches, whose results are taken in order. So neither the threads nor the
//! batches show in the outcome, and the whole state is the number of rows done and their worst
//! error.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use sic_precision::Bound;
use weyl_heisenberg::{Monitor, parallel};

use crate::checkpoint::{Fingerprint, Slot, State};
use crate::report::Finding;
use crate::spare::Spare;
use crate::{Coverage, Result};

/// Batches grow until they take this long, so a checkpoint is never much older.
const BATCH_TIME: Duration = Duration::from_secs(1);

/// The rows to check.
pub(crate) struct Rows {
    pub(crate) indices: Vec<usize>,
    pub(crate) sampled: bool,
}

impl Rows {
    /// Rows that stand for all overlaps.
    pub(crate) fn complete(indices: Vec<usize>) -> Self {
        Self {
            indices,
            sampled: false,
        }
    }
}

/// A way to find the error of a row.
pub(crate) trait RowErrors: Sync {
    /// What a thread keeps from row to row.
    type Scratch: Default + Send;

    /// Whether the errors are proven bounds.
    const PROVEN: bool;

    /// The largest error in the row.
    fn error(&self, row: usize, scratch: &mut Self::Scratch) -> Result<Bound>;
}

/// What all scans of one check share.
#[derive(Clone, Copy)]
pub(crate) struct Scanner<'a> {
    pub(crate) monitor: &'a Monitor,
    /// The input, if there are checkpoints to tie to it.
    pub(crate) data: Option<Fingerprint>,
    /// An error at which a scan ends.
    pub(crate) hopeless: Option<Bound>,
}

impl<'a> Scanner<'a> {
    /// The same scanner, with another error at which a scan ends.
    pub(crate) fn ending_at(&self, hopeless: Option<Bound>) -> Self {
        Self { hopeless, ..*self }
    }

    pub(crate) fn is_hopeless(&self, error: Bound) -> bool {
        self.hopeless.is_some_and(|limit| error >= limit)
    }

    /// The largest error in the rows. With the input and the rows, `parameters` must determine it.
    pub(crate) fn scan<E: RowErrors>(
        &self,
        parameters: &str,
        rows: &Rows,
        errors: &E,
    ) -> Result<Finding> {
        let spare = Spare::default();
        self.scan_with(parameters, rows, E::PROVEN, &|row| {
            spare.lend(|scratch| {
                if E::PROVEN {
                    self.monitor.interruptible(|| errors.error(row, scratch))?
                } else {
                    errors.error(row, scratch)
                }
            })
        })
    }

    /// The part of a scan that does not depend on the kind of row, and so is compiled once.
    fn scan_with(
        &self,
        parameters: &str,
        rows: &Rows,
        proven: bool,
        error_of: &(dyn Fn(usize) -> Result<Bound> + Sync),
    ) -> Result<Finding> {
        let stage = if proven {
            "bounding overlaps"
        } else {
            "checking overlaps"
        };
        let total = rows.indices.len();
        let slot = self.slot(parameters, rows);
        let mut state = State {
            done: 0,
            worst: Bound::ZERO,
        };
        if let Some(slot) = &slot
            && let Some(saved) = slot.load(total)?
        {
            state = saved;
        }

        self.monitor
            .report(stage, state.done as u64, Some(total as u64))?;
        let finished = AtomicU64::new(state.done as u64);
        let mut size = rayon::current_num_threads();
        while state.done < total && !self.is_hopeless(state.worst) {
            let start = Instant::now();
            let batch = &rows.indices[state.done..total.min(state.done + size)];
            let results = parallel::map(batch.len(), 1, |i| {
                self.monitor.check()?;
                let error = error_of(batch[i])?;
                let done = finished.fetch_add(1, Ordering::Relaxed) + 1;
                self.monitor.report(stage, done, Some(total as u64))?;
                Ok(error)
            });
            // The rows before a stop are saved too.
            let outcome = self.advance(&mut state, results);
            if let Some(slot) = &slot {
                slot.save(state)?;
            }
            outcome?;
            if start.elapsed() < BATCH_TIME {
                size *= 2;
            }
        }

        let coverage = match state.done {
            done if rows.sampled => Coverage::Sampled { rows: done },
            done if done < total => Coverage::StoppedEarly { rows: done },
            _ => Coverage::All,
        };
        Ok(Finding {
            error: state.worst,
            proven,
            coverage,
            symmetry: None,
        })
    }

    /// Takes the results of a batch in order, up to the first that is hopeless or failed.
    fn advance(&self, state: &mut State, results: Vec<Result<Bound>>) -> Result<()> {
        for result in results {
            if self.is_hopeless(state.worst) {
                break;
            }
            state.worst = state.worst.max(result?);
            state.done += 1;
        }
        Ok(())
    }

    /// Where this scan keeps its state, if there are checkpoints.
    fn slot(&self, parameters: &str, rows: &Rows) -> Option<Slot<'a>> {
        let store = self.monitor.checkpoints()?;
        let hopeless = self.hopeless.map(|limit| limit.to_bytes());
        let mut key = Fingerprint::of(format!("{parameters} {hopeless:?}").as_bytes());
        for &row in &rows.indices {
            key = key.and_number(row);
        }
        Some(Slot::new(store, self.data?, key))
    }
}

/// The vectors that a row of a frame pairs with its own: all others in a sample, else the later
/// ones.
pub(crate) fn partners(row: usize, count: usize, sampled: bool) -> impl Iterator<Item = usize> {
    (0..if sampled { row } else { 0 }).chain(row + 1..count)
}
