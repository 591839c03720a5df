//! Rows of cells, gathered into a table.

use super::heading::{Columns, Headings};
use super::parser::Parsed;
use super::row::{Cell, Row};
use super::words::{is_not_finite, not_a_number};
use crate::read::data::{Array, Entry, Fault, Node, Table};

/// How many cells a row may lack at its end. With no bound, a short text could stand for a huge
/// table.
const MAX_MISSING_CELLS: usize = 8;

/// What a column has held so far, other than numbers.
#[derive(Clone, Debug, Default)]
struct Column {
    /// Its first cell that is no number.
    hole: Option<Fault>,
    empty: usize,
    words: usize,
}

/// The rows of a table so far.
#[derive(Debug, Default)]
pub(super) struct Block<'a> {
    pub(super) name: String,
    pub(super) headings: Headings<'a>,
    /// Whether it holds further columns of the table before it.
    pub(super) continues: bool,
    pub(super) separated: bool,
    pub(super) strict_tabs: bool,
    /// Whether its rows are the lines of one list, as R prints a vector.
    pub(super) flowing: bool,
    array: Array,
    rows: usize,
    columns: Vec<Column>,
    /// The first cell of each row as it is written, from the first that shows them to be keys and
    /// not numbers.
    keys: Option<Vec<String>>,
    /// Whether the first column has shown that it holds no keys.
    has_data_first: bool,
    blank_after_tab: Option<usize>,
}

fn count(numbers: usize) -> String {
    format!("{numbers} number{}", if numbers == 1 { "" } else { "s" })
}

fn empty_cell(at: usize, column: usize) -> Fault {
    Fault::at(at, format!("cell {} of this row is empty", column + 1))
}

/// Whether a cell is written as only a key is: `01`, `0x1f` or `"01 10"`.
fn is_key(key: &str) -> bool {
    let digits = key
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b' ');
    let hexadecimal = key
        .strip_prefix("0x")
        .is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_hexdigit()));
    hexadecimal || (digits && key.len() > 1 && (key.starts_with('0') || key.trim().contains(' ')))
}

/// Whether a word in the first column may name its row. A damaged number may not.
fn is_row_name(word: &str) -> bool {
    (word.starts_with(char::is_alphabetic) || word.ends_with(['>', '⟩'])) && !is_not_finite(word)
}

impl Block<'_> {
    pub(super) fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns up to the last that is not empty.
    pub(super) fn width(&self) -> usize {
        self.columns
            .iter()
            .rposition(|column| column.empty < self.rows)
            .map_or(0, |last| last + 1)
    }

    /// The value of a cell of the first row that is written as a bare integer.
    pub(super) fn first_row(&self) -> Vec<Option<i64>> {
        (0..self.width())
            .map(|cell| self.array.entry(cell).bare_integer())
            .collect()
    }

    pub(super) fn forget_rows(&mut self) {
        self.array = Array::default();
        self.rows = 0;
        self.columns.clear();
        self.keys = None;
        self.has_data_first = false;
    }

    /// Takes the cells of a row.
    pub(super) fn push(&mut self, row: &mut Row, text: &str) -> Parsed<()> {
        self.separated |= row.separated;
        if self.flowing {
            return self.push_flowing(row, text);
        } else if self.rows == 0 {
            self.columns = vec![Column::default(); row.cells.len()];
            self.blank_after_tab = row.blank_after_tab;
        }
        self.check_width(row)?;
        let end = row.cells.last().map_or(row.end, |cell| cell.end);
        let key_column = self
            .columns
            .iter()
            .position(|column| column.empty < self.rows);
        let key_column = key_column.or(row.cells.iter().position(|cell| cell.value.is_some()));
        let mut cells = row.cells.drain(..);
        for place in 0..self.columns.len() {
            let cell = cells.next().unwrap_or(Cell {
                start: end,
                end,
                value: None,
            });
            if Some(place) == key_column && !self.has_data_first {
                self.note_key(&cell, place, text);
            }
            let entry = match cell.value {
                Some(Node::Entry(entry) | Node::Pair(entry)) => entry,
                other => self.columns[place].note_hole(other, cell.start, place),
            };
            self.array.push(entry);
        }
        self.rows += 1;
        Ok(())
    }

    fn push_flowing(&mut self, row: &mut Row, text: &str) -> Parsed<()> {
        self.columns.resize(1, Column::default());
        for cell in row.cells.drain(..) {
            match cell.value {
                Some(Node::Entry(entry)) => self.array.push(entry),
                _ => return Err(not_a_number(text, cell.start)),
            }
            self.rows += 1;
        }
        Ok(())
    }

    fn check_width(&self, row: &Row) -> Parsed<()> {
        let width = self.columns.len();
        let has_heading = self.headings.last_title().is_some();
        let surplus = row
            .cells
            .iter()
            .skip(width)
            .any(|cell| cell.is_number() || (cell.is_word() && !has_heading));
        // Empty cells at the end may be left out, if the first row had them, or under a heading.
        let missing = self.columns.iter().skip(row.cells.len());
        let may_be_short = missing.len() <= MAX_MISSING_CELLS
            && missing.clone().all(|column| column.hole.is_some());
        if !surplus && may_be_short {
            return Ok(());
        } else if let Some(word) = row.first_fault() {
            return Err(word.clone());
        }
        let blank = if surplus {
            self.blank_after_tab
        } else {
            row.blank_after_tab
        };
        if let Some(at) = blank {
            return Err(Fault::at(at, "a cell is empty here"));
        }
        let found = count(row.filled().count());
        let message = format!(
            "this row has {found}, and those before it have {}",
            self.width()
        );
        Err(Fault::at(row.start(), message))
    }

    /// Keeps the first cell of a row as it is written, while the column may be one of keys.
    fn note_key(&mut self, cell: &Cell, place: usize, text: &str) {
        let written = text[cell.start..cell.end]
            .trim_end()
            .trim_matches(['"', '\'']);
        let is_integer = !written.is_empty() && written.bytes().all(|byte| byte.is_ascii_digit());
        // A word among numbers is a damaged number.
        let names_row =
            cell.is_word() && is_row_name(written) && self.columns[place].words == self.rows;
        let shows_keys = names_row || is_key(written);
        self.has_data_first |= !shows_keys
            && (!is_integer || self.keys.as_ref().is_some_and(|keys| is_row_name(&keys[0])));
        if self.has_data_first {
            self.keys = None;
            return;
        } else if self.keys.is_none() && shows_keys {
            let earlier = (0..self.rows)
                .map(|row| Node::Entry(self.array.entry(row * self.columns.len() + place)));
            self.keys = earlier.map(|key| key.to_label()).collect();
        }
        if let Some(keys) = &mut self.keys {
            keys.push(written.to_owned());
        }
    }

    /// The table, without its column of keys and those that have neither a cell nor a name.
    pub(super) fn finish(mut self) -> Table {
        let rows = self.rows;
        let width = self.columns.len();
        self.array.shape = vec![rows, width];
        let empty: Vec<bool> = self
            .columns
            .iter()
            .map(|column| column.empty == rows)
            .collect();
        let first = empty.iter().position(|&empty| !empty).unwrap_or(0);
        let filled = empty.iter().filter(|&&empty| !empty).count();
        let keys = self
            .keys
            .take()
            .filter(|keys| keys.len() == rows && filled > 1);

        let are_pairs = filled == 2 && !self.array.complex;
        let has_room_for_index = self.array.complex || filled > 2;
        let columns = Columns {
            empty: &empty,
            may_have_index: keys.is_some() || (has_room_for_index && self.has_only_integers(first)),
            are_pairs: are_pairs && keys.is_none(),
        };
        let names = self.headings.names(columns, self.separated);

        let mut kept = Vec::new();
        let mut holes = Vec::new();
        for (place, column) in self.columns.into_iter().enumerate() {
            let is_named = names.as_ref().is_some_and(|names| !names[place].is_empty());
            let holds_keys = keys.is_some() && place == first;
            if (is_named || !empty[place]) && !holds_keys {
                holes.extend(column.hole.map(|hole| (kept.len(), hole)));
                kept.push(place);
            }
        }
        let mut array = self.array;
        if kept.len() < width {
            array = array.select(vec![rows, kept.len()], &|cell| {
                cell / kept.len() * width + kept[cell % kept.len()]
            });
        }
        let columns = names.map(|names| kept.iter().map(|&place| names[place].clone()).collect());
        Table {
            array,
            keys,
            columns,
            holes,
        }
    }

    fn has_only_integers(&self, column: usize) -> bool {
        let mut cells = (0..self.rows).map(|row| row * self.columns.len() + column);
        cells.all(|cell| self.array.entry(cell).bare_integer().is_some())
    }
}

impl Column {
    /// Notes a cell that is no number, and gives the zero that stands in for it.
    fn note_hole(&mut self, value: Option<Node>, at: usize, place: usize) -> Entry {
        self.empty += usize::from(value.is_none());
        self.words += usize::from(value.is_some());
        if self.hole.is_none() {
            let fault = value.as_ref().and_then(Node::fault).cloned();
            self.hole = Some(fault.unwrap_or_else(|| empty_cell(at, place)));
        }
        Entry::default()
    }
}

/// Puts the groups of columns side by side in which a wide matrix was printed.
pub(super) fn side_by_side(mut groups: Vec<Table>) -> Result<Table, Fault> {
    if groups.len() == 1 {
        return Ok(groups.remove(0));
    }
    let rows = groups[0].array.shape[0];
    let mut columns = Array::default();
    for group in groups {
        if group.array.shape[0] != rows || group.keys.is_some() {
            return Err(Fault::new(
                "the groups of columns have different numbers of rows",
            ));
        } else if let Some((_, hole)) = group.holes.into_iter().next() {
            return Err(hole);
        }
        columns.append(group.array.swapped());
    }
    columns.shape = vec![columns.cells() / rows, rows];
    Ok(columns.swapped().into())
}
