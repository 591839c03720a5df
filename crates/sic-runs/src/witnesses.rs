//! What a folder's journals and checkpoints say about its run.
//!
//! Each carries a checksum of the run's settings. So when `run.json` is missing or edited, they can
//! tell whether a command is the run's own.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use crate::listing::Listing;
use crate::manifest::Manifest;
use crate::{RunError, Shard, checkpoints, record};

/// So many files are asked at most, since every task of a large array asks.
const MOST_WITNESSES: usize = 16;

/// The stamps of a folder's first files.
#[derive(Debug)]
pub(crate) struct Witnesses(Vec<Witness>);

#[derive(Debug)]
struct Witness {
    path: PathBuf,
    /// The shard of a journal. A checkpoint has none.
    shard: Option<u64>,
    stamp: u64,
}

impl Witnesses {
    pub(crate) fn of(listing: &Listing) -> Result<Self, RunError> {
        let journals = listing
            .journals
            .iter()
            .map(|(&(shard, _), path)| (path, Some(shard)));
        let checkpoints = listing.checkpoints.iter().map(|path| (path, None));
        let mut witnesses = Vec::new();
        for (path, shard) in journals.chain(checkpoints) {
            if witnesses.len() == MOST_WITNESSES {
                break;
            }
            if let Some(stamp) = first_stamp(path, shard.is_some())? {
                let path = path.clone();
                witnesses.push(Witness { path, shard, stamp });
            }
        }
        Ok(Self(witnesses))
    }

    /// Whether there are witnesses, and all are of this run.
    pub(crate) fn confirm(&self, manifest: &Manifest) -> bool {
        !self.0.is_empty() && self.0.iter().all(|witness| witness.agrees_with(manifest))
    }

    /// Whether any is of this run.
    pub(crate) fn support(&self, manifest: &Manifest) -> bool {
        self.0.iter().any(|witness| witness.agrees_with(manifest))
    }

    /// A file that is not of this run.
    pub(crate) fn objector(&self, manifest: &Manifest) -> Option<&Path> {
        let found = self.0.iter().find(|witness| !witness.agrees_with(manifest));
        found.map(|witness| witness.path.as_path())
    }
}

impl Witness {
    fn agrees_with(&self, manifest: &Manifest) -> bool {
        let expected = match self.shard.map(|index| Shard::new(index, manifest.shards)) {
            None => manifest.settings.stamp(),
            Some(Ok(shard)) => manifest.settings.stamp_of_shard(shard),
            Some(Err(_)) => return false,
        };
        self.stamp == u64::from(expected)
    }
}

/// The stamp of a journal's first intact record, or of a checkpoint's first line.
fn first_stamp(path: &Path, is_journal: bool) -> Result<Option<u64>, RunError> {
    let file = File::open(path).map_err(RunError::io(path))?;
    for line in BufReader::new(file).split(b'\n') {
        let line = line.map_err(RunError::io(path))?;
        if !is_journal {
            return Ok(checkpoints::stamp_in(&line).map(u64::from));
        }
        if let Some(stamped) = record::parse_line(&line) {
            return Ok(Some(stamped.stamp));
        }
    }
    Ok(None)
}
