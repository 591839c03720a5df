//! The monitor that every command's work gets, and its progress line.

use std::collections::HashSet;
use std::io::{self, IsTerminal};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use sic_povm::{Monitor, Progress};

use crate::{console, stop};

/// How the stage of a search with one symmetry begins.
const SEARCH_STAGE: &str = "trying ";

static LINE: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// A monitor that a signal cancels, and that shows progress if standard error is a terminal.
pub(crate) fn monitor() -> Monitor {
    static MONITOR: LazyLock<Monitor> = LazyLock::new(|| {
        let stage = io::stderr()
            .is_terminal()
            .then(|| Mutex::new(Stage::new("")));
        let tried = Mutex::new(HashSet::new());
        Monitor::new()
            .cancelled_by(stop::flag_for_work())
            .on_notice(|text| console::note(text))
            .on_progress(move |progress| {
                // The symmetries that a search goes through belong in a log too.
                if progress.stage.starts_with(SEARCH_STAGE)
                    && tried
                        .lock()
                        .is_ok_and(|mut tried| tried.insert(progress.stage.to_owned()))
                {
                    console::note(progress.stage);
                }
                if let Some(Ok(mut stage)) = stage.as_ref().map(Mutex::try_lock) {
                    stage.show(progress);
                }
            })
    });
    MONITOR.clone()
}

/// The same, which also stops the work at the deadline if there is one.
pub(crate) fn monitor_until(deadline: Option<Instant>) -> Monitor {
    match deadline {
        Some(deadline) => monitor().with_deadline(deadline),
        None => monitor(),
    }
}

/// Wipes the progress line, until there is more progress to show.
pub(crate) fn wipe_line() {
    if let Some(line) = LINE.lock().ok().and_then(|mut line| line.take()) {
        line.finish_and_clear();
    }
}

/// The stage being shown. Its rate is measured from its first report, so that resumed work does not distort it.
struct Stage {
    name: String,
    since: Instant,
    done_before: u64,
    drawn: Instant,
}

impl Stage {
    fn new(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            since: Instant::now(),
            done_before: 0,
            drawn: Instant::now(),
        }
    }

    fn show(&mut self, progress: &Progress<'_>) {
        if self.name != progress.stage || progress.done < self.done_before {
            *self = Self {
                done_before: progress.done,
                drawn: self.drawn,
                ..Self::new(progress.stage)
            };
        }
        if self.drawn.elapsed() >= Duration::from_millis(100) {
            self.drawn = Instant::now();
            let style =
                || ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
            let Ok(mut line) = LINE.lock() else { return };
            let line = line.get_or_insert_with(|| ProgressBar::no_length().with_style(style()));
            line.set_message(self.describe(
                progress.done,
                progress.total,
                self.since.elapsed().as_secs_f64(),
            ));
        }
    }

    fn describe(&self, done: u64, total: Option<u64>, seconds: f64) -> String {
        let advance = done - self.done_before;
        match total {
            Some(total) if advance > 0 && seconds > 0.5 => {
                let left = seconds * total.saturating_sub(done) as f64 / advance as f64;
                format!(
                    "{}: {}, about {} left",
                    self.name,
                    share(done, total),
                    console::duration(left)
                )
            }
            Some(total) => format!("{}: {}", self.name, share(done, total)),
            None if self.name.starts_with(SEARCH_STAGE) => {
                format!(
                    "{}: {done} trials, {}",
                    self.name,
                    console::duration(seconds)
                )
            }
            None => format!("{}: {}", self.name, console::duration(seconds)),
        }
    }
}

/// Numbers this long are shown as a percentage.
const LONG_TOTAL: u64 = 100_000;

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
}
