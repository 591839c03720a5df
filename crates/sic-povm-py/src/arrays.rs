//! Arrays between NumPy and `ndarray`.
//!
//! Arguments are copied and results are moved, so the work never touches memory that Python can
//! see.

use std::convert::Infallible;
use std::hint::black_box;

use numpy::{Element, IntoPyArray, PyArray, PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use sic_povm::ndarray::{Array, ArrayD, Dimension, IxDyn};
use sic_povm::sic_tomography::MAX_ENTRIES;

use crate::failure::{Failure, Result};

/// An array that Rust owns.
///
/// It goes to NumPy with no copy. It comes from NumPy as a copy, since other threads may change the
/// original once the interpreter's lock is released.
pub(crate) struct Owned<T, D = IxDyn>(pub(crate) Array<T, D>);

impl<'py, T: Element, D: Dimension> IntoPyObject<'py> for Owned<T, D> {
    type Target = PyArray<T, D>;
    type Output = Bound<'py, Self::Target>;
    type Error = Infallible;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Infallible> {
        Ok(self.0.into_pyarray(py))
    }
}

impl<'py, T: Element + Copy> FromPyObject<'_, 'py> for Owned<T> {
    type Error = PyErr;

    /// The array must be aligned and in C order.
    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let array: PyReadonlyArrayDyn<'py, T> = object.extract()?;
        let copy = ArrayD::from_shape_vec(array.shape(), array.as_slice()?.to_vec());
        copy.map(Self)
            .map_err(|error| PyValueError::new_err(error.to_string()))
    }
}

/// Refuses an array of this shape if the system would not allocate it, where Rust would end the
/// process.
///
/// An array past the toolkit's own limit passes, since the function that would make it names that
/// limit.
pub(crate) fn check_memory<T>(shape: &[usize]) -> Result<()> {
    let entries = shape.iter().copied().fold(1, usize::saturating_mul);
    let mut trial = Vec::<T>::new();
    if entries > MAX_ENTRIES || trial.try_reserve_exact(entries).is_ok() {
        // The compiler would otherwise leave the allocation out, and take it to succeed.
        black_box(trial);
        return Ok(());
    }
    let megabytes = entries * size_of::<T>() / 1_000_000;
    Err(Failure::unsuitable(format!(
        "there is not enough memory for an array of {megabytes} MB"
    )))
}
