//! Matrix Market files, dense or sparse.
//!
//! A banner names the kind of matrix, and a line of sizes follows. A dense matrix then lists its
//! entries column by column, and a sparse one gives each after its row and its column. A symmetric
//! or Hermitian one lists one triangle.

use std::mem;

use super::lines::{Lines, wrong_count};
use super::parser::Parsed;
use crate::read::data::{Array, Entry, Fault, Node, cell_count};

/// A sparse matrix is made dense, and may have this many cells for each that it lists, beyond
/// [`SMALL_MATRIX`].
const MAX_SPARSENESS: usize = 16;
const SMALL_MATRIX: usize = 1 << 20;

/// What the banner and the line of sizes say.
struct Description {
    is_sparse: bool,
    is_complex: bool,
    is_triangle: bool,
    is_hermitian: bool,
    rows: usize,
    columns: usize,
    /// How many entries follow.
    listed: usize,
    /// Where the line of sizes starts.
    at: usize,
}

pub(super) fn recognises(text: &str) -> bool {
    text.starts_with("%%MatrixMarket")
}

pub(super) fn read(lines: &mut Lines<'_, '_>) -> Parsed {
    let description = Description::read(lines)?;
    let at = description.at;
    let numbers = lines.numbers()?;
    let announced = description
        .listed
        .saturating_mul(description.numbers_in_line());
    if numbers.complex || numbers.cells() != announced {
        return Err(wrong_count(at, announced, numbers.cells()));
    }
    let shape = vec![description.rows, description.columns];
    if cell_count(&shape) > SMALL_MATRIX + MAX_SPARSENESS * description.listed {
        return Err(Fault::at(
            at,
            "this sparse matrix is too large to be made dense",
        ));
    }
    let mut matrix = Array::to_fill(shape);
    for entry in description.entries(&numbers)? {
        matrix.push(entry);
    }
    Ok(Node::from(matrix))
}

impl Description {
    fn read(lines: &mut Lines<'_, '_>) -> Parsed<Self> {
        let banner = lines.next().unwrap_or("").to_ascii_lowercase();
        let words: Vec<_> = banner.split_whitespace().collect();
        let [
            _,
            "matrix",
            layout @ ("array" | "coordinate"),
            field @ ("real" | "integer" | "complex"),
            symmetry,
        ] = words[..]
        else {
            let message =
                "this kind of Matrix Market file is not read: save a real or complex array";
            return Err(Fault::at(0, message));
        };
        while lines.peek().is_some_and(|line| line.starts_with('%')) {
            lines.next();
        }
        let at = lines.at;
        let sizes = lines.sizes()?;
        let is_sparse = layout == "coordinate";
        let is_triangle = ["symmetric", "hermitian"].contains(&symmetry);
        let is_square = sizes.get(1) == sizes.first();
        let symmetry_fits = symmetry == "general" || (is_triangle && is_square);
        if sizes.len() != 2 + usize::from(is_sparse) || !symmetry_fits {
            let message = "these are not the sizes of a general, symmetric or Hermitian matrix";
            return Err(Fault::at(at, message));
        }
        let listed = match sizes[..] {
            [_, _, listed] => listed,
            _ if is_triangle => cell_count(&sizes).saturating_add(sizes[0]) / 2,
            _ => cell_count(&sizes),
        };
        Ok(Self {
            is_sparse,
            is_complex: field == "complex",
            is_triangle,
            is_hermitian: symmetry == "hermitian",
            rows: sizes[0],
            columns: sizes[1],
            listed,
            at,
        })
    }

    fn indices_in_line(&self) -> usize {
        if self.is_sparse { 2 } else { 0 }
    }

    fn numbers_in_line(&self) -> usize {
        self.indices_in_line() + 1 + usize::from(self.is_complex)
    }

    /// The row and the column of each entry of a dense matrix, in the order of the file.
    fn dense_places(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.columns).flat_map(move |column| {
            let first_row = if self.is_triangle { column } else { 0 };
            (first_row..self.rows).map(move |row| (row, column))
        })
    }

    /// The row and the column, counting from 0, on the line of a sparse matrix that starts with the
    /// number `first`.
    fn sparse_place(&self, numbers: &Array, first: usize) -> Option<(usize, usize)> {
        let row = numbers.whole_number(first)?.checked_sub(1)?;
        let column = numbers.whole_number(first + 1)?.checked_sub(1)?;
        (row < self.rows && column < self.columns).then_some((row, column))
    }

    /// Every entry of the matrix, row by row.
    fn entries(&self, numbers: &Array) -> Parsed<Vec<Entry>> {
        let mut dense_places = self.dense_places();
        let mut entries = vec![Entry::default(); self.rows * self.columns];
        let mut is_given = vec![false; entries.len()];
        for first in (0..numbers.cells()).step_by(self.numbers_in_line()) {
            let place = if self.is_sparse {
                self.sparse_place(numbers, first)
            } else {
                dense_places.next()
            };
            let Some((row, column)) = place else {
                return Err(Fault::at(self.at, "an entry lies outside these sizes"));
            };
            if mem::replace(&mut is_given[row * self.columns + column], true) {
                let message =
                    "an entry is given twice: call sum_duplicates(), or save a dense array";
                return Err(Fault::at(self.at, message));
            }
            let value = first + self.indices_in_line();
            let mut entry = numbers.entry(value);
            if self.is_complex {
                entry.im = numbers.entry(value + 1).re;
            }
            if self.is_triangle {
                let mirrored = if self.is_hermitian {
                    entry.conjugated()
                } else {
                    entry.clone()
                };
                entries[column * self.columns + row] = mirrored;
            }
            entries[row * self.columns + column] = entry;
        }
        Ok(entries)
    }
}
