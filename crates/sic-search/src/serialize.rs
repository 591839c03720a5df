//! The feature `serde`. The fields are those of `docs/reference/reports.md`.

use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Candidate, Symmetry, Unknowns};

/// An entry of `candidates` in the report of `sic info`.
impl Serialize for Candidate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let is_estimated = !matches!(self.unknowns(), Unknowns::Exact(_));
        let mut fields = serializer.serialize_struct("Candidate", 7)?;
        fields.serialize_field("name", &self.name())?;
        fields.serialize_field("matrix", &self.matrix().entries())?;
        fields.serialize_field("order", &self.order())?;
        fields.serialize_field("antiunitary", &self.is_antiunitary())?;
        fields.serialize_field("unknowns", &self.unknowns().get())?;
        fields.serialize_field("unknowns_estimated", &is_estimated)?;
        fields.serialize_field("far_out_of_reach", &self.is_far_out_of_reach())?;
        fields.end()
    }
}

/// The string that it is displayed as, such as `zauner` or `0,1,1,2`.
impl Serialize for Symmetry {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Symmetry {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse().map_err(de::Error::custom)
    }
}
