//! Whether something is a SIC, and how that is known.

use serde_json::{Value, json};
use sic_povm::sic_exact::{MultipletProof, Proof};
use sic_povm::sic_verify::Coverage;
use sic_povm::{Group, Report};

use super::merged;
use crate::console::counted;

pub(crate) fn json(report: &Report) -> Value {
    json!({
        "dimension": report.dimension,
        "is_sic": report.is_sic,
        "error": report.error.to_f64(),
        "error_text": report.error.to_string(),
        "digits": report.digits,
        "rigorous": report.rigorous,
        "exact": false,
        "sampled_rows": report.sampled_rows(),
        "all_overlaps": report.coverage == Coverage::All,
        "vectors": report.vectors,
        "group": report.group.map(Group::name),
        "written_digits": report.written_digits,
    })
}

/// `required` is the number of digits that had to hold.
pub(crate) fn words(report: &Report, required: usize) -> String {
    let (d, digits, error) = (
        report.dimension,
        counted(report.digits as u64, "digit"),
        report.error,
    );
    let verdict = match (report.is_sic, report.vectors) {
        (Some(true), None) => format!("a SIC fiducial to {digits}"),
        (Some(true), Some(count)) => format!("a SIC of {count} vectors to {digits}"),
        (None, _) => format!("a sample passes to {digits}, which does not show that this is a SIC"),
        (_, Some(count)) if count != d * d => {
            format!("not a SIC: it has {count} vectors, and a SIC has {}", d * d)
        }
        _ if report.digits >= sic_povm::sic_verify::DEFAULT_DIGITS => {
            format!("not a SIC to {required} digits: only {digits} hold")
        }
        _ => "not a SIC".to_owned(),
    };
    let basis = match report.coverage {
        Coverage::Sampled { rows } => format!(
            "error {error} on {} of overlaps",
            counted(rows as u64, "sampled row")
        ),
        Coverage::StoppedEarly { rows } => {
            format!(
                "error {error} already on {} of overlaps",
                counted(rows as u64, "row")
            )
        }
        _ if report.rigorous => format!("error at most {error}, proven for all overlaps"),
        _ => format!("error {error} over all overlaps, in floating point"),
    };
    let under = match report.group {
        None | Some(Group::WeylHeisenberg) => String::new(),
        Some(other) => format!(", under {other}"),
    };
    format!("d = {d}: {verdict}{under} ({basis})")
}

/// The report on an exact solution, whose proof has passed or not.
pub(crate) fn exact_json(dimension: usize, proof: Option<&Proof>) -> Value {
    json!({
        "dimension": dimension,
        "is_sic": proof.map(|_| true),
        "error": proof.map(|_| 0.0),
        "digits": null,
        "rigorous": proof.is_some(),
        "exact": proof.is_some(),
        "field_degree": proof.map(|proof| proof.field_degree),
        "sics": proof.map(|_| 1),
    })
}

/// The proof of a multiplet says nothing about the degree of its field.
pub(crate) fn multiplet_json(proof: &MultipletProof) -> Value {
    merged(
        exact_json(proof.dimension, None),
        json!({ "is_sic": true, "error": 0.0, "rigorous": true, "exact": true, "sics": proof.sics }),
    )
}

pub(crate) fn multiplet_words(proof: &MultipletProof) -> String {
    let fiducials = counted(proof.sics as u64, "exact SIC fiducial");
    format!("d = {}: proven to hold {fiducials}", proof.dimension)
}

pub(crate) fn proof_words(proof: &Proof) -> String {
    let (d, degree) = (proof.dimension, proof.field_degree);
    format!(
        "d = {d}: proven to be exactly a SIC fiducial with the Fibonacci symmetry, in a field of degree {degree}"
    )
}
