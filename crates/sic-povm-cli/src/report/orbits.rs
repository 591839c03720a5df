//! The predicted Clifford orbits of a dimension.

use serde_json::{Value, json};
use sic_povm::PredictedOrbit;

use crate::wording::{counted, yes_or_no};

/// What there is to say about a dimension below 4.
pub(crate) struct Unlabelled {
    pub(crate) words: String,
    pub(crate) json: Value,
}

/// The Clifford orbits of d = 1, 2 and 3 are known, and are no part of the prediction.
pub(crate) fn unlabelled(dimension: usize) -> Option<Unlabelled> {
    let note = match dimension {
        1 => "one orbit, the vector (1)",
        2 => "one orbit, the tetrahedron, with a symmetry of order 6",
        3 => {
            "infinitely many orbits, those of (0, 1, -exp(it)) for t from 0 to pi/3; \
             t = 0 is Hesse's SIC"
        }
        _ => return None,
    };
    let count = (dimension < 3).then_some(1);
    Some(Unlabelled {
        words: format!(
            "d = {dimension}: {note}\n\
             Labels begin at d = 4. `sic solve {dimension}` gives a vector."
        ),
        json: json!({ "dimension": dimension, "count": count, "orbits": [], "note": note }),
    })
}

/// A headline, and a table with a row for each Clifford orbit.
pub(crate) fn words(dimension: usize, orbits: &[PredictedOrbit]) -> String {
    let heading = "label";
    let label_widths = orbits.iter().map(|orbit| orbit.label.to_string().len());
    let width = label_widths.fold(heading.len(), usize::max);
    let count = counted(orbits.len() as u64, "predicted orbit");
    let mut lines = vec![
        format!("d = {dimension}: {count}, by conjecture all that there are"),
        format!("{heading:width$}  conductor  type  symmetry  antiunitary  field degree"),
    ];
    for orbit in orbits {
        let multiplet = &orbit.multiplet;
        lines.push(format!(
            "{:width$}  {:>9}  {:>4}  {:>8}  {:>11}  {:>12}",
            orbit.label,
            multiplet.conductor(),
            multiplet.canonical_type(),
            multiplet.symmetry_order(),
            yes_or_no(multiplet.is_antiunitary()),
            multiplet.field_degree(),
        ));
    }
    lines.join("\n")
}
