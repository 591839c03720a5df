//! States and other matrices, from the arrays that a file holds.
//!
//! Many formats have no complex numbers, so a real array may give each entry as a pair. The shape
//! tells whether it does, but for 2 × 2.

use ndarray::{Array2, ArrayViewD, aview1};
use num_complex::Complex64;
use sic_files::NamedArray;
use sic_tomography::State;
use weyl_heisenberg::Monitor;

use super::choice::chosen;
use crate::{Error, Result};

/// The names that single out a state among several, the likeliest first.
const STATE_NAMES: &[&str] = &["rho", "state", "psi", "target", "fiducial"];

/// The same for an observable.
const OBSERVABLE_NAMES: &[&str] = &["observable", "operator"];

/// How far rounding may have moved a squared length, a trace or an entry. It admits numbers that
/// were copied with four places.
const ROUNDING: f64 = 1e-3;

/// The state of this dimension among a file's arrays: a vector, a row, a column or a density
/// matrix.
///
/// An array of real numbers may also have each entry as a pair, the real part first. A real 2 × 2
/// array is therefore a density matrix if it can be, and otherwise a unit vector. Where it is both,
/// they are the same state.
///
/// ```
/// use sic_povm::ndarray::array;
/// use sic_povm::num_complex::Complex64;
/// use sic_povm::{Monitor, Reader, State};
///
/// let arrays = Reader::new().arrays_from(&b"[[1, 0], [0, 1], [0, 0]]"[..])?;
/// let state = sic_povm::state_in(&arrays, 3, &Monitor::new())?;
/// let vector = array![Complex64::ONE, Complex64::I, Complex64::ZERO];
/// assert_eq!(state, State::pure(vector.view())?);
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn state_in(arrays: &[NamedArray], dimension: usize, monitor: &Monitor) -> Result<State> {
    let entries = chosen(arrays, "the state", STATE_NAMES)?.entries()?;
    state_of(entries.view(), dimension, monitor)
}

/// The state of dimension `n` that an array holds.
fn state_of(array: ArrayViewD<'_, Complex64>, n: usize, monitor: &Monitor) -> Result<State> {
    let mut shape = array.shape().to_vec();
    shape.retain(|&side| side != 1);
    if shape.len() <= 1 && array.len() == n {
        return Ok(State::pure(array.flatten().view())?);
    }
    let pairs = (shape == [n, 2] && is_real(&array)).then(|| joined_pairs(&array));
    let matrix = square_matrix(&array).filter(|matrix| matrix.nrows() == n);
    match (matrix, pairs) {
        (None, Some(pairs)) => Ok(State::pure(aview1(&pairs))?),
        (Some(matrix), None) => Ok(State::mixed(matrix.view(), monitor)?),
        (Some(matrix), Some(pairs)) => match State::mixed(matrix.view(), monitor) {
            Err(_) if is_unit(&pairs) => Ok(State::pure(aview1(&pairs))?),
            outcome => Ok(outcome?),
        },
        (None, None) => Err(Error::Unsuitable(format!(
            "an array of shape {:?} is no state of dimension {n}: that takes {n} entries, or {n} \
             by {n}",
            array.shape()
        ))),
    }
}

fn is_unit(vector: &[Complex64]) -> bool {
    let squared_length: f64 = vector.iter().map(Complex64::norm_sqr).sum();
    (squared_length - 1.0).abs() <= ROUNDING
}

/// The square matrix among a file's arrays. Real numbers may also give each entry as a pair, the
/// real part first.
///
/// ```
/// use sic_povm::Reader;
/// use sic_povm::num_complex::Complex64;
///
/// let arrays = Reader::new().arrays_from(&b"0 0 0 -1\n0 1 0 0\n"[..])?;
/// assert_eq!(sic_povm::matrix_in(&arrays)?[(1, 0)], Complex64::I);
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn matrix_in(arrays: &[NamedArray]) -> Result<Array2<Complex64>> {
    let names = [OBSERVABLE_NAMES, STATE_NAMES].concat();
    let entries = chosen(arrays, "the matrix", &names)?.entries()?;
    square_matrix(&entries.view()).ok_or_else(|| {
        Error::Unsuitable(format!(
            "an array of shape {:?} is no square matrix",
            entries.shape()
        ))
    })
}

/// The matrix among a file's arrays, if it is Hermitian with trace 1 and could not be meant as a
/// vector.
///
/// It need not be positive, so that a linear estimate is recognised too.
#[doc(hidden)]
pub fn density_matrix_in(arrays: &[NamedArray]) -> Option<Array2<Complex64>> {
    let array = chosen(arrays, "the state", STATE_NAMES).ok()?;
    let could_be_pairs = !array.is_complex() && matches!(array.shape(), [_, 2]);
    if could_be_pairs || array.shape().len() < 2 {
        return None;
    }
    let matrix = square_matrix(&array.entries().ok()?.view())?;
    let mut mirrored = matrix.iter().zip(matrix.t());
    let is_hermitian = mirrored.all(|(z, mirror)| (z - mirror.conj()).l1_norm() <= ROUNDING);
    let has_unit_trace = (matrix.diag().sum().re - 1.0).abs() <= ROUNDING;
    (is_hermitian && has_unit_trace).then_some(matrix)
}

/// The n × n matrix in an array of that shape, or in a real one of n × 2n or n × n × 2.
fn square_matrix(array: &ArrayViewD<'_, Complex64>) -> Option<Array2<Complex64>> {
    let n = *array.shape().first().filter(|&&rows| rows > 0)?;
    let entries = match *array.shape() {
        [_, columns] if columns == n => array.iter().copied().collect(),
        [_, columns] if columns == 2 * n && is_real(array) => joined_pairs(array),
        [_, columns, 2] if columns == n && is_real(array) => joined_pairs(array),
        _ => return None,
    };
    Array2::from_shape_vec((n, n), entries).ok()
}

fn is_real(array: &ArrayViewD<'_, Complex64>) -> bool {
    array.iter().all(|entry| entry.im == 0.0)
}

/// Complex numbers from real ones that alternate between a real and an imaginary part.
fn joined_pairs(array: &ArrayViewD<'_, Complex64>) -> Vec<Complex64> {
    let parts: Vec<_> = array.iter().map(|entry| entry.re).collect();
    let pairs = parts.chunks_exact(2);
    pairs.map(|pair| Complex64::new(pair[0], pair[1])).collect()
}

#[cfg(test)]
mod tests {
    use ndarray::array;

    use super::*;

    #[test]
    fn a_column_is_a_vector() {
        let column = array![[Complex64::ONE], [Complex64::I]];
        let state = state_of(column.view().into_dyn(), 2, &Monitor::new()).unwrap();
        assert_eq!(state, State::pure(column.column(0)).unwrap());
    }
}
