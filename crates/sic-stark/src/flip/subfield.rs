//! Traces to subfields, as sums over an array of conjugates.
//!
//! The conjugates of a number under a group A × B form a matrix, with a row for each element of A.
//! The sums of the rows are fixed by B, so they are the conjugates of the number's trace to the
//! field of A. Likewise the sums of the columns are those of its trace to the field of B.

use std::iter::StepBy;
use std::ops::{AddAssign, Range};

use real_quadratic::CyclicProduct;
use sic_precision::{Complex, Precision, Real};

use crate::parallel;

/// The tasks among which [`traces_of_unstored`] divides the rows. Their number is fixed, so that
/// the order of the additions does not depend on the threads.
const BANDS: usize = 16;

/// The positions of one row or one column in a matrix that is stored row by row.
type Line = StepBy<Range<usize>>;

/// The sums of the rows and of the columns of a matrix, where `sum` adds up one of them.
pub(crate) fn row_and_column_sums<T>(
    [height, width]: [usize; 2],
    sum: &dyn Fn(Line) -> T,
) -> [Vec<T>; 2] {
    let rows = (0..height).map(|row| (row * width..(row + 1) * width).step_by(1));
    let columns = (0..width).map(|column| (column..height * width).step_by(width));
    [rows.map(sum).collect(), columns.map(sum).collect()]
}

/// The traces of w to the fields of the first `cut` axes and of the rest.
pub(crate) fn traces(group: &CyclicProduct, cut: usize, w: &[Complex]) -> [Vec<Complex>; 2] {
    let width: usize = group.axes()[cut..].iter().product();
    let shape = [w.len() / width, width];
    row_and_column_sums(shape, &|line| line.map(|g| &w[g]).sum::<Complex>())
}

/// As [`traces`], for real conjugates that are too many to store. Each is computed once, and added
/// to both its row and its column.
pub(crate) fn traces_of_unstored(
    [height, width]: [usize; 2],
    conjugate: &(dyn Fn(usize) -> Real + Sync),
) -> [Vec<Complex>; 2] {
    let rows: Vec<usize> = (0..height).collect();
    let bands: Vec<&[usize]> = rows.chunks(height.div_ceil(BANDS)).collect();
    let parts = parallel::map(bands.len(), 1, |band| {
        let mut row_sums = Vec::new();
        let mut column_sums = vec![Real::zero(Precision::DOUBLE); width];
        for row in bands[band] {
            let entries: Vec<Real> = (row * width..(row + 1) * width).map(conjugate).collect();
            row_sums.push(Complex::from(entries.iter().sum::<Real>()));
            for (sum, term) in column_sums.iter_mut().zip(entries) {
                *sum += term;
            }
        }
        (row_sums, column_sums)
    });

    let (rows_by_band, columns_by_band): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
    let mut column_sums = Vec::with_capacity(width);
    for column in 0..width {
        let terms = columns_by_band.iter().map(|sums| &sums[column]);
        column_sums.push(Complex::from(terms.sum::<Real>()));
    }
    [rows_by_band.concat(), column_sums]
}

/// The trace to the field of one axis, which has this `degree` and this `stride` in the array.
pub(crate) fn trace_to_axis<T>(conjugates: &[T], degree: usize, stride: usize, zero: T) -> Vec<T>
where
    T: Clone + for<'a> AddAssign<&'a T>,
{
    let mut sums = vec![zero; degree];
    for (position, term) in conjugates.iter().enumerate() {
        sums[position / stride % degree] += term;
    }
    sums
}
