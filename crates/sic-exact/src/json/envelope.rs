//! What the formats have in common: a name, a version, and limits that are checked before anything is parsed.

use std::cell::Cell;

use serde_json::Value;

use super::node::Node;
use crate::error::{at_most, well_formed};
use crate::{Error, MAX_FILE_BYTES, MAX_FILE_OBJECTS, MAX_FILE_VALUES, Result};

/// The format of a [`Solution`](crate::Solution).
pub(super) const FAMILY: Format = Format {
    name: "sic-exact",
    version: 1,
};

/// The format of an [`ExactMultiplet`](crate::ExactMultiplet).
pub(super) const MULTIPLET: Format = Format {
    name: "sic-multiplet",
    version: 1,
};

/// The fields of the report that `sic exact --json` prints in one object with the file. They are never believed.
const REPORT_KEYS: [&str; 8] = [
    "is_sic",
    "error",
    "digits",
    "rigorous",
    "exact",
    "field_degree",
    "sics",
    "radicals",
];

pub(super) struct Format {
    pub(super) name: &'static str,
    pub(super) version: usize,
}

impl Format {
    /// Whether these bytes open a JSON object, and name this format somewhere.
    pub(super) fn recognises(&self, bytes: &[u8]) -> bool {
        const KEY: &[u8] = b"\"format\"";
        let quoted = format!("\"{}\"", self.name);
        let names_format = |at: usize| {
            let value = bytes[at..]
                .strip_prefix(KEY)
                .and_then(|rest| rest.trim_ascii_start().strip_prefix(b":"));
            value.is_some_and(|value| value.trim_ascii_start().starts_with(quoted.as_bytes()))
        };
        let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        text.trim_ascii_start().starts_with(b"{") && (0..bytes.len()).any(names_format)
    }

    /// Parses a file of this format, and hands its top object to `contents`.
    pub(super) fn read<T>(&self, text: &str, contents: fn(Node<'_>) -> Result<T>) -> Result<T> {
        at_most(text.len(), MAX_FILE_BYTES, "the size of the file in bytes")?;
        at_most(
            count(text, b",[{"),
            MAX_FILE_VALUES,
            "the number of values in the file",
        )?;
        // An object takes far more memory than other values, and only the moduli are many.
        let colons = count(text, b":");
        at_most(
            count(text, b"{").max(colons / 3),
            MAX_FILE_OBJECTS,
            "the number of objects in the file",
        )?;
        let mut value: Value =
            serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|error| {
                Error::Malformed(if error.is_eof() {
                    "the file is truncated".into()
                } else {
                    error.to_string()
                })
            })?;
        well_formed(value["format"] == self.name, || {
            format!("the format is not {:?}", self.name)
        })?;
        well_formed(value["version"] == self.version, || {
            format!(
                "the version is not {}, the only one that this program reads",
                self.version
            )
        })?;
        let keys = Cell::new(remove_report(&mut value));
        let read = contents(Node::root(&value, &keys))?;
        // No string that was accepted holds a colon, so each colon marks a key.
        well_formed(colons == keys.get(), || {
            "an object has the same key twice".into()
        })?;
        Ok(read)
    }
}

fn count<const N: usize>(text: &str, marks: &[u8; N]) -> usize {
    text.bytes().filter(|byte| marks.contains(byte)).count()
}

/// Removes the fields of a report, and returns how many there were.
fn remove_report(file: &mut Value) -> usize {
    let Some(fields) = file.as_object_mut() else {
        return 0;
    };
    let before = fields.len();
    fields.retain(|key, value| {
        let is_scalar = !value.is_array() && !value.is_object();
        !(is_scalar && REPORT_KEYS.contains(&key.as_str()))
    });
    before - fields.len()
}
