//! Many independent checks at once, with the outcome of running them in order.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use weyl_heisenberg::parallel;

use crate::Result;

/// Runs `check` on each index, on all threads, and returns the error of the least index that fails.
///
/// An index is passed over only once a smaller one has failed. So `Ok` means that all were checked,
/// and the error does not depend on the number of threads.
pub(crate) fn check_each(
    indices: Range<usize>,
    check: &(dyn Fn(usize) -> Result<()> + Sync),
) -> Result<()> {
    let first_failure = AtomicUsize::new(usize::MAX);
    let outcomes = parallel::map(indices.len(), 1, |offset| {
        if first_failure.load(Ordering::Relaxed) < offset {
            return Ok(());
        }
        let outcome = check(indices.start + offset);
        if outcome.is_err() {
            first_failure.fetch_min(offset, Ordering::Relaxed);
        }
        outcome
    });
    outcomes.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Check;

    #[test]
    fn every_index_is_checked_once() {
        let visits: Vec<AtomicUsize> = (0..50).map(|_| AtomicUsize::new(0)).collect();
        let outcome = check_each(7..40, &|i| {
            visits[i].fetch_add(1, Ordering::Relaxed);
            Ok(())
        });
        assert_eq!(outcome, Ok(()));
        for (i, count) in visits.into_iter().enumerate() {
            assert_eq!(count.into_inner(), usize::from((7..40).contains(&i)));
        }
    }

    #[test]
    fn the_least_index_that_fails_gives_the_error() {
        for first in 7..40 {
            let outcome = check_each(7..40, &|i| {
                Check::Moduli.require(i < first, || i.to_string())
            });
            assert_eq!(outcome, Err(Check::Moduli.fails(first.to_string())));
        }
    }
}
