//! A quantum state that has been checked to be one.

use ndarray::{Array1, ArrayView1, ArrayView2};
use num_complex::Complex64;
use weyl_heisenberg::{Fiducial, Monitor};

use crate::limits::MAX_DIMENSION;
use crate::linalg::{Matrix, is_positive};
use crate::{Error, Result};

/// The room left for rounding in a matrix, which admits one that is written to four places.
const TOLERANCE: f64 = 1e-3;

/// A unit vector, or a positive matrix of trace 1.
///
/// ```
/// use ndarray::array;
/// use num_complex::Complex64;
/// use sic_tomography::State;
/// use weyl_heisenberg::Monitor;
///
/// let plus = State::pure(array![Complex64::ONE, Complex64::ONE].view())?;
/// assert_eq!(plus.dimension(), 2);
///
/// let negative = array![[1.5, 0.0], [0.0, -0.5]].mapv(Complex64::from);
/// assert!(State::mixed(negative.view(), &Monitor::new()).is_err());
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct State(pub(crate) Form);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Form {
    Vector(Array1<Complex64>),
    Matrix(Matrix),
}

impl State {
    /// The state of a vector, which need not be normalised.
    pub fn pure(vector: ArrayView1<'_, Complex64>) -> Result<Self> {
        let unit = Fiducial::new(vector.to_owned())?.to_unit();
        Ok(Self(Form::Vector(unit)))
    }

    /// The state of a density matrix. It must be Hermitian, positive and of trace 1, each to within
    /// 0.001.
    pub fn mixed(matrix: ArrayView2<'_, Complex64>, monitor: &Monitor) -> Result<Self> {
        let matrix = hermitian_part("a density matrix", matrix, monitor)?;
        let trace = matrix.diag().sum().re;
        if (trace - 1.0).abs() > TOLERANCE {
            return Err(Error::Trace(trace));
        }
        if !is_positive(&mut matrix.clone(), TOLERANCE, monitor)? {
            return Err(Error::NotPositive);
        }
        Ok(Self(Form::Matrix(matrix / trace)))
    }

    /// The length of the vector, or the side of the matrix.
    pub fn dimension(&self) -> usize {
        match &self.0 {
            Form::Vector(vector) => vector.len(),
            Form::Matrix(matrix) => matrix.nrows(),
        }
    }
}

/// (X + X†)/2, for a finite square matrix that differs from it only by rounding, relative to its
/// largest entry.
pub(crate) fn hermitian_part(
    what: &'static str,
    matrix: ArrayView2<'_, Complex64>,
    monitor: &Monitor,
) -> Result<Matrix> {
    let (rows, columns) = matrix.dim();
    if rows != columns || rows == 0 {
        return Err(Error::NotSquare {
            what,
            rows,
            columns,
        });
    }
    Error::unless_within("the side of a matrix", rows, 1, MAX_DIMENSION)?;
    let sizes = matrix.iter().map(Complex64::l1_norm);
    let largest = sizes.filter(|size| size.is_finite()).fold(0.0, f64::max);

    let mut entries = Vec::with_capacity(rows * columns);
    for row in 0..rows {
        monitor.check()?;
        for column in 0..columns {
            let half = matrix[(row, column)] / 2.0;
            let mirrored_half = matrix[(column, row)].conj() / 2.0;
            let difference = (half - mirrored_half).l1_norm();
            if difference.is_nan() || difference > TOLERANCE * largest {
                return Err(Error::NotHermitian { what, row, column });
            }
            entries.push(half + mirrored_half);
        }
    }
    Ok(Matrix::from_shape_vec((rows, columns), entries).expect("every entry is there"))
}
