//! Goals: a call from Python costs at most 10% or a millisecond more than the same call in Rust,
//! and a large result is not copied on its way to NumPy.
//!
//! `SIC_PYTHON` must have a release build of this checkout's package, as `pip install .` makes.

use sic_benches::{Goal, Result, Table, best_of, one_thread, python, selected};
use sic_povm::{Monitor, Source};

/// The two sides take turns this often, so that a drift in the machine's speed reaches both.
const ROUNDS: usize = 5;
const RUNS: usize = 5;

const MOST_RATIO: f64 = 1.1;
const MOST_EXTRA_SECONDS: f64 = 1e-3;

/// A copy would double the peak memory.
const MOST_PEAK_RATIO: f64 = 1.1;

/// Below this many bytes, the work's own memory hides the result's.
const LEAST_TELLING_BYTES: f64 = 1e8;

/// The seconds of the fastest of a few calls in Rust.
fn in_rust(function: &str, d: usize) -> Result<f64> {
    let monitor = Monitor::new();
    if function == "fiducial" {
        let (solution, seconds) = best_of(RUNS, || sic_povm::fiducial(d, None, &monitor));
        solution?;
        return Ok(seconds);
    }
    let (effects, seconds) = best_of(RUNS, || Source::Dimension(d).effects(&monitor));
    effects?;
    Ok(seconds)
}

fn main() -> Result {
    let mut table = Table::new("Python beside Rust");
    for (function, d) in [("fiducial", 2), ("fiducial", 200), ("effects", 64)] {
        let case = format!("{function}({d})");
        if !selected(&case) {
            continue;
        }
        let mut rust_seconds = f64::INFINITY;
        let mut python_seconds = f64::INFINITY;
        let mut bytes = 0.0;
        let mut peak = 0.0;
        for _ in 0..ROUNDS {
            rust_seconds = rust_seconds.min(one_thread(|| in_rust(function, d))?);
            let arguments = [function.to_owned(), d.to_string(), RUNS.to_string()];
            let finished = python("../python/calls.py", arguments)?;
            python_seconds = python_seconds.min(finished.number("seconds")?);
            bytes = finished.number("bytes")?;
            peak = finished.number("peak")?;
        }

        // Rounded down, so that the table can print it.
        let with_extra = (100.0 + 100.0 * MOST_EXTRA_SECONDS / rust_seconds).floor() / 100.0;
        let most = MOST_RATIO.max(with_extra);
        table.cost(&case, rust_seconds, python_seconds, Goal::AtMost(most));
        if bytes >= LEAST_TELLING_BYTES {
            table.row(
                &format!("{case}, its size and the peak"),
                &format!("{:.0} MB", bytes / 1e6),
                &format!("{:.0} MB", peak / 1e6),
                peak / bytes,
                Goal::AtMost(MOST_PEAK_RATIO),
            );
        }
    }
    table.finish()
}
