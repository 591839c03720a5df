//! The matrix type, and its entries as a slice.

use ndarray::Array2;
use num_complex::Complex64;

/// A complex matrix in the standard layout.
pub(crate) type Matrix = Array2<Complex64>;

/// The entries of a matrix, row by row.
pub(crate) fn entries(matrix: &Matrix) -> &[Complex64] {
    matrix.as_slice().expect("the layout is the standard one")
}

/// The entries of a matrix, row by row.
pub(crate) fn entries_mut(matrix: &mut Matrix) -> &mut [Complex64] {
    matrix
        .as_slice_mut()
        .expect("the layout is the standard one")
}
