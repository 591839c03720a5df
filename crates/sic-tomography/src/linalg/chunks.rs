//! The parallel loop over the rows of a matrix.

use num_complex::Complex64;
use weyl_heisenberg::{Stopped, parallel};

/// The work on one chunk, given its number.
type Task<'a> = &'a (dyn Fn(usize, &mut [Complex64]) -> Result<(), Stopped> + Sync);

/// Runs `task` on each chunk of `size` entries, on all threads. The last chunk may be shorter.
pub(crate) fn for_each_chunk(
    entries: &mut [Complex64],
    size: usize,
    task: Task,
) -> Result<(), Stopped> {
    // A small matrix takes less time than the bookkeeping would.
    if (1..=size).contains(&entries.len()) {
        return task(0, entries);
    }
    let mut jobs: Vec<_> = entries
        .chunks_mut(size)
        .map(|chunk| (chunk, Ok(())))
        .collect();
    parallel::update(&mut jobs, 1, |number, (chunk, outcome)| {
        *outcome = task(number, chunk);
    });
    jobs.into_iter().try_for_each(|(_, outcome)| outcome)
}
