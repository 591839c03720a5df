//! Getting a SIC: its fiducial, its vectors, and what there is to choose from.
//!
//! Every SIC that comes from here has passed the verifier.

use pyo3::prelude::*;
use sic_povm::ndarray::{Array1, Ix1, Ix2, Ix3};
use sic_povm::num_complex::Complex64;
use sic_povm::weyl_heisenberg::Entries;
use sic_povm::{Content, Fiducial, NamedSic, Source};

use crate::arrays::{Owned, check_memory};
use crate::call::{Call, guarded};
use crate::failure::Failure;
use crate::given::Given;

/// The vector that a dimension, a label or a name stands for.
#[pyfunction]
pub(crate) fn fiducial(sic: Given, call: Call<'_>) -> PyResult<Owned<Complex64, Ix1>> {
    call.run(move |monitor| {
        let source = match sic {
            // Only what is computed here is verified, so a word is never taken for a path.
            Given::Word(word) => word.parse::<Source>()?,
            other => other.source(monitor)?,
        };
        match source.content(None, monitor)? {
            Content::Fiducial(fiducial) => Ok(Owned(as_held(&fiducial))),
            _ => Err(Failure::unsuitable(
                "this SIC is not the orbit of a fiducial: vectors() gives all its vectors",
            )),
        }
    })
}

/// The very numbers of a vector of `f64`. Decimals are scaled to length 1, since their own scale
/// may be out of range.
pub(crate) fn as_held(vector: &Fiducial) -> Array1<Complex64> {
    match vector.entries() {
        Entries::Double(entries) => entries.to_vec().into(),
        Entries::Decimal(_) => vector.to_unit(),
    }
}

/// The d² vectors, one a row.
#[pyfunction]
pub(crate) fn vectors(sic: Given, call: Call<'_>) -> PyResult<Owned<Complex64, Ix2>> {
    call.run(move |monitor| {
        let source = sic.source(monitor)?;
        check_memory::<Complex64>(&[source.dimension(); 3])?;
        Ok(Owned(source.vectors(monitor)?))
    })
}

/// The d² effects.
#[pyfunction]
pub(crate) fn effects(sic: Given, call: Call<'_>) -> PyResult<Owned<Complex64, Ix3>> {
    call.run(move |monitor| {
        let source = sic.source(monitor)?;
        check_memory::<Complex64>(&[source.dimension(); 4])?;
        Ok(Owned(source.effects(monitor)?))
    })
}

/// The d² × d² Naimark unitary.
#[pyfunction]
pub(crate) fn naimark(sic: Given, call: Call<'_>) -> PyResult<Owned<Complex64, Ix2>> {
    call.run(move |monitor| {
        let source = sic.source(monitor)?;
        check_memory::<Complex64>(&[source.dimension(); 4])?;
        Ok(Owned(source.naimark(monitor)?))
    })
}

/// The fields of an `Orbit`.
#[derive(IntoPyObject)]
pub(crate) struct Orbit {
    label: String,
    dimension: usize,
    symmetry_order: usize,
    symmetry_type: String,
    antiunitary: bool,
    field_degree: u128,
}

/// The predicted Clifford orbits of a dimension.
#[pyfunction]
pub(crate) fn orbits(dimension: usize, call: Call<'_>) -> PyResult<Vec<Orbit>> {
    call.run(move |_| {
        let mut orbits = Vec::new();
        for orbit in sic_povm::orbits(dimension)? {
            orbits.push(Orbit {
                label: orbit.label.to_string(),
                dimension,
                symmetry_order: orbit.multiplet.symmetry_order(),
                symmetry_type: orbit.multiplet.canonical_type().to_string(),
                antiunitary: orbit.multiplet.is_antiunitary(),
                field_degree: orbit.multiplet.field_degree(),
            });
        }
        Ok(orbits)
    })
}

/// The names of the SICs that have one.
#[pyfunction]
pub(crate) fn names() -> Vec<&'static str> {
    NamedSic::ALL.iter().map(|name| name.name()).collect()
}

/// The family's dimensions below 2⁶⁴.
#[pyfunction]
pub(crate) fn fibonacci_lucas_dimensions() -> PyResult<Vec<u64>> {
    let dimensions = guarded(|| Ok(sic_povm::fib_lucas::dimensions().collect()))?;
    Ok(dimensions)
}
