//! The monitor that every command's work gets, and what it says of the work's progress.

use std::collections::HashSet;
use std::io::{self, IsTerminal};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use sic_povm::{Monitor, Progress};

use crate::wording::duration;
use crate::{console, progress_line, stop};

/// How the stage of a search with one symmetry begins.
const SEARCH_STAGE: &str = "trying ";

/// The least time between two drawings of the progress line.
const REDRAW: Duration = Duration::from_millis(100);

/// A stage must have run for this long before its rate says anything about the time left.
const SETTLING_SECONDS: f64 = 0.5;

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
        stage: is_terminal.then(|| Mutex::new(Stage::new(""))),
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
    stage: Option<Mutex<Stage>>,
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
        if let Some(stage) = &self.stage
            && let Ok(mut stage) = stage.try_lock()
        {
            stage.show(progress);
        }
    }

    fn is_first_report(&self, stage: &str) -> bool {
        let tried = self.tried.lock();
        tried.is_ok_and(|mut tried| tried.insert(stage.to_owned()))
    }
}

/// The stage being shown. Its rate is measured from its first report, so that resumed work does not
/// distort it.
///
/// Stages that count on towards one total, as those of a construction do, share one rate. The time
/// left is then that of the whole, and a stage that is slow to start does not swell it.
struct Stage {
    name: String,
    since: Instant,
    /// The units that were done before `since`, or were skipped between two stages.
    done_before: u64,
    done: u64,
    total: Option<u64>,
    drawn: Instant,
}

impl Stage {
    fn new(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            since: Instant::now(),
            done_before: 0,
            done: 0,
            total: None,
            drawn: Instant::now(),
        }
    }

    fn show(&mut self, progress: &Progress<'_>) {
        self.follow(progress.stage, progress.done, progress.total);
        if self.drawn.elapsed() >= REDRAW {
            self.drawn = Instant::now();
            let seconds = self.since.elapsed().as_secs_f64();
            progress_line::show(self.describe(progress.done, progress.total, seconds));
        }
    }

    fn follow(&mut self, name: &str, done: u64, total: Option<u64>) {
        let is_new = self.name != name;
        let counts_on = total.is_some() && total == self.total && done >= self.done;
        if is_new && counts_on {
            self.name = name.to_owned();
            self.done_before += done - self.done;
        } else if is_new || done < self.done_before {
            *self = Self {
                done_before: done,
                drawn: self.drawn,
                ..Self::new(name)
            };
        }
        self.done = done;
        self.total = total;
    }

    fn describe(&self, done: u64, total: Option<u64>, seconds: f64) -> String {
        let name = &self.name;
        let advance = done - self.done_before;
        match total {
            Some(total) if advance > 0 && seconds > SETTLING_SECONDS => {
                let left = seconds * total.saturating_sub(done) as f64 / advance as f64;
                format!(
                    "{name}: {}, about {} left",
                    share(done, total),
                    duration(left)
                )
            }
            Some(total) => format!("{name}: {}", share(done, total)),
            None if name.starts_with(SEARCH_STAGE) => {
                format!("{name}: {done} trials, {}", duration(seconds))
            }
            None => format!("{name}: {}", duration(seconds)),
        }
    }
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
    fn the_time_left_ignores_work_that_was_resumed() {
        let stage = Stage {
            done_before: 500,
            ..Stage::new("rows")
        };
        assert_eq!(
            stage.describe(600, Some(1000), 10.0),
            "rows: 600 of 1000, about 40 s left"
        );
        assert_eq!(stage.describe(500, Some(1000), 10.0), "rows: 500 of 1000");
    }

    #[test]
    fn stages_with_one_total_share_their_rate_but_not_what_they_skip() {
        let mut stage = Stage::new("");
        stage.follow("listing", 0, Some(1000));
        stage.follow("listing", 100, Some(1000));
        stage.follow("ghosts", 500, Some(1000));
        assert_eq!(
            stage.describe(600, Some(1000), 10.0),
            "ghosts: 600 of 1000, about 20 s left"
        );
        stage.follow("checking", 700, Some(900));
        assert_eq!(
            stage.describe(800, Some(900), 10.0),
            "checking: 800 of 900, about 10 s left"
        );
    }
}
