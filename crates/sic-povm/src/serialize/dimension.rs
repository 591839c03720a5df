//! What is known or predicted about a dimension.

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use crate::{Info, Multiplet, PredictedOrbit};

/// The report of `sic info`. An integer of 2^63 or more is a string.
impl Serialize for Info {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let member = self.member.as_ref();
        let symmetry_order = member.map(|member| member.symmetry_order);
        let canonical_type = member.and_then(|member| member.canonical_type);
        let ray_class_degree = member.map(|member| Wide(member.ray_class_degree));
        let costs: Vec<_> = self.multiplets.iter().map(Multiplet::cost).collect();

        let mut fields = serializer.serialize_struct("Info", 15)?;
        fields.serialize_field("dimension", &self.dimension)?;
        fields.serialize_field("k", &member.map(|member| member.k))?;
        fields.serialize_field("factorisation", &self.factorisation)?;
        fields.serialize_field("square_free_part", &Wide(self.square_free_part))?;
        fields.serialize_field("symmetry_order", &symmetry_order)?;
        fields.serialize_field("type", &canonical_type)?;
        fields.serialize_field("ray_class_degree", &ray_class_degree)?;
        fields.serialize_field("orbits", &self.orbits())?;
        fields.serialize_field("multiplets", &costs)?;
        fields.serialize_field("method", &self.method)?;
        fields.serialize_field("accepted", &self.accepted)?;
        fields.serialize_field("seconds", &self.seconds)?;
        fields.serialize_field("bytes", &self.bytes)?;
        fields.serialize_field("construction", &member.map(|member| member.construction))?;
        fields.serialize_field("candidates", &self.candidates)?;
        fields.end()
    }
}

/// An entry of `orbits` in the report of `sic orbits`. An integer of 2^63 or more is a string.
impl Serialize for PredictedOrbit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let multiplet = &self.multiplet;
        let mut fields = serializer.serialize_struct("PredictedOrbit", 7)?;
        fields.serialize_field("label", &self.label)?;
        fields.serialize_field("conductor", &multiplet.conductor())?;
        fields.serialize_field("discriminant", &multiplet.order().discriminant())?;
        fields.serialize_field("type", &multiplet.canonical_type())?;
        fields.serialize_field("symmetry_order", &multiplet.symmetry_order())?;
        fields.serialize_field("antiunitary", &multiplet.is_antiunitary())?;
        fields.serialize_field("field_degree", &Wide(multiplet.field_degree()))?;
        fields.end()
    }
}

/// An integer of 128 bits, which many readers cannot take: a number where `i64` holds it, and
/// otherwise its digits as a string.
struct Wide<T>(T);

impl<T: Copy + ToString + TryInto<i64>> Serialize for Wide<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.try_into() {
            Ok(number) => serializer.serialize_i64(number),
            Err(_) => serializer.serialize_str(&self.0.to_string()),
        }
    }
}
