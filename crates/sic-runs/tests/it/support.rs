//! A folder with a run in it.

use std::ops::Range;
use std::path::Path;

use sic_runs::{Folder, Journal, Record, Run, RunError, RunOptions, Settings, Shard};
use weyl_heisenberg::Monitor;

pub(crate) fn settings(seed: u64) -> Settings {
    Settings::new("count").with("seed", seed)
}

pub(crate) fn begin(path: &Path, settings: &Settings) -> Result<Folder, RunError> {
    let run = Run::of_trials(&RunOptions::new().folder(path), settings, &Monitor::new())?;
    Ok(run.folder().expect("one was given").clone())
}

/// Records the stretches 0..10, 10..20 and 20..30, with seed 0.
pub(crate) fn three_records(path: &Path) {
    let folder = begin(path, &settings(0)).unwrap();
    let (mut journal, _) = Journal::open(&folder, Shard::WHOLE).unwrap();
    for start in [0, 10, 20] {
        journal.append(&Record::new(start..start + 10)).unwrap();
    }
}

pub(crate) fn recorded(path: &Path) -> Result<Vec<Range<u64>>, RunError> {
    let log = Folder::open(path)?.read_journal(Shard::WHOLE)?;
    Ok(log
        .records
        .into_iter()
        .map(|record| record.positions)
        .collect())
}
