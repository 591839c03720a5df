//! Whole-file operations that need no lock, so that they work on NFS.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use tempfile::NamedTempFile;

/// The file's bytes, or `None` if there is no such file.
pub(super) fn read_if_present(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        other => other.map(Some),
    }
}

/// Replaces the file by the concatenation of `parts`, wholly or not at all.
pub(super) fn replace(path: &Path, parts: &[&[u8]]) -> io::Result<()> {
    draft(path, parts)?
        .persist(path)
        .map(drop)
        .map_err(|refusal| refusal.error)
}

/// Creates the file unless it exists. Of several processes that race, the first wins.
pub(super) fn create_once(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match draft(path, &[bytes])?.persist_noclobber(path) {
        Err(refusal) if refusal.error.kind() != ErrorKind::AlreadyExists => Err(refusal.error),
        _ => Ok(()),
    }
}

fn draft(path: &Path, parts: &[&[u8]]) -> io::Result<NamedTempFile> {
    // Opened by hand, since tempfile's own files are unreadable for the rest of a research group.
    let mut file = tempfile::Builder::new()
        .prefix(".draft-")
        .make_in(path.parent().unwrap_or(Path::new(".")), |name| {
            fs::File::create_new(name)
        })?;
    parts
        .iter()
        .try_for_each(|part| file.as_file_mut().write_all(part))?;
    file.as_file().sync_all()?;
    Ok(file)
}
