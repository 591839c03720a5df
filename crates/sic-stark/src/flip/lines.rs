//! Work on the rows or on the columns of a matrix of long numbers, in place and on all threads.
//!
//! Columns are not slices, so the threads cannot each borrow their own. A task locks the matrix
//! only to move its numbers out and to move the results in, which is quick beside the arithmetic.

use std::sync::Mutex;

use sic_precision::{Complex, Precision};

use crate::Result;
use crate::work::Stage;

/// About so many entries make a task: enough to repay its overhead, and few enough to stay in the
/// cache.
const TASK_ENTRIES: usize = 512;

/// Changes some lines, which follow one another.
pub(super) type Change<'a> = dyn Fn(Vec<Complex>) -> Result<Vec<Complex>> + Sync + 'a;

/// The rows or the columns of a row-major matrix.
#[derive(Clone, Copy)]
pub(super) struct Lines {
    count: usize,
    length: usize,
    /// The distance from a line to the next, and from an entry to the next in its line.
    line_stride: usize,
    entry_stride: usize,
}

impl Lines {
    pub(super) fn rows(height: usize, width: usize) -> Self {
        Self {
            count: height,
            length: width,
            line_stride: width,
            entry_stride: 1,
        }
    }

    pub(super) fn columns(height: usize, width: usize) -> Self {
        Self {
            count: width,
            length: height,
            line_stride: 1,
            entry_stride: width,
        }
    }

    /// Replaces each line by what `change` makes of it. Each entry counts as a unit of progress.
    ///
    /// The lines of a task are fixed, so the number of threads changes nothing.
    pub(super) fn change(
        self,
        matrix: &mut [Complex],
        stage: &Stage,
        change: &Change<'_>,
    ) -> Result<()> {
        // An even number of lines lets real ones pair up.
        let per_task = TASK_ENTRIES.div_ceil(self.length).next_multiple_of(2);
        let matrix = Mutex::new(matrix);
        stage.each(self.count.div_ceil(per_task), &|task| {
            let first = task * per_task;
            let places = self.places(first..self.count.min(first + per_task));

            let mut shared = matrix.lock().expect("no task panics");
            let lines = places.iter().map(|&place| take(&mut shared[place]));
            let lines: Vec<Complex> = lines.collect();
            drop(shared);

            let changed = change(lines)?;

            let mut shared = matrix.lock().expect("no task panics");
            for (&place, entry) in places.iter().zip(changed) {
                shared[place] = entry;
            }
            Ok(places.len())
        })
    }

    /// The places in the matrix of these lines' entries, line after line.
    fn places(self, lines: std::ops::Range<usize>) -> Vec<usize> {
        let mut places = Vec::with_capacity(lines.len() * self.length);
        for line in lines {
            let start = line * self.line_stride;
            places.extend((0..self.length).map(|entry| start + entry * self.entry_stride));
        }
        places
    }
}

/// Moves a number out, and leaves a zero.
fn take(entry: &mut Complex) -> Complex {
    std::mem::replace(entry, Complex::zero(Precision::DOUBLE))
}
