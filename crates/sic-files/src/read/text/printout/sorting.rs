//! Which kind of line the next one is.
//!
//! The danger is a row with a damaged cell: taken for a title, it would vanish, and leave a shorter
//! vector. So a line is tried as a row, then as a label with a value, and is a title only if it is
//! mostly words.

use std::mem;

use super::reader::Reader;
use crate::read::data::{Fault, Node};
use crate::read::text::collector::is_name;
use crate::read::text::comment::{Comment, comment, comment_mark};
use crate::read::text::display::{self, Margin};
use crate::read::text::parser::Parsed;
use crate::read::text::row::{Cell, Row};
use crate::read::text::words::{is_title, not_a_number};
use crate::read::text::{decimal_comma, heading};

impl<'a> Reader<'a, '_> {
    /// Reads from `start`, in a line that ends at `end`, and gives the offset at which to go on.
    pub(super) fn statement(&mut self, start: usize, end: usize) -> Parsed<usize> {
        let line = self.text[start..end].trim_start();
        let at = end - line.len();
        let line = line.trim_end();
        let lead = self.lead.take();
        if line.is_empty() {
            return Ok(end);
        }
        if let Some(next) = self.leading_comment(line, at)? {
            return Ok(next);
        }
        // Nearly every line of a long file is like this, and no mark is.
        let looks_like_row = line.starts_with(|c: char| c.is_ascii_digit())
            && line.ends_with(|c: char| c.is_ascii_alphanumeric());
        if looks_like_row {
            return self.content(start, end, lead);
        }
        if self.mark(line, at)? {
            return Ok(end);
        }
        match display::margin(line) {
            Some((Margin::Columns(first), _)) => {
                self.group_of_columns(first, at)?;
                Ok(end)
            }
            Some((margin, length)) => self.row_after_margin(margin, at + length, end),
            None => self.content(start, end, lead),
        }
    }

    /// Takes the comment with which a line starts, if any, and gives the offset after it.
    fn leading_comment(&mut self, line: &str, at: usize) -> Parsed<Option<usize>> {
        // A spreadsheet puts quotes around comments too.
        let is_quoted = line.strip_prefix('"').and_then(comment_mark).is_some();
        let start = at + usize::from(is_quoted);
        // In `#,re,im` the sign names the column of indices.
        let is_heading = line.starts_with("#,") && self.first_line.is_none();
        match comment(&self.text[start..]) {
            Some(Comment::Closed { text, length }) if !is_heading => {
                self.comment(text)?;
                Ok(Some(start + length))
            }
            Some(Comment::Unclosed) => Err(Fault::at(at, "this comment is never closed")),
            _ => Ok(None),
        }
    }

    /// A row, a value with a label, or words.
    fn content(&mut self, start: usize, end: usize, lead: Option<Row>) -> Parsed<usize> {
        let line = &self.text[start..end];
        self.choose_decimal_mark(line, start);
        let strict_tabs = self.has_strict_tabs(line);

        // 1. A row of numbers.
        let seen_before = self.parser.seen;
        let outcome = self.read_row(start, line, strict_tabs);
        if outcome.is_ok() && self.is_plainly_data(line, end) {
            self.follow(lead)?;
            self.take_row(line, strict_tabs)?;
            return Ok(self.row.end);
        }
        let row = mem::take(&mut self.row);
        self.parser.seen = seen_before;
        self.parser.set_decimal_commas(false);
        self.forget_if_changed(line);

        // 2. A label and a value, unless the words are cells of a table.
        let in_table = outcome.is_ok() && self.fits_table(&row);
        if !in_table && let Some(next) = self.labelled(start, end)? {
            return Ok(next);
        }

        // 3. A row with words in it. What reaches past its line is no title.
        let why_no_row = match outcome {
            Ok(()) if in_table || row.end > end || !is_title(line) => {
                self.row = row;
                self.take_row(line, strict_tabs)?;
                return Ok(self.row.end);
            }
            Ok(()) => self.fault_of_words(&row, end - line.trim_start().len()),
            Err(fault) if fault.is_beyond(end) || !is_title(line) || is_open_list(line) => {
                return Err(fault);
            }
            Err(fault) => fault,
        };

        // 4. A title.
        self.collector.interrupt(why_no_row)?;
        if is_name(line.trim()) {
            self.collector.pending.name = Some(line.trim().to_owned());
        } else {
            self.collector.pending.headings.push(line, false);
        }
        Ok(end)
    }

    /// The first line that can tell decides for the whole text. In a list, commas always separate.
    fn choose_decimal_mark(&mut self, line: &str, start: usize) {
        if self.decimal_commas.is_none() && decimal_comma::can_tell(line.trim()) {
            self.decimal_commas = Some(decimal_comma::is_used(&self.text[start..]));
        }
        let are_decimal = self.decimal_commas == Some(true) && !line.contains(['[', '{']);
        self.parser.set_decimal_commas(are_decimal);
    }

    /// Why a row of words that starts at `at` is no numbers. If it has a list too, that is kept as
    /// the doubt.
    fn fault_of_words(&mut self, row: &Row, at: usize) -> Fault {
        let fault = row.first_fault().cloned();
        if row.has_compounds() && self.doubt.is_none() {
            self.doubt.clone_from(&fault);
        }
        fault.unwrap_or_else(|| not_a_number(self.text, at))
    }

    /// Whether the row just read has no word, and is not just letters that happen to have values,
    /// such as `i,j`.
    fn is_plainly_data(&self, line: &str, end: usize) -> bool {
        let cells = &self.row.cells;
        let has_digit = line.bytes().any(|byte| byte.is_ascii_digit()) || self.row.end > end;
        if has_digit && cells.iter().all(Cell::is_number) {
            return true;
        }
        if cells.iter().any(is_list_of_records) {
            return true;
        }
        if cells.iter().any(has_no_numbers) {
            return false;
        }
        // An `i` is an entry within a table, or alone on its line.
        let is_unit_entry =
            has_only_units(line) && (self.collector.block.is_some() || cells.len() == 1);
        has_digit || is_unit_entry || line.contains(['[', '{']) || self.row.width() == 0
    }

    /// Whether a row with words in it is one of a table whose cells are set apart by more than
    /// spaces.
    fn fits_table(&self, row: &Row) -> bool {
        let is_delimited = row.separated || self.has_strict_tabs(&self.text[row.start()..row.end]);
        if !is_delimited || row.has_compounds() || row.filled().count() < 2 {
            return false;
        }
        let has_number = row.filled().any(Cell::is_number);
        if let Some(block) = &self.collector.block {
            return row.width() == block.width()
                || (has_number && row.cells.len() >= block.width());
        }
        let names = self
            .last_title()
            .map_or(0, |title| heading::cells(title).len());
        // In the second line of a heading, `im` is a name and not Julia's unit.
        let has_digit = self.text[row.start()..row.end].contains(|c: char| c.is_ascii_digit());
        has_number && has_digit && names > 1 && (row.width()..=row.cells.len()).contains(&names)
    }
}

/// Whether a line starts as a list or a dictionary, and is not just words in square brackets.
fn is_open_list(line: &str) -> bool {
    let line = line.trim();
    line.starts_with('{') || (line.starts_with('[') && (!line.ends_with(']') || line.contains(',')))
}

/// Whether each word of a line is the imaginary unit.
fn has_only_units(line: &str) -> bool {
    let mut words = line.split(|c: char| !c.is_alphabetic());
    words.all(|word| ["", "i", "j", "I", "im"].contains(&word))
}

fn has_no_numbers(cell: &Cell) -> bool {
    matches!(
        cell.value,
        Some(Node::Text(_) | Node::List(_) | Node::Faulty(_))
    )
}

fn is_list_of_records(cell: &Cell) -> bool {
    let Some(Node::List(items)) = &cell.value else {
        return false;
    };
    items.iter().any(|item| item.fault().is_none())
}
