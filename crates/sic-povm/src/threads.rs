//! The number of threads that the work uses.
//!
//! All work runs on rayon's current pool, so a caller sets the number by running it inside another.

use std::num::NonZeroUsize;

use crate::{Error, Result};

/// The most threads that [`with_threads`] can be asked for.
pub const MAX_THREADS: usize = 4096;

/// So many threads do no harm on any machine.
const HARMLESS_THREADS: NonZeroUsize = NonZeroUsize::new(16).unwrap();

/// Nor do so many for each CPU.
const HARMLESS_PER_CPU: NonZeroUsize = NonZeroUsize::new(2).unwrap();

/// The threads worth starting when this many are asked for: at most twice the CPUs, or 16 if that
/// is more.
///
/// An idle thread looks for work at every other one, so thousands of them on a few CPUs turn
/// milliseconds into minutes.
///
/// ```
/// use std::num::NonZeroUsize;
///
/// assert_eq!(sic_povm::usable_threads(NonZeroUsize::MIN).get(), 1);
/// assert!(sic_povm::usable_threads(NonZeroUsize::MAX) < NonZeroUsize::MAX);
/// ```
#[doc(hidden)]
pub fn usable_threads(asked: NonZeroUsize) -> NonZeroUsize {
    let cpus = std::thread::available_parallelism().unwrap_or(asked);
    let most = cpus.saturating_mul(HARMLESS_PER_CPU).max(HARMLESS_THREADS);
    asked.min(most)
}

/// Runs `work` with this many threads. Elsewhere the toolkit uses all cores.
///
/// At most twice the CPUs are started, or 16 if that is more. No result depends on the number of
/// threads.
///
/// ```
/// use std::num::NonZeroUsize;
///
/// let alone = sic_povm::with_threads(NonZeroUsize::MIN, || sic_povm::solve(7))??;
/// assert_eq!(alone.fiducial(), sic_povm::solve(7)?.fiducial());
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn with_threads<T: Send>(threads: NonZeroUsize, work: impl FnOnce() -> T + Send) -> Result<T> {
    let mut result = None;
    run_in_new_pool(threads, Box::new(|| result = Some(work())))?;
    Ok(result.expect("the pool has run the work"))
}

/// This is not generic, so that rayon's code is compiled once and not by every caller.
fn run_in_new_pool(threads: NonZeroUsize, work: Box<dyn FnOnce() + Send + '_>) -> Result<()> {
    if threads.get() > MAX_THREADS {
        return Err(refusal(threads, format!("the limit is {MAX_THREADS}")));
    }
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(usable_threads(threads).get())
        .build()
        .map_err(|error| refusal(threads, error.to_string()))?;
    pool.install(work);
    Ok(())
}

fn refusal(threads: NonZeroUsize, reason: String) -> Error {
    Error::Threads {
        threads: threads.get(),
        reason,
    }
}
