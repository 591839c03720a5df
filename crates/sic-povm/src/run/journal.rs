//! A shard's journal: one checksummed line for each stretch of trials that it has finished.
//!
//! Nothing is ever rewritten. A line that is torn or damaged is passed over, and its trials count as not yet run.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::PathBuf;

use ndarray::Array1;
use num_complex::Complex64;
use serde_json::{Value, json};

use super::{Folder, RunError, Shard, disk};

/// A stretch of finished trials.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Record {
    /// The trials' positions in the shard.
    pub(crate) positions: Range<u64>,
    pub(crate) seconds: f64,
    /// The first hit of each orbit that was new to the shard, with its trial number.
    pub(crate) found: Vec<(u64, Array1<Complex64>)>,
    /// Hits by orbit. An orbit's name is the trial number of a vector in this or an earlier record.
    pub(crate) hits: Vec<(u64, u64)>,
    /// Hits that could not be put in an orbit.
    pub(crate) unsorted: u64,
}

impl Record {
    fn to_line(&self, stamp: u32) -> String {
        let found = self.found.iter().map(|(trial, vector)| {
            let entries: Vec<_> = vector
                .iter()
                .map(|z| [format!("{:e}", z.re), format!("{:e}", z.im)])
                .collect();
            json!({ "trial": trial, "vector": entries })
        });
        let text = json!({
            "run": stamp,
            "algorithm": sic_search::ALGORITHM_VERSION,
            "from": self.positions.start,
            "to": self.positions.end,
            "seconds": self.seconds,
            "found": Vec::from_iter(found),
            "hits": self.hits,
            "unsorted": self.unsorted,
        })
        .to_string();
        format!("{:08x} {text}\n", crc32fast::hash(text.as_bytes()))
    }

    /// The record and its run's stamp, if the line is intact.
    fn from_line(line: &[u8]) -> Option<(Self, u64)> {
        let (checksum, text) = str::from_utf8(line).ok()?.trim_end().split_once(' ')?;
        (checksum == format!("{:08x}", crc32fast::hash(text.as_bytes()))).then_some(())?;
        let value: Value = serde_json::from_str(text).ok()?;
        let part = |text: &Value| text.as_str()?.parse().ok();
        let found = value["found"].as_array()?.iter().map(|found| {
            let entries = found["vector"]
                .as_array()?
                .iter()
                .map(|z| Some(Complex64::new(part(&z[0])?, part(&z[1])?)));
            Some((found["trial"].as_u64()?, entries.collect::<Option<_>>()?))
        });
        let hits = value["hits"]
            .as_array()?
            .iter()
            .map(|pair| Some((pair[0].as_u64()?, pair[1].as_u64()?)));
        let record = Self {
            positions: value["from"].as_u64()?..value["to"].as_u64()?,
            seconds: value["seconds"].as_f64()?,
            found: found.collect::<Option<_>>()?,
            hits: hits.collect::<Option<_>>()?,
            unsorted: value["unsorted"].as_u64()?,
        };
        Some((record, value["run"].as_u64()?))
    }
}

/// What a journal holds.
#[derive(Debug, Default)]
pub(crate) struct Contents {
    pub(crate) records: Vec<Record>,
    pub(crate) damaged: u64,
}

fn path_of(folder: &Folder, shard: Shard) -> PathBuf {
    folder.path().join(format!("shard-{}.log", shard.index()))
}

/// The shard's journal, which is empty if the shard has never started.
pub(crate) fn read(folder: &Folder, shard: Shard) -> Result<Contents, RunError> {
    let path = path_of(folder, shard);
    let bytes = disk::read_if_present(&path)
        .map_err(RunError::io(&path))?
        .unwrap_or_default();
    let (mut contents, own) = (Contents::default(), u64::from(folder.stamp(shard)));
    for line in bytes
        .split(|&byte| byte == b'\n')
        .filter(|line| !line.is_empty())
    {
        match Record::from_line(line) {
            Some((record, stamp)) if stamp == own => contents.records.push(record),
            Some(_) => {
                return Err(RunError::unusable(
                    &path,
                    "it belongs to another run or shard; move it away",
                ));
            }
            None => contents.damaged += 1,
        }
    }
    Ok(contents)
}

/// A journal that is open for appending.
#[derive(Debug)]
pub(crate) struct Journal {
    file: File,
    path: PathBuf,
    stamp: u32,
}

impl Journal {
    pub(crate) fn open(folder: &Folder, shard: Shard) -> Result<Self, RunError> {
        let path = path_of(folder, shard);
        let mut file = OpenOptions::new()
            .read(true)
            .append(true)
            .create(true)
            .open(&path)
            .map_err(RunError::io(&path))?;
        end_last_line(&mut file).map_err(RunError::io(&path))?;
        Ok(Self {
            file,
            path,
            stamp: folder.stamp(shard),
        })
    }

    /// Returns once the record is on the disk.
    pub(crate) fn append(&mut self, record: &Record) -> Result<(), RunError> {
        let line = record.to_line(self.stamp);
        self.file
            .write_all(line.as_bytes())
            .and_then(|()| self.file.sync_data())
            .map_err(RunError::io(&self.path))
    }
}

/// Keeps a torn last line from swallowing the next record.
fn end_last_line(file: &mut File) -> io::Result<()> {
    let mut last = [b'\n'];
    if file.metadata()?.len() > 0 {
        file.seek(SeekFrom::End(-1))?;
        file.read_exact(&mut last)?;
    }
    if last == [b'\n'] {
        Ok(())
    } else {
        file.write_all(b"\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_reads_back_exactly_or_not_at_all() {
        let vector = ndarray::array![
            Complex64::new(0.1 + 0.2, -1e-300),
            Complex64::new(1.0 / 3.0, 0.0)
        ];
        let record = Record {
            positions: 3..9,
            seconds: 0.5,
            found: vec![(7, vector)],
            hits: vec![(7, 2)],
            unsorted: 1,
        };
        let line = record.to_line(5).trim_end().as_bytes().to_vec();
        assert_eq!(Record::from_line(&line), Some((record, 5)));
        for at in 0..line.len() {
            let mut flipped = line.clone();
            flipped[at] ^= 1;
            assert_eq!(Record::from_line(&flipped), None);
            assert_eq!(Record::from_line(&line[..at]), None);
        }
    }
}
