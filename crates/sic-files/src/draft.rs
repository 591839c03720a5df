//! The one way in which the toolkit writes a file whole.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::NamedTempFile;

const PREFIX: &str = ".sic-";
const RANDOM_CHARACTERS: usize = 6;
const SUFFIX: &str = ".tmp";

/// How release 0.1.0 began the names of its drafts in a run folder.
const OLD_PREFIX: &str = ".draft-";

/// Where a file system has no locks, a draft counts as abandoned once nothing has been written to
/// it for this long.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);

/// A hidden file that takes its place only when it is complete and on the disk. Dropping it removes
/// it.
///
/// No reader ever sees a part of the file, on any host, and once it is in place it survives a power
/// cut. For a path that a user gives, which may be a link or a device, see
/// [`OutputFile`](crate::OutputFile).
///
/// ```
/// use std::io::Write;
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("result");
/// let mut draft = sic_files::Draft::beside(&path)?;
/// draft.write_all(b"whole")?;
/// assert!(!path.exists());
/// draft.replace()?;
/// assert_eq!(std::fs::read(&path)?, b"whole");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Draft {
    file: NamedTempFile,
    target: PathBuf,
}

impl Draft {
    /// An empty draft in the folder of `target`, with the permissions that `target` has or would
    /// get.
    pub fn beside(target: &Path) -> io::Result<Self> {
        // Opened here, since tempfile's own files are unreadable for the rest of a research group.
        let file = tempfile::Builder::new()
            .prefix(PREFIX)
            .rand_bytes(RANDOM_CHARACTERS)
            .suffix(SUFFIX)
            .make_in(folder_of(target), |name| File::create_new(name))?;
        // The lock tells `remove_abandoned` that the writer is alive. File systems without locks or
        // permissions refuse these two calls, and the draft is as good without them.
        let _ = file.as_file().try_lock();
        if let Ok(old) = fs::metadata(target) {
            let _ = file.as_file().set_permissions(old.permissions());
        }
        Ok(Self {
            file,
            target: target.to_owned(),
        })
    }

    /// Puts the draft in the target's place.
    pub fn replace(self) -> io::Result<()> {
        self.file.as_file().sync_all()?;
        self.file.persist(&self.target)?;
        sync_name(&self.target)
    }

    /// Puts the draft in place unless the target exists. Of several processes that race, the first
    /// wins.
    pub fn place_if_absent(self) -> io::Result<()> {
        self.file.as_file().sync_all()?;
        match self.file.persist_noclobber(&self.target) {
            Err(refusal) if refusal.error.kind() != ErrorKind::AlreadyExists => Err(refusal.error),
            _ => sync_name(&self.target),
        }
    }

    /// Removes the drafts that killed processes have left in `folder`, as far as it is allowed to.
    pub fn remove_abandoned(folder: &Path) -> io::Result<()> {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            if is_draft(&entry.file_name().to_string_lossy()) && is_abandoned(&entry.path()) {
                // Another process may have been quicker.
                let _ = fs::remove_file(entry.path());
            }
        }
        Ok(())
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.as_file_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.as_file_mut().flush()
    }
}

/// Returns once the name of a new file or folder is on the disk. Syncing a file saves its bytes,
/// but not its name.
///
/// ```
/// let parent = tempfile::tempdir()?;
/// let path = parent.path().join("new");
/// std::fs::create_dir(&path)?;
/// assert!(sic_files::sync_name(&path).is_ok());
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn sync_name(path: &Path) -> io::Result<()> {
    let synced = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
    match synced.as_ref().map_err(io::Error::kind) {
        // Windows, folders that may not be listed and some network file systems offer no way to do
        // it.
        Err(ErrorKind::PermissionDenied | ErrorKind::InvalidInput | ErrorKind::Unsupported) => {
            Ok(())
        }
        _ => synced,
    }
}

/// Makes a folder and its parents where they are missing, and returns once their names are on the
/// disk.
///
/// ```
/// let parent = tempfile::tempdir()?;
/// sic_files::create_folder(&parent.path().join("a/b"))?;
/// assert!(parent.path().join("a/b").is_dir());
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn create_folder(path: &Path) -> io::Result<()> {
    let missing = path
        .ancestors()
        .take_while(|folder| *folder != "" && !folder.exists());
    let missing: Vec<_> = missing.collect();
    fs::create_dir_all(path)?;
    missing.into_iter().try_for_each(sync_name)
}

fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if folder != "" => folder,
        _ => Path::new("."),
    }
}

/// Only the exact form of our names counts, since the folder may hold the user's own files too.
fn is_draft(name: &str) -> bool {
    let middle = name
        .strip_prefix(PREFIX)
        .and_then(|rest| rest.strip_suffix(SUFFIX));
    let Some(random) = middle.or(name.strip_prefix(OLD_PREFIX)) else {
        return false;
    };
    random.len() == RANDOM_CHARACTERS && random.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

fn is_abandoned(draft: &Path) -> bool {
    // NFS grants an exclusive lock only on a file that is open for writing.
    let Ok(file) = OpenOptions::new().write(true).open(draft) else {
        return false;
    };
    match file.try_lock() {
        Ok(()) => true,
        Err(TryLockError::WouldBlock) => false,
        Err(TryLockError::Error(_)) => {
            let written = file.metadata().and_then(|metadata| metadata.modified());
            written.is_ok_and(|time| time.elapsed().is_ok_and(|age| age > ABANDONED_AFTER))
        }
    }
}
