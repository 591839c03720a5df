//! The measurement of one dimension, in a process of its own.
//!
//! In a shared process the allocator would keep the pages of earlier dimensions, and they would
//! count as this one's memory.

use std::process::Command;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use sic_benches::{Result, one_thread, peak_memory};
use sic_povm::{Monitor, Solver};

/// With this set to a dimension, the program measures that one and prints its figures.
pub(crate) const DIMENSION_VARIABLE: &str = "SIC_BENCH_DIMENSION";

/// The command shows the time left once the work has run for so long.
const SETTLING_SECONDS: f64 = 0.5;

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

/// One report of progress.
struct Report {
    seconds: f64,
    stage: String,
    done: u64,
    total: u64,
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
    let reports = Arc::new(Mutex::new(Vec::new()));
    let heard = reports.clone();
    let start = Instant::now();
    let monitor = Monitor::new().on_progress(move |progress| {
        heard.lock().expect("no listener panics").push(Report {
            seconds: start.elapsed().as_secs_f64(),
            stage: progress.stage.to_owned(),
            done: progress.done,
            total: progress.total.unwrap_or(progress.done),
        });
    });
    let solution = one_thread(|| solver.solve(&monitor))?;
    let seconds = start.elapsed().as_secs_f64();

    let error = solution.report().error.to_f64();
    let time_left = time_left_factor(&reports.lock().expect("no listener panics"), seconds);
    let figures = [seconds, peak_memory()? as f64, error, time_left];
    println!("{}", serde_json::to_string(&figures)?);
    Ok(())
}

/// The command divides what is left by the rate since the count began, over all the stages that
/// have one total. This is its worst miss.
fn time_left_factor(reports: &[Report], seconds: f64) -> f64 {
    let mut worst: f64 = 1.0;
    for count in reports.chunk_by(|one, next| one.total == next.total && one.done <= next.done) {
        let mut done_before = count[0].done;
        for pair in count.windows(2) {
            let [last, report] = pair else { continue };
            if report.stage != last.stage {
                done_before += report.done.saturating_sub(last.done);
            }
            let elapsed = report.seconds - count[0].seconds;
            let advance = report.done.saturating_sub(done_before);
            let is_shown = advance > 0 && elapsed > SETTLING_SECONDS;
            if is_shown && report.seconds < JUDGED_SHARE * seconds {
                let shown = elapsed * (report.total - report.done) as f64 / advance as f64;
                worst = worst.max(factor(shown, seconds - report.seconds));
            }
        }
    }
    worst
}
