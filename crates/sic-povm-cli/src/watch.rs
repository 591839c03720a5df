//! The monitor that every command's work gets, and what it says of the work's progress.

use std::collections::HashSet;
use std::io::{self, IsTerminal};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use sic_povm::{Monitor, Progress};

use crate::pace::Pace;
use crate::wording::duration;
use crate::{console, progress_line, stop};

/// How the stage of a search with one symmetry begins.
const SEARCH_STAGE: &str = "trying ";

/// The least time between two drawings of the progress line.
const REDRAW: Duration = Duration::from_millis(100);

/// From this total on, progress is shown as a percentage.
const LONG_TOTAL: u64 = 100_000;

/// A monitor that a signal cancels, and that shows progress if standard error is a terminal.
pub(crate) fn monitor() -> Monitor {
    static MONITOR: LazyLock<Monitor> = LazyLock::new(new_monitor);
    MONITOR.clone()
}

/// The same, which also stops the work at the deadline if there is one.
pub(crate) fn monitor_until(deadline: Option<Instant>) -> Monitor {
    match deadline {
        Some(deadline) => monitor().with_deadline(deadline),
        None => monitor(),
    }
}

fn new_monitor() -> Monitor {
    let is_terminal = io::stderr().is_terminal();
    let watcher = Watcher {
        line: is_terminal.then(|| Mutex::new(Line::new())),
        tried: Mutex::default(),
    };
    Monitor::new()
        .cancelled_by(stop::flag_for_work())
        .on_notice(|text| console::note(text))
        .on_progress(move |progress| watcher.hear(progress))
}

/// Takes the reports of progress, from any thread.
struct Watcher {
    /// There is none unless standard error is a terminal.
    line: Option<Mutex<Line>>,
    /// The stages of a search that have been announced.
    tried: Mutex<HashSet<String>>,
}

impl Watcher {
    fn hear(&self, progress: &Progress<'_>) {
        // The symmetries that a search goes through belong in a log too.
        if progress.stage.starts_with(SEARCH_STAGE) && self.is_first_report(progress.stage) {
            console::note(progress.stage);
        }
        // No worker waits while another draws.
        if let Some(line) = &self.line
            && let Ok(mut line) = line.try_lock()
        {
            line.show(progress);
        }
    }

    fn is_first_report(&self, stage: &str) -> bool {
        let tried = self.tried.lock();
        tried.is_ok_and(|mut tried| tried.insert(stage.to_owned()))
    }
}

/// What the progress line remembers between two reports.
struct Line {
    pace: Pace,
    drawn: Instant,
}

impl Line {
    fn new() -> Self {
        Self {
            pace: Pace::new(),
            drawn: Instant::now(),
        }
    }

    fn show(&mut self, progress: &Progress<'_>) {
        let seconds = self.pace.follow(progress);
        if self.drawn.elapsed() >= REDRAW {
            self.drawn = Instant::now();
            let left = self.pace.seconds_left(seconds);
            let Progress {
                stage, done, total, ..
            } = *progress;
            progress_line::show(describe(stage, done, total, seconds, left));
        }
    }
}

/// The line for a stage that has run for some `seconds`, and may know how many are `left`.
fn describe(stage: &str, done: u64, total: Option<u64>, seconds: f64, left: Option<f64>) -> String {
    let state = match (total, left) {
        (Some(total), Some(left)) => {
            format!("{}, about {} left", share(done, total), duration(left))
        }
        (Some(total), None) => share(done, total),
        (None, _) if stage.starts_with(SEARCH_STAGE) => {
            format!("{done} trials, {}", duration(seconds))
        }
        (None, _) => duration(seconds),
    };
    format!("{stage}: {state}")
}

fn share(done: u64, total: u64) -> String {
    if total < LONG_TOTAL {
        format!("{done} of {total}")
    } else {
        format!("{:.1}%", 100.0 * done as f64 / total as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_line_gives_the_time_left_once_that_is_known() {
        let early = describe("rows", 500, Some(1000), 0.1, None);
        assert_eq!(early, "rows: 500 of 1000");
        let settled = describe("rows", 600, Some(1000), 10.0, Some(40.0));
        assert_eq!(settled, "rows: 600 of 1000, about 40 s left");
    }
}
