//! Checkpoints as files: a line with the format's version, a checksum and the name, then the bytes.

use std::path::PathBuf;

use weyl_heisenberg::{Checkpoints, Stopped};

use super::disk;

const MAGIC: &str = "sic-checkpoint";
const VERSION: u32 = 1;

pub(super) struct CheckpointFiles {
    pub(super) folder: PathBuf,
}

impl CheckpointFiles {
    fn path(&self, name: &str) -> PathBuf {
        self.folder.join(format!("{name}.checkpoint"))
    }

    fn refusal(&self, name: &str, reason: impl ToString) -> Stopped {
        Stopped::Checkpoint {
            name: self.path(name).display().to_string(),
            reason: reason.to_string(),
        }
    }
}

fn first_line(name: &str, bytes: &[u8]) -> String {
    format!(
        "{MAGIC} {VERSION} {name} {} {:08x}\n",
        bytes.len(),
        crc32fast::hash(bytes)
    )
}

impl Checkpoints for CheckpointFiles {
    fn load(&self, name: &str) -> Result<Option<Vec<u8>>, Stopped> {
        let stored =
            disk::read_if_present(&self.path(name)).map_err(|error| self.refusal(name, error))?;
        let Some(mut bytes) = stored else {
            return Ok(None);
        };
        let start = bytes
            .iter()
            .position(|&byte| byte == b'\n')
            .map_or(0, |at| at + 1);
        if bytes[..start] != *first_line(name, &bytes[start..]).as_bytes() {
            return Err(self.refusal(
                name,
                "damaged, foreign or of a later version; delete it to redo that work",
            ));
        }
        bytes.drain(..start);
        Ok(Some(bytes))
    }

    fn save(&self, name: &str, bytes: &[u8]) -> Result<(), Stopped> {
        disk::replace(
            &self.path(name),
            &[first_line(name, bytes).as_bytes(), bytes],
        )
        .map_err(|error| self.refusal(name, error))
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn any_damage_is_reported() {
        let folder = tempfile::tempdir().unwrap();
        let files = CheckpointFiles {
            folder: folder.path().to_owned(),
        };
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
}
