//! The feature `serde`. The fields are those of `docs/reference/reports.md`.

use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Format, Written};

/// Its fields, under their own names, as `sic convert` reports them.
impl Serialize for Written {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Written", 3)?;
        fields.serialize_field("digits", &self.digits)?;
        fields.serialize_field("digits_lost", &self.digits_lost)?;
        fields.serialize_field("normalised", &self.normalised)?;
        fields.end()
    }
}

/// Its [name](Format::name).
impl Serialize for Format {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Format {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse().map_err(de::Error::custom)
    }
}
