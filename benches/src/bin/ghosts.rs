//! Goals: on one thread, the whole of `sic solve D --method stark`, with its check, is 20 times
//! faster than `ghosts.py D` (the aim is 60), and takes under 2 GB (the aim is 500 MB). Two threads
//! are 1.7 times as fast as one at d = 261 and 1000 (the aim is 1.9).
//!
//! The baseline's time is that of one long run, without its imports. So ours is a mean, and not the
//! best of several. The baseline takes about ten minutes at d = 401 and most of an hour at 1000.
//! Arguments pick dimensions.

use sic_benches::{
    Goal, Result, Table, peak_memory, python, reset_peak_memory, selected, timed, with_threads,
};
use sic_povm::{Method, Monitor, Solver};

const DIMENSIONS: [usize; 5] = [200, 256, 261, 401, 1000];
const WITH_TWO_THREADS: [usize; 2] = [261, 1000];

/// A mean is over at least so many runs, which take at least so long together.
const LEAST_RUNS: usize = 3;
const LEAST_SECONDS: f64 = 20.0;

/// The gain from a second thread is small beside a virtual machine's drift, and needs longer.
const LEAST_SECONDS_OF_TWO: f64 = 60.0;

fn solve(d: usize, threads: usize) -> Result<f64> {
    let solver = Solver::new(d).method(Method::Stark);
    let (solution, seconds) = with_threads(threads, || timed(|| solver.solve(&Monitor::new())));
    solution?;
    Ok(seconds)
}

/// The mean seconds with each number of threads. They take turns, so that a drift in the machine's
/// speed falls on all alike.
fn mean_seconds(d: usize, threads: &[usize]) -> Result<Vec<f64>> {
    let mut totals = vec![0.0; threads.len()];
    let least_seconds = match threads {
        [_] => LEAST_SECONDS,
        _ => LEAST_SECONDS_OF_TWO,
    };
    let mut runs = 0;
    while runs < LEAST_RUNS || totals[0] < least_seconds {
        for (total, &count) in totals.iter_mut().zip(threads) {
            *total += solve(d, count)?;
        }
        runs += 1;
    }
    Ok(totals.iter().map(|total| total / runs as f64).collect())
}

fn main() -> Result {
    let mut table = Table::new("Construction in any dimension");
    for d in DIMENSIONS {
        let case = format!("d = {d}");
        if !selected(&case) {
            continue;
        }
        let threads: &[usize] = if WITH_TWO_THREADS.contains(&d) {
            &[1, 2]
        } else {
            &[1]
        };
        reset_peak_memory()?;
        let ours = mean_seconds(d, threads)?;
        table.memory(
            &format!("{case}, memory"),
            peak_memory()?,
            Goal::AtMost(2000.0),
        );
        if let [one, two] = ours[..] {
            let name = format!("{case}, two threads against one");
            table.speedup(&name, one, two, Goal::AtLeast(1.7));
        }

        let baseline = python("ghosts.py", [d.to_string()])?;
        if baseline.number("error")? > 1e-9 {
            return Err(format!("the baseline found no SIC at {case}").into());
        }
        let theirs = baseline.number("seconds")?;
        table.speedup(&case, theirs, ours[0], Goal::AtLeast(20.0));
    }
    table.finish()
}
