//! The feature `serde`. The fields are those of `docs/reference/reports.md`.

use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Estimate, Estimator, Fidelity, Fit, KeyFormat, Mean, Warning};

/// The figures that `sic reconstruct` reports on an estimate. The matrix itself is left out.
impl Serialize for Estimate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fidelity = self.fidelity.map(|fidelity| fidelity.value);
        let interval = self.fidelity.and_then(|fidelity| fidelity.interval);
        let mut fields = serializer.serialize_struct("Estimate", 8)?;
        fields.serialize_field("estimator", &self.estimator)?;
        fields.serialize_field("gap", &self.gap)?;
        fields.serialize_field("iterations", &self.iterations)?;
        fields.serialize_field("purity", &self.purity)?;
        fields.serialize_field("eigenvalues", &self.eigenvalues.to_vec())?;
        fields.serialize_field("fit", &self.fit)?;
        fields.serialize_field("fidelity", &fidelity)?;
        fields.serialize_field("fidelity_interval", &interval)?;
        fields.end()
    }
}

/// Its fields, under their own names.
impl Serialize for Fit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Fit", 4)?;
        fields.serialize_field("log_likelihood", &self.log_likelihood)?;
        fields.serialize_field("total_variation", &self.total_variation)?;
        fields.serialize_field("deviance", &self.deviance)?;
        fields.serialize_field("p_value_bound", &self.p_value_bound)?;
        fields.end()
    }
}

/// `fidelity` and `fidelity_interval`, as in an [`Estimate`].
impl Serialize for Fidelity {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Fidelity", 2)?;
        fields.serialize_field("fidelity", &self.value)?;
        fields.serialize_field("fidelity_interval", &self.interval)?;
        fields.end()
    }
}

/// `mean` and `standard_error`.
impl Serialize for Mean {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Mean", 2)?;
        fields.serialize_field("mean", &self.value)?;
        fields.serialize_field("standard_error", &self.standard_error)?;
        fields.end()
    }
}

/// The sentence that it is displayed as.
impl Serialize for Warning {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Its [name](Estimator::name).
impl Serialize for Estimator {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Estimator {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        one_of(Self::ALL, Self::name, &name).map_err(de::Error::custom)
    }
}

/// Its [name](KeyFormat::name).
impl Serialize for KeyFormat {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for KeyFormat {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        one_of(Self::ALL, Self::name, &name).map_err(de::Error::custom)
    }
}

/// The one of `all` that has this name, or a complaint that lists the names.
fn one_of<T: Copy>(all: &[T], name_of: fn(T) -> &'static str, name: &str) -> Result<T, String> {
    let names: Vec<_> = all.iter().copied().map(name_of).collect();
    match names.iter().position(|&known| known == name) {
        Some(index) => Ok(all[index]),
        None => Err(format!("`{name}` is none of {}", names.join(", "))),
    }
}
