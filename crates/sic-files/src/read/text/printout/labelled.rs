//! Values with a label, and the assignments of a script.

use super::Reader;
use crate::read::data::{Fault, Node, Stack};
use crate::read::text::line::{self, Label};
use crate::read::text::operation::Operator;
use crate::read::text::parser::Parsed;
use crate::read::text::row::{Cell, Row};
use crate::read::text::words::not_a_number;

impl<'a> Reader<'a, '_> {
    /// Reads a line that has a label, if this is one, and gives the offset at which to go on.
    pub(super) fn labelled(&mut self, start: usize, end: usize) -> Parsed<Option<usize>> {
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
