//! The names of the journals and checkpoints in a folder.

use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::RunError;

const CHECKPOINT_SUFFIX: &str = ".checkpoint";

/// The files that a folder held at one moment.
#[derive(Clone, Debug, Default)]
pub(crate) struct Listing {
    /// The files of journals, by shard and part.
    pub(crate) journals: BTreeMap<(u64, u64), PathBuf>,
    pub(crate) checkpoints: Vec<PathBuf>,
}

impl Listing {
    /// A folder that does not exist is empty.
    pub(crate) fn of(folder: &Path) -> Result<Self, RunError> {
        let mut listing = Self::default();
        let entries = match fs::read_dir(folder) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(listing),
            other => other.map_err(RunError::io(folder))?,
        };
        for entry in entries {
            let entry = entry.map_err(RunError::io(folder))?;
            let name = entry.file_name();
            let name = name.to_string_lossy();
            if let Some(key) = parse_journal_name(&name) {
                listing.journals.insert(key, entry.path());
            } else if name.ends_with(CHECKPOINT_SUFFIX) {
                listing.checkpoints.push(entry.path());
            }
        }
        listing.checkpoints.sort();
        Ok(listing)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.journals.is_empty() && self.checkpoints.is_empty()
    }

    /// The files of one shard's journal, the oldest first.
    pub(crate) fn parts_of(&self, shard: u64) -> impl Iterator<Item = &PathBuf> {
        self.journals
            .range((shard, 0)..=(shard, u64::MAX))
            .map(|(_, path)| path)
    }
}

pub(crate) fn journal_name(shard: u64, part: u64) -> String {
    match part {
        0 => format!("shard-{shard}.log"),
        _ => format!("shard-{shard}.{part}.log"),
    }
}

pub(crate) fn checkpoint_name(name: &str) -> String {
    format!("{name}{CHECKPOINT_SUFFIX}")
}

fn parse_journal_name(name: &str) -> Option<(u64, u64)> {
    let numbers = name.strip_prefix("shard-")?.strip_suffix(".log")?;
    let (shard, part) = numbers.split_once('.').unwrap_or((numbers, "0"));
    let shard = shard.parse().ok()?;
    let part = part.parse().ok()?;
    // A name such as `shard-01.log` is somebody else's.
    (journal_name(shard, part) == name).then_some((shard, part))
}
