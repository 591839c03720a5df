//! Whether something is a SIC, and how that is known.

use sic_povm::sic_verify::{Coverage, DEFAULT_DIGITS};
use sic_povm::{Group, Report, Verdict};

use crate::failure::{Failure, Result};
use crate::wording::counted;

/// A verdict of any kind. `required` is the number of digits that a numerical check asked for.
pub(crate) fn words(verdict: &Verdict, required: usize) -> Result<String> {
    match verdict {
        Verdict::Numerical(report) => Ok(numerical_words(report, required)),
        Verdict::Proven(proof) => Ok(format!(
            "d = {}: proven to be exactly a SIC fiducial with the Fibonacci symmetry, \
             in a field of degree {}",
            proof.dimension, proof.field_degree
        )),
        Verdict::ProvenMultiplet(proof) => Ok(format!(
            "d = {}: proven to hold {}",
            proof.dimension,
            counted(proof.sics as u64, "exact SIC fiducial")
        )),
        Verdict::Unproven { dimension, failure } => Ok(format!(
            "d = {dimension}: not proven to be a SIC: {failure}"
        )),
        other => Err(Failure::Bad(format!(
            "this release cannot report {other:?}"
        ))),
    }
}

/// `required` is the number of digits that had to hold.
pub(crate) fn numerical_words(report: &Report, required: usize) -> String {
    let under = match report.group {
        None | Some(Group::WeylHeisenberg) => String::new(),
        Some(other) => format!(", under {other}"),
    };
    format!(
        "d = {}: {}{under} ({})",
        report.dimension,
        conclusion(report, required),
        evidence(report)
    )
}

fn conclusion(report: &Report, required: usize) -> String {
    let d = report.dimension;
    let digits = counted(report.digits as u64, "digit");
    match (report.is_sic, report.vectors) {
        (Some(true), None) => format!("a SIC fiducial to {digits}"),
        (Some(true), Some(count)) => format!("a SIC of {count} vectors to {digits}"),
        (None, _) => format!("a sample passes to {digits}, which does not show that this is a SIC"),
        (_, Some(count)) if count != d * d => {
            format!("not a SIC: it has {count} vectors, and a SIC has {}", d * d)
        }
        _ if report.digits >= DEFAULT_DIGITS => {
            format!("not a SIC to {required} digits: only {digits} hold")
        }
        _ => "not a SIC".to_owned(),
    }
}

/// The error, and the overlaps that it speaks of.
fn evidence(report: &Report) -> String {
    let error = report.error;
    match report.coverage {
        Coverage::Sampled { rows } => {
            let rows = counted(rows as u64, "sampled row");
            format!("error {error} on {rows} of overlaps")
        }
        Coverage::StoppedEarly { rows } => {
            let rows = counted(rows as u64, "row");
            format!("error {error} already on {rows} of overlaps")
        }
        _ if report.rigorous => format!("error at most {error}, proven for all overlaps"),
        _ => format!("error {error} over all overlaps, in floating point"),
    }
}
