//! Files that are written whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::{Error, Result};

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// A place for a result, checked before the work and written after it, whole or not at all.
///
/// Nothing exists on disk between [`open`](Self::open) and [`write_with`](Self::write_with), so a computation that
/// is killed leaves nothing behind. A file that is replaced keeps its permissions, and a symbolic link to it stays
/// a link. Devices, named pipes and `/dev/stdout` are written in place.
#[derive(Debug)]
pub struct OutputFile {
    path: PathBuf,
    target: Target,
}

#[derive(Debug)]
enum Target {
    /// A regular file, or none yet, to which a finished temporary file is renamed.
    Replace(PathBuf),
    /// Opened only for writing, as opening a pipe waits for its reader.
    InPlace,
    Stdout,
}

impl OutputFile {
    /// Finds out whether `path` can be written, and changes nothing.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref().to_owned();
        match Target::of(&path) {
            Ok(target) => Ok(Self { path, target }),
            Err(reason) => Err(Error::Unwritable { path, reason }),
        }
    }

    /// The path as it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Makes the file hold what `fill` writes. If anything fails, a regular file stays as it was.
    pub fn write_with<T, E: From<Error>>(
        self,
        fill: impl FnOnce(&mut dyn Write) -> Result<T, E>,
    ) -> Result<T, E> {
        let fault = |reason: io::Error| match reason.kind() {
            ErrorKind::BrokenPipe => Error::Io(reason),
            _ => Error::Unwritable {
                path: self.path.clone(),
                reason,
            },
        };
        let buffered = |out: &mut dyn Write| -> Result<T, E> {
            let mut out = BufWriter::new(out);
            let value = fill(&mut out)?;
            out.flush().map_err(fault)?;
            Ok(value)
        };
        match &self.target {
            Target::Stdout => buffered(&mut io::stdout().lock()),
            Target::InPlace => buffered(
                &mut OpenOptions::new()
                    .append(true)
                    .open(&self.path)
                    .map_err(fault)?,
            ),
            Target::Replace(path) => {
                let mut temporary = temporary_beside(path).map_err(fault)?;
                let value = buffered(temporary.as_file_mut())?;
                temporary.as_file().sync_all().map_err(fault)?;
                temporary
                    .persist(path)
                    .map_err(|error| fault(error.error))?;
                Ok(value)
            }
        }
    }
}

impl Target {
    fn of(given: &Path) -> io::Result<Self> {
        if given == Path::new("/dev/stdout") {
            return Ok(Self::Stdout);
        }
        let existing = match fs::metadata(given) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            other => Some(other?.file_type()),
        };
        let text = given.to_string_lossy();
        let last = text.rsplit(std::path::is_separator).next();
        if existing.is_some_and(|kind| kind.is_dir()) || matches!(last, Some("" | "." | "..")) {
            return Err(io::Error::new(
                ErrorKind::IsADirectory,
                "it names a directory, not a file",
            ));
        }
        if existing.is_some_and(|kind| !is_pipe(kind)) {
            OpenOptions::new().append(true).open(given)?;
        }
        match follow_links(given)? {
            Some(path) if existing.is_none_or(|kind| kind.is_file()) => {
                temporary_beside(&path)?;
                Ok(Self::Replace(path))
            }
            _ if existing.is_none() => Err(ErrorKind::NotFound.into()),
            _ => Ok(Self::InPlace),
        }
    }
}

/// The absolute path at the end of a chain of links, or `None` if that passes through an open file descriptor.
fn follow_links(given: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = std::path::absolute(given)?;
    for _ in 0..=MAX_LINKS {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else {
            break;
        };
        let folder = folder.canonicalize()?;
        if folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
        {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(Some(folder.join(name))),
        }
    }
    Err(io::Error::other("its symbolic links lead to no file"))
}

/// An empty file in the folder of `path`, with the permissions that `path` has or would get. Dropping removes it.
fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    let temporary = tempfile::Builder::new()
        .prefix(".sic-")
        .suffix(".tmp")
        .make_in(folder, |name| File::create_new(name))?;
    if let Ok(old) = fs::metadata(path) {
        // File systems without permissions refuse this, and lose nothing by it.
        let _ = temporary.as_file().set_permissions(old.permissions());
    }
    Ok(temporary)
}

#[cfg(unix)]
fn is_pipe(kind: fs::FileType) -> bool {
    std::os::unix::fs::FileTypeExt::is_fifo(&kind)
}

#[cfg(not(unix))]
fn is_pipe(_: fs::FileType) -> bool {
    false
}
