//! What the formats have in common: a name, a version, and limits that are checked before parsing.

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
pub(crate) const MULTIPLET: Format = Format {
    name: "sic-multiplet",
    version: 1,
};

/// Some editors put this at the start of a file.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The keys of a modulus: `prime`, `phi` and `roots`. No other object occurs many times.
const KEYS_PER_OBJECT: usize = 3;

/// The fields of the report that `sic exact --json` prints in one object with the file. They are
/// never believed.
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

pub(crate) struct Format {
    pub(crate) name: &'static str,
    pub(crate) version: usize,
}

impl Format {
    /// Whether these bytes open a JSON object, and name this format somewhere.
    pub(crate) fn recognises(&self, bytes: &[u8]) -> bool {
        let text = bytes
            .strip_prefix(BYTE_ORDER_MARK.as_bytes())
            .unwrap_or(bytes);
        let opens_object = text.trim_ascii_start().starts_with(b"{");
        let quoted_name = format!("\"{}\"", self.name);
        opens_object
            && (0..bytes.len())
                .filter_map(|at| after_format_key(&bytes[at..]))
                .any(|value| value.starts_with(quoted_name.as_bytes()))
    }

    /// Parses a file of this format, and hands its top object to `contents`.
    pub(crate) fn read<T>(&self, text: &str, contents: fn(Node<'_>) -> Result<T>) -> Result<T> {
        let colons = check_size(text)?;
        let mut file = self.parse(text)?;
        let keys = Cell::new(remove_report(&mut file));
        let read = contents(Node::root(&file, &keys))?;
        // The parser keeps only one of two equal keys. But no string that was accepted holds a
        // colon, so each colon marks a key, and counting them shows whether one was lost.
        well_formed(colons == keys.get(), || {
            "an object has the same key twice".into()
        })?;
        Ok(read)
    }

    /// The JSON value, if it names this format and its version.
    fn parse(&self, text: &str) -> Result<Value> {
        let text = text.trim_start_matches(BYTE_ORDER_MARK);
        let file: Value = serde_json::from_str(text).map_err(syntax_error)?;
        well_formed(file["format"] == self.name, || {
            format!("the format is not {:?}", self.name)
        })?;
        well_formed(file["version"] == self.version, || {
            format!(
                "the version is not {}, the only one that this program reads",
                self.version
            )
        })?;
        Ok(file)
    }
}

/// What follows `"format":` and any spaces, if the bytes start with that.
fn after_format_key(bytes: &[u8]) -> Option<&[u8]> {
    let after_key = bytes.strip_prefix(b"\"format\"")?;
    let after_colon = after_key.trim_ascii_start().strip_prefix(b":")?;
    Some(after_colon.trim_ascii_start())
}

/// Bounds the memory that parsing will take, from the punctuation. Returns the number of colons.
fn check_size(text: &str) -> Result<usize> {
    at_most(text.len(), MAX_FILE_BYTES, "the size of the file in bytes")?;
    let values = count(text, b",[{");
    at_most(values, MAX_FILE_VALUES, "the number of values in the file")?;
    // An object takes far more memory than other values, and so does each key.
    let colons = count(text, b":");
    let objects = count(text, b"{").max(colons / KEYS_PER_OBJECT);
    at_most(
        objects,
        MAX_FILE_OBJECTS,
        "the number of objects in the file",
    )?;
    Ok(colons)
}

/// How many bytes of the text are among these marks.
fn count<const N: usize>(text: &str, marks: &[u8; N]) -> usize {
    text.bytes().filter(|byte| marks.contains(byte)).count()
}

fn syntax_error(error: serde_json::Error) -> Error {
    if error.is_eof() {
        Error::Malformed("the file is truncated".into())
    } else {
        Error::Malformed(error.to_string())
    }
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
