//! Goals: on one thread, the whole of `sic solve D --method stark`, with its check, is 20 times faster than
//! `ghosts.py D` (the aim is 60), and takes under 2 GB (the aim is 500 MB). Two threads are 1.7 times as fast as one at
//! d = 261 and 1000 (the aim is 1.9). The baseline's time leaves out its imports.
//!
//! The baseline takes about ten minutes at d = 401 and most of an hour at 1000. Arguments pick dimensions.

use sic_benches::{
    Goal, Result, Table, best_of, peak_memory, python, reset_peak_memory, selected, with_threads,
};
use sic_povm::{Method, Monitor, Solver};

const DIMENSIONS: [usize; 5] = [200, 256, 261, 401, 1000];
const WITH_TWO_THREADS: [usize; 2] = [261, 1000];

/// The seconds of the fastest of a few runs, if they are short.
fn solve(d: usize, threads: usize) -> Result<f64> {
    let solver = Solver::new(d).method(Method::Stark);
    let runs = if d < 500 { 3 } else { 1 };
    let (solution, seconds) =
        with_threads(threads, || best_of(runs, || solver.solve(&Monitor::new())));
    solution?;
    Ok(seconds)
}

fn main() -> Result {
    let mut table = Table::new("Construction in any dimension");
    for d in DIMENSIONS {
        let case = format!("d = {d}");
        if !selected(&case) {
            continue;
        }
        reset_peak_memory()?;
        let ours = solve(d, 1)?;
        let bytes = peak_memory()?;
        let baseline = python("ghosts.py", [d.to_string()])?;
        if baseline.number("error")? > 1e-9 {
            return Err(format!("the baseline found no SIC at {case}").into());
        }
        table.speedup(
            &case,
            baseline.number("seconds")?,
            ours,
            Goal::AtLeast(20.0),
        );
        table.memory(&format!("{case}, memory"), bytes, Goal::AtMost(2000.0));
        if WITH_TWO_THREADS.contains(&d) {
            table.speedup(
                &format!("{case}, two threads against one"),
                ours,
                solve(d, 2)?,
                Goal::AtLeast(1.7),
            );
        }
    }
    table.finish()
}
