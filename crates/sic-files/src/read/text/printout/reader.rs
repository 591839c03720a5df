//! What the lines of a text have said so far.

use crate::read::data::{Fault, Number};
use crate::read::formula::Calculator;
use crate::read::text::collector::Collector;
use crate::read::text::parser::{Parsed, Parser};
use crate::read::text::row::{Row, RowReader};

pub(super) struct Reader<'a, 'c> {
    pub(super) text: &'a str,
    pub(super) parser: Parser<'a, 'c>,
    pub(super) collector: Collector<'a>,
    /// The row that was read last. Its memory serves every row.
    pub(super) row: Row,
    /// Whether each tab ends a cell in every line, as in the text that stands for a sheet.
    is_sheet: bool,
    /// Whether commas are decimal marks, once a line has shown that.
    pub(super) decimal_commas: Option<bool>,
    /// MATLAB's common factor of the rows below it.
    pub(super) factor: Option<Number>,
    /// The value on the line before, if it had a label and may be the first row of several.
    pub(super) lead: Option<Row>,
    /// The line on which the first numbers start.
    pub(super) first_line: Option<&'a str>,
    /// Whether commas or semicolons stood between the cells of any table.
    pub(super) separated: bool,
    /// The comments above the first numbers.
    pub(super) comments: &'c mut Vec<&'a str>,
    /// Why the first line that was taken for a title is no list.
    pub(super) doubt: Option<Fault>,
}

impl<'a, 'c> Reader<'a, 'c> {
    pub(super) fn new(
        text: &'a str,
        is_sheet: bool,
        comments: &'c mut Vec<&'a str>,
        calculator: &'c mut Calculator,
    ) -> Self {
        Self {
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
        }
    }

    /// Parses the cells from the offset `start`, at which `line` starts, into `self.row`.
    pub(super) fn read_row(
        &mut self,
        start: usize,
        line: &'a str,
        strict_tabs: bool,
    ) -> Parsed<()> {
        let mut reader = RowReader {
            parser: &mut self.parser,
            row: &mut self.row,
            line,
            strict_tabs,
        };
        reader.read(start)
    }

    /// Tabs are separators, and not just space, under a heading that has as many.
    pub(super) fn has_strict_tabs(&self, line: &str) -> bool {
        if let Some(block) = &self.collector.block {
            return block.strict_tabs;
        }
        let heading_tabs = self.last_title().map_or(0, count_tabs);
        self.is_sheet || (heading_tabs > 0 && heading_tabs == count_tabs(line))
    }

    /// The nearest line of words since the last numbers.
    pub(super) fn last_title(&self) -> Option<&'a str> {
        self.collector.pending.headings.last_title()
    }
}

fn count_tabs(line: &str) -> usize {
    line.matches('\t').count()
}
