//! A text, line by line: each is a comment, a title, a row of a table, or a value with or without a label.

mod labelled;
mod marks;
mod rows;

use std::mem;

use super::collector::{Collector, is_name};
use super::comment::{Comment, comment, comment_mark};
use super::heading;
use super::line::{self, Margin};
use super::parser::{Parsed, Parser};
use super::row::{Cell, Row, RowReader};
use super::words::{is_title, not_a_number};
use crate::Format;
use crate::read::data::{Fault, Node, Number, Variable};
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

struct Reader<'a, 'c> {
    text: &'a str,
    parser: Parser<'a, 'c>,
    collector: Collector<'a>,
    row: Row,
    /// Whether each tab ends a cell in every line, as in the text that stands for a sheet.
    is_sheet: bool,
    /// Whether commas are decimal marks, once a line has shown that.
    decimal_commas: Option<bool>,
    factor: Option<Number>,
    /// The value on the line before, if it had a label and may be the first row of several.
    lead: Option<Row>,
    /// The line on which the first numbers start.
    first_line: Option<&'a str>,
    separated: bool,
    comments: &'c mut Vec<&'a str>,
    doubt: Option<Fault>,
}

/// Reads a text, and gives the comments above its first numbers to `comments`, even if a fault follows.
pub(super) fn read<'a>(
    text: &'a str,
    is_sheet: bool,
    comments: &mut Vec<&'a str>,
    calculator: &mut Calculator,
) -> Parsed<Printout> {
    let mut reader = Reader {
        text,
        parser: Parser::new(text, calculator),
        collector: Collector::default(),
        row: Row::default(),
        is_sheet,
        decimal_commas: None,
        factor: None,
        lead: None,
        first_line: None,
        separated: false,
        comments,
        doubt: None,
    };
    let mut at = 0;
    let mut line_end = 0;
    let mut statements = 0;
    while at < text.len() {
        statements += 1;
        if at >= line_end {
            statements = 0;
            line_end = text[at..]
                .find('\n')
                .map_or(text.len(), |length| at + length);
        }
        if statements > MAX_STATEMENTS {
            return Err(Fault::at(
                at,
                format!("a line may hold {MAX_STATEMENTS} statements"),
            ));
        }
        at = if at == line_end {
            at + 1
        } else {
            reader.line(at, line_end)?
        };
    }
    reader.finish()
}

impl<'a> Reader<'a, '_> {
    /// Reads from `start`, and gives the offset at which to go on.
    fn line(&mut self, start: usize, end: usize) -> Parsed<usize> {
        let line = self.text[start..end].trim_start();
        let at = end - line.len();
        let line = line.trim_end();
        let lead = self.lead.take();
        // A spreadsheet puts quotes around comments too.
        let quote = usize::from(
            line.strip_prefix('"')
                .is_some_and(|rest| comment_mark(rest).is_some()),
        );
        match comment(&self.text[at + quote..]) {
            _ if line.is_empty() => return Ok(end),
            Some(Comment::Closed { text, length })
                if !line.starts_with("#,") || self.first_line.is_some() =>
            {
                self.comment(text)?;
                return Ok(at + quote + length);
            }
            Some(Comment::Unclosed) => return Err(Fault::at(at, "this comment is never closed")),
            _ => {}
        }
        if line.starts_with(|c: char| c.is_ascii_digit())
            && line.ends_with(|c: char| c.is_ascii_alphanumeric())
        {
            return self.content(start, end, lead);
        } else if self.mark(line, at)? {
            return Ok(end);
        }
        match line::margin(line) {
            Some((Margin::Columns(first), _)) => self.group_of_columns(first, at).map(|()| end),
            Some((margin, length)) => self.row_after_margin(margin, at + length, end),
            None => self.content(start, end, lead),
        }
    }

    fn read_row(&mut self, start: usize, line: &'a str, strict_tabs: bool) -> Parsed<()> {
        RowReader {
            parser: &mut self.parser,
            row: &mut self.row,
            line,
            strict_tabs,
        }
        .read(start)
    }

    /// Tabs are separators, and not just space, under a heading that has as many.
    fn has_strict_tabs(&self, line: &str) -> bool {
        let tabs = |line: &str| line.matches('\t').count();
        match &self.collector.block {
            Some(block) => block.strict_tabs,
            None if self.is_sheet => true,
            None => self
                .collector
                .pending
                .headings
                .last_title()
                .is_some_and(|title| tabs(title) > 0 && tabs(title) == tabs(line)),
        }
    }

    /// A row, a value with a label, or words.
    fn content(&mut self, start: usize, end: usize, lead: Option<Row>) -> Parsed<usize> {
        let line = &self.text[start..end];
        if self.decimal_commas.is_none()
            && line.contains(',')
            && line::may_have_decimal_commas(line.trim())
        {
            self.decimal_commas = Some(line::has_decimal_commas(&self.text[start..]));
        }
        self.parser
            .set_decimal_commas(self.decimal_commas == Some(true) && !line.contains(['[', '{']));
        let strict_tabs = self.has_strict_tabs(line);
        let seen = self.parser.seen;
        let outcome = self.read_row(start, line, strict_tabs);
        if outcome.is_ok() && self.is_plainly_data(line, end) {
            self.follow(lead)?;
            self.take_row(line, strict_tabs)?;
            return Ok(self.row.end);
        }
        let row = mem::take(&mut self.row);
        self.parser.seen = seen;
        self.parser.set_decimal_commas(false);
        let in_table = outcome.is_ok() && self.fits_table(&row);
        if !in_table && let Some(next) = self.labelled(start, end)? {
            return Ok(next);
        }
        let within_line = outcome
            .as_ref()
            .map_or_else(Fault::offset, |()| Some(row.end))
            .is_some_and(|at| at <= end);
        let fault = match outcome {
            Err(fault) if !within_line || !is_title(line) || is_open_list(line) => {
                return Err(fault);
            }
            Err(fault) => fault,
            Ok(()) if in_table || !within_line || !is_title(line) => {
                self.row = row;
                self.take_row(line, strict_tabs)?;
                return Ok(self.row.end);
            }
            Ok(()) => {
                let faults = || row.filled().filter_map(|cell| cell.value.as_ref()?.fault());
                if row.has_compounds() && self.doubt.is_none() {
                    self.doubt = faults().next().cloned();
                }
                faults()
                    .next()
                    .cloned()
                    .unwrap_or_else(|| not_a_number(self.text, end - line.trim_start().len()))
            }
        };
        self.collector.interrupt(fault)?;
        if is_name(line.trim()) {
            self.collector.pending.name = Some(line.trim().to_owned());
        } else {
            self.collector.pending.headings.push(line, false);
        }
        Ok(end)
    }

    /// Whether the row just read has no word, and is not just letters that happen to have values, such as `i,j`.
    fn is_plainly_data(&self, line: &str, end: usize) -> bool {
        let has_digit = line.bytes().any(|byte| byte.is_ascii_digit()) || self.row.end > end;
        if has_digit && self.row.cells.iter().all(Cell::is_number) {
            return true;
        }
        let is_entry = line
            .split(|c: char| !c.is_alphabetic())
            .all(|word| ["", "i", "j", "I", "im"].contains(&word));
        let is_wordy = |cell: &Cell| {
            matches!(
                cell.value,
                Some(Node::Text(_) | Node::List(_) | Node::Faulty(_))
            )
        };
        let is_bare_unit =
            !has_digit && is_entry && (self.collector.block.is_some() || self.row.cells.len() == 1);
        let lists_records = self.row.cells.iter().any(is_list_of_records);
        lists_records
            || (!self.row.cells.iter().any(is_wordy)
                && (has_digit
                    || is_bare_unit
                    || line.contains(['[', '{'])
                    || self.row.width() == 0))
    }

    /// Whether a row with words in it is one of a table whose cells are set apart by more than spaces.
    fn fits_table(&self, row: &Row) -> bool {
        let delimited = row.separated
            || self.has_strict_tabs(
                &self.text[row.cells.first().map_or(row.end, |cell| cell.start)..row.end],
            );
        match &self.collector.block {
            _ if !delimited || row.has_compounds() || row.filled().count() < 2 => false,
            Some(block) => {
                row.width() == block.width()
                    || row.filled().any(Cell::is_number) && row.cells.len() >= block.width()
            }
            None => {
                let heading = self
                    .collector
                    .pending
                    .headings
                    .last_title()
                    .map(heading::cells)
                    .unwrap_or_default();
                let numbers = row.filled().filter(|cell| cell.is_number()).count();
                heading.len() > 1
                    && (row.width()..=row.cells.len()).contains(&heading.len())
                    && numbers > 0
            }
        }
    }

    fn finish(mut self) -> Parsed<Printout> {
        self.collector.close()?;
        self.parser.seen.check_sums()?;
        let mut values = mem::take(&mut self.collector.values);
        values.append(&mut self.parser.scope.members);
        let tables = self.collector.into_tables();
        let first = self.first_line.unwrap_or("");
        let format = match self.parser.seen.unit {
            _ if first.starts_with('{')
                && values
                    .iter()
                    .any(|(_, value)| matches!(value, Node::Record(_))) =>
            {
                Format::Json
            }
            _ if first.starts_with('{') => Format::Mathematica,
            "i" if first.starts_with("+.") || first.starts_with("-.") => Format::ScottGrassl,
            _ if self.separated => Format::Csv,
            "i" if tables.is_empty() => Format::Matlab,
            "I" if tables.is_empty() => Format::Gp,
            _ => Format::Text,
        };
        Ok(Printout {
            tables,
            values,
            format,
            doubt: self.doubt,
        })
    }
}

/// Whether a line starts as a list or a dictionary, and is not just words in square brackets.
fn is_open_list(line: &str) -> bool {
    let line = line.trim();
    line.starts_with('{') || (line.starts_with('[') && (!line.ends_with(']') || line.contains(',')))
}

fn is_list_of_records(cell: &Cell) -> bool {
    let Some(Node::List(items)) = &cell.value else {
        return false;
    };
    items.iter().any(|item| item.fault().is_none())
}
