//! Solutions, and verdicts on them.

use serde::ser::{self, SerializeStruct};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::json;

use crate::{Identification, Method, Solution, Verdict};

/// The report of `sic solve`: what the verifier found, and then how the vector was made. The vector
/// itself is left out.
///
/// ```
/// let report = serde_json::to_value(sic_povm::solve(7)?)?;
/// assert_eq!(report["is_sic"], true);
/// assert_eq!(report["method"], "search");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Serialize for Solution {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Serde cannot add fields to those of another type, so the report goes through a map.
        let mut fields = serde_json::to_value(self.report()).map_err(ser::Error::custom)?;
        let header = self.header();
        fields["method"] = json!(header.method);
        fields["symmetry"] = json!(header.symmetry);
        fields["label"] = json!(header.orbit);
        fields["seed"] = json!(header.seed);
        fields.serialize(serializer)
    }
}

/// The report of `sic verify`.
impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Numerical(report) => report.serialize(serializer),
            Self::Proven(proof) => proof.serialize(serializer),
            Self::ProvenMultiplet(proof) => proof.serialize(serializer),
            Self::Unproven { dimension, failure } => {
                let mut fields = serializer.serialize_struct("Unproven", 9)?;
                fields.serialize_field("dimension", dimension)?;
                // A proof that fails does not show that this is no SIC.
                fields.serialize_field("is_sic", &None::<bool>)?;
                fields.serialize_field("error", &None::<f64>)?;
                fields.serialize_field("digits", &None::<usize>)?;
                fields.serialize_field("rigorous", &false)?;
                fields.serialize_field("exact", &false)?;
                fields.serialize_field("field_degree", &None::<usize>)?;
                fields.serialize_field("sics", &None::<usize>)?;
                fields.serialize_field("reason", &failure.to_string())?;
                fields.end()
            }
        }
    }
}

/// What `--identify` adds to the report of `sic symmetry`.
impl Serialize for Identification {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Identification", 3)?;
        fields.serialize_field("label", &self.label)?;
        fields.serialize_field("operator", &self.operator)?;
        fields.serialize_field("distance", &self.distance)?;
        fields.end()
    }
}

/// The string `auto`, `search` or `stark`.
impl Serialize for Method {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Method {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse().map_err(de::Error::custom)
    }
}
