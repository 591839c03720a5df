//! The short cut for a text that is exactly as our writer spells it, which may be gigabytes long.
//!
//! Such a text needs no tokens and no guesses: the [notation](crate::notation) says which bytes
//! stand between any two numbers. It is read line by line. At the first byte that the writer would
//! not have written the short cut gives up, and the general reader reads the file or names the
//! fault. So the short cut changes time and memory, and no result.

mod opening;
mod scanner;
#[cfg(test)]
mod tests;

use std::io::{BufRead, Seek};

use num_complex::Complex;
use weyl_heisenberg::Fiducial;

use self::opening::Opening;
use self::scanner::Scanner;
use super::data::{Array, Contents, Number, Numbers, Variable};
use super::document::{Content, Document};
use crate::double::SAFE_DIGITS;
use crate::header::Shape;
use crate::limits::check_entries;
use crate::notation::punctuation;
use crate::{Format, Result};

/// What the short cut has read.
pub(super) enum Found {
    /// Vectors under a header that gives their shape. They took no more memory than they need.
    Vectors(Document),
    /// Numbers whose meaning is still to be decided.
    Numbers(Contents),
}

/// The two parts of each entry, for each vector.
type Vectors<T> = Vec<Vec<[T; 2]>>;

/// Reads a file from its start, or gives up. Either way the place in `source` is lost.
pub(super) fn read(
    source: &mut (impl BufRead + Seek),
    keep_decimals: bool,
) -> Result<Option<Found>> {
    if !keep_decimals {
        if let Some(found) = read_doubles(source) {
            return Ok(Some(found));
        }
        source.rewind()?;
    }
    Ok(read_as_written(source))
}

/// Gives up, too, at a number that is no print of an `f64`.
fn read_doubles(source: &mut dyn BufRead) -> Option<Found> {
    let mut scanner = Scanner::new(source)?;
    let opening = Opening::read(&mut scanner)?;
    let mut most_digits = 0;
    let vectors = vectors(&mut scanner, &opening, |number| {
        most_digits = most_digits.max(number.significant_digits());
        number.as_double()
    })?;
    if let Some(shape) = opening.preamble.shape() {
        let fiducials = fiducials(vectors, |entries| Fiducial::new(entries.into()))?;
        return document(opening, shape, fiducials).map(Found::Vectors);
    } else if most_digits < SAFE_DIGITS {
        // Under no header, numbers so short may have to remember how short they are.
        return None;
    }
    contents(opening, Numbers::Double(flattened(vectors))).map(Found::Numbers)
}

fn read_as_written(source: &mut dyn BufRead) -> Option<Found> {
    let mut scanner = Scanner::new(source)?;
    let opening = Opening::read(&mut scanner)?;
    if let Some(shape) = opening.preamble.shape() {
        check_entries(shape.entries(), true).ok()?;
        let vectors = vectors(&mut scanner, &opening, |number| number.into_decimal().ok())?;
        let fiducials = fiducials(vectors, Fiducial::from_decimals)?;
        return document(opening, shape, fiducials).map(Found::Vectors);
    }
    let vectors = vectors(&mut scanner, &opening, Some)?;
    contents(opening, Numbers::Written(flattened(vectors))).map(Found::Numbers)
}

/// Everything after the opening. A line holds one entry of a fiducial, or one vector of a frame.
fn vectors<T>(
    scanner: &mut Scanner<'_>,
    opening: &Opening,
    mut convert: impl FnMut(Number) -> Option<T>,
) -> Option<Vectors<T>> {
    let format = opening.format;
    let is_frame = opening.frame_dimension.is_some();
    let entries_in_line = opening.frame_dimension.unwrap_or(1);
    let punctuation = punctuation(format, is_frame);
    let declared_lines = opening.declared_lines();

    let mut vectors = Vec::new();
    let mut entries = Vec::new();
    for line in 0.. {
        check_entries((line + 1) * entries_in_line as u64, false).ok()?;
        if format == Format::Csv {
            scanner.take_index(line)?;
        }
        scanner.take(punctuation.open_vector)?;
        for place in 0..entries_in_line {
            if place > 0 {
                scanner.take(punctuation.between_entries)?;
            }
            let [re, im] = scanner.entry(format)?;
            entries.push([convert(re)?, convert(im)?]);
        }
        scanner.take(punctuation.close_vector)?;
        if is_frame {
            entries.shrink_to_fit();
            vectors.push(std::mem::take(&mut entries));
        }

        if declared_lines == Some(line + 1) {
            scanner.take(punctuation.end)?;
            break;
        }
        scanner.take(punctuation.between_lines)?;
        if declared_lines.is_none() && scanner.is_at_end() {
            break;
        }
    }
    if !is_frame {
        vectors.push(entries);
    }
    scanner.is_at_end().then_some(vectors)
}

fn flattened<T>(mut vectors: Vectors<T>) -> Vec<T> {
    if vectors.len() == 1 {
        return vectors.remove(0).into_flattened();
    }
    vectors.into_iter().flatten().flatten().collect()
}

fn fiducials<T>(
    vectors: Vectors<T>,
    make: fn(Vec<Complex<T>>) -> weyl_heisenberg::Result<Fiducial>,
) -> Option<Vec<Fiducial>> {
    let mut fiducials = Vec::with_capacity(vectors.len());
    for parts in vectors {
        // The entries take the place of the parts in memory.
        let entries = parts.into_iter().map(|[re, im]| Complex::new(re, im));
        fiducials.push(make(entries.collect()).ok()?);
    }
    Some(fiducials)
}

fn document(opening: Opening, shape: Shape, fiducials: Vec<Fiducial>) -> Option<Document> {
    Some(Document {
        content: Content::of(shape, fiducials).ok()?,
        header: opening.preamble.into_header(),
        format: opening.format,
        reading: None,
    })
}

fn contents(opening: Opening, numbers: Numbers) -> Option<Contents> {
    let entries = numbers.len() / 2;
    let shape = match opening.frame_dimension {
        Some(dimension) => vec![entries / dimension, dimension],
        None => vec![entries],
    };
    // The names of a CSV file's columns are not passed on. They matter if one entry could be a
    // table that was cut short, or if a frame's first entries could be an index.
    let may_be_index = shape.len() == 2 && [0.0, 1.0].contains(&numbers.approximate(0));
    if opening.format == Format::Csv && (entries == 1 || may_be_index) {
        return None;
    }
    let array = Array::new(numbers, true, shape);
    Some(Contents {
        variables: vec![Variable::new("", Ok(array.into()))],
        preamble: opening.preamble,
        ..Contents::new(opening.format)
    })
}
