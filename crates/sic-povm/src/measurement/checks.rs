//! The checks on the d × d tables and matrices that a single measurement takes.

use ndarray::ArrayView2;
use num_complex::Complex64;

use crate::error::MeasurementError;

/// The room left for rounding in a trace or a sum. It admits data that has been through `f32`.
const TOLERANCE: f64 = 1e-5;

type Checked = Result<(), MeasurementError>;

/// Every axis has this length.
pub(super) fn check_shape(shape: &[usize], dimension: usize) -> Checked {
    if shape.iter().all(|&length| length == dimension) {
        return Ok(());
    }
    Err(MeasurementError::Shape {
        shape: shape.to_vec(),
        dimension,
    })
}

/// A NaN or an infinity fails this too.
pub(super) fn check_hermitian(rho: ArrayView2<'_, Complex64>) -> Checked {
    let mut mirrored = rho.iter().zip(rho.t());
    if mirrored.all(|(z, mirror)| (z - mirror.conj()).norm() <= TOLERANCE) {
        Ok(())
    } else {
        Err(MeasurementError::NotHermitian)
    }
}

pub(super) fn check_probabilities(probabilities: ArrayView2<'_, f64>, dimension: usize) -> Checked {
    check_shape(probabilities.shape(), dimension)?;
    check_one("the sum of the probabilities", probabilities.sum())?;
    check_signs(probabilities)
}

/// No probability is negative by more than rounding. Each is at most 1/d, hence the scale.
pub(super) fn check_signs(probabilities: ArrayView2<'_, f64>) -> Checked {
    let floor = -TOLERANCE / probabilities.nrows() as f64;
    match probabilities.indexed_iter().find(|&(_, &p)| p < floor) {
        Some((outcome, &found)) => Err(MeasurementError::Negative { outcome, found }),
        None => Ok(()),
    }
}

/// A trace or a sum is 1. The error calls it `what`.
pub(super) fn check_one(what: &'static str, found: f64) -> Checked {
    if (found - 1.0).abs() <= TOLERANCE {
        Ok(())
    } else {
        Err(MeasurementError::NotNormalised { what, found })
    }
}
