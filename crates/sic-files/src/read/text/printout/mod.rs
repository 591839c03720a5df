//! A text, line by line: each is a comment, a title, a row of a table, or a value with or without a
//! label.
//!
//! The files share one `Reader`, and each calls only those below it.
//!
//! | File | Its job |
//! | --- | --- |
//! | `sorting` | Tells which kind of line the next one is |
//! | `marks` | Takes what programs print around their numbers |
//! | `labelled` | Takes values with a label |
//! | `rows` | Takes rows with no label |
//! | `reader` | Holds what the lines so far have said |

mod labelled;
mod marks;
mod reader;
mod rows;
mod sorting;

use std::mem;

use self::reader::Reader;
use super::parser::Parsed;
use crate::Format;
use crate::read::data::{Fault, Node, Variable};
use crate::read::formula::Calculator;

/// The most statements and comments on one line. Each looks at the rest of it.
const MAX_STATEMENTS: usize = 256;

/// What a text holds.
pub(super) struct Printout {
    pub(super) tables: Vec<Variable>,
    pub(super) values: Vec<(String, Node)>,
    pub(super) format: Format,
    /// Why the first line that was taken for a title is no list, in case nothing else is one.
    pub(super) doubt: Option<Fault>,
}

/// Reads a text, and gives the comments above its first numbers to `comments`, even if a fault
/// follows.
pub(super) fn read<'a>(
    text: &'a str,
    is_sheet: bool,
    comments: &mut Vec<&'a str>,
    calculator: &mut Calculator,
) -> Parsed<Printout> {
    let mut reader = Reader::new(text, is_sheet, comments, calculator);
    let mut at = 0;
    let mut line_end = 0;
    let mut statements = 0;
    while at < text.len() {
        statements += 1;
        if at >= line_end {
            statements = 0;
            line_end = end_of_line(text, at);
        }
        if statements > MAX_STATEMENTS {
            let message = format!("a line may hold {MAX_STATEMENTS} statements");
            return Err(Fault::at(at, message));
        }
        // A statement may end before its line does, or on a later line.
        at = if at == line_end {
            at + 1
        } else {
            reader.statement(at, line_end)?
        };
    }
    finish(reader)
}

fn end_of_line(text: &str, at: usize) -> usize {
    text[at..]
        .find('\n')
        .map_or(text.len(), |length| at + length)
}

fn finish(mut reader: Reader<'_, '_>) -> Parsed<Printout> {
    reader.collector.close()?;
    reader.parser.seen.check_sums()?;
    let mut values = mem::take(&mut reader.collector.values);
    values.append(&mut reader.parser.scope.members);
    let tables = mem::take(&mut reader.collector).into_tables();
    Ok(Printout {
        format: nearest_format(&reader, &tables, &values),
        tables,
        values,
        doubt: reader.doubt,
    })
}

/// The format of ours that the text is most like.
fn nearest_format(
    reader: &Reader<'_, '_>,
    tables: &[Variable],
    values: &[(String, Node)],
) -> Format {
    let first_line = reader.first_line.unwrap_or("");
    if first_line.starts_with('{') {
        let has_record = values
            .iter()
            .any(|(_, value)| matches!(value, Node::Record(_)));
        return if has_record {
            Format::Json
        } else {
            Format::Mathematica
        };
    }
    match reader.parser.seen.unit {
        "i" if first_line.starts_with("+.") || first_line.starts_with("-.") => Format::ScottGrassl,
        _ if reader.separated => Format::Csv,
        "i" if tables.is_empty() => Format::Matlab,
        "I" if tables.is_empty() => Format::Gp,
        _ => Format::Text,
    }
}
