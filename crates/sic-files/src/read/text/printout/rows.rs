//! Where a row without a label goes: to a table, or to a run of lists.

use std::mem;

use super::reader::Reader;
use crate::read::data::{Entry, Fault, Node};
use crate::read::text::operation::Operator;
use crate::read::text::parser::Parsed;
use crate::read::text::row::{Cell, Row};

impl<'a> Reader<'a, '_> {
    /// Makes the labelled value before this row the first row, if the two are alike.
    pub(super) fn follow(&mut self, lead: Option<Row>) -> Parsed<()> {
        if let Some(lead) = lead
            && lead.width() == self.row.width()
            && lead.has_compounds() == self.row.has_compounds()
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
    pub(super) fn take_row(&mut self, line: &'a str, strict_tabs: bool) -> Parsed<()> {
        if self.row.width() == 0 {
            return Ok(());
        }
        self.first_line.get_or_insert_with(|| line.trim_start());
        let has_faulty_list = self.row.has_compounds() && line.contains(['[', '{']);
        if has_faulty_list || self.row.cells.iter().any(Cell::is_list) {
            return self.take_lists();
        }
        self.scale_row();
        self.separated |= self.row.separated;
        self.collector
            .push_row(&mut self.row, line, self.text, strict_tabs)
    }

    fn take_lists(&mut self) -> Parsed<()> {
        self.row.drop_empty_cells();
        // A list after its number, as Python's `enumerate` gives them.
        if let [number, list] = &mut self.row.cells[..]
            && let Some(index @ 0..) = number.bare_integer()
            && let Some(list) = list.value.take()
        {
            self.collector.close()?;
            self.parser.scope.members.push((index.to_string(), list));
            return Ok(());
        }
        self.multiply_out();
        for cell in self.row.cells.drain(..) {
            match cell.value {
                Some(Node::Entry(_) | Node::Text(_)) => {
                    let message = "this stands beside a list, and is no part of it";
                    return Err(Fault::at(cell.start, message));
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
        for cell in &mut self.row.cells {
            if cell.is_number()
                && let Some(value) = cell.value.take()
            {
                let factor = Node::Entry(Entry::real(factor.clone()));
                let operation = self.parser.operation(cell.start);
                cell.value = Some(operation.binary(Operator::Multiply, value, factor));
            }
        }
    }

    /// Joins a factor and the list after it, as in `1/√2 (0, 1, -1)`.
    pub(super) fn multiply_out(&mut self) {
        if let [factor, list] = &mut self.row.cells[..]
            && !self.row.separated
            && matches!(factor.value, Some(Node::Entry(_)))
            && matches!(list.value, Some(Node::Array(_)))
            && let Some(left) = factor.value.take()
            && let Some(right) = list.value.take()
        {
            let operation = self.parser.operation(list.start);
            factor.value = Some(operation.binary(Operator::Multiply, left, right));
            self.row.cells.truncate(1);
        }
    }
}
