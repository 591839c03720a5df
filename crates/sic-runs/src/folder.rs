//! A run folder whose run is known.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use sic_files::Draft;
use weyl_heisenberg::Monitor;

use crate::checkpoints::CheckpointFiles;
use crate::listing::Listing;
use crate::manifest::{Manifest, Stored};
use crate::witnesses::Witnesses;
use crate::{Claim, Log, RunError, Settings, Shard, disk, record};

/// A folder that holds the state of one run. [`Run`](crate::Run) makes one, and
/// [`open`](Self::open) reads one.
///
/// ```
/// use sic_runs::{Folder, Run, RunOptions, Settings};
///
/// let place = tempfile::tempdir()?;
/// let options = RunOptions::new().folder(place.path()).shard("0/3".parse()?);
/// Run::of_trials(&options, &Settings::new("count"), &Default::default())?;
///
/// let folder = Folder::open(place.path())?;
/// assert_eq!(folder.shards(), 3);
/// assert!(folder.read_journal("2/3".parse()?)?.records.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Folder {
    path: PathBuf,
    manifest: Manifest,
    listing: Listing,
}

impl Folder {
    /// Opens a folder that exists, whatever its run, and changes nothing in it.
    pub fn open(path: &Path) -> Result<Self, RunError> {
        let listing = Listing::of(path)?;
        let fault = match Manifest::read(path)? {
            Stored::Present(manifest) => {
                check_unsealed(path, &manifest, &listing)?;
                return Ok(Self::new(path, manifest, listing));
            }
            Stored::Missing if listing.is_empty() => {
                return Err(RunError::unusable(
                    path,
                    "not a run folder: it has no run.json",
                ));
            }
            stored => stored.fault(),
        };
        let reason = format!("{fault}; the command that began the run restores it");
        Err(RunError::unusable(&Manifest::path_in(path), reason))
    }

    pub(crate) fn new(path: &Path, manifest: Manifest, listing: Listing) -> Self {
        Self {
            path: path.to_owned(),
            manifest,
            listing,
        }
    }

    /// The path as it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The settings with which the run was begun.
    pub fn settings(&self) -> &Settings {
        &self.manifest.settings
    }

    /// The number of shards that its trials are split into.
    pub fn shards(&self) -> u64 {
        self.manifest.shards
    }

    /// What a shard has recorded, in the files that it had when the folder was opened. It may still
    /// be running.
    ///
    /// # Errors
    /// If a record is of another run. Damage is no error.
    pub fn read_journal(&self, shard: Shard) -> Result<Log, RunError> {
        self.read_listed_journal(shard, &self.listing)
    }

    pub(crate) fn read_listed_journal(
        &self,
        shard: Shard,
        listing: &Listing,
    ) -> Result<Log, RunError> {
        let own_stamp = u64::from(self.settings().stamp_of_shard(shard));
        let mut log = Log::default();
        for path in listing.parts_of(shard.index()) {
            let bytes = disk::read_if_present(path)?.unwrap_or_default();
            for line in bytes
                .split(|&byte| byte == b'\n')
                .filter(|line| !line.is_empty())
            {
                let intact = match record::parse_line(line) {
                    Some(stamped) => vec![stamped],
                    None => {
                        log.damaged += 1;
                        record::salvage(line)
                    }
                };
                if intact.iter().any(|stamped| stamped.stamp != own_stamp) {
                    return Err(RunError::unusable(
                        path,
                        "it belongs to another run or shard; move it away",
                    ));
                }
                log.records
                    .extend(intact.into_iter().map(|stamped| stamped.record));
            }
        }
        Ok(log)
    }

    /// `monitor`, keeping its checkpoints here. Any process of the run may save or load any of
    /// them.
    ///
    /// A checkpoint that is damaged, or of a run with other settings, is an error that names its
    /// file.
    pub fn keep_checkpoints(&self, monitor: &Monitor) -> Monitor {
        monitor.clone().with_checkpoints(Arc::new(CheckpointFiles {
            folder: self.path.clone(),
            stamp: self.settings().stamp(),
        }))
    }

    /// Takes the piece of work with this name, or gives `None` if a living process has it. See
    /// [`Claim`].
    pub fn claim(&self, name: &str) -> Result<Option<Claim>, RunError> {
        Claim::on(&self.path.join(format!("{name}.lock")))
    }

    /// Creates the file `name`, whole, unless another process has.
    pub fn create_once(&self, name: &str, bytes: &[u8]) -> Result<(), RunError> {
        disk::write_whole(&self.path.join(name), &[bytes], Draft::place_if_absent)
    }
}

/// Refuses a manifest that has no checksum if none of the folder's files bears it out.
pub(crate) fn check_unsealed(
    folder: &Path,
    manifest: &Manifest,
    listing: &Listing,
) -> Result<(), RunError> {
    if manifest.sealed {
        return Ok(());
    }
    let witnesses = Witnesses::of(listing)?;
    match witnesses.objector(manifest) {
        Some(objector) if !witnesses.support(manifest) => {
            let reason = format!(
                "it was edited, or {} is from another run; the command that began the run restores it",
                objector.display()
            );
            Err(RunError::unusable(&Manifest::path_in(folder), reason))
        }
        _ => Ok(()),
    }
}
