//! Whether something is a SIC.
//!
//! The verdict is about the very numbers that were given. An exact multiplet is checked whole,
//! whichever of its orbits it stands for elsewhere.

use pyo3::prelude::*;
use sic_povm::{Content, Diagnosis, Group, Monitor, Reader, Report, RunOptions, Verdict, Verifier};

use crate::call::Call;
use crate::failure::{Failure, Result};
use crate::given::Given;

/// The fields of a `Verification`.
#[derive(Default, IntoPyObject)]
pub(crate) struct Verification {
    is_sic: Option<bool>,
    dimension: usize,
    error: Option<f64>,
    digits: Option<usize>,
    rigorous: bool,
    exact: bool,
    group: Option<&'static str>,
    sampled_rows: Option<usize>,
    reason: Option<String>,
}

/// Verifies vectors, or proves an exact solution unless only a sample is asked for.
#[pyfunction]
pub(crate) fn verify(
    sic: Given,
    digits: Option<usize>,
    sample: Option<usize>,
    seed: u64,
    call: Call<'_>,
) -> PyResult<Verification> {
    let mut verifier = Verifier::new().seed(seed);
    if let Some(digits) = digits {
        verifier = verifier.digits(digits);
    }
    if let Some(rows) = sample {
        verifier = verifier.sample(rows);
    }
    call.run(move |monitor| {
        let reader = Reader::new().keep_decimals(digits.is_some()).digits(digits);
        let (sic, _label) = sic.whole()?;
        let content = sic.source_with(reader, monitor)?.content(digits, monitor)?;
        let run = RunOptions::new();
        let verdict = if sample.is_some() {
            let report = sic_povm::check_numerically(&content, &verifier, &run, monitor)?;
            Verdict::Numerical(report)
        } else {
            sic_povm::check(&content, &verifier, &run, monitor)?
        };
        verification(verdict, &content, monitor)
    })
}

fn verification(verdict: Verdict, content: &Content, monitor: &Monitor) -> Result<Verification> {
    let undecided = Verification {
        dimension: content.dimension(),
        ..Verification::default()
    };
    match verdict {
        Verdict::Numerical(report) => Ok(Verification {
            is_sic: report.is_sic,
            error: Some(report.error.to_f64()),
            digits: Some(report.digits),
            rigorous: report.rigorous,
            group: report.group.map(Group::name),
            sampled_rows: report.sampled_rows(),
            reason: reason(content, &report, monitor)?,
            ..undecided
        }),
        Verdict::Proven(_) | Verdict::ProvenMultiplet(_) => Ok(Verification {
            is_sic: Some(true),
            error: Some(0.0),
            rigorous: true,
            exact: true,
            group: Some(Group::WeylHeisenberg.name()),
            ..undecided
        }),
        Verdict::Unproven { failure, .. } => Ok(Verification {
            reason: Some(failure.to_string()),
            ..undecided
        }),
        other => Err(Failure::Bug(format!("{other:?} cannot be reported"))),
    }
}

/// What the error alone does not tell.
fn reason(content: &Content, report: &Report, monitor: &Monitor) -> Result<Option<String>> {
    if let Some(count) = report.vectors {
        let needed = report.dimension.saturating_mul(report.dimension);
        let words = format!("there are {count} vectors, and a SIC has {needed}");
        return Ok((count != needed).then_some(words));
    }
    let is_rounded = sic_povm::diagnose(content, report, monitor)? == Some(Diagnosis::Rounded);
    let words = "it fits a SIC to the digits written, and refine() can find more";
    Ok(is_rounded.then(|| words.to_owned()))
}
