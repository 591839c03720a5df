//! The little dense linear algebra that the estimators need. Every matrix here is stored row by
//! row.

mod chunks;
mod eigen;
mod matrix;
mod multiply;
mod panel;
mod positive;
mod reflection;
mod tridiagonal;
mod vector;

pub(crate) use self::chunks::for_each_chunk;
pub(crate) use self::eigen::Spectrum;
pub(crate) use self::matrix::{Matrix, entries, entries_mut};
pub(crate) use self::multiply::{multiply, overlaps, sum_of_projectors};
pub(crate) use self::positive::is_positive;
pub(crate) use self::reflection::{make_reflection, reflect};
pub(crate) use self::vector::{add_scaled, inner, plus_real_multiple, squared_norm};
