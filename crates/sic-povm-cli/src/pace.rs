//! The time that is left, from the rate at which the work has gone so far.
//!
//! The benchmark `dimensions` compiles this file too, to judge the estimates that it gives.

use std::time::Instant;

use sic_povm::Progress;

/// A stage must have run for this long before its rate says anything about the time left.
const SETTLING_SECONDS: f64 = 0.5;

/// Follows the reports of progress. The rate of a stage is measured from its first report, so that
/// resumed work does not distort it.
///
/// Stages that count on towards one total, as those of a construction do, share one rate. The time
/// left is then that of the whole, and a stage that is slow to start does not swell it.
pub(crate) struct Pace {
    stage: String,
    since: Instant,
    /// The units that were done before `since`, or were skipped between two stages.
    done_before: u64,
    done: u64,
    total: Option<u64>,
}

impl Pace {
    pub(crate) fn new() -> Self {
        Self {
            stage: String::new(),
            since: Instant::now(),
            done_before: 0,
            done: 0,
            total: None,
        }
    }

    /// Takes in a report, and returns the seconds over which its rate is measured.
    pub(crate) fn follow(&mut self, progress: &Progress<'_>) -> f64 {
        self.count(progress.stage, progress.done, progress.total);
        self.since.elapsed().as_secs_f64()
    }

    fn count(&mut self, stage: &str, done: u64, total: Option<u64>) {
        let is_new = self.stage != stage;
        let counts_on = total.is_some() && total == self.total && done >= self.done;
        if is_new && counts_on {
            self.done_before += done - self.done;
        } else if is_new || done < self.done_before {
            self.since = Instant::now();
            self.done_before = done;
        }
        stage.clone_into(&mut self.stage);
        self.done = done;
        self.total = total;
    }

    /// The seconds that are left, if the work up to the last report took so many, and they tell.
    pub(crate) fn seconds_left(&self, seconds: f64) -> Option<f64> {
        let units_left = self.total?.saturating_sub(self.done);
        let advance = self.done - self.done_before;
        let has_settled = advance > 0 && seconds > SETTLING_SECONDS;
        has_settled.then(|| seconds * units_left as f64 / advance as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_ignores_work_that_was_resumed() {
        let mut pace = Pace::new();
        pace.count("rows", 500, Some(1000));
        assert_eq!(pace.seconds_left(10.0), None);
        pace.count("rows", 600, Some(1000));
        assert_eq!(pace.seconds_left(10.0), Some(40.0));
        assert_eq!(pace.seconds_left(0.1), None);
    }

    #[test]
    fn stages_with_one_total_share_their_rate_but_not_what_they_skip() {
        let mut pace = Pace::new();
        pace.count("listing", 0, Some(1000));
        pace.count("listing", 100, Some(1000));
        pace.count("ghosts", 500, Some(1000));
        pace.count("ghosts", 600, Some(1000));
        assert_eq!(pace.seconds_left(10.0), Some(20.0));
        pace.count("checking", 700, Some(900));
        pace.count("checking", 800, Some(900));
        assert_eq!(pace.seconds_left(10.0), Some(10.0));
    }
}
