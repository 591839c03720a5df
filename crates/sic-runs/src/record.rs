//! The lines of a journal: a CRC-32 in eight hex digits, a space, and a JSON object.

use std::ops::Range;

use serde_json::{Map, Value};

/// The length of a line's checksum, with its space.
const CHECKSUM_BYTES: usize = 9;

/// How the object of every record begins.
const OPENING: &[u8] = b"{\"run\":";

/// A stretch of trials that a shard has finished.
///
/// ```
/// let mut record = sic_runs::Record::new(10..25);
/// record.fields.insert("hits".to_owned(), 3.into());
/// assert_eq!(record.positions.count(), 15);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// The trials' positions in the shard. See [`Shard::trial`](crate::Shard::trial).
    pub positions: Range<u64>,
    /// The trials that the run was to do over all its shards, if it was given a number.
    pub goal: Option<u64>,
    /// What the trials gave. The names `run`, `from`, `to` and `goal` are taken.
    pub fields: Map<String, Value>,
}

/// What the journal of one shard holds.
///
/// ```
/// assert!(sic_runs::Log::default().records.is_empty());
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Log {
    /// The intact records, in the order of writing. They overlap if two processes ran the shard at
    /// once.
    pub records: Vec<Record>,
    /// The lines that are torn or damaged.
    pub damaged: u64,
}

/// A record, with the checksum of the run and the shard that wrote it.
#[derive(Debug, PartialEq)]
pub(crate) struct Stamped {
    pub(crate) stamp: u64,
    pub(crate) record: Record,
}

impl Record {
    /// A record of these positions, with no goal and no fields.
    pub fn new(positions: Range<u64>) -> Self {
        Self {
            positions,
            ..Self::default()
        }
    }

    pub(crate) fn to_line(&self, stamp: u32) -> String {
        let mut object = Map::new();
        object.insert("run".to_owned(), stamp.into());
        object.insert("from".to_owned(), self.positions.start.into());
        object.insert("to".to_owned(), self.positions.end.into());
        object.insert("goal".to_owned(), self.goal.into());
        for (name, value) in &self.fields {
            object.entry(name).or_insert_with(|| value.clone());
        }
        let text = Value::Object(object).to_string();
        format!("{}{text}\n", checksum(text.as_bytes()))
    }
}

fn checksum(text: &[u8]) -> String {
    format!("{:08x} ", crc32fast::hash(text))
}

/// The record that is the whole of this line, if it is intact.
pub(crate) fn parse_line(line: &[u8]) -> Option<Stamped> {
    let (stamped, length) = parse_start(line)?;
    line[length..].trim_ascii().is_empty().then_some(stamped)
}

/// The intact records within a damaged line. A damaged line end joins two records, and must not
/// cost both.
pub(crate) fn salvage(line: &[u8]) -> Vec<Stamped> {
    (CHECKSUM_BYTES..line.len())
        .filter(|&at| line[at..].starts_with(OPENING))
        .filter_map(|at| parse_start(&line[at - CHECKSUM_BYTES..]))
        .map(|(stamped, _)| stamped)
        .collect()
}

/// The record with which the bytes begin, and its length.
fn parse_start(bytes: &[u8]) -> Option<(Stamped, usize)> {
    let (written_checksum, rest) = bytes.split_at_checked(CHECKSUM_BYTES)?;
    let mut values = serde_json::Deserializer::from_slice(rest).into_iter();
    let Value::Object(mut fields) = values.next()?.ok()? else {
        return None;
    };
    let text = &rest[..values.byte_offset()];
    if written_checksum != checksum(text).as_bytes() {
        return None;
    }
    let stamp = fields.remove("run")?.as_u64()?;
    let positions = fields.remove("from")?.as_u64()?..fields.remove("to")?.as_u64()?;
    let goal = fields.remove("goal").and_then(|goal| goal.as_u64());
    let record = Record {
        positions,
        goal,
        fields,
    };
    Some((Stamped { stamp, record }, CHECKSUM_BYTES + text.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_reads_back_exactly_or_not_at_all() {
        let mut record = Record::new(3..9);
        record.goal = Some(100);
        record
            .fields
            .insert("found".to_owned(), serde_json::json!([{ "trial": 7 }]));
        let line = record.to_line(5).trim_end().as_bytes().to_vec();
        assert_eq!(parse_line(&line), Some(Stamped { stamp: 5, record }));
        for at in 0..line.len() {
            let mut flipped = line.clone();
            flipped[at] ^= 1;
            for damaged in [&flipped[..], &line[..at]] {
                assert_eq!(parse_line(damaged), None);
                assert_eq!(salvage(damaged), []);
            }
        }
    }
}
