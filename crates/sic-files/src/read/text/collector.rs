//! Gathers the rows of a text into tables and lists, under the names that stand above them.

use std::mem;

use super::heading::Headings;
use super::parser::Parsed;
use super::row::Row;
use super::table::{Block, side_by_side};
use crate::limits::check_entries;
use crate::read::data::{Fault, Node, Stack, Table, Variable};
use crate::read::label::{numbered, role, words};

/// What has been read since the last numbers, and applies to the next.
#[derive(Debug, Default)]
pub(super) struct Pending<'a> {
    pub(super) name: Option<String>,
    pub(super) headings: Headings<'a>,
    /// Whether the next rows are further columns of the last table.
    pub(super) continues: bool,
    /// The words that ended the last table, and its width. If rows of that width go on, they were a
    /// damaged row.
    pub(super) interruption: Option<(Fault, usize)>,
}

/// A line with the sizes of the table below it.
#[derive(Debug)]
struct SizeLine {
    sizes: Vec<i64>,
    /// What is wrong if it turns out to be no such line.
    fault: Fault,
}

#[derive(Debug, Default)]
pub(super) struct Collector<'a> {
    pub(super) pending: Pending<'a>,
    pub(super) block: Option<Block<'a>>,
    /// The line on which that block starts.
    first_line: &'a str,
    size_line: Option<SizeLine>,
    /// The name of the lists that stand on successive lines, and those lists.
    lists: Option<(String, Vec<(Node, usize)>)>,
    /// The finished tables, each in its groups of columns.
    tables: Vec<(String, Vec<Table>)>,
    pub(super) values: Vec<(String, Node)>,
    cells: u64,
}

/// Whether a title is the name of what follows: `Vector 3`, or `Imaginary part`.
pub(super) fn is_name(title: &str) -> bool {
    let words = words(title);
    let is_numbered_word = words.len() == 1
        && title.contains(' ')
        && numbered(title).is_some_and(|(stem, _)| stem.chars().all(char::is_alphabetic));
    is_numbered_word || names_one_part(title, &words)
}

fn names_one_part(title: &str, words: &[String]) -> bool {
    let (parts, others): (Vec<_>, Vec<_>) = words.iter().partition(|word| role(word).is_part());
    role(title).is_part()
        && parts.len() == 1
        && others.iter().all(|word| word.starts_with("part"))
        && !title.contains([',', ';', '\t'])
}

impl<'a> Collector<'a> {
    /// Takes a row of numbers.
    pub(super) fn push_row(
        &mut self,
        row: &mut Row,
        line: &'a str,
        text: &str,
        strict_tabs: bool,
    ) -> Parsed<()> {
        if self.block.is_none() {
            self.close()?;
            let pending = mem::take(&mut self.pending);
            if let Some((fault, width)) = pending.interruption
                && width == row.width()
                && pending.name.is_none()
                && !pending.continues
            {
                return Err(fault);
            }
            let mut block = Block::default();
            block.name = pending.name.unwrap_or_default();
            block.headings = pending.headings;
            block.continues = pending.continues;
            block.strict_tabs = strict_tabs;
            self.block = Some(block);
            self.first_line = line;
        }
        self.reconsider_first_row(row);
        self.cells += row.cells.len() as u64;
        check_entries(self.cells / 2, false).map_err(|error| Fault::new(error.to_string()))?;
        self.block
            .as_mut()
            .map_or(Ok(()), |block| block.push(row, text))
    }

    /// Starts a table whose rows are the lines of one list.
    pub(super) fn open_flowing(&mut self) {
        let mut block = Block::default();
        block.name = mem::take(&mut self.pending).name.unwrap_or_default();
        block.flowing = true;
        self.block = Some(block);
    }

    /// A first row of integers that is shorter or longer than the second labels the columns, or
    /// gives the size.
    fn reconsider_first_row(&mut self, second: &Row) {
        let Some(block) = &mut self.block else { return };
        if block.rows() != 1 || block.flowing || self.size_line.is_some() {
            return;
        }
        let first = block.first_row();
        let labels: Vec<i64> = first.iter().flatten().copied().collect();
        let length = second.filled().count();
        // pandas leaves the cell above its index empty.
        let blank_corner = self
            .first_line
            .trim_start_matches('"')
            .starts_with([',', ';', '\t']);
        let blanks = usize::from(blank_corner && first.first() == Some(&None));
        let is_all_integers = labels.len() + blanks == first.len();
        if !is_all_integers || labels.is_empty() || labels.len() == length {
            return;
        }
        let counts_up = labels
            .windows(2)
            .all(|pair| pair[0].checked_add(1) == Some(pair[1]));
        let starts_well = labels[0] == 0 || blank_corner;
        if counts_up && starts_well && labels.len() + 1 == length {
            block.headings.push(self.first_line, false);
        } else if labels.len() <= 3 && labels.iter().all(|&size| size > 0) && !blank_corner {
            let message = format!(
                "this row has {length} numbers, and the one before it has {}",
                labels.len()
            );
            self.size_line = Some(SizeLine {
                sizes: labels,
                fault: Fault::at(second.start(), message),
            });
        } else {
            return;
        }
        block.forget_rows();
    }

    /// Takes a list or a dictionary that has no label.
    pub(super) fn push_list(&mut self, list: Node, at: usize) -> Parsed<()> {
        if self.lists.is_none() {
            // A size above bracketed rows is a variable like any other.
            self.close()?;
            let name = mem::take(&mut self.pending).name.unwrap_or_default();
            self.lists = Some((name, Vec::new()));
        }
        if let Some((_, lists)) = &mut self.lists {
            lists.push((list, at));
        }
        Ok(())
    }

    /// Ends the open table at a line that is no row. `fault` says why it is none.
    pub(super) fn interrupt(&mut self, fault: Fault) -> Parsed<()> {
        if let Some(block) = &self.block {
            self.pending.interruption = Some((fault, block.width()));
        }
        self.close()
    }

    /// Ends the open table, or the open run of lists.
    pub(super) fn close(&mut self) -> Parsed<()> {
        if let Some((name, lists)) = self.lists.take() {
            self.values.push((name, one_list(lists)));
        }
        let Some(mut block) = self.block.take().filter(|block| block.rows() > 0) else {
            return Ok(());
        };
        let name = mem::take(&mut block.name);
        let continues = block.continues;
        let table = block.finish();
        if let Some(size_line) = self.size_line.take() {
            size_line.check(&table)?;
        }
        match self.tables.last_mut() {
            Some((_, groups)) if continues => groups.push(table),
            _ => self.tables.push((name, vec![table])),
        }
        Ok(())
    }

    /// How many columns the last table has, over all its groups.
    pub(super) fn last_width(&self) -> usize {
        self.tables.last().map_or(0, |(_, groups)| {
            groups.iter().map(|group| group.array.shape[1]).sum()
        })
    }

    pub(super) fn into_tables(self) -> Vec<Variable> {
        self.tables
            .into_iter()
            .map(|(name, groups)| Variable::new(name, side_by_side(groups)))
            .collect()
    }
}

/// The only list of a run, or the list of them all. Each comes with its offset.
fn one_list(mut lists: Vec<(Node, usize)>) -> Node {
    if lists.len() == 1 {
        return lists.remove(0).0;
    }
    let mut stack = Stack::default();
    for (list, at) in lists {
        stack.push(list, Some(at));
    }
    stack.finish()
}

impl SizeLine {
    /// The sizes must account for the entries. A lone d may stand for a vector, a matrix or a whole
    /// SIC.
    fn check(self, table: &Table) -> Parsed<()> {
        let product = self
            .sizes
            .iter()
            .fold(1u64, |product, &size| product.saturating_mul(size as u64));
        let powers = if self.sizes.len() == 1 { 3 } else { 1 };
        let cells = table.array.cells() as u64;
        let has_pairs = !table.array.complex && cells.is_multiple_of(2);
        let mut announced = (1..=powers).map(|power| product.saturating_pow(power));
        let counts_entries =
            announced.any(|entries| entries == cells || (has_pairs && entries == cells / 2));
        let counts_rows = self.sizes == [table.array.shape[0] as i64];
        if counts_rows || counts_entries {
            Ok(())
        } else {
            Err(self.fault)
        }
    }
}
