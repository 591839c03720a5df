//! Displacements and Clifford operators.
//!
//! An operator is a 2 × 2 matrix and a point, so its algebra takes no time and stays on the
//! caller's thread. Only work on vectors and dense matrices takes a [`Call`].

use pyo3::prelude::*;
use sic_povm::ndarray::{Ix1, Ix2};
use sic_povm::num_complex::Complex64;
use sic_povm::{Clifford, Displacement};

use crate::arrays::{Owned, check_memory};
use crate::call::{Call, guarded};
use crate::failure::{Failure, Result};

/// The dense matrix of D₍a,b₎.
#[pyfunction]
pub(crate) fn displacement(
    dimension: usize,
    a: i64,
    b: i64,
    call: Call<'_>,
) -> PyResult<Owned<Complex64, Ix2>> {
    call.run(move |_| {
        check_memory::<Complex64>(&[dimension; 2])?;
        Ok(Owned(Displacement::new(dimension, a, b)?.to_matrix()?))
    })
}

/// A matrix modulo d′, by its rows or by its name.
#[derive(FromPyObject)]
pub(crate) enum GivenMatrix {
    Name(String),
    Rows([[i64; 2]; 2]),
}

impl GivenMatrix {
    fn operator(self, dimension: usize) -> Result<Clifford> {
        let operator = match self {
            Self::Rows(rows) => Clifford::from_entries(dimension, rows),
            Self::Name(name) => match name.as_str() {
                "conjugation" => Clifford::conjugation(dimension),
                "fibonacci" => Clifford::fibonacci(dimension),
                "fourier" => Clifford::fourier(dimension),
                "zauner" => Clifford::zauner(dimension),
                _ => {
                    return Err(Failure::unsuitable(format!(
                        "`{name}` names no matrix: choose conjugation, fibonacci, fourier or zauner"
                    )));
                }
            },
        };
        Ok(operator?)
    }
}

/// What a `Clifford` of `_operators.py` holds.
#[pyclass(frozen, eq, hash, module = "sic_povm._core")]
#[derive(PartialEq, Hash)]
pub(crate) struct Operator(pub(crate) Clifford);

#[pymethods]
impl Operator {
    #[new]
    fn new(dimension: usize, matrix: GivenMatrix, a: i64, b: i64) -> Result<Self> {
        guarded(|| Ok(Self(matrix.operator(dimension)?.displaced(a, b))))
    }

    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    fn matrix(&self) -> ((u64, u64), (u64, u64)) {
        let [top, bottom] = self.0.matrix().entries();
        (top.into(), bottom.into())
    }

    fn displacement(&self) -> (u64, u64) {
        self.0.displacement().into()
    }

    fn is_antiunitary(&self) -> bool {
        self.0.is_antiunitary()
    }

    fn order(&self) -> Result<u64> {
        guarded(|| Ok(self.0.order()))
    }

    fn compose(&self, other: &Self) -> Result<Self> {
        guarded(|| Ok(Self(self.0.compose(&other.0)?)))
    }

    fn power(&self, exponent: i64) -> Result<Self> {
        guarded(|| Ok(Self(self.0.pow(exponent))))
    }

    /// The matrix of the operator, or for an antiunitary one of what follows the conjugation.
    fn unitary_part(&self, call: Call<'_>) -> PyResult<Owned<Complex64, Ix2>> {
        let operator = self.0;
        call.run(move |_| {
            check_memory::<Complex64>(&[operator.dimension(); 2])?;
            Ok(Owned(operator.unitary_part().to_matrix()?))
        })
    }

    fn apply(&self, vector: Owned<Complex64>, call: Call<'_>) -> PyResult<Owned<Complex64, Ix1>> {
        let operator = self.0;
        call.run(move |_| Ok(Owned(operator.apply(vector.0.flatten().view())?)))
    }
}
