//! Columns that count the rows of a table.

use crate::error::excerpt;
use crate::read::data::{Array, Variable, cell_count};
use crate::{Error, Result};

/// The first row in which values stop counting up from 0 or 1, or `None` if they never do.
pub(super) fn index_break(values: &[Option<usize>]) -> Option<usize> {
    let first = usize::from(values.first() == Some(&Some(1)));
    (0..values.len()).find(|&row| values[row] != Some(first + row))
}

/// Whether values would count up if they were sorted, and do not as they stand.
pub(super) fn is_shuffled(values: &[Option<usize>]) -> bool {
    let mut sorted = values.to_vec();
    sorted.sort_unstable();
    index_break(&sorted).is_none() && sorted != values
}

/// Refuses a table that pandas has saved column by column, if one of those numbers the rows in
/// another order.
pub(super) fn check_keyed_columns(variables: &[Variable]) -> Result<()> {
    if variables.len() < 2 {
        return Ok(());
    }
    for variable in variables {
        let Ok(table) = &variable.value else { continue };
        if table.keys.is_none() || table.array.shape.len() != 1 {
            continue;
        }
        let cells = 0..table.array.cells();
        let values: Vec<_> = cells.map(|cell| table.array.whole_number(cell)).collect();
        if is_shuffled(&values) {
            return Err(Error::Ambiguous(format!(
                "`{}` numbers the rows in another order than they have: sort them, or choose with --variable",
                excerpt(&variable.name)
            )));
        }
    }
    Ok(())
}

fn incomplete() -> Error {
    Error::Layout(
        "the columns of indices do not give each place once: rows are missing or repeated".into(),
    )
}

/// The array that has each of `entries` at the place that the indices of its row give.
pub(super) fn on_grid(entries: &Array, indices: &[Vec<Option<usize>>]) -> Result<Array> {
    let mut shape = Vec::new();
    let mut places = vec![0; entries.cells()];
    for index in indices {
        let index: Vec<usize> = index
            .iter()
            .copied()
            .collect::<Option<_>>()
            .ok_or_else(incomplete)?;
        let first = usize::from(!index.contains(&0));
        let length = index.iter().max().map_or(0, |last| last + 1 - first);
        shape.push(length);
        if cell_count(&shape) > entries.cells() {
            return Err(incomplete());
        }
        for (place, value) in places.iter_mut().zip(index) {
            *place = *place * length + value - first;
        }
    }
    let mut rows = vec![None; entries.cells()];
    for (row, place) in places.into_iter().enumerate() {
        rows[place] = Some(row);
    }
    let rows: Vec<usize> = rows
        .into_iter()
        .collect::<Option<_>>()
        .ok_or_else(incomplete)?;
    Ok(entries.select(shape, &|place| rows[place]))
}
