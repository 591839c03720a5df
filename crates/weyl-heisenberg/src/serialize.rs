//! The feature `serde`. The fields are those of `docs/reference/reports.md`.

use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Clifford, Group, NamedSic};

/// The rows of the `matrix`, its `modulus`, the `displacement`, and whether it is `antiunitary`.
impl Serialize for Clifford {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Clifford", 4)?;
        fields.serialize_field("matrix", &self.matrix().entries())?;
        fields.serialize_field("modulus", &self.matrix().modulus().get())?;
        fields.serialize_field("displacement", &self.displacement())?;
        fields.serialize_field("antiunitary", &self.is_antiunitary())?;
        fields.end()
    }
}

/// Its [name](Group::name).
impl Serialize for Group {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// Its [name](NamedSic::name).
impl Serialize for NamedSic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for NamedSic {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        Self::from_name(&name).ok_or_else(|| de::Error::custom(format!("`{name}` names no SIC")))
    }
}
