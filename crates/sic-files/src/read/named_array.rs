//! The arrays of a file, for a caller that gives them a meaning of its own.

use ndarray::ArrayD;
use num_complex::Complex64;
use weyl_heisenberg::Monitor;

use super::data::{Array, Numbers, Table, Variable};
use super::formula::Demand;
use super::meaning::{check_finite, entries, first_hole};
use crate::Result;

/// An array or a table of a file, with the names that the file gives it, before it is decided what
/// it means.
///
/// ```
/// use sic_files::Reader;
///
/// let arrays = Reader::new().arrays_from(&br#"{"shots": 600, "counts": {"11": 250, "01": 350}}"#[..])?;
/// let counts = &arrays[1];
/// assert_eq!(counts.name(), "counts");
/// assert_eq!(counts.keys().unwrap(), ["11", "01"]);
/// assert_eq!(counts.values()?[0].re, 250.0);
/// # Ok::<(), sic_files::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NamedArray(pub(super) Variable);

impl NamedArray {
    fn table(&self) -> Option<&Table> {
        self.0.value.as_ref().ok()
    }

    /// The names of the records around it and its own, joined by dots. It is empty if the file
    /// gives none.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The length of each axis. A single number has none, and nor has an array that is too damaged
    /// to tell.
    pub fn shape(&self) -> &[usize] {
        self.table().map_or(&[], |table| &table.array.shape)
    }

    /// Whether it is damaged as a whole, so that [`values`](Self::values) can only say how.
    pub fn is_damaged(&self) -> bool {
        self.table().is_none()
    }

    /// Whether any number is written with an imaginary part.
    pub fn is_complex(&self) -> bool {
        self.table().is_some_and(|table| table.array.complex)
    }

    /// The names along the second axis.
    pub fn column_names(&self) -> Option<&[String]> {
        self.table()?.columns.as_deref()
    }

    /// The names along the first axis, as they are written and in the file's order.
    ///
    /// They are the keys of a dictionary if those count its items, or a first column that has words
    /// or leading zeros.
    pub fn keys(&self) -> Option<&[String]> {
        self.table()?.keys.as_deref()
    }

    /// The numbers as they stand, rounded to `f64`. An error names a NaN, a word or an empty cell.
    pub fn values(&self) -> Result<ArrayD<Complex64>> {
        let table = self.0.table()?;
        first_hole(&table.holes, &|_| true)?;
        rounded(&table.array)
    }

    /// The numbers once their names are applied: parts or polar coordinates are joined, columns
    /// that are no entries are left out, and keyed items are put in order. Real pairs that have no
    /// names stay real.
    pub fn entries(&self) -> Result<ArrayD<Complex64>> {
        let demand = Demand {
            digits: None,
            size: 0,
            monitor: &Monitor::new(),
        };
        rounded(&entries(self.0.table()?.clone(), demand)?.array)
    }
}

fn rounded(array: &Array) -> Result<ArrayD<Complex64>> {
    let parts = (0..array.numbers.len())
        .map(|index| array.numbers.approximate(index))
        .collect();
    let array = Array::new(Numbers::Double(parts), array.complex, array.shape.clone());
    check_finite(&array)?;
    let cells = (0..array.cells())
        .map(|cell| array.approximate(cell))
        .collect();
    Ok(ArrayD::from_shape_vec(array.shape, cells).expect("an array has the cells of its shape"))
}
