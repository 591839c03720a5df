//! The feature `serde`. The fields are those of `docs/reference/reports.md`.
//!
//! Nothing here can be deserialised: only a proof that has run makes one of these values.

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use crate::{MultipletProof, Proof};

/// The report of `sic verify` on an exact fiducial that it has proven.
impl Serialize for Proof {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let proven = Proven {
            dimension: self.dimension,
            field_degree: Some(self.field_degree),
            sics: 1,
        };
        proven.serialize(serializer)
    }
}

/// The same for a multiplet, whose proof says nothing about the degree of its field.
impl Serialize for MultipletProof {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let proven = Proven {
            dimension: self.dimension,
            field_degree: None,
            sics: self.sics,
        };
        proven.serialize(serializer)
    }
}

/// What either kind of proof has shown. Its first fields are those of a numerical check.
struct Proven {
    dimension: usize,
    field_degree: Option<usize>,
    sics: usize,
}

impl Serialize for Proven {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Proof", 8)?;
        fields.serialize_field("dimension", &self.dimension)?;
        fields.serialize_field("is_sic", &true)?;
        fields.serialize_field("error", &0.0)?;
        fields.serialize_field("digits", &None::<usize>)?;
        fields.serialize_field("rigorous", &true)?;
        fields.serialize_field("exact", &true)?;
        fields.serialize_field("field_degree", &self.field_degree)?;
        fields.serialize_field("sics", &self.sics)?;
        fields.end()
    }
}
