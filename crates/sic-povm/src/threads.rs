//! The number of threads that the work uses.

use std::num::NonZeroUsize;

use crate::{Error, Result};

/// The most threads that [`with_threads`] starts.
pub const MAX_THREADS: usize = 4096;

/// Runs `work` with this many threads at its disposal. Elsewhere the toolkit uses all cores.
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
        .num_threads(threads.get())
        .build();
    Ok(pool
        .map_err(|error| refusal(error.to_string()))?
        .install(work))
}
