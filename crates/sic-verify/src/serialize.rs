//! The feature `serde`. The fields are those of `docs/reference/reports.md`.
//!
//! Nothing here can be deserialised: a report that was read would claim a check that nobody made.

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};
use weyl_heisenberg::Clifford;

use crate::symmetry::{Equivalence, Stabiliser, Standardised};
use crate::{Coverage, FrameProfile, Report};

/// The report of `sic verify` on a fiducial or a frame.
impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Report", 12)?;
        fields.serialize_field("dimension", &self.dimension)?;
        fields.serialize_field("is_sic", &self.is_sic)?;
        fields.serialize_field("error", &self.error.to_f64())?;
        fields.serialize_field("error_text", &self.error.to_string())?;
        fields.serialize_field("digits", &self.digits)?;
        fields.serialize_field("rigorous", &self.rigorous)?;
        // Only the proof of an exact solution sets this.
        fields.serialize_field("exact", &false)?;
        fields.serialize_field("sampled_rows", &self.sampled_rows())?;
        fields.serialize_field("all_overlaps", &(self.coverage == Coverage::All))?;
        fields.serialize_field("vectors", &self.vectors)?;
        fields.serialize_field("group", &self.group)?;
        fields.serialize_field("written_digits", &self.written_digits)?;
        fields.end()
    }
}

/// Its fields, under their own names.
impl Serialize for FrameProfile {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("FrameProfile", 5)?;
        fields.serialize_field("vectors", &self.vectors)?;
        fields.serialize_field("dimension", &self.dimension)?;
        fields.serialize_field("distance_from_tight", &self.distance_from_tight)?;
        fields.serialize_field("coherence", &self.coherence)?;
        fields.serialize_field("welch_bound", &self.welch_bound)?;
        fields.end()
    }
}

/// The `operator` and the `distance`, as `sic compare` reports them.
impl Serialize for Equivalence {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Equivalence", 2)?;
        fields.serialize_field("operator", &self.operator)?;
        fields.serialize_field("distance", &self.distance)?;
        fields.end()
    }
}

/// The report of `sic symmetry`, which lists the generators and not every element.
impl Serialize for Stabiliser {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Stabiliser", STABILISER_FIELDS)?;
        add_stabiliser(&mut fields, self)?;
        fields.end()
    }
}

/// The report of `sic symmetry --standardise`: the stabiliser of the moved vector, and the move.
/// The vector itself is left out.
impl Serialize for Standardised {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Standardised", STABILISER_FIELDS + 2)?;
        add_stabiliser(&mut fields, &self.moved_stabiliser)?;
        fields.serialize_field("frame", &self.frame.to_string())?;
        fields.serialize_field("operator", &self.operator)?;
        fields.end()
    }
}

/// How many fields [`add_stabiliser`] adds.
const STABILISER_FIELDS: usize = 7;

fn add_stabiliser<F: SerializeStruct>(
    fields: &mut F,
    stabiliser: &Stabiliser,
) -> Result<(), F::Error> {
    let generators: Vec<_> = stabiliser.generators().iter().map(Generator).collect();
    fields.serialize_field("dimension", &stabiliser.dimension())?;
    fields.serialize_field("order", &stabiliser.order())?;
    fields.serialize_field("unitary_order", &stabiliser.unitary_order())?;
    fields.serialize_field("generators", &generators)?;
    fields.serialize_field("type", &stabiliser.canonical_type())?;
    fields.serialize_field("fibonacci", &stabiliser.is_fibonacci())?;
    fields.serialize_field("residual", &stabiliser.residual())
}

/// The fields of an operator, and then its order.
struct Generator<'a>(&'a Clifford);

impl Serialize for Generator<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(operator) = self;
        let mut fields = serializer.serialize_struct("Generator", 5)?;
        fields.serialize_field("matrix", &operator.matrix().entries())?;
        fields.serialize_field("modulus", &operator.matrix().modulus().get())?;
        fields.serialize_field("displacement", &operator.displacement())?;
        fields.serialize_field("antiunitary", &operator.is_antiunitary())?;
        fields.serialize_field("order", &operator.order())?;
        fields.end()
    }
}
