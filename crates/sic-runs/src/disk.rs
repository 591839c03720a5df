//! Reading and writing whole files, with errors that name them.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use sic_files::Draft;

use crate::RunError;

/// How often a file is written before the loss of its draft counts as an error.
const ATTEMPTS: usize = 3;

/// The file's bytes, or `None` if there is no such file.
pub(crate) fn read_if_present(path: &Path) -> Result<Option<Vec<u8>>, RunError> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(bytes)),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(RunError::io(path)(error)),
    }
}

/// Writes `parts` one after another to a draft, which `finish` puts in place.
pub(crate) fn write_whole(
    path: &Path,
    parts: &[&[u8]],
    finish: fn(Draft) -> io::Result<()>,
) -> Result<(), RunError> {
    let mut attempts = 1;
    loop {
        match draft_of(path, parts).and_then(finish) {
            // Where locks do not reach other hosts, a process that starts there takes this draft
            // for an abandoned one.
            Err(error) if error.kind() == ErrorKind::NotFound && attempts < ATTEMPTS => {
                attempts += 1
            }
            outcome => return outcome.map_err(RunError::io(path)),
        }
    }
}

fn draft_of(path: &Path, parts: &[&[u8]]) -> io::Result<Draft> {
    let mut draft = Draft::beside(path)?;
    for part in parts {
        draft.write_all(part)?;
    }
    Ok(draft)
}
