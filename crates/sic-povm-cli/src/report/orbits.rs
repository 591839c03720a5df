//! The predicted orbits of a dimension.

use serde_json::{Value, json};
use sic_povm::PredictedOrbit;

use super::integer;
use crate::console::counted;

/// What there is to say about a dimension below 4.
pub(crate) struct Unlabelled {
    pub(crate) words: String,
    pub(crate) json: Value,
}

/// The orbits of d = 1, 2 and 3 are known, and are no part of the prediction.
pub(crate) fn unlabelled(dimension: usize) -> Option<Unlabelled> {
    let (count, note) = match dimension {
        1 => (Some(1), "one orbit, the vector (1)"),
        2 => (
            Some(1),
            "one orbit, the tetrahedron, with a symmetry of order 6",
        ),
        3 => (
            None,
            "infinitely many orbits, those of (0, 1, -exp(it)) for t from 0 to pi/3; t = 0 is Hesse's SIC",
        ),
        _ => return None,
    };
    Some(Unlabelled {
        words: format!(
            "d = {dimension}: {note}\nLabels begin at d = 4. `sic solve {dimension}` gives a vector."
        ),
        json: json!({ "dimension": dimension, "count": count, "orbits": [], "note": note }),
    })
}

pub(crate) fn orbit_json(orbit: &PredictedOrbit) -> Value {
    let multiplet = &orbit.multiplet;
    json!({
        "label": orbit.label.to_string(),
        "conductor": multiplet.conductor(),
        "discriminant": multiplet.order().discriminant(),
        "type": multiplet.canonical_type().to_string(),
        "symmetry_order": multiplet.symmetry_order(),
        "antiunitary": multiplet.is_antiunitary(),
        "field_degree": integer(multiplet.field_degree()),
    })
}

pub(crate) fn words(dimension: usize, orbits: &[PredictedOrbit]) -> String {
    let width = orbits
        .iter()
        .map(|orbit| orbit.label.to_string().len())
        .fold(5, usize::max);
    let mut lines = vec![
        format!(
            "d = {dimension}: {}, by conjecture all that there are",
            counted(orbits.len() as u64, "predicted orbit")
        ),
        format!(
            "{:width$}  conductor  type  symmetry  antiunitary  field degree",
            "label"
        ),
    ];
    for PredictedOrbit {
        label, multiplet, ..
    } in orbits
    {
        lines.push(format!(
            "{label:width$}  {:>9}  {:>4}  {:>8}  {:>11}  {:>12}",
            multiplet.conductor(),
            multiplet.canonical_type(),
            multiplet.symmetry_order(),
            if multiplet.is_antiunitary() {
                "yes"
            } else {
                "no"
            },
            multiplet.field_degree(),
        ));
    }
    lines.join("\n")
}
