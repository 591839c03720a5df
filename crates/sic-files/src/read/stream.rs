//! The short cut for our own text in `f64`, which may be gigabytes long: no more memory than the vectors take.

use std::io::{BufRead, Read};

use num_complex::Complex64;
use weyl_heisenberg::Fiducial;

use super::document::{Content, Document};
use super::label::role;
use super::text::Numeral;
use crate::Format;
use crate::header::Preamble;
use crate::limits::check_entries;

/// More than a line of the largest frame takes.
const MAX_LINE_BYTES: u64 = 1 << 16;

/// Gives up at anything that our writer would not have written. The general reader then reads it, or names the fault.
pub(super) fn read(source: &mut dyn BufRead) -> Option<Document> {
    let mut next = |line: &mut String| {
        line.clear();
        source
            .take(MAX_LINE_BYTES)
            .read_line(line)
            .ok()
            .filter(|_| line.is_empty() || line.ends_with('\n'))
    };
    let mut line = String::new();
    let mut preamble = Preamble::default();
    while next(&mut line).is_some()
        && line.starts_with('#')
        && line.is_ascii()
        && !line.contains('\r')
    {
        preamble.comment(&line[1..]).ok()?;
        // Any other comment may name the columns.
        let (_, value) = line.split_once(':')?;
        (!value
            .split(|c: char| !c.is_alphabetic())
            .any(|word| role(word).is_coordinate()))
        .then_some(())?;
    }
    let shape = preamble
        .shape()
        .filter(|shape| shape.entries() > 0 && line.ends_with('\n'))?;
    check_entries(shape.entries(), false).ok()?;
    let (lines, entries_in_line) = if shape.vectors.is_some() {
        (1, shape.dimension)
    } else {
        (shape.dimension, 1)
    };

    let mut vectors = Vec::new();
    for _ in 0..shape.count() {
        let mut entries = Vec::new();
        for _ in 0..lines {
            let mut rest = line.as_str();
            for remaining in (0..entries_in_line).rev() {
                let re = take(&mut rest, ' ')?;
                entries.push(Complex64::new(
                    re,
                    take(&mut rest, if remaining == 0 { '\n' } else { ' ' })?,
                ));
            }
            next(&mut line)?;
        }
        // Real parts that count up are an index column to the general reader.
        (entries.len() < 2 || entries[1].re != entries[0].re + 1.0).then_some(())?;
        vectors.push(Fiducial::new(entries.into()).ok()?);
    }
    let content = Content::of(shape, vectors)
        .ok()
        .filter(|_| line.is_empty())?;
    Some(Document {
        content,
        header: preamble.into_header(),
        format: Format::Text,
        reading: None,
    })
}

/// Takes a number and the character that must follow it.
fn take(rest: &mut &str, end: char) -> Option<f64> {
    let unsigned = rest.strip_prefix('-');
    let (number, after) = Numeral::scan(unsigned.unwrap_or(rest), false)?;
    *rest = after.strip_prefix(end)?;
    let size = number.to_number().ok()?.as_double()?;
    Some(if unsigned.is_some() { -size } else { size })
}
