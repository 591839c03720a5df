//! What stands before the first entry of a text of ours.

use serde_json::Value;

use super::scanner::Scanner;
use crate::header::{Preamble, Shape, split_comment};
use crate::limits::check_entries;
use crate::notation::{self, comment_marks};
use crate::read::label::role;
use crate::{Format, Header};

/// More lines than our header has.
const MAX_HEADER_LINES: usize = 32;

/// How each format starts.
const STARTS: [(&str, Format); 8] = [
    ("# ", Format::Text),
    ("{\n", Format::Json),
    ("% ", Format::Matlab),
    ("(* ", Format::Mathematica),
    ("\\\\ ", Format::Gp),
    ("index,", Format::Csv),
    ("+.", Format::ScottGrassl),
    ("-.", Format::ScottGrassl),
];

pub(super) struct Opening {
    pub(super) format: Format,
    /// It is empty for a format that has no header.
    pub(super) preamble: Preamble,
    /// The dimension, if the file is a frame.
    pub(super) frame_dimension: Option<usize>,
}

impl Opening {
    /// Takes the opening, if it is byte for byte the one that the writer gives to what it says.
    pub(super) fn read(scanner: &mut Scanner<'_>) -> Option<Self> {
        let line = scanner.rest_of_line();
        let &(_, format) = STARTS.iter().find(|(start, _)| line.starts_with(start))?;
        if format.has_header() {
            return Self::read_header(scanner, format);
        }
        let shape = shape_of_first_line(line, format)?;
        scanner.take(&notation::opening(format, shape, &Header::default()))?;
        Some(Self {
            format,
            preamble: Preamble::default(),
            frame_dimension: shape.vectors.map(|_| shape.dimension),
        })
    }

    fn read_header(scanner: &mut Scanner<'_>, format: Format) -> Option<Self> {
        let mut taken = String::new();
        if format == Format::Json {
            taken = scanner.take_line()?;
        }
        let mut preamble = Preamble::default();
        for _ in 0..MAX_HEADER_LINES {
            let Some((key, value)) = field(scanner.rest_of_line(), format) else {
                break;
            };
            if may_name_columns(&value) {
                return None;
            }
            preamble.set(&key, &value).ok()?;
            taken += &scanner.take_line()?;
        }
        let shape = preamble.shape().filter(|shape| shape.entries() > 0)?;
        check_entries(shape.entries(), false).ok()?;
        let expected = notation::opening(format, shape, preamble.header());
        scanner.take(expected.strip_prefix(&taken)?)?;
        Some(Self {
            format,
            preamble,
            frame_dimension: shape.vectors.map(|_| shape.dimension),
        })
    }

    /// How many lines of entries the header announces.
    pub(super) fn declared_lines(&self) -> Option<u64> {
        let shape = self.preamble.shape()?;
        Some(shape.vectors.unwrap_or(shape.dimension) as u64)
    }
}

/// The shape of a file with no header, were it to end after one line of entries.
fn shape_of_first_line(line: &str, format: Format) -> Option<Shape> {
    let is_csv = format == Format::Csv;
    let dimension = line.matches(if is_csv { "imag" } else { "i" }).count();
    let is_frame = dimension > 1 || (is_csv && line.contains("real0"));
    (dimension > 0).then_some(Shape {
        dimension,
        vectors: is_frame.then_some(1),
    })
}

/// The key and the value on a line of the header.
fn field(line: &str, format: Format) -> Option<(String, String)> {
    if !line.is_ascii() {
        return None;
    }
    if format == Format::Json {
        let (key, value) = line.strip_suffix(",\n")?.split_once(':')?;
        let value = match serde_json::from_str(value).ok()? {
            Value::String(text) => text,
            other => other.to_string(),
        };
        return Some((serde_json::from_str(key).ok()?, value));
    }
    let (open, close) = comment_marks(format);
    let comment = line.trim_end().strip_prefix(open)?.strip_suffix(close)?;
    let (key, value) = split_comment(comment)?;
    Some((key.to_owned(), value.to_owned()))
}

/// Whether the general reader might take these words for the names of the columns below them.
fn may_name_columns(value: &str) -> bool {
    let mut words = value.split(|c: char| !c.is_alphabetic());
    words.any(|word| role(word).is_coordinate())
}
