//! An array folded to two axes, with its numbers in the form in which vectors will hold them.

use std::fmt;

use crate::double::SAFE_DIGITS;
use crate::limits::check_entries;
use crate::read::data::{Array, Number, Numbers};
use crate::{Error, Result};

/// Up to this many numbers, a file of few digits is held as decimals, which remember how few.
const SMALL_FILE: usize = 1 << 20;

/// A matrix of real or complex cells, row after row. A list is one column.
#[derive(Clone, Debug)]
pub(super) struct Matrix {
    /// A complex cell takes two.
    pub(super) numbers: Numbers,
    pub(super) complex: bool,
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// The rows may be just the lines of one long list.
    pub(super) wrapped: bool,
    /// It is square matrices one below the other, and cannot be a frame as it stands.
    pub(super) only_operators: bool,
}

/// Whether text that is a print of `f64`s is held as those.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Storage {
    Decimals,
    /// Unless it has few digits.
    DoublesIfLong,
    Doubles,
}

/// Turns written numbers into `f64`s if that loses nothing. Those that stay written become
/// decimals.
pub(super) fn settle(numbers: &mut Numbers, storage: Storage) -> Result<()> {
    let Numbers::Written(written) = &*numbers else {
        return Ok(());
    };
    let has_doubles = written
        .iter()
        .any(|number| matches!(number, Number::Double(_)));
    let is_coarse = written.len() <= SMALL_FILE
        && written
            .iter()
            .all(|number| number.significant_digits() < SAFE_DIGITS);
    let stays = !has_doubles
        && (storage == Storage::Decimals || (storage == Storage::DoublesIfLong && is_coarse));
    let mut doubles = Vec::with_capacity(if stays { 0 } else { written.len() });
    if !stays {
        doubles.extend(written.iter().map_while(Number::as_double));
    }
    if doubles.len() < written.len() {
        return check_entries(written.len() as u64 / 2, true);
    }
    *numbers = Numbers::Double(doubles);
    Ok(())
}

/// The matrices that an array can be folded to, the most natural first. Axes of length 1 are
/// dropped.
pub(super) fn folded(mut array: Array) -> Result<Vec<Matrix>> {
    let written_shape = array.shape.clone();
    array.shape.retain(|&length| length != 1);
    // One row of two is an entry with both its parts.
    if !array.complex
        && array.shape == [2]
        && written_shape.len() > 1
        && written_shape.ends_with(&[2])
    {
        array = from_pairs(array);
    }
    let mut arrays = Vec::new();
    if !array.complex && array.shape.len() > 2 {
        if array.shape.ends_with(&[2]) {
            arrays.push(from_pairs(array.clone()));
        }
        // The parts may also lie along the first axis, or along the first of each item of a list.
        for axis in [0, 1] {
            if array.shape[axis] == 2 {
                let others = (0..array.shape.len()).filter(|&other| other != axis);
                let order: Vec<usize> = others.chain([axis]).collect();
                arrays.push(from_pairs(array.clone().permuted(&order)));
            }
        }
    }
    if arrays.is_empty() {
        arrays.push(array);
    }
    let matrices: Vec<Matrix> = arrays.into_iter().flat_map(with_two_axes).collect();
    if matrices.is_empty() {
        return Err(neither(&written_shape));
    }
    Ok(matrices)
}

pub(super) fn neither(shape: &[usize]) -> Error {
    Error::Layout(format!(
        "an array of shape {shape:?} is neither a vector nor a frame, nor matrices of rank one"
    ))
}

/// `count` matrices of d × d, one below the other.
fn operators(array: Array, count: usize, d: usize) -> Matrix {
    Matrix {
        only_operators: true,
        ..Matrix::new(array, count * d, d)
    }
}

/// The complex array whose parts lie along the last axis.
fn from_pairs(mut array: Array) -> Array {
    array.shape.pop();
    array.complex = true;
    array
}

fn with_two_axes(array: Array) -> Vec<Matrix> {
    match array.shape[..] {
        [] => vec![Matrix::new(array, 1, 1)],
        [rows] => vec![Matrix::new(array, rows, 1)],
        [rows, columns] => vec![Matrix::new(array, rows, columns)],
        // An orbit indexed by a, b and the entry, or d operators.
        [a, b, d] if a == d && b == d && array.complex => vec![Matrix::new(array, d * d, d)],
        [count, rows, d] if rows == d => vec![operators(array, count, d)],
        // MATLAB counts its pages by the last index.
        [rows, d, count] if rows == d => vec![operators(array.permuted(&[2, 0, 1]), count, d)],
        [a, b, rows, d] if rows == d => vec![operators(array, a * b, d)],
        _ => Vec::new(),
    }
}

impl Matrix {
    fn new(array: Array, rows: usize, columns: usize) -> Self {
        Self {
            numbers: array.numbers,
            complex: array.complex,
            rows,
            columns,
            wrapped: array.wrapped,
            only_operators: false,
        }
    }

    /// How many numbers a cell takes.
    pub(super) fn width(&self) -> usize {
        1 + usize::from(self.complex)
    }

    pub(super) fn cells(&self) -> usize {
        self.rows * self.columns
    }

    /// The matrix without so many of its first rows and its first columns.
    pub(super) fn without(&self, rows: usize, columns: usize) -> Self {
        let line = self.columns * self.width();
        let mut kept =
            (rows..self.rows).flat_map(|row| row * line + columns * self.width()..(row + 1) * line);
        let numbers = self.numbers.gather(&mut kept);
        Self {
            numbers,
            rows: self.rows - rows,
            columns: self.columns - columns,
            wrapped: false,
            ..*self
        }
    }

    /// The first row in which the first column stops counting up from 0 or 1, or `None` if it never
    /// does.
    pub(super) fn index_break(&self) -> Option<usize> {
        let first = usize::from(self.numbers.approximate(0) == 1.0);
        (0..self.rows).find(|&row| !self.starts_with(row, first + row))
    }

    fn starts_with(&self, row: usize, index: usize) -> bool {
        let at = row * self.columns * self.width();
        let is_real = !self.complex || self.numbers.approximate(at + 1) == 0.0;
        is_real && self.numbers.approximate(at) == index as f64
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.complex { "complex" } else { "real" };
        match (self.rows, self.columns) {
            (1, 1) => write!(f, "one {kind} number"),
            (rows, 1) => write!(f, "a list of {rows} {kind} numbers"),
            (rows, columns) => write!(f, "a table of {rows} × {columns} {kind} numbers"),
        }
    }
}
