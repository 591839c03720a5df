//! What a record of a journal says about its trials.
//!
//! [`sic_runs`] knows no mathematics, and keeps these as plain JSON fields. Their names are part of
//! the format of a run folder, so they never change.

use num_complex::Complex64;
use serde_json::{Map, Value, json};
use weyl_heisenberg::{Entries, Fiducial};

/// The outcome of a stretch of trials. An orbit's name is the trial number of a vector on it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Findings {
    /// The version of the search that ran them.
    pub(super) algorithm: u64,
    /// The time on the clock.
    pub(super) seconds: f64,
    /// Names, with their vectors.
    pub(super) found: Vec<(u64, Fiducial)>,
    /// Names, with their hits.
    pub(super) hits: Vec<(u64, u64)>,
    /// Hits that could not be put in an orbit.
    pub(super) unsorted: u64,
    /// The hits on orbits under each of the imposed symmetries.
    pub(super) by_symmetry: Vec<u64>,
}

impl Findings {
    pub(super) fn to_fields(&self) -> Map<String, Value> {
        let found = self
            .found
            .iter()
            .map(|(trial, vector)| json!({ "trial": trial, "vector": vector_to_json(vector) }));
        let mut fields = Map::new();
        fields.insert("algorithm".to_owned(), json!(self.algorithm));
        fields.insert("seconds".to_owned(), json!(self.seconds));
        fields.insert("found".to_owned(), found.collect());
        fields.insert("hits".to_owned(), json!(self.hits));
        fields.insert("unsorted".to_owned(), json!(self.unsorted));
        fields.insert("by_symmetry".to_owned(), json!(self.by_symmetry));
        fields
    }

    /// Gives `None` if a field is missing or malformed.
    pub(super) fn from_fields(fields: &Map<String, Value>) -> Option<Self> {
        let mut found = Vec::new();
        for item in fields.get("found")?.as_array()? {
            let name = item["trial"].as_u64()?;
            found.push((name, vector_from_json(&item["vector"])?));
        }
        let mut hits = Vec::new();
        for pair in fields.get("hits")?.as_array()? {
            hits.push((pair[0].as_u64()?, pair[1].as_u64()?));
        }
        let by_symmetry = match fields.get("by_symmetry") {
            Some(counts) => counts
                .as_array()?
                .iter()
                .map(Value::as_u64)
                .collect::<Option<_>>()?,
            // Release 0.1.0 had one symmetry.
            None => vec![hits.iter().map(|(_, count)| count).sum()],
        };
        Some(Self {
            algorithm: fields.get("algorithm")?.as_u64()?,
            seconds: fields.get("seconds")?.as_f64()?,
            found,
            hits,
            unsorted: fields.get("unsorted")?.as_u64()?,
            by_symmetry,
        })
    }
}

/// The parts are strings, since JSON readers do not all read a number back exactly.
fn vector_to_json(vector: &Fiducial) -> Value {
    let entries = match vector.entries() {
        Entries::Double(entries) => entries.to_vec(),
        Entries::Decimal(_) => vector.to_unit().to_vec(),
    };
    entries
        .iter()
        .map(|z| json!([format!("{:e}", z.re), format!("{:e}", z.im)]))
        .collect()
}

fn vector_from_json(value: &Value) -> Option<Fiducial> {
    let mut entries = Vec::new();
    for pair in value.as_array()? {
        let re = pair[0].as_str()?.parse().ok()?;
        let im = pair[1].as_str()?.parse().ok()?;
        entries.push(Complex64::new(re, im));
    }
    Fiducial::new(entries.into()).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn findings_read_back_exactly() {
        let vector = ndarray::array![
            Complex64::new(0.1 + 0.2, -1e-300),
            Complex64::new(1.0 / 3.0, 0.0)
        ];
        let findings = Findings {
            algorithm: 1,
            seconds: 0.5,
            found: vec![(7, Fiducial::new(vector).unwrap())],
            hits: vec![(7, 2)],
            unsorted: 1,
            by_symmetry: vec![0, 2],
        };
        assert_eq!(Findings::from_fields(&findings.to_fields()), Some(findings));
    }
}
