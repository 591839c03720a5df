//! Gathering a shard's finished trials into records, and deciding when to write one.
//!
//! Every count goes to the tally and to the next record together. So replaying a journal gives the
//! tally that the process had when it last wrote.

use std::collections::BTreeMap;
use std::ops::Range;
use std::time::Instant;

use sic_runs::{Journal, Record};

use super::findings::Findings;
use super::tally::Tally;
use crate::Result;

/// A record is written after this share of the time that the shard has run so far. A crash then
/// costs little, and a year's journal stays small. A new orbit is written at once.
const RECORD_SHARE: f64 = 0.02;

/// The bounds on that interval: at most five writes a second, and at most five minutes lost.
const RECORD_SECONDS: Range<f64> = 0.2..300.0;

/// Adds trials to a tally, and to a journal if there is one.
pub(super) struct Recorder {
    journal: Option<Journal>,
    goal: Option<u64>,
    /// The trials since the last record. The next four fields are about those.
    positions: Range<u64>,
    /// The hits on each orbit, by its number in the tally.
    hits: BTreeMap<usize, u64>,
    unsorted: u64,
    by_symmetry: Vec<u64>,
    has_new_orbit: bool,
    /// When the last record was written.
    since: Instant,
    /// How many of this process's records have used each name of an orbit.
    uses: BTreeMap<u64, u64>,
}

impl Recorder {
    /// The process's own time counts from `since`.
    pub(super) fn new(
        journal: Option<Journal>,
        goal: Option<u64>,
        tally: &Tally,
        since: Instant,
    ) -> Self {
        Self {
            journal,
            goal,
            positions: 0..0,
            hits: BTreeMap::new(),
            unsorted: 0,
            by_symmetry: vec![0; tally.by_symmetry.len()],
            has_new_orbit: false,
            since,
            uses: BTreeMap::new(),
        }
    }

    /// Says where the next trials are. Those before must have been written.
    pub(super) fn move_to(&mut self, position: u64) {
        self.positions = position..position;
    }

    /// Counts the trials up to this position, whose hits must be counted by the time of the next
    /// record.
    pub(super) fn count_trials_before(&mut self, tally: &mut Tally, position: u64) {
        tally.trials += position - self.positions.end;
        self.positions.end = position;
    }

    pub(super) fn count_unsorted(&mut self, tally: &mut Tally, hits: u64) {
        tally.unsorted += hits;
        self.unsorted += hits;
    }

    pub(super) fn count_hit(&mut self, tally: &mut Tally, orbit: usize, symmetry: usize) {
        self.has_new_orbit |= tally.orbits[orbit].hits == 0;
        tally.orbits[orbit].hits += 1;
        tally.by_symmetry[symmetry] += 1;
        *self.hits.entry(orbit).or_default() += 1;
        self.by_symmetry[symmetry] += 1;
    }

    /// Whether it is time to write a record.
    pub(super) fn is_due(&self, tally: &Tally) -> bool {
        let interval =
            (tally.seconds * RECORD_SHARE).clamp(RECORD_SECONDS.start, RECORD_SECONDS.end);
        let is_time = self.since.elapsed().as_secs_f64() >= interval;
        !self.positions.is_empty() && (self.has_new_orbit || is_time)
    }

    /// Writes what has happened since the last record.
    pub(super) fn write(&mut self, tally: &mut Tally) -> Result<()> {
        let findings = self.take_findings(tally);
        let mut record = Record::new(self.positions.clone());
        record.goal = self.goal;
        record.fields = findings.to_fields();
        self.move_to(record.positions.end);
        if let Some(journal) = &mut self.journal
            && !record.positions.is_empty()
        {
            journal.append(&record)?;
        }
        Ok(())
    }

    /// The counts and the time since the last record. Both then start afresh.
    fn take_findings(&mut self, tally: &mut Tally) -> Findings {
        let mut findings = Findings {
            algorithm: sic_search::ALGORITHM_VERSION.into(),
            seconds: self.since.elapsed().as_secs_f64(),
            unsorted: std::mem::take(&mut self.unsorted),
            by_symmetry: self.by_symmetry.clone(),
            ..Findings::default()
        };
        self.since = Instant::now();
        tally.seconds += findings.seconds;
        for (orbit, hits) in std::mem::take(&mut self.hits) {
            let orbit = &tally.orbits[orbit];
            let name = orbit.first_trial;
            findings.hits.push((name, hits));
            // The vector goes with uses 1, 2, 4, 8 and so on of its name, so no one record holds
            // its only copy while others depend on it.
            let uses = self.uses.entry(name).or_default();
            *uses += 1;
            if uses.is_power_of_two() {
                findings.found.push((name, orbit.representative.clone()));
            }
        }
        self.by_symmetry.fill(0);
        self.has_new_orbit = false;
        findings
    }
}
