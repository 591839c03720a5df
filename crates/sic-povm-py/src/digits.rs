//! Vectors with more digits than an `f64` holds. They cross as text.

use pyo3::prelude::*;
use sic_povm::weyl_heisenberg::Entries;
use sic_povm::{Fiducial, Monitor, Reader, Source};

use crate::call::Call;
use crate::failure::Result;
use crate::given::{Given, Strings, exact_orbit};

/// A fiducial whose error is proven to be below 10^−`digits`.
#[pyfunction]
pub(crate) fn refine(sic: Given, digits: usize, call: Call<'_>) -> PyResult<Strings> {
    call.run(move |monitor| {
        let refined = match sic.source_with(Reader::new().digits(digits), monitor)? {
            Source::Content(rough) => {
                sic_povm::refine_content(rough, digits, monitor)?.into_fiducial()
            }
            computed => value_of(computed, digits, monitor)?,
        };
        strings(&refined, monitor)
    })
}

/// The value of an exact solution, which is not verified.
#[pyfunction]
pub(crate) fn evaluate(exact: Given, digits: usize, call: Call<'_>) -> PyResult<Strings> {
    call.run(move |monitor| {
        let value = match exact {
            Given::ExactOrbit { contents, label } => {
                exact_orbit(&contents, &label, digits, monitor)?
            }
            whole => value_of(whole.source(monitor)?, digits, monitor)?,
        };
        strings(&value, monitor)
    })
}

/// The vector that `source` stands for, computed or evaluated to `digits`.
fn value_of(source: Source, digits: usize, monitor: &Monitor) -> Result<Fiducial> {
    let content = source.content(Some(digits), monitor)?;
    Ok(sic_povm::fiducial_of(content, digits, monitor)?)
}

/// Every digit of a decimal, and the shortest text that gives back an `f64`.
pub(crate) fn strings(vector: &Fiducial, monitor: &Monitor) -> Result<Strings> {
    let mut strings = Vec::new();
    for index in 0..vector.dimension() {
        monitor.check()?;
        let parts = match vector.entries() {
            Entries::Double(all) => {
                let entry = all[index];
                (format!("{:?}", entry.re), format!("{:?}", entry.im))
            }
            Entries::Decimal(all) => {
                let entry = &all[index];
                (entry.re.to_string(), entry.im.to_string())
            }
        };
        strings.push(parts);
    }
    Ok(strings)
}
