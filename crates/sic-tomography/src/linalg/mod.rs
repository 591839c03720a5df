//! The little dense linear algebra that the estimators need. Every matrix here is stored row by row.

mod eigen;
mod multiply;
mod panel;
mod positive;
mod reflection;
mod tridiagonal;
mod vector;

use ndarray::Array2;
use num_complex::Complex64;

pub(crate) use self::eigen::Spectrum;
pub(crate) use self::multiply::{multiply, overlaps, sum_of_projectors};
pub(crate) use self::positive::is_positive;
pub(crate) use self::reflection::{make_reflection, reflect};
pub(crate) use self::vector::{add_scaled, inner, plus_real_multiple, squared_norm};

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
