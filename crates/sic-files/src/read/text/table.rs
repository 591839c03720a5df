//! Rows of numbers, one on each line.

use super::collector::Collector;
use super::columns::Heading;
use super::cursor::{Cursor, comment_mark};
use super::number::Number;
use crate::read::array::Array;
use crate::{Error, Format, Result};

/// How many lines decide whether commas are decimal marks.
const SAMPLE_LINES: usize = 200;

/// Rows of one length. MATLAB prints a wide matrix as several of these, each under `Columns 1 through 4`.
#[derive(Clone, Copy, Default)]
struct Block {
    rows: usize,
    columns: usize,
}

pub(super) fn parse(
    cursor: &mut Cursor<'_>,
    collector: &mut Collector,
    heading: &str,
) -> Result<(Array, Format)> {
    let heading = Heading::new(heading);
    collector.scale = common_factor(cursor)?;
    cursor.decimal_comma = has_decimal_commas(cursor.rest);
    let first_line = cursor.line();
    let labelled = is_label_row(first_line);
    // Over an index column, the labels are one too few, and cannot be data.
    if labelled
        && cursor
            .rest
            .lines()
            .nth(1)
            .is_some_and(|line| cells(line).count() == cells(first_line).count() + 1)
    {
        cursor.advance(first_line.len());
    }
    let mut blocks = vec![Block::default()];
    let (remarks, mut separated) = (heading.remarks_from(), false);
    loop {
        cursor.space()?;
        if cursor.rest.is_empty() {
            break;
        } else if cursor.rest.starts_with("Column") && is_block_title(cursor.line()) {
            cursor.advance(cursor.line().len());
            blocks.push(Block::default());
            continue;
        }
        let at = cursor.at();
        let length = row(cursor, collector, remarks, &mut separated)?;
        let block = blocks.last_mut().expect("there is a block");
        if length > 0 && block.rows > 0 && length != block.columns {
            let message = format!(
                "this row has {}, and those before it have {}",
                count(length),
                block.columns
            );
            return Err(cursor.source.error(at, message));
        } else if length > 0 {
            *block = Block {
                rows: block.rows + 1,
                columns: length,
            };
        }
    }
    blocks.retain(|block| block.rows > 0);
    let mut array = assemble(&blocks, collector, heading)?;
    array.labelled = labelled;
    let format = match cursor.seen.unit {
        "i" if first_line.starts_with("+.") || first_line.starts_with("-.") => Format::ScottGrassl,
        _ if separated => Format::Csv,
        _ => Format::Text,
    };
    Ok((array, format))
}

fn count(numbers: usize) -> String {
    format!("{numbers} number{}", if numbers == 1 { "" } else { "s" })
}

/// Reads one line, and counts its entries. Empty cells are skipped: if one hides a value, its row comes out short.
fn row(
    cursor: &mut Cursor<'_>,
    collector: &mut Collector,
    remarks: Option<usize>,
    separated: &mut bool,
) -> Result<usize> {
    let (mut length, mut commas, mut semicolons) = (0, false, false);
    loop {
        let gap = cursor.take_while(|byte| b" \t,;|\"'".contains(&byte));
        if cursor.comment()?.is_some() {
            continue;
        } else if matches!(cursor.peek(), None | Some(b'\n')) {
            return Ok(length);
        } else if length > 0 {
            commas |= gap.contains(',');
            semicolons |= gap.contains(';');
            *separated |= commas || semicolons;
        }
        if remarks.is_some_and(|from| length >= from) && !is_number(cursor) {
            cursor.advance(cursor.line().len());
        } else if commas && semicolons {
            return Err(cursor.error(
                "this row has both commas and semicolons: use one decimal mark and one separator",
            ));
        } else if !collector.take(cursor, 0)? {
            return Err(cursor.not_a_number());
        } else {
            length += 1;
        }
    }
}

fn is_number(cursor: &Cursor<'_>) -> bool {
    let mut ahead = cursor.clone();
    matches!(ahead.entry(0), Ok(Some(_))) && ahead.at_boundary()
}

/// Puts the blocks side by side.
fn assemble(blocks: &[Block], collector: &mut Collector, heading: Heading<'_>) -> Result<Array> {
    let &Block { rows, columns } = blocks.first().ok_or(Error::Empty)?;
    if blocks.len() == 1 {
        let numbers = collector.numbers();
        let table = Array {
            numbers,
            complex: collector.complex,
            rows,
            columns,
            wrapped: false,
            labelled: false,
        };
        return heading.pair(table);
    } else if blocks.iter().any(|block| block.rows != rows) {
        return Err(Error::Layout(
            "the groups of columns have different numbers of rows".into(),
        ));
    }
    let mut start = 0;
    let mut places = Vec::new();
    for block in blocks {
        places.extend((0..block.columns).map(|column| (start + column, block.columns)));
        start += rows * block.columns;
    }
    let list = collector.array(&[start])?;
    let table = list.select(rows, places.len(), &|row, column| {
        places[column].0 + row * places[column].1
    });
    Array::new(table.numbers, table.complex, &[rows, places.len()])
}

/// Takes MATLAB's `1.0e-03 *`, which multiplies everything below it, and gives the power of ten.
fn common_factor(cursor: &mut Cursor<'_>) -> Result<i64> {
    let line = cursor.line();
    match Number::scan(line, false) {
        Some((factor, rest)) if rest.trim() == "*" => {
            if factor.whole != "1" || factor.fraction.contains(|digit| digit != '0') {
                return Err(cursor.error("a common factor must be a power of ten"));
            }
            cursor.advance(line.len());
            Ok(factor.exponent)
        }
        _ => Ok(0),
    }
}

fn is_block_title(line: &str) -> bool {
    let is_part = |word: &str| {
        ["Column", "Columns", "through", "and"].contains(&word) || word.parse::<usize>().is_ok()
    };
    line.trim_end()
        .trim_end_matches(':')
        .split_whitespace()
        .all(is_part)
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', ',', ';', '"'])
        .filter(|cell| !cell.is_empty())
}

/// Whether a line is 0, 1, …, as pandas names columns.
fn is_label_row(line: &str) -> bool {
    cells(line).next().is_some()
        && cells(line)
            .enumerate()
            .all(|(index, cell)| cell.parse() == Ok(index))
}

/// Commas between digits are decimal marks if there is no point anywhere, and either something else separates the
/// cells or the digits after a comma are too many for a small integer.
fn has_decimal_commas(text: &str) -> bool {
    let mut evidence = false;
    for line in text
        .lines()
        .map(str::trim)
        .filter(|line| comment_mark(line).is_none())
        .take(SAMPLE_LINES)
    {
        let line = line.split(['#', '%', '!']).next().unwrap_or(line);
        if line.contains('.') {
            return false;
        }
        let has_digit = |cell: &&str| cell.contains(|c: char| c.is_ascii_digit());
        let pieces = || line.split([' ', '\t', ';', '|', '"']).filter(has_digit);
        let several = pieces().nth(1).is_some() && !line.contains('(');
        evidence |= pieces().any(|piece| {
            piece.split_once(',').is_some_and(|(before, after)| {
                let digits = after.bytes().take_while(u8::is_ascii_digit).count();
                before.ends_with(|c: char| c.is_ascii_digit())
                    && digits >= if several { 1 } else { 4 }
            })
        });
    }
    evidence
}
