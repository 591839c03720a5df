//! The measurement of one dimension, in a process of its own.
//!
//! In a shared process the allocator would keep the pages of earlier dimensions, and they would
//! count as this one's memory.

use std::process::Command;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use sic_benches::{Result, one_thread, peak_memory};
use sic_povm::{Monitor, Solver};

use crate::pace::Pace;

/// With this set to a dimension, the program measures that one and prints its figures.
pub(crate) const DIMENSION_VARIABLE: &str = "SIC_BENCH_DIMENSION";

/// The time left is judged until this share of the work's time has passed. Near the end, any delay
/// is a large factor.
const JUDGED_SHARE: f64 = 0.75;

/// What one dimension took, beside the estimate.
pub(crate) struct Measurement {
    pub(crate) d: usize,
    pub(crate) classes: usize,
    pub(crate) seconds: f64,
    pub(crate) bytes: f64,
    pub(crate) error: f64,
    pub(crate) estimated_seconds: f64,
    pub(crate) estimated_bytes: f64,
    /// The worst factor by which the time left was wrong, or 1 if none was shown.
    pub(crate) time_left_factor: f64,
}

/// The time left that the command would show, so many seconds into the work.
struct Forecast {
    seconds: f64,
    left: f64,
}

/// The factor by which two positive numbers differ.
pub(crate) fn factor(x: f64, y: f64) -> f64 {
    (x / y).max(y / x)
}

/// Measures the first orbit of a dimension, by running this program again.
pub(crate) fn measure(d: usize) -> Result<Measurement> {
    let output = Command::new(std::env::current_exe()?)
        .env(DIMENSION_VARIABLE, d.to_string())
        .output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    let [seconds, bytes, error, time_left_factor] = serde_json::from_slice(&output.stdout)?;
    let multiplet = sic_povm::orbits(d)?[0].multiplet;
    let cost = multiplet.cost();
    Ok(Measurement {
        d,
        classes: multiplet.orbits(),
        seconds,
        bytes,
        error,
        estimated_seconds: cost.seconds,
        estimated_bytes: cost.bytes,
        time_left_factor,
    })
}

/// The work of that process: it prints the figures that [`measure`] reads.
pub(crate) fn solve_and_print(d: usize) -> Result {
    let solver = Solver::new(d).orbit(sic_povm::orbits(d)?[0].label);
    let pace = Mutex::new(Pace::new());
    let forecasts = Arc::new(Mutex::new(Vec::new()));
    let heard = forecasts.clone();
    let start = Instant::now();
    let monitor = Monitor::new().on_progress(move |progress| {
        let mut pace = pace.lock().expect("no listener panics");
        let measured = pace.follow(progress);
        if let Some(left) = pace.seconds_left(measured) {
            let seconds = start.elapsed().as_secs_f64();
            let mut heard = heard.lock().expect("no listener panics");
            heard.push(Forecast { seconds, left });
        }
    });
    let solution = one_thread(|| solver.solve(&monitor))?;
    let seconds = start.elapsed().as_secs_f64();

    let error = solution.report().error.to_f64();
    let time_left = time_left_factor(&forecasts.lock().expect("no listener panics"), seconds);
    let figures = [seconds, peak_memory()? as f64, error, time_left];
    println!("{}", serde_json::to_string(&figures)?);
    Ok(())
}

/// The worst miss of these forecasts, for work that took so many `seconds`.
fn time_left_factor(forecasts: &[Forecast], seconds: f64) -> f64 {
    let mut worst: f64 = 1.0;
    for forecast in forecasts {
        if forecast.seconds < JUDGED_SHARE * seconds {
            worst = worst.max(factor(forecast.left, seconds - forecast.seconds));
        }
    }
    worst
}
