//! Going through rows on all threads, with progress and checkpoints.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use rayon::prelude::*;
use sic_precision::Bound;
use weyl_heisenberg::Monitor;

use crate::checkpoint::{Fingerprint, Slot, State};
use crate::report::Finding;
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

impl Scanner<'_> {
    /// The largest error in the rows. With the input and the rows, `parameters` must determine it.
    pub(crate) fn scan<E: RowErrors>(
        &self,
        parameters: &str,
        rows: &Rows,
        errors: &E,
    ) -> Result<Finding> {
        let stage = if E::PROVEN {
            "bounding overlaps"
        } else {
            "checking overlaps"
        };
        let total = rows.indices.len();
        let slot = self
            .monitor
            .checkpoints()
            .zip(self.data)
            .map(|(store, data)| {
                let key = Fingerprint::of(
                    format!("{parameters} {:?}", self.hopeless.map(|x| x.to_bytes())).as_bytes(),
                );
                Slot::new(
                    store,
                    data,
                    rows.indices
                        .iter()
                        .fold(key, |key, &row| key.and_number(row)),
                )
            });
        let saved = slot
            .as_ref()
            .map(|slot| slot.load(total))
            .transpose()?
            .flatten();
        let mut state = saved.unwrap_or(State {
            done: 0,
            worst: Bound::ZERO,
        });
        let is_hopeless = |state: &State| self.hopeless.is_some_and(|limit| state.worst >= limit);

        let (spare, finished) = (Mutex::new(Vec::new()), AtomicU64::new(state.done as u64));
        let check_row = |&row: &usize| -> Result<Bound> {
            self.monitor.check()?;
            let mut scratch = spare
                .lock()
                .expect("no holder panics")
                .pop()
                .unwrap_or_default();
            let error = if E::PROVEN {
                self.monitor
                    .interruptible(|| errors.error(row, &mut scratch))??
            } else {
                errors.error(row, &mut scratch)?
            };
            spare.lock().expect("no holder panics").push(scratch);
            self.monitor.report(
                stage,
                finished.fetch_add(1, Ordering::Relaxed) + 1,
                Some(total as u64),
            )?;
            Ok(error)
        };

        self.monitor
            .report(stage, state.done as u64, Some(total as u64))?;
        let mut size = rayon::current_num_threads();
        while state.done < total && !is_hopeless(&state) {
            let (batch, start) = (
                &rows.indices[state.done..total.min(state.done + size)],
                Instant::now(),
            );
            let results: Vec<Result<Bound>> = batch.par_iter().map(check_row).collect();
            // Results are taken in order, so neither the threads nor the batches show in the outcome.
            let mut outcome = Ok(());
            for result in results {
                match result {
                    _ if is_hopeless(&state) => break,
                    Ok(error) => {
                        state = State {
                            done: state.done + 1,
                            worst: state.worst.max(error),
                        }
                    }
                    Err(error) => {
                        outcome = Err(error);
                        break;
                    }
                }
            }
            slot.as_ref().map(|slot| slot.save(state)).transpose()?;
            outcome?;
            if start.elapsed() < BATCH_TIME {
                size *= 2;
            }
        }
        let coverage = match state.done {
            rows_done if rows.sampled => Coverage::Sampled { rows: rows_done },
            rows if rows < total => Coverage::StoppedEarly { rows },
            _ => Coverage::All,
        };
        Ok(Finding {
            error: state.worst,
            proven: E::PROVEN,
            coverage,
            symmetry: None,
        })
    }
}

/// The vectors that a row of a frame pairs with its own: all others in a sample, else the later ones.
pub(crate) fn partners(row: usize, count: usize, sampled: bool) -> impl Iterator<Item = usize> {
    (0..if sampled { row } else { 0 }).chain(row + 1..count)
}
