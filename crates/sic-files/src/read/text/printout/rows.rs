//! Where a row without a label goes: to a table, or to a run of lists.

use std::mem;

use super::Reader;
use crate::read::data::{Entry, Fault, Node};
use crate::read::text::operation::Operator;
use crate::read::text::parser::Parsed;
use crate::read::text::row::Row;

impl<'a> Reader<'a, '_> {
    /// Makes the labelled value before this row the first row, if the two are alike.
    pub(super) fn follow(&mut self, lead: Option<Row>) -> Parsed<()> {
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
    pub(super) fn take_row(&mut self, line: &'a str, strict_tabs: bool) -> Parsed<()> {
        if self.row.width() == 0 {
            return Ok(());
        }
        self.first_line.get_or_insert_with(|| line.trim_start());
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
    pub(super) fn multiply_out(&mut self) {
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
}
