//! A fiducial's symmetries, and the Clifford orbit that it lies on. All of this is in floating
//! point.

use pyo3::prelude::*;

use crate::call::Call;
use crate::given::Given;
use crate::operators::Operator;

/// The fields of a `Stabiliser`.
#[derive(IntoPyObject)]
pub(crate) struct Stabiliser {
    order: usize,
    unitary_order: usize,
    symmetry_type: Option<String>,
    fibonacci: bool,
    residual: f64,
    generators: Vec<Operator>,
    elements: Vec<Operator>,
}

/// The operators that fix a fiducial's ray.
#[pyfunction]
pub(crate) fn stabiliser(sic: Given, call: Call<'_>) -> PyResult<Stabiliser> {
    call.run(move |monitor| {
        let fiducial = sic.weyl_heisenberg_fiducial(monitor)?;
        let group = sic_povm::stabiliser(&fiducial, monitor)?;
        Ok(Stabiliser {
            order: group.order(),
            unitary_order: group.unitary_order(),
            symmetry_type: group.canonical_type().map(|kind| kind.to_string()),
            fibonacci: group.is_fibonacci(),
            residual: group.residual(),
            generators: group.generators().iter().copied().map(Operator).collect(),
            elements: group.elements().iter().copied().map(Operator).collect(),
        })
    })
}

/// The operator, and how far from the second vector it takes the first.
#[pyfunction]
pub(crate) fn equivalence(
    first: Given,
    second: Given,
    call: Call<'_>,
) -> PyResult<Option<(Operator, f64)>> {
    call.run(move |monitor| {
        let first = first.weyl_heisenberg_fiducial(monitor)?;
        let second = second.weyl_heisenberg_fiducial(monitor)?;
        let found = sic_povm::equivalence(&first, &second, monitor)?;
        Ok(found.map(|found| (Operator(found.operator), found.distance)))
    })
}

/// The label, the operator that leads to its vector, and the distance from that.
#[pyfunction]
pub(crate) fn identify(sic: Given, call: Call<'_>) -> PyResult<Option<(String, Operator, f64)>> {
    call.run(move |monitor| {
        let fiducial = sic.weyl_heisenberg_fiducial(monitor)?;
        let found = sic_povm::identify(&fiducial, monitor)?;
        Ok(found.map(|found| {
            let label = found.label.to_string();
            (label, Operator(found.operator), found.distance)
        }))
    })
}
