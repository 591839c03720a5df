//! Locks, by which processes avoid doing the same work at once.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::path::{Path, PathBuf};

use crate::RunError;

/// One process's hold on a piece of work, from [`Folder::claim`](crate::Folder::claim). It ends
/// when it is dropped or the process dies.
///
/// It saves work and protects nothing: where a file system has no locks, every claim succeeds.
///
/// ```
/// use sic_runs::{Run, RunOptions, Settings};
///
/// let place = tempfile::tempdir()?;
/// let options = RunOptions::new().folder(place.path());
/// let run = Run::of_checkpoints(&options, &Settings::new("construct"), &Default::default())?;
/// let folder = run.folder().expect("one was given");
///
/// let claim = folder.claim("class-1")?;
/// assert!(claim.is_some());
/// drop(claim);
/// assert!(folder.claim("class-1")?.is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Claim {
    path: PathBuf,
    _locked: File,
}

impl Claim {
    /// `None` if another process holds the file.
    pub(crate) fn on(path: &Path) -> Result<Option<Self>, RunError> {
        let opened = OpenOptions::new().append(true).create(true).open(path);
        let file = opened.map_err(RunError::io(path))?;
        if matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
            return Ok(None);
        }
        Ok(Some(Self {
            path: path.to_owned(),
            _locked: file,
        }))
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        // A file that stays behind holds no lock, and so does no harm.
        let _ = fs::remove_file(&self.path);
    }
}
