//! Time, threads and memory.

use std::hint::black_box;
use std::time::Instant;

use crate::Result;

/// The result of some work, and the seconds that it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// The result and the seconds of the fastest of several runs, and of at least one.
pub fn best_of<T>(runs: usize, mut work: impl FnMut() -> T) -> (T, f64) {
    let (mut result, mut least) = timed(&mut work);
    for _ in 1..runs {
        let (again, seconds) = timed(&mut work);
        if seconds < least {
            result = again;
            least = seconds;
        }
    }
    (result, least)
}

/// Does the work in a pool of this many threads.
///
/// # Panics
/// If the threads cannot be started.
pub fn with_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .expect("cannot start threads")
        .install(work)
}

/// Does the work on one thread, as the baselines do.
pub fn one_thread<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    with_threads(1, work)
}

/// The most bytes that this process has had resident since it started, or since
/// [`reset_peak_memory`]. Linux only.
pub fn peak_memory() -> Result<u64> {
    let status = std::fs::read_to_string("/proc/self/status")?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))
        .ok_or("the kernel reports no peak memory")?;
    Ok(line.trim_end_matches("kB").trim().parse::<u64>()? * 1024)
}

/// Lowers [`peak_memory`] to what is resident now. Linux only.
pub fn reset_peak_memory() -> Result {
    Ok(std::fs::write("/proc/self/clear_refs", "5")?)
}
