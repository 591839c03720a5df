//! The numbers of a file, with the shape in which they were written.

use std::fmt;

use sic_precision::Decimal;

use crate::{Error, Result};

/// Real numbers in one of the two forms that a `Fiducial` takes.
#[derive(Clone, Debug)]
pub(super) enum Numbers {
    Double(Vec<f64>),
    Decimal(Vec<Decimal>),
}

impl Numbers {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Double(numbers) => numbers.len(),
            Self::Decimal(numbers) => numbers.len(),
        }
    }

    pub(super) fn approximate(&self, index: usize) -> f64 {
        match self {
            Self::Double(numbers) => numbers[index],
            Self::Decimal(numbers) => numbers[index].to_f64(),
        }
    }

    fn gather(&self, indices: impl Iterator<Item = usize>) -> Self {
        match self {
            Self::Double(numbers) => Self::Double(indices.map(|index| numbers[index]).collect()),
            Self::Decimal(numbers) => {
                Self::Decimal(indices.map(|index| numbers[index].clone()).collect())
            }
        }
    }
}

/// A matrix of real or complex cells, row after row. A list is one column.
#[derive(Clone, Debug)]
pub(super) struct Array {
    /// A complex cell takes two.
    pub(super) numbers: Numbers,
    pub(super) complex: bool,
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// The rows may be just the lines of one long list.
    pub(super) wrapped: bool,
    /// The first row is 0, 1, … in bare integers, as pandas labels its columns.
    pub(super) labelled: bool,
}

impl Array {
    /// Takes cells in row-major order. Axes of length 1 are dropped, and three axes are folded to two.
    pub(super) fn new(numbers: Numbers, complex: bool, shape: &[usize]) -> Result<Self> {
        let axes: Vec<usize> = shape
            .iter()
            .copied()
            .filter(|&length| length != 1)
            .collect();
        let (complex, rows, columns) = match (complex, &axes[..]) {
            _ if axes.contains(&0) => return Err(Error::Empty),
            (_, []) => (complex, 1, 1),
            // One row of two is an entry with both its parts.
            (false, [2]) if shape.len() > 1 && shape.ends_with(&[2]) => (true, 1, 1),
            (_, &[rows]) => (complex, rows, 1),
            (_, &[rows, columns]) => (complex, rows, columns),
            (false, &[rows, columns, 2]) => (true, rows, columns),
            (false, &[2, rows, columns]) => return Ok(Self::from_parts(&numbers, rows, columns)),
            // An orbit indexed by a, b and the entry.
            (true, &[a, b, d]) | (false, &[a, b, d, 2]) if a == d && b == d => (true, a * b, d),
            _ => {
                return Err(Error::Layout(format!(
                    "an array of shape {shape:?} is neither a vector nor a frame"
                )));
            }
        };
        Ok(Self {
            numbers,
            complex,
            rows,
            columns,
            wrapped: false,
            labelled: false,
        })
    }

    /// The complex matrix whose real parts are the first half of `numbers`.
    fn from_parts(numbers: &Numbers, rows: usize, columns: usize) -> Self {
        let cells = rows * columns;
        let numbers = numbers.gather((0..cells).flat_map(|cell| [cell, cell + cells]));
        Self {
            numbers,
            complex: true,
            rows,
            columns,
            wrapped: false,
            labelled: false,
        }
    }

    /// The same for any shape of each half.
    pub(super) fn from_halves(numbers: &Numbers, shape: &[usize]) -> Result<Self> {
        Self::new(
            Self::from_parts(numbers, numbers.len() / 2, 1).numbers,
            true,
            shape,
        )
    }

    /// How many numbers a cell takes.
    pub(super) fn width(&self) -> usize {
        1 + usize::from(self.complex)
    }

    pub(super) fn cells(&self) -> usize {
        self.rows * self.columns
    }

    /// A new matrix, whose cell at (row, column) is the cell that `source` numbers.
    pub(super) fn select(
        &self,
        rows: usize,
        columns: usize,
        source: &dyn Fn(usize, usize) -> usize,
    ) -> Self {
        let width = self.width();
        let cells = (0..rows).flat_map(|row| (0..columns).map(move |column| source(row, column)));
        let numbers = self
            .numbers
            .gather(cells.flat_map(|cell| cell * width..(cell + 1) * width));
        Self {
            numbers,
            complex: self.complex,
            rows,
            columns,
            wrapped: false,
            labelled: false,
        }
    }

    /// The first row in which a column stops counting up from 0 or 1, or `None` if it never does.
    pub(super) fn index_break(&self, column: usize) -> Option<usize> {
        let part = |row: usize, part| {
            self.numbers
                .approximate((row * self.columns + column) * self.width() + part)
        };
        let first = usize::from(part(0, 0) == 1.0);
        (0..self.rows).find(|&row| {
            part(row, 0) != (first + row) as f64 || (self.complex && part(row, 1) != 0.0)
        })
    }
}

impl fmt::Display for Array {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.complex { "complex" } else { "real" };
        match (self.rows, self.columns) {
            (1, 1) => write!(f, "one {kind} number"),
            (rows, 1) => write!(f, "a list of {rows} {kind} numbers"),
            (rows, columns) => write!(f, "a table of {rows} × {columns} {kind} numbers"),
        }
    }
}
