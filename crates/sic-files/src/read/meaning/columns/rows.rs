//! What columns of indices say about the rows.

use super::roles::Columns;
use crate::error::excerpt;
use crate::read::data::Array;
use crate::read::label::{Role, words};
use crate::read::meaning::indices::{index_break, is_shuffled, on_grid};
use crate::read::meaning::names::first_hole;
use crate::{Error, Result};

/// The most indices that give the place of one entry: a, b and the component.
const MAX_INDICES: usize = 3;

/// What the index of an entry within its vector is called.
const INNER_NAMES: [&str; 5] = ["component", "entry", "element", "col", "column"];

/// A column of indices.
struct Index<'a> {
    name: &'a str,
    values: Vec<Option<usize>>,
}

/// Checks the rows against the columns that count them, and gives them further axes if there are
/// several such.
pub(super) fn indexed(columns: &Columns<'_>, entries: Array) -> Result<Array> {
    let mut some_counts_up = false;
    let mut others = Vec::new();
    for column in columns.with_role(&[Role::Index]) {
        if columns.has_hole(column) {
            // Words are labels, and merged cells leave blanks. But where indices stop, a row is no
            // entry: a total, say.
            if columns.starts_with_numbers(column) {
                first_hole(columns.holes, &|holed| holed == column)?;
            }
            continue;
        }
        let index = Index::new(columns, column);
        if index_break(&index.values).is_none() {
            some_counts_up = true;
        } else if index.is_main() || !index.is_constant() {
            others.push(index);
        }
    }
    match &others[..] {
        // A row that was lost or sorted elsewhere would change the vector without a trace.
        [first, ..] if first.is_main() => Err(first.out_of_order()),
        [only] if !some_counts_up || is_shuffled(&only.values) => Err(only.out_of_order()),
        [_, _, ..] if entries.shape.len() == 1 && others.len() <= MAX_INDICES => {
            // The index of an entry within its vector runs fastest, wherever its column stands.
            // So does j in an entry (i, j).
            let has_i = others.iter().any(|index| index.name == "i");
            others.sort_by_key(|index| index.is_inner() || (has_i && index.name == "j"));
            let values: Vec<_> = others.into_iter().map(|index| index.values).collect();
            on_grid(&entries, &values)
        }
        _ => Ok(entries),
    }
}

/// Refuses a table in which a column that was left out numbers the rows in another order than they
/// have.
pub(super) fn check_unused(columns: &Columns<'_>, left_out: &[usize]) -> Result<()> {
    for &column in left_out {
        if columns.roles[column] == Role::Unknown && !columns.has_hole(column) {
            let index = Index::new(columns, column);
            if is_shuffled(&index.values) {
                return Err(index.out_of_order());
            }
        }
    }
    Ok(())
}

impl<'a> Index<'a> {
    fn new(columns: &Columns<'a>, column: usize) -> Self {
        let values = columns
            .cells(column)
            .map(|cell| columns.array.whole_number(cell));
        Self {
            name: &columns.names[column],
            values: values.collect(),
        }
    }

    /// Whether it is the index of the table itself, as pandas writes one.
    fn is_main(&self) -> bool {
        self.name.is_empty() || self.name.to_lowercase().contains("index")
    }

    fn is_inner(&self) -> bool {
        words(self.name)
            .iter()
            .any(|word| INNER_NAMES.contains(&word.as_str()))
    }

    fn is_constant(&self) -> bool {
        self.values.windows(2).all(|pair| pair[0] == pair[1])
    }

    fn out_of_order(&self) -> Error {
        let name = match self.name {
            "" => "the index".into(),
            name => format!("`{}`", excerpt(name)),
        };
        let row = index_break(&self.values).unwrap_or(0) + 1;
        Error::Layout(format!(
            "{name} does not count up in row {row}: rows are missing or out of order"
        ))
    }
}
