//! Exact solutions. They cross as the text of their JSON files, so Python needs to know nothing of their form.

use pyo3::prelude::*;
use sic_povm::{Content, Conversion, Format, Monitor};

use crate::call::Call;
use crate::failure::Result;

/// The fields of an `ExactSolution`.
#[derive(IntoPyObject)]
pub(crate) struct ExactSolution {
    dimension: usize,
    proven: bool,
    field_degree: Option<usize>,
    radicals: Option<String>,
    json: String,
}

impl ExactSolution {
    /// Only a proof establishes the degree, so that is `None` for a solution that has not been proven.
    pub(crate) fn new(
        content: Content,
        field_degree: Option<usize>,
        monitor: &Monitor,
    ) -> Result<Self> {
        let dimension = content.dimension();
        let radicals = match &content {
            Content::Exact(solution) => solution.radicals().map(|radicals| radicals.to_string()),
            _ => None,
        };
        let mut json = Vec::new();
        let converted = Conversion::new(Format::Json).prepare_content(content, monitor)?;
        converted.write(&mut json)?;
        Ok(Self {
            dimension,
            proven: field_degree.is_some(),
            field_degree,
            radicals,
            json: String::from_utf8(json).expect("JSON is text"),
        })
    }
}

#[pyfunction]
pub(crate) fn exact(dimension: usize, call: Call<'_>) -> PyResult<ExactSolution> {
    call.run(move |monitor| {
        let (solution, proof) = sic_povm::exact(dimension, monitor)?;
        let content = Content::Exact(Box::new(solution));
        ExactSolution::new(content, Some(proof.field_degree), monitor)
    })
}
