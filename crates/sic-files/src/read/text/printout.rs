//! A text, line by line: each is a comment, a title, a row of a table, or a value with or without a label.

use std::mem;

use super::collector::{Collector, is_name};
use super::comment::{Comment, comment, comment_mark, is_prompt};
use super::heading;
use super::line::{self, Label, Margin};
use super::operation::Operator;
use super::parser::{Parsed, Parser};
use super::row::{Cell, Row, RowReader};
use super::words::{is_title, not_a_number};
use crate::Format;
use crate::read::data::{Entry, Fault, Node, Number, Stack, Variable};
use crate::read::formula::Calculator;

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
    while at < text.len() {
        if at >= line_end {
            line_end = text[at..]
                .find('\n')
                .map_or(text.len(), |length| at + length);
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
        if self.mark(line, at)? {
            return Ok(end);
        }
        match line::margin(line) {
            Some((Margin::Columns(first), _)) => self.group_of_columns(first, at).map(|()| end),
            Some((margin, length)) => self.row_after_margin(margin, at + length, end),
            None => self.content(start, end, lead),
        }
    }

    fn comment(&mut self, text: &'a str) -> Parsed<()> {
        if self.first_line.is_none() {
            self.comments.push(text);
        }
        if is_name(text.trim()) && !text.contains(|c: char| c.is_ascii_digit()) {
            self.collector.close()?;
            self.collector.pending.name = Some(text.trim().to_owned());
        } else if self.collector.block.is_none() {
            self.collector.pending.headings.push(text, true);
        }
        Ok(())
    }

    /// Takes a line that a program prints around its numbers, and says whether it was one.
    fn mark(&mut self, line: &'a str, at: usize) -> Parsed<bool> {
        if is_prompt(line) {
            self.collector.close()?;
        } else if let Some(first) = line::group_of_columns(line) {
            self.group_of_columns(first, at)?;
        } else if let Some(factor) = line::common_factor(line) {
            self.collector.close()?;
            self.factor = Some(factor);
        } else if line.ends_with("  \\") && self.collector.block.is_none() {
            let advice = "pandas has broken this table to fit the screen: save it with to_csv, or print to_string()";
            return Err(Fault::at(at, advice));
        } else {
            return Ok(line::is_rule(line));
        }
        Ok(true)
    }

    fn group_of_columns(&mut self, first: usize, at: usize) -> Parsed<()> {
        self.collector.close()?;
        if first > 1 && first != self.collector.last_width() + 1 {
            return Err(Fault::at(
                at,
                format!("the columns before column {first} are not all there"),
            ));
        }
        self.collector.pending.continues = first > 1;
        Ok(())
    }

    fn row_after_margin(&mut self, margin: Margin, start: usize, end: usize) -> Parsed<usize> {
        let line = &self.text[start..end];
        self.read_row(start, line, false)?;
        let Margin::Entry(first) = margin else {
            self.take_row(line, false)?;
            return Ok(self.row.end);
        };
        if first == 1 {
            self.collector.close()?;
            self.collector.open_flowing();
        }
        if self
            .collector
            .block
            .as_ref()
            .is_none_or(|block| !block.flowing || block.rows() + 1 != first)
        {
            return Err(Fault::at(
                start,
                format!("the entries before entry {first} are not all there"),
            ));
        }
        self.take_row(line, false)?;
        Ok(self.row.end)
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
        if self.decimal_commas.is_none() && line::may_have_decimal_commas(line.trim()) {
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
        let has_digit = line.contains(|c: char| c.is_ascii_digit()) || self.row.end > end;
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
        let lists_records = self.row.cells.iter().any(|cell| matches!(&cell.value, Some(Node::List(items)) if items.iter().any(|item| item.fault().is_none())));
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

    /// Makes the labelled value before this row the first row, if the two are alike.
    fn follow(&mut self, lead: Option<Row>) -> Parsed<()> {
        let alike = |lead: &Row| {
            lead.width() == self.row.width() && lead.has_compounds() == self.row.has_compounds()
        };
        if let Some(lead) = lead.filter(alike)
            && let Some((name, _)) = self.parser.scope.members.pop()
        {
            self.parser.scope.defined.remove(&name);
            self.collector.pending.name = Some(name);
            let row = mem::replace(&mut self.row, lead);
            self.take_row("", false)?;
            self.row = row;
        }
        Ok(())
    }

    /// Gives the row just read to the open table, or to the open run of lists.
    fn take_row(&mut self, line: &'a str, strict_tabs: bool) -> Parsed<()> {
        if self.row.width() == 0 {
            return Ok(());
        }
        self.first_line.get_or_insert(line.trim_start());
        let has_lists = self.row.filled().any(|cell| {
            matches!(
                cell.value,
                Some(Node::Array(_) | Node::Record(_) | Node::List(_))
            )
        });
        let is_faulty_list = self.row.has_compounds() && line.contains(['[', '{']);
        if !has_lists && !is_faulty_list {
            self.scale_row();
            self.separated |= self.row.separated;
            return self
                .collector
                .push_row(&mut self.row, line, self.text, strict_tabs);
        }
        self.row.cells.retain(|cell| cell.value.is_some());
        // A list after its number, as Python's `enumerate` gives them.
        if let [number, _] = &self.row.cells[..]
            && let Some(index) = number.bare_integer().filter(|&index| index >= 0)
        {
            self.collector.close()?;
            self.parser.scope.members.extend(
                self.row
                    .cells
                    .pop()
                    .and_then(|cell| Some((index.to_string(), cell.value?))),
            );
            return Ok(());
        }
        self.multiply_out();
        for cell in self.row.cells.drain(..) {
            match cell.value {
                Some(Node::Entry(_) | Node::Text(_)) => {
                    return Err(Fault::at(
                        cell.start,
                        "this stands beside a list, and is no part of it",
                    ));
                }
                Some(list) => self.collector.push_list(list, cell.start)?,
                None => {}
            }
        }
        Ok(())
    }

    /// Applies MATLAB's common factor.
    fn scale_row(&mut self) {
        let Some(factor) = &self.factor else { return };
        for cell in self.row.cells.iter_mut().filter(|cell| cell.is_number()) {
            let factor = Node::Entry(Entry::real(factor.clone()));
            cell.value = cell.value.take().map(|value| {
                self.parser
                    .operation(cell.start)
                    .binary(Operator::Multiply, value, factor)
            });
        }
    }

    /// Joins a factor and the list after it, as in `1/√2 (0, 1, -1)`.
    fn multiply_out(&mut self) {
        if let [factor, list] = &mut self.row.cells[..]
            && matches!(
                (&factor.value, &list.value),
                (Some(Node::Entry(_)), Some(Node::Array(_)))
            )
            && !self.row.separated
            && let Some((left, right)) = factor.value.take().zip(list.value.take())
        {
            factor.value = Some(self.parser.operation(list.start).binary(
                Operator::Multiply,
                left,
                right,
            ));
            self.row.cells.truncate(1);
        }
    }

    /// Reads a line that has a label, if this is one, and gives the offset at which to go on.
    fn labelled(&mut self, start: usize, end: usize) -> Parsed<Option<usize>> {
        let line = self.text[start..end].trim_start();
        let at = end - line.len();
        let mut failure: Option<(Label<'_>, Fault, bool)> = None;
        let seen = self.parser.seen;
        for label in line::labels(line) {
            let value = &line[label.value..];
            let outcome = self.read_row(at + label.value, value, false);
            let is_list = value.trim_start().starts_with(['[', '{']) || value.contains("([");
            let fault = match outcome {
                Ok(()) if !self.row.has_words() => {
                    if !self.row.has_compounds() {
                        self.parser.seen = seen;
                    }
                    self.take_labelled(label, line, at)?;
                    return Ok(Some(self.row.end));
                }
                Ok(()) => self
                    .row
                    .filled()
                    .find_map(|cell| cell.value.as_ref()?.fault())
                    .cloned(),
                Err(fault) if fault.offset().is_none_or(|at| at > end) => return Err(fault),
                Err(fault) => Some(fault),
            };
            self.parser.seen = seen;
            if failure.is_none() || is_list {
                failure = fault.map(|fault| (label, fault, is_list));
            }
        }
        let Some((label, fault, is_list)) = failure else {
            return Ok(None);
        };
        self.collector.interrupt(fault.clone())?;
        self.collector.pending.headings.push(line, false);
        let replaces = label.assigns && self.parser.scope.defined.contains_key(label.name);
        let value = if is_list || replaces {
            Node::faulty(fault)
        } else {
            Node::text(line[label.value..].trim(), fault)
        };
        self.define(label, value, replaces);
        Ok(Some(end))
    }

    fn take_labelled(&mut self, label: Label<'_>, line: &'a str, at: usize) -> Parsed<()> {
        self.collector.interrupt(not_a_number(self.text, at))?;
        self.factor = None;
        self.row.cells.retain(|cell| cell.value.is_some());
        if self.row.cells.is_empty() {
            self.collector.pending.name = Some(line::name_of(label.name).to_owned());
            self.collector
                .pending
                .headings
                .push(line.trim_end_matches([':', ' ']), true);
            return Ok(());
        } else if self.row.has_compounds() {
            self.first_line
                .get_or_insert(line[label.value..].trim_start());
            self.multiply_out();
        }
        // A size or a lone real number says something about the rows below, and is not the first of them.
        let is_setting = |cell: &Cell| match &cell.value {
            Some(Node::Entry(entry)) => {
                entry.bare_integer().is_some() || (entry.is_real() && self.row.cells.len() == 1)
            }
            _ => false,
        };
        let is_whole = self.row.end > at + line.len() || line.trim_end().ends_with(';');
        let may_lead = !is_whole && !self.row.cells.iter().all(is_setting);
        let lead = may_lead.then(|| self.row.clone());

        let mut value = one_value(&mut self.row);
        let earlier = self
            .parser
            .scope
            .defined
            .get(label.name)
            .copied()
            .filter(|_| label.assigns);
        if let (Some(operator), Some(earlier)) = (label.operator, earlier) {
            let old = self.parser.scope.members[earlier].1.clone();
            value = self.updated(old, operator, value, at);
        }
        let replaces = earlier.is_some()
            && (label.operator.is_some() || line[label.value..].contains(label.name));
        self.define(label, value, replaces);
        self.lead = lead.filter(|_| !replaces);
        Ok(())
    }

    /// The value after `+=` or the like.
    fn updated(&mut self, old: Node, operator: char, mut value: Node, at: usize) -> Node {
        if operator == '-' {
            value = self.parser.operation(at).negate(value);
        }
        let operator = match operator {
            '*' => Operator::Multiply,
            '/' => Operator::Divide,
            _ => Operator::Add,
        };
        self.parser.operation(at).binary(operator, old, value)
    }

    /// Names a value. One that is made from an earlier value of its name `replaces` that.
    fn define(&mut self, label: Label<'_>, value: Node, replaces: bool) {
        let scope = &mut self.parser.scope;
        // After `psi[0] = 1`, what `psi` was set to is no longer its value.
        if let Some((base, _)) = label.name.split_once(['[', '(', '{'])
            && let Some(&place) = scope.defined.get(base).filter(|_| label.assigns)
        {
            scope.members[place].1 = Node::faulty(Fault::new(format!(
                "`{base}` is changed entry by entry: save its value"
            )));
        }
        match scope.defined.get(label.name) {
            Some(&place) if replaces => scope.members[place].1 = value,
            _ => {
                if label.assigns && label.name.chars().all(|c| c.is_alphanumeric() || c == '_') {
                    scope
                        .defined
                        .insert(label.name.to_owned(), scope.members.len());
                }
                scope
                    .members
                    .push((line::name_of(label.name).to_owned(), value));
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

/// The one cell of a row, or the list of its cells.
fn one_value(row: &mut Row) -> Node {
    if let [Cell { value, .. }] = &mut row.cells[..]
        && let Some(value) = value.take()
    {
        return value;
    }
    let mut stack = Stack::default();
    for cell in row.cells.drain(..) {
        if let Some(value) = cell.value {
            stack.push(value, Some(cell.start));
        }
    }
    stack.finish()
}
