//! Merging the journals of a run folder, and finding what they lack.
//!
//! Every journal is replayed into one tally, so that an orbit which two shards have met counts
//! once.

use std::path::Path;

use sic_runs::{Folder, Shard};
use weyl_heisenberg::Monitor;

use super::census::{Census, Gap};
use super::replay::{Replayed, replay};
use super::runner::problem_of;
use super::tally::Tally;
use crate::Result;

/// Merges what the shards of a search or a census have recorded in a run folder so far. It only
/// reads, so they may still be running.
///
/// ```
/// use sic_povm::{Monitor, RunOptions, Survey};
///
/// let folder = tempfile::tempdir()?;
/// let options = RunOptions::new().folder(folder.path()).shard("0/2".parse()?);
/// Survey::new(5).trials(100).run_options(options).census(&Monitor::new())?;
///
/// let census = sic_povm::collect(folder.path(), &Monitor::new())?;
/// assert_eq!(census.trials, 50);
/// assert_eq!(census.missing_shards, [1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn collect(folder: impl AsRef<Path>, monitor: &Monitor) -> Result<Census> {
    collect_from(&Folder::open(folder.as_ref())?, monitor)
}

fn collect_from(folder: &Folder, monitor: &Monitor) -> Result<Census> {
    let problem = problem_of(folder)?;
    let mut tally = Tally::new(problem.imposed.len());
    let mut shards = Vec::new();
    for index in 0..folder.shards() {
        monitor.report("reading shards", index, Some(folder.shards()))?;
        let shard = Shard::new(index, folder.shards())?;
        let replayed = replay(folder.read_journal(shard)?, &problem, &mut tally, monitor)?;
        shards.push((shard, replayed));
    }

    let mut census = Census::of(&tally, &problem)?;
    census.shards = folder.shards();
    census.goal = shards
        .iter()
        .filter_map(|(_, replayed)| replayed.goal)
        .max();
    for (shard, replayed) in shards {
        note_losses(&mut census, shard, &replayed);
    }
    Ok(census)
}

/// Adds to the census what one shard's journal lacks.
fn note_losses(census: &mut Census, shard: Shard, replayed: &Replayed) {
    census.damaged_records += replayed.damaged;
    census.repeated_records += replayed.repeated;
    let reached = replayed.cover.end();
    let share = census.goal.map(|goal| shard.share_of(goal));
    if reached == 0 {
        // With fewer trials than shards, some have nothing to do.
        if share != Some(0) {
            census.missing_shards.push(shard.index());
        }
        return;
    }
    let expected = reached.max(share.unwrap_or(0));
    if reached < expected {
        census.short_shards.push(shard.index());
    }
    for positions in replayed.cover.gaps(0..expected) {
        census.gaps.push(Gap {
            shard: shard.index(),
            first_trial: shard.trial(positions.start),
            last_trial: shard.trial(positions.end - 1),
            trials: positions.end - positions.start,
        });
    }
}
