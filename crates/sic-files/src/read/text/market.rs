//! Matrix Market files, dense or sparse.

use super::lines::{Lines, cells, wrong_count};
use super::parser::Parsed;
use crate::read::data::{Array, Entry, Fault, Node};

/// A sparse matrix is made dense, and may have this many cells for each that it lists, beyond [`SMALL_MATRIX`].
const MAX_SPARSENESS: usize = 16;
const SMALL_MATRIX: usize = 1 << 20;

pub(super) fn recognises(text: &str) -> bool {
    text.starts_with("%%MatrixMarket")
}

pub(super) fn read(lines: &mut Lines<'_, '_>) -> Parsed {
    let banner = lines.next().unwrap_or("").to_ascii_lowercase();
    let [
        _,
        "matrix",
        layout @ ("array" | "coordinate"),
        field @ ("real" | "integer" | "complex"),
        symmetry,
    ] = banner.split_whitespace().collect::<Vec<_>>()[..]
    else {
        return Err(Fault::at(
            0,
            "this kind of Matrix Market file is not read: save a real or complex array",
        ));
    };
    while lines.peek().is_some_and(|line| line.starts_with('%')) {
        lines.next();
    }
    let at = lines.at;
    let sizes = lines.sizes()?;
    let sparse = layout == "coordinate";
    let triangle = ["symmetric", "hermitian"].contains(&symmetry);
    let square = sizes.get(1) == sizes.first();
    if sizes.len() != 2 + usize::from(sparse) || !(symmetry == "general" || (triangle && square)) {
        return Err(Fault::at(
            at,
            "these are not the sizes of a general, symmetric or Hermitian matrix",
        ));
    }
    let rows = sizes[0];
    let size = cells(&sizes[..2]);
    let listed = match sizes[..] {
        [_, _, listed] => listed,
        _ if triangle => size.saturating_add(rows) / 2,
        _ => size,
    };
    let parts = 1 + usize::from(field == "complex");
    let step = parts + 2 * usize::from(sparse);
    let numbers = lines.numbers()?;
    if numbers.complex || numbers.cells() != listed.saturating_mul(step) {
        return Err(wrong_count(
            at,
            listed.saturating_mul(step),
            numbers.cells(),
        ));
    } else if size > SMALL_MATRIX + MAX_SPARSENESS * listed {
        return Err(Fault::at(
            at,
            "this sparse matrix is too large to be made dense",
        ));
    }

    let columns = sizes[1];
    let mut dense = (0..columns)
        .flat_map(|column| (if triangle { column } else { 0 }..rows).map(move |row| (row, column)));
    let mut entries = vec![Entry::default(); size];
    for first in (0..numbers.cells()).step_by(step) {
        let index = |cell, length| {
            numbers
                .whole_number(cell)?
                .checked_sub(1)
                .filter(|&index| index < length)
        };
        let place = if sparse {
            index(first, rows).zip(index(first + 1, columns))
        } else {
            dense.next()
        };
        let (row, column) =
            place.ok_or_else(|| Fault::at(at, "an entry lies outside these sizes"))?;
        let mut entry = numbers.entry(first + step - parts);
        if parts == 2 {
            entry.im = numbers.entry(first + step - 1).re;
        }
        if triangle {
            let im = if symmetry == "hermitian" {
                entry.im.negated()
            } else {
                entry.im.clone()
            };
            entries[column * columns + row] = Entry {
                re: entry.re.clone(),
                im,
            };
        }
        entries[row * columns + column] = entry;
    }
    let mut matrix = Array {
        shape: vec![rows, columns],
        ..Array::default()
    };
    for entry in entries {
        matrix.push(entry);
    }
    Ok(Node::from(matrix))
}
