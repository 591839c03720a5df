//! The lines around the numbers: comments, prompts, common factors, and the titles and margins of
//! columns.

use super::reader::Reader;
use crate::read::data::Fault;
use crate::read::text::collector::is_name;
use crate::read::text::comment::is_prompt;
use crate::read::text::display::{self, Margin};
use crate::read::text::parser::Parsed;

impl<'a> Reader<'a, '_> {
    /// A comment may be a line of our header, the name of what follows, or a heading.
    pub(super) fn comment(&mut self, text: &'a str) -> Parsed<()> {
        if self.first_line.is_none() {
            self.comments.push(text);
        }
        if is_name(text.trim()) && !text.contains(|c: char| c.is_ascii_digit()) {
            self.collector.close()?;
            self.collector.pending.name = Some(text.trim().to_owned());
        } else if self.collector.block.is_none() {
            self.collector.pending.headings.push(text, true);
        } else if let Some(block) = &mut self.collector.block {
            block.headings.push_footer(text);
        }
        Ok(())
    }

    /// Takes a line that a program prints around its numbers, and says whether it was one.
    pub(super) fn mark(&mut self, line: &'a str, at: usize) -> Parsed<bool> {
        if is_prompt(line) || display::is_series_footer(line) {
            self.collector.close()?;
        } else if let Some(first) = display::group_of_columns(line) {
            self.group_of_columns(first, at)?;
        } else if let Some(factor) = display::common_factor(line) {
            self.collector.close()?;
            self.factor = Some(factor);
        } else if line.ends_with("  \\") && self.collector.block.is_none() {
            let advice = "pandas has broken this table to fit the screen: save it with to_csv, or print to_string()";
            return Err(Fault::at(at, advice));
        } else {
            return Ok(display::is_rule(line));
        }
        Ok(true)
    }

    /// Starts the rows of a wide matrix from column `first` on, counting from 1.
    pub(super) fn group_of_columns(&mut self, first: usize, at: usize) -> Parsed<()> {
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

    /// Reads a line that R has printed, from the end of its margin.
    pub(super) fn row_after_margin(
        &mut self,
        margin: Margin,
        start: usize,
        end: usize,
    ) -> Parsed<usize> {
        let line = &self.text[start..end];
        self.read_row(start, line, false)?;
        if let Margin::Entry(first) = margin {
            self.go_on_at_entry(first, start)?;
        }
        self.take_row(line, false)?;
        Ok(self.row.end)
    }

    /// Starts a vector at entry 1, or checks that the open one has all the entries before entry
    /// `first`.
    fn go_on_at_entry(&mut self, first: usize, at: usize) -> Parsed<()> {
        if first == 1 {
            self.collector.close()?;
            self.collector.open_flowing();
        }
        match &self.collector.block {
            Some(block) if block.flowing && block.rows() + 1 == first => Ok(()),
            _ => Err(Fault::at(
                at,
                format!("the entries before entry {first} are not all there"),
            )),
        }
    }
}
