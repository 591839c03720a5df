//! Checkpoints as files: a line that describes the bytes, and then the bytes.
//!
//! The line is `sic-checkpoint 2 NAME LENGTH CRC RUN`, where RUN is the stamp of the run's
//! settings. Version 1 has no RUN, and is still read.

use std::path::PathBuf;

use sic_files::Draft;
use weyl_heisenberg::{Checkpoints, Stopped};

use crate::listing::checkpoint_name;
use crate::{RunError, disk};

const MAGIC: &str = "sic-checkpoint";
const VERSION: u32 = 2;

pub(crate) struct CheckpointFiles {
    pub(crate) folder: PathBuf,
    pub(crate) stamp: u32,
}

impl CheckpointFiles {
    fn path(&self, name: &str) -> PathBuf {
        self.folder.join(checkpoint_name(name))
    }

    fn refusal(&self, name: &str, reason: &str) -> Stopped {
        Stopped::Checkpoint {
            name: self.path(name).display().to_string(),
            reason: reason.to_owned(),
        }
    }

    fn failure(&self, name: &str, error: RunError) -> Stopped {
        match error {
            RunError::Io { source, .. } => self.refusal(name, &source.to_string()),
            other => self.refusal(name, &other.to_string()),
        }
    }

    fn first_line(&self, description: &str) -> String {
        format!("{MAGIC} {VERSION} {description} {:08x}\n", self.stamp)
    }
}

fn describe(name: &str, bytes: &[u8]) -> String {
    format!("{name} {} {:08x}", bytes.len(), crc32fast::hash(bytes))
}

/// The stamp in a checkpoint's first line, if it has one.
pub(crate) fn stamp_in(first_line: &[u8]) -> Option<u32> {
    let rest = str::from_utf8(first_line)
        .ok()?
        .strip_prefix(&format!("{MAGIC} {VERSION} "))?;
    let (_, stamp) = rest.trim_end().rsplit_once(' ')?;
    u32::from_str_radix(stamp, 16).ok()
}

impl Checkpoints for CheckpointFiles {
    fn load(&self, name: &str) -> Result<Option<Vec<u8>>, Stopped> {
        let stored = disk::read_if_present(&self.path(name));
        let Some(mut bytes) = stored.map_err(|error| self.failure(name, error))? else {
            return Ok(None);
        };
        let line_end = bytes.iter().position(|&byte| byte == b'\n');
        let (line, rest) = bytes.split_at(line_end.map_or(0, |at| at + 1));
        let description = describe(name, rest);
        let of_version_1 = format!("{MAGIC} 1 {description}\n");
        if line == self.first_line(&description).as_bytes() || line == of_version_1.as_bytes() {
            bytes.drain(..line.len());
            return Ok(Some(bytes));
        }
        let reason = if stamp_in(line).is_some_and(|stamp| stamp != self.stamp) {
            "it belongs to another run; move it away"
        } else {
            "damaged, renamed or of a later version; delete it to redo that work"
        };
        Err(self.refusal(name, reason))
    }

    fn save(&self, name: &str, bytes: &[u8]) -> Result<(), Stopped> {
        let line = self.first_line(&describe(name, bytes));
        let written =
            disk::write_whole(&self.path(name), &[line.as_bytes(), bytes], Draft::replace);
        written.map_err(|error| self.failure(name, error))
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    fn files_in(folder: &tempfile::TempDir, stamp: u32) -> CheckpointFiles {
        CheckpointFiles {
            folder: folder.path().to_owned(),
            stamp,
        }
    }

    #[test]
    fn any_damage_is_reported() {
        let folder = tempfile::tempdir().unwrap();
        let files = files_in(&folder, 7);
        assert_eq!(files.load("rows"), Ok(None));
        files.save("rows", b"one\ntwo").unwrap();
        assert_eq!(files.load("rows").unwrap().unwrap(), b"one\ntwo");

        let whole = fs::read(files.path("rows")).unwrap();
        for at in 0..whole.len() {
            let mut flipped = whole.clone();
            flipped[at] ^= 1;
            for damaged in [&flipped[..], &whole[..at]] {
                fs::write(files.path("rows"), damaged).unwrap();
                assert!(files.load("rows").is_err(), "byte {at}");
            }
        }
        fs::write(files.path("other"), whole).unwrap();
        assert!(files.load("other").is_err());
    }

    #[test]
    fn a_checkpoint_of_another_run_is_named() {
        let folder = tempfile::tempdir().unwrap();
        files_in(&folder, 7).save("rows", b"bytes").unwrap();
        let message = files_in(&folder, 8).load("rows").unwrap_err().to_string();
        assert!(
            message.contains("rows.checkpoint: it belongs to another run"),
            "{message}"
        );
    }

    #[test]
    fn version_1_is_read() {
        let folder = tempfile::tempdir().unwrap();
        let files = files_in(&folder, 7);
        fs::write(
            files.path("rows"),
            "sic-checkpoint 1 rows 9 cbf43926\n123456789",
        )
        .unwrap();
        assert_eq!(files.load("rows").unwrap().unwrap(), b"123456789");
    }
}
