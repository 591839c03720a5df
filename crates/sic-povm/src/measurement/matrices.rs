//! States and other matrices, from the arrays that a file or a caller holds.

use ndarray::{Array2, ArrayViewD};
use num_complex::Complex64;
use sic_files::NamedArray;
use sic_tomography::State;
use weyl_heisenberg::Monitor;

use super::choice::chosen;
use crate::{Error, Result};

/// The names that single out an array among several, the likeliest first.
const STATE_NAMES: &[&str] = &["rho", "state", "psi", "target", "fiducial"];
const OBSERVABLE_NAMES: &[&str] = &["observable", "operator"];

/// How far rounding may have moved a squared length, a trace or an entry.
const ROUNDING: f64 = 1e-3;

/// The state of this dimension among a file's arrays, as [`state_of`] reads it.
pub fn state_in(arrays: &[NamedArray], dimension: usize, monitor: &Monitor) -> Result<State> {
    let entries = chosen(arrays, "the state", STATE_NAMES)?.entries()?;
    state_of(entries.view(), dimension, monitor)
}

/// The state of this dimension that an array holds: a vector, a row, a column or a density matrix.
///
/// An array of real numbers may also have each entry as a pair, the real part first. A real 2 × 2 array is therefore
/// a density matrix if it can be, and otherwise a unit vector. Where it is both, they are the same state.
///
/// ```
/// use sic_povm::ndarray::array;
/// use sic_povm::num_complex::Complex64;
/// use sic_povm::{Monitor, State};
///
/// let column = array![[Complex64::ONE], [Complex64::I]];
/// let state = sic_povm::state_of(column.view().into_dyn(), 2, &Monitor::new())?;
/// assert_eq!(state, State::pure(column.column(0))?);
/// # Ok::<(), sic_povm::Error>(())
/// ```
pub fn state_of(
    array: ArrayViewD<'_, Complex64>,
    dimension: usize,
    monitor: &Monitor,
) -> Result<State> {
    let n = dimension;
    let shape: Vec<_> = array
        .shape()
        .iter()
        .copied()
        .filter(|&side| side != 1)
        .collect();
    if shape.len() <= 1 && array.len() == n {
        return Ok(State::pure(array.flatten().view())?);
    }
    let pairs = (shape == [n, 2] && is_real(&array)).then(|| joined_pairs(&array));
    let matrix = square_matrix(&array).filter(|matrix| matrix.nrows() == n);
    match (matrix, pairs) {
        (None, Some(pairs)) => Ok(State::pure(ndarray::aview1(&pairs))?),
        (Some(matrix), None) => Ok(State::mixed(matrix.view(), monitor)?),
        (Some(matrix), Some(pairs)) => {
            let norm: f64 = pairs.iter().map(Complex64::norm_sqr).sum();
            match State::mixed(matrix.view(), monitor) {
                Err(_) if (norm - 1.0).abs() <= ROUNDING => {
                    Ok(State::pure(ndarray::aview1(&pairs))?)
                }
                matrix => Ok(matrix?),
            }
        }
        (None, None) => Err(Error::Unsuitable(format!(
            "an array of shape {:?} is no state of dimension {n}: that takes {n} entries, or {n} by {n}",
            array.shape()
        ))),
    }
}

/// The square matrix among a file's arrays. Real numbers may also give each entry as a pair, the real part first.
///
/// ```
/// use sic_povm::num_complex::Complex64;
/// use sic_povm::sic_files::Reader;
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

/// The matrix among a file's arrays, if it is Hermitian with trace 1 and could not be meant as a vector.
///
/// It need not be positive, so that a linear estimate is recognised too.
pub fn density_matrix_in(arrays: &[NamedArray]) -> Option<Array2<Complex64>> {
    let array = chosen(arrays, "the state", STATE_NAMES).ok()?;
    let could_be_pairs =
        !array.is_complex() && array.shape().last() == Some(&2) && array.shape().len() == 2;
    if could_be_pairs || array.shape().len() < 2 {
        return None;
    }
    let matrix = square_matrix(&array.entries().ok()?.view())?;
    let mut mirrored = matrix.iter().zip(matrix.t());
    let is_hermitian = mirrored.all(|(z, mirror)| (z - mirror.conj()).l1_norm() <= ROUNDING);
    (is_hermitian && (matrix.diag().sum().re - 1.0).abs() <= ROUNDING).then_some(matrix)
}

fn square_matrix(array: &ArrayViewD<'_, Complex64>) -> Option<Array2<Complex64>> {
    let (n, entries) = match *array.shape() {
        [n, columns] if columns == n => (n, array.iter().copied().collect()),
        [n, columns] if columns == 2 * n && is_real(array) => (n, joined_pairs(array)),
        [n, columns, 2] if columns == n && is_real(array) => (n, joined_pairs(array)),
        _ => return None,
    };
    Array2::from_shape_vec((n, n), entries)
        .ok()
        .filter(|_| n > 0)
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
