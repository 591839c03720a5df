//! Values with a label, and the assignments of a script.

use super::reader::Reader;
use crate::error::excerpt;
use crate::read::data::{Fault, Node, Stack};
use crate::read::text::collector::is_name;
use crate::read::text::labels::{Label, labels, name_of};
use crate::read::text::operation::Operator;
use crate::read::text::parser::Parsed;
use crate::read::text::row::{Cell, Row};
use crate::read::text::words::not_a_number;

/// The methods that change a list or an array of Python's in place.
const CHANGING_METHODS: [&str; 9] = [
    "append", "extend", "fill", "insert", "pop", "remove", "resize", "reverse", "sort",
];

/// A label whose value is no numbers.
struct Unread<'a> {
    label: Label<'a>,
    fault: Fault,
    /// Whether the value starts as a list does, and so was meant as numbers.
    is_list: bool,
}

impl<'a> Reader<'a, '_> {
    /// Reads a line that has a label, if this is one, and gives the offset at which to go on.
    ///
    /// The first way to split the line that leaves no words in the value is taken.
    pub(super) fn labelled(&mut self, start: usize, end: usize) -> Parsed<Option<usize>> {
        let line = self.text[start..end].trim_start();
        let at = end - line.len();
        let seen_before = self.parser.seen;
        let mut unread = None;
        for label in labels(line) {
            let value = &line[label.value..];
            let fault = match self.read_row(at + label.value, value, false) {
                Ok(()) if !self.row.has_words() => {
                    // A setting says nothing about the language of the entries.
                    if !self.row.has_compounds() {
                        self.parser.seen = seen_before;
                    }
                    self.take_labelled(label, line, at)?;
                    return Ok(Some(self.row.end));
                }
                Ok(()) => self.row.first_fault().cloned(),
                Err(fault) if fault.is_beyond(end) => return Err(fault),
                Err(fault) => Some(fault),
            };
            self.parser.seen = seen_before;
            let is_list = value.trim_start().starts_with(['[', '{']) || value.contains("([");
            if unread.is_none() || is_list {
                unread = fault.map(|fault| Unread {
                    label,
                    fault,
                    is_list,
                });
            }
        }
        let Some(unread) = unread else {
            return Ok(None);
        };
        self.take_unread(unread, line)?;
        Ok(Some(end))
    }

    /// Keeps a line whose value is no numbers: as a heading, and as a variable that says why if it
    /// is asked for.
    fn take_unread(&mut self, unread: Unread<'_>, line: &'a str) -> Parsed<()> {
        let Unread {
            label,
            fault,
            is_list,
        } = unread;
        self.collector.interrupt(fault.clone())?;
        self.collector.pending.headings.push(line, false);
        let replaces = self.earlier_value(label).is_some();
        let value = if is_list || replaces {
            Node::faulty(fault)
        } else {
            Node::text(line[label.value..].trim(), fault)
        };
        self.define(label, value, replaces);
        Ok(())
    }

    /// Takes the row just read as the value of a label.
    fn take_labelled(&mut self, label: Label<'_>, line: &'a str, at: usize) -> Parsed<()> {
        self.collector.interrupt(not_a_number(self.text, at))?;
        self.factor = None;
        self.row.drop_empty_cells();
        if self.row.cells.is_empty() {
            // The label names what stands below it.
            let pending = &mut self.collector.pending;
            pending.name = Some(name_of(label.name).to_owned());
            if !is_name(label.name) {
                pending
                    .headings
                    .push(line.trim_end_matches([':', ' ']), true);
            }
            return Ok(());
        }
        let written = &line[label.value..];
        if self.row.has_compounds() {
            self.first_line.get_or_insert(written.trim_start());
            self.multiply_out();
        }
        let is_complete = self.row.end > at + line.len() || line.trim_end().ends_with(';');
        let may_lead = !is_complete && !is_setting(&self.row);
        let lead = may_lead.then(|| self.row.clone());

        let mut value = one_value(&mut self.row);
        let mut replaces = false;
        if let Some(place) = self.earlier_value(label) {
            if let Some(operator) = label.operator {
                let old = self.parser.scope.members[place].1.clone();
                value = self.updated(old, operator, value, at);
            }
            replaces = label.operator.is_some() || written.contains(label.name);
        }
        self.define(label, value, replaces);
        self.lead = lead.filter(|_| !replaces);
        Ok(())
    }

    /// The place in the scope of the value that an assignment's name had before.
    fn earlier_value(&self, label: Label<'_>) -> Option<usize> {
        let place = self.parser.scope.defined.get(label.name);
        place.copied().filter(|_| label.assigns)
    }

    /// After a statement such as `psi.reverse()`, what `psi` was set to is no longer its value.
    pub(super) fn forget_if_changed(&mut self, line: &str) {
        let scope = &mut self.parser.scope;
        if let Some((name, call)) = line.trim().split_once('.')
            && let Some((method, _)) = call.split_once('(')
            && CHANGING_METHODS.contains(&method)
            && let Some(&place) = scope.defined.get(name)
        {
            let message = format!(
                "`{}` is changed by `{method}`: save its value",
                excerpt(name)
            );
            scope.members[place].1 = Node::faulty(Fault::new(message));
        }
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
        if label.assigns
            && let Some((base, _)) = label.name.split_once(['[', '(', '{'])
            && let Some(&place) = scope.defined.get(base)
        {
            let message = format!("`{base}` is changed entry by entry: save its value");
            scope.members[place].1 = Node::faulty(Fault::new(message));
        }
        if replaces && let Some(&place) = scope.defined.get(label.name) {
            scope.members[place].1 = value;
            return;
        }
        let is_identifier = label.name.chars().all(|c| c.is_alphanumeric() || c == '_');
        if label.assigns && is_identifier {
            scope
                .defined
                .insert(label.name.to_owned(), scope.members.len());
        }
        scope.members.push((name_of(label.name).to_owned(), value));
    }
}

/// Sizes, or a lone real number, say something about the rows below, and are not the first of them.
fn is_setting(row: &Row) -> bool {
    match &row.cells[..] {
        [only] => matches!(&only.value, Some(Node::Entry(entry)) if entry.is_real()),
        cells => cells.iter().all(|cell| cell.bare_integer().is_some()),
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
