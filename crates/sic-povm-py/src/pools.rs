//! The threads that do the work.
//!
//! Rayon's global pool is never used: after a fork its threads are gone, and a call in the child
//! would wait for them for ever. Each call has a pool to itself instead, which also keeps it from
//! waiting for another thread's long call. Pools are kept between calls, since starting many
//! threads takes milliseconds.

use std::num::NonZeroUsize;
use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::Python;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::failure::Result;

/// The most pools that are kept while no call uses them. Each holds its threads.
const MOST_IDLE: usize = 2;

static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

pub(crate) struct Pool {
    threads: ThreadPool,
    /// The number of threads that was asked for.
    asked: Option<NonZeroUsize>,
    /// The process in which the threads exist.
    process: u32,
}

impl Pool {
    /// A pool of this many threads. The default is the CPUs that Slurm gave the job, or else
    /// rayon's.
    pub(crate) fn take(py: Python<'_>, asked: Option<NonZeroUsize>) -> Result<Self> {
        let mut idle = idle(py);
        if let Some(place) = idle.iter().position(|pool| pool.asked == asked) {
            return Ok(idle.remove(place));
        }
        let count = asked.or_else(sic_povm::slurm_threads);
        // For rayon, 0 means its default.
        let count = count.map_or(0, |count| sic_povm::usable_threads(count).get());
        let built = ThreadPoolBuilder::new().num_threads(count).build();
        let threads = built.map_err(|error| sic_povm::Error::Threads {
            threads: count,
            reason: error.to_string(),
        })?;
        Ok(Self {
            threads,
            asked,
            process: std::process::id(),
        })
    }

    /// Starts `work`, and does not wait for it.
    pub(crate) fn start(&self, work: Box<dyn FnOnce() + Send>) {
        self.threads.spawn(work);
    }

    /// Keeps a pool whose work has ended for a later call. One that is dropped ends its threads
    /// once they are idle.
    pub(crate) fn give_back(self, py: Python<'_>) {
        let mut idle = idle(py);
        if idle.len() == MOST_IDLE {
            idle.remove(0);
        }
        idle.push(self);
    }
}

/// The idle pools of this process.
///
/// Python forks only with the interpreter's lock. That is needed here too, so no child finds the
/// mutex locked.
fn idle(_attached: Python<'_>) -> MutexGuard<'static, Vec<Pool>> {
    let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    // Dropping a parent's pool would take locks that its vanished threads may hold.
    idle.extract_if(.., |pool| pool.process != process)
        .for_each(std::mem::forget);
    idle
}
