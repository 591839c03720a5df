//! Appending to the journal of a shard.
//!
//! Nothing is ever rewritten, and no two processes may append to one file, since on NFS they would
//! overwrite each other. So a writer locks the shard's first file, and a second writer is refused.
//! Where there are no locks, or the file grows in spite of the lock, the writer makes a further
//! file that is its own.

use std::fs::{File, OpenOptions, TryLockError};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::listing::{Listing, journal_name};
use crate::{Folder, Log, Record, RunError, Shard};

/// A process that has just been killed holds its lock for a moment longer, so a lock is tried so
/// often, this far apart.
const LOCK_ATTEMPTS: usize = 10;
const LOCK_PAUSE: Duration = Duration::from_millis(50);

/// The journal of one shard, open for appending.
///
/// ```
/// use sic_runs::{Journal, Record, Run, RunOptions, Settings};
///
/// let place = tempfile::tempdir()?;
/// let options = RunOptions::new().folder(place.path());
/// let run = Run::of_trials(&options, &Settings::new("count"), &Default::default())?;
/// let folder = run.folder().expect("one was given");
///
/// let (mut journal, _) = Journal::open(folder, run.shard())?;
/// journal.append(&Record::new(0..10))?;
/// drop(journal);
/// let (_, log) = Journal::open(folder, run.shard())?;
/// assert_eq!(log.records, [Record::new(0..10)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Journal {
    folder: PathBuf,
    shard: Shard,
    stamp: u32,
    part: Part,
    /// The shard's first file once it is no longer written to, kept for its lock.
    _first: Option<Part>,
}

/// One file of a journal.
#[derive(Debug)]
struct Part {
    file: File,
    path: PathBuf,
    /// The length that the file has unless another process writes to it.
    length: u64,
}

impl Journal {
    /// Becomes the writer of this shard, and reads what it has recorded so far.
    ///
    /// # Errors
    /// [`RunError::Busy`] if another process is running the shard.
    pub fn open(folder: &Folder, shard: Shard) -> Result<(Self, Log), RunError> {
        let path = folder.path().join(journal_name(shard.index(), 0));
        let opened = OpenOptions::new()
            .read(true)
            .append(true)
            .create(true)
            .open(&path);
        let file = opened.map_err(RunError::io(&path))?;
        let is_locked = lock(&file, &path, shard)?;
        // Read only now, so that the last records of the previous writer are there.
        let log = folder.read_listed_journal(shard, &Listing::of(folder.path())?)?;
        let part = if is_locked {
            Part::resume(file, &path).map_err(RunError::io(&path))?
        } else {
            Part::create(folder.path(), shard)?
        };
        let journal = Self {
            folder: folder.path().to_owned(),
            shard,
            stamp: folder.settings().stamp_of_shard(shard),
            part,
            _first: None,
        };
        Ok((journal, log))
    }

    /// Returns once the record is on the disk.
    pub fn append(&mut self, record: &Record) -> Result<(), RunError> {
        let was_changed = self.part.was_changed();
        if was_changed.map_err(RunError::io(&self.part.path))? {
            let own = Part::create(&self.folder, self.shard)?;
            let left = std::mem::replace(&mut self.part, own);
            self._first.get_or_insert(left);
        }
        let written = self.part.append(record.to_line(self.stamp).as_bytes());
        written.map_err(RunError::io(&self.part.path))
    }
}

/// Whether the file is now locked, which it cannot be on some file systems.
fn lock(file: &File, path: &Path, shard: Shard) -> Result<bool, RunError> {
    // Elsewhere a lock would keep out the readers too.
    if !cfg!(unix) {
        return Ok(false);
    }
    for _ in 0..LOCK_ATTEMPTS {
        match file.try_lock() {
            Ok(()) => return Ok(true),
            Err(TryLockError::Error(_)) => return Ok(false),
            Err(TryLockError::WouldBlock) => std::thread::sleep(LOCK_PAUSE),
        }
    }
    Err(RunError::busy(path, format!("running shard {shard}")))
}

impl Part {
    fn resume(file: File, path: &Path) -> io::Result<Self> {
        let mut part = Self {
            length: file.metadata()?.len(),
            file,
            path: path.to_owned(),
        };
        if part.length == 0 {
            sic_files::sync_name(path)?;
        } else if part.last_byte()? != b'\n' {
            // This keeps a torn last line apart from the next record.
            part.append(b"\n")?;
        }
        Ok(part)
    }

    /// A new file of the shard. Only one process can create a name, on NFS too.
    fn create(folder: &Path, shard: Shard) -> Result<Self, RunError> {
        let mut number = 1;
        loop {
            let path = folder.join(journal_name(shard.index(), number));
            match OpenOptions::new().append(true).create_new(true).open(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
                opened => {
                    return opened
                        .and_then(|file| Self::resume(file, &path))
                        .map_err(RunError::io(&path));
                }
            }
        }
    }

    fn last_byte(&mut self) -> io::Result<u8> {
        let mut last = [0];
        self.file.seek(SeekFrom::End(-1))?;
        self.file.read_exact(&mut last)?;
        Ok(last[0])
    }

    fn was_changed(&self) -> io::Result<bool> {
        Ok(self.file.metadata()?.len() != self.length)
    }

    fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.write_all(bytes)?;
        self.length += bytes.len() as u64;
        self.file.sync_data()
    }
}
