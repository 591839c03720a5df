//! Sharing out items that each cost about one DFT of length d.

use std::ops::Range;

/// Entries of work below which a thread is not worth waking.
const GRAIN: usize = 1 << 14;

/// The items in the first batches.
const SHORTEST_BATCH: usize = 4;

/// The tasks in the longest batches: enough for many threads.
const MOST_TASKS: usize = 64;

/// The items in one task of a parallel loop.
pub(super) fn grain(d: usize) -> usize {
    GRAIN.div_ceil(d)
}

/// Ranges that cover 0..count. They start short, so that an early result saves work, and grow to
/// some milliseconds' worth for each of many threads.
pub(super) fn batches(count: usize, d: usize) -> impl Iterator<Item = Range<usize>> {
    let longest = (MOST_TASKS * GRAIN / d).max(MOST_TASKS);
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end;
        end = count.min(start + (start / 2).clamp(SHORTEST_BATCH, longest));
        (start < end).then_some(start..end)
    })
}
