//! The number of threads that the work uses.

use std::num::NonZeroUsize;

use crate::{Error, Result};

/// The most threads that [`with_threads`] can be asked for.
pub const MAX_THREADS: usize = 4096;

/// So many threads do no harm on any machine, and nor do so many for each CPU.
const HARMLESS_THREADS: NonZeroUsize = NonZeroUsize::new(16).unwrap();
const HARMLESS_PER_CPU: NonZeroUsize = NonZeroUsize::new(2).unwrap();

/// The threads worth starting when this many are asked for: at most twice the CPUs, or 16 if that is more.
///
/// An idle thread looks for work at every other one, so thousands of them on a few CPUs turn milliseconds into minutes.
///
/// ```
/// use std::num::NonZeroUsize;
///
/// assert_eq!(sic_povm::usable_threads(NonZeroUsize::MIN).get(), 1);
/// assert!(sic_povm::usable_threads(NonZeroUsize::MAX) < NonZeroUsize::MAX);
/// ```
pub fn usable_threads(asked: NonZeroUsize) -> NonZeroUsize {
    let cpus = std::thread::available_parallelism().unwrap_or(asked);
    let most = cpus.saturating_mul(HARMLESS_PER_CPU).max(HARMLESS_THREADS);
    asked.min(most)
}

/// Runs `work` with this many threads, as far as they are [usable](usable_threads). Elsewhere the toolkit uses all cores.
///
/// No result depends on the number of threads.
pub fn with_threads<T: Send>(threads: NonZeroUsize, work: impl FnOnce() -> T + Send) -> Result<T> {
    let refusal = |reason: String| Error::Threads {
        threads: threads.get(),
        reason,
    };
    if threads.get() > MAX_THREADS {
        return Err(refusal(format!("the limit is {MAX_THREADS}")));
    }
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(usable_threads(threads).get())
        .build();
    Ok(pool
        .map_err(|error| refusal(error.to_string()))?
        .install(work))
}
