//! Files that are written whole or not at all.

use std::fs::{self, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::{Draft, Error, Result};

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// A place for a result, checked before the work and written after it, whole or not at all.
///
/// Nothing exists on disk between [`open`](Self::open) and [`write_with`](Self::write_with), so a
/// computation that is killed leaves nothing behind. A file that is replaced keeps its permissions,
/// and a symbolic link to it stays a link. Devices, named pipes and `/dev/stdout` are written in
/// place.
///
/// ```
/// use sic_files::{Error, OutputFile};
///
/// let folder = tempfile::tempdir()?;
/// assert!(OutputFile::open(folder.path().join("missing/result")).is_err());
/// let output = OutputFile::open(folder.path().join("result"))?;
/// output.write_with(|out| Ok::<_, Error>(out.write_all(b"whole")?))?;
/// assert_eq!(std::fs::read(folder.path().join("result"))?, b"whole");
/// # Ok::<(), Error>(())
/// ```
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

    /// Whether the path is a name of standard output, such as `/dev/stdout` or `/dev/fd/1`.
    /// Anything else that is printed there would end up in the file.
    pub fn is_standard_output(&self) -> bool {
        matches!(self.target, Target::Stdout)
    }

    /// Makes the file hold what `fill` writes. If anything fails, a regular file stays as it was.
    ///
    /// A write that fails, on a full disk for example, gives [`Error::Unwritable`] with the path.
    pub fn write_with<T, E: From<Error>>(
        self,
        fill: impl FnOnce(&mut dyn Write) -> Result<T, E>,
    ) -> Result<T, E> {
        match &self.target {
            Target::Stdout => self.fill_buffered(&mut io::stdout().lock(), fill),
            Target::InPlace => {
                let opened = OpenOptions::new().append(true).open(&self.path);
                let mut file = opened.map_err(|reason| self.fault(reason))?;
                self.fill_buffered(&mut file, fill)
            }
            Target::Replace(path) => {
                let mut draft = Draft::beside(path).map_err(|reason| self.fault(reason))?;
                let value = self.fill_buffered(&mut draft, fill)?;
                draft.replace().map_err(|reason| self.fault(reason))?;
                Ok(value)
            }
        }
    }

    fn fill_buffered<T, E: From<Error>>(
        &self,
        out: &mut dyn Write,
        fill: impl FnOnce(&mut dyn Write) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut buffered = BufWriter::new(Witness { out, failure: None });
        let filled = fill(&mut buffered);
        let flushed = buffered.flush();
        if let Some(reason) = buffered.get_mut().failure.take() {
            return Err(self.fault(reason).into());
        }
        flushed.map_err(|reason| self.fault(reason))?;
        filled
    }

    fn fault(&self, reason: io::Error) -> Error {
        match reason.kind() {
            ErrorKind::BrokenPipe => Error::Io(reason),
            _ => Error::Unwritable {
                path: self.path.clone(),
                reason,
            },
        }
    }
}

/// Keeps the first failure of a write, since the caller's own error for it cannot name the path.
struct Witness<'a> {
    out: &'a mut dyn Write,
    failure: Option<io::Error>,
}

impl Witness<'_> {
    fn keep(&mut self, error: io::Error) -> io::Error {
        let kind = error.kind();
        if kind != ErrorKind::Interrupted {
            self.failure.get_or_insert(error);
        }
        kind.into()
    }
}

impl Write for Witness<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes).map_err(|error| self.keep(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush().map_err(|error| self.keep(error))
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
        let named = follow_links(given)?;
        if (named.is_none() || existing.is_some_and(is_pipe)) && is_open_as_stdout(given) {
            return Ok(Self::Stdout);
        }
        if existing.is_some_and(|kind| !is_pipe(kind)) {
            OpenOptions::new().append(true).open(given)?;
        }
        match named {
            Some(path) if existing.is_none_or(|kind| kind.is_file()) => {
                Draft::beside(&path)?;
                Ok(Self::Replace(path))
            }
            _ if existing.is_none() => Err(ErrorKind::NotFound.into()),
            _ => Ok(Self::InPlace),
        }
    }
}

/// The absolute path at the end of a chain of links, or `None` if that passes through an open file
/// descriptor.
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

#[cfg(unix)]
fn is_open_as_stdout(path: &Path) -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let descriptor = io::stdout().as_fd().try_clone_to_owned();
    let stdout = descriptor.and_then(|descriptor| fs::File::from(descriptor).metadata());
    match (stdout, fs::metadata(path)) {
        (Ok(stdout), Ok(file)) => stdout.dev() == file.dev() && stdout.ino() == file.ino(),
        _ => false,
    }
}

#[cfg(not(unix))]
fn is_open_as_stdout(_: &Path) -> bool {
    false
}

#[cfg(unix)]
fn is_pipe(kind: fs::FileType) -> bool {
    std::os::unix::fs::FileTypeExt::is_fifo(&kind)
}

#[cfg(not(unix))]
fn is_pipe(_: fs::FileType) -> bool {
    false
}
