//! Exact solutions. They cross as the text of their JSON files, so Python needs to know nothing of
//! their form.

use pyo3::prelude::*;
use sic_povm::{Content, Conversion, Format, Monitor, Verdict};

use crate::call::Call;
use crate::failure::Result;

/// The fields of an `ExactSolution`.
#[derive(IntoPyObject)]
pub(crate) struct ExactSolution {
    dimension: usize,
    proven: bool,
    field_degree: Option<usize>,
    labels: Vec<String>,
    radicals: Option<String>,
    json: String,
}

impl ExactSolution {
    /// `proof` is the verdict of a proof that has passed, if one was run.
    pub(crate) fn new(content: Content, proof: Option<Verdict>, monitor: &Monitor) -> Result<Self> {
        let dimension = content.dimension();
        let radicals = match &content {
            Content::Exact(solution) => solution.radicals().map(|radicals| radicals.to_string()),
            _ => None,
        };
        let labels = match &content {
            Content::Multiplet(multiplet) => multiplet.labels().to_vec(),
            _ => Vec::new(),
        };
        let field_degree = match &proof {
            Some(Verdict::Proven(proof)) => Some(proof.field_degree),
            _ => None,
        };
        let mut json = Vec::new();
        let converted = Conversion::new(Format::Json).prepare_content(content, monitor)?;
        converted.write(&mut json)?;
        Ok(Self {
            dimension,
            proven: proof.is_some(),
            field_degree,
            labels,
            radicals,
            json: String::from_utf8(json).expect("JSON is text"),
        })
    }
}

/// Makes exact SICs, and proves them.
#[pyfunction]
pub(crate) fn exact(
    dimension: usize,
    orbit: Option<String>,
    call: Call<'_>,
) -> PyResult<ExactSolution> {
    call.run(move |monitor| {
        let label = orbit.map(|text| text.parse()).transpose()?;
        let (content, verdict) = sic_povm::exact_sics(dimension, label, monitor)?;
        ExactSolution::new(content, Some(verdict), monitor)
    })
}
