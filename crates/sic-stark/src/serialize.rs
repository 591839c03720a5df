//! The feature `serde`. The fields are those of `docs/reference/reports.md`.

use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Cost, Estimate, Label};

/// An entry of `multiplets` in the report of `sic info`.
impl Serialize for Cost {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Cost", 5)?;
        fields.serialize_field("conductor", &self.multiplet.conductor())?;
        fields.serialize_field("orbits", &self.multiplet.orbits())?;
        fields.serialize_field("accepted", &self.accepted)?;
        fields.serialize_field("seconds", &self.seconds)?;
        fields.serialize_field("bytes", &self.bytes)?;
        fields.end()
    }
}

/// The `construction` in the report of `sic info`. A `group_order` of 2^63 or more is a string.
impl Serialize for Estimate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Estimate", 4)?;
        fields.serialize_field("accepted", &self.accepted)?;
        match i64::try_from(self.group_order) {
            Ok(order) => fields.serialize_field("group_order", &order)?,
            Err(_) => fields.serialize_field("group_order", &self.group_order.to_string())?,
        }
        fields.serialize_field("seconds", &self.seconds)?;
        fields.serialize_field("bytes", &self.bytes)?;
        fields.end()
    }
}

/// The string that it is displayed as, such as `35.2.1`.
impl Serialize for Label {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Label {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse().map_err(de::Error::custom)
    }
}
