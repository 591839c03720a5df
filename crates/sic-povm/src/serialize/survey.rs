//! What trials in bulk have found.

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use crate::{Census, CensusOrbit, Gap, SearchReport};

/// The report of `sic search`, but for the symmetry and the seed that were asked for.
impl Serialize for SearchReport {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("SearchReport", 8)?;
        fields.serialize_field("dimension", &self.dimension)?;
        fields.serialize_field("trials", &self.trials)?;
        fields.serialize_field("hits", &self.hits)?;
        fields.serialize_field("seconds", &self.seconds)?;
        fields.serialize_field("best_potential", &self.best_potential)?;
        fields.serialize_field("shards", &self.shard.count())?;
        fields.serialize_field("shard", &self.shard.index())?;
        fields.serialize_field("interrupted", &self.interrupted)?;
        fields.end()
    }
}

/// The report of `sic census` and `sic collect`.
impl Serialize for Census {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // The trials of a search say nothing about the Clifford orbits that they did not meet.
        let new_orbit_chance = self.is_census.then(|| self.new_orbit_chance());
        let detectable_share = self.is_census.then(|| self.detectable_share());

        let mut fields = serializer.serialize_struct("Census", 23)?;
        fields.serialize_field("dimension", &self.dimension)?;
        fields.serialize_field("symmetry", &self.symmetry)?;
        fields.serialize_field("imposed_symmetries", &self.imposed)?;
        fields.serialize_field("seed", &self.seed)?;
        fields.serialize_field("trials", &self.trials)?;
        fields.serialize_field("hits", &self.hits)?;
        fields.serialize_field("unsorted_hits", &self.unsorted_hits)?;
        fields.serialize_field("seconds", &self.seconds)?;
        fields.serialize_field("orbits", &self.orbits)?;
        fields.serialize_field("predicted_orbits", &self.predicted_orbits)?;
        fields.serialize_field("continuous_family", &self.continuous_family)?;
        fields.serialize_field("is_census", &self.is_census)?;
        fields.serialize_field("new_orbit_chance", &new_orbit_chance)?;
        fields.serialize_field("detectable_share", &detectable_share)?;
        fields.serialize_field("shards", &self.shards)?;
        fields.serialize_field("shard", &self.shard)?;
        fields.serialize_field("goal", &self.goal)?;
        fields.serialize_field("missing_shards", &self.missing_shards)?;
        fields.serialize_field("short_shards", &self.short_shards)?;
        fields.serialize_field("gaps", &self.gaps)?;
        fields.serialize_field("damaged_records", &self.damaged_records)?;
        fields.serialize_field("repeated_records", &self.repeated_records)?;
        fields.serialize_field("interrupted", &self.interrupted)?;
        fields.end()
    }
}

/// An entry of `orbits` in a [`Census`]. The representative is left out.
impl Serialize for CensusOrbit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("CensusOrbit", 6)?;
        fields.serialize_field("hits", &self.hits)?;
        fields.serialize_field("order", &self.order)?;
        fields.serialize_field("unitary_order", &self.unitary_order)?;
        fields.serialize_field("type", &self.canonical_type)?;
        fields.serialize_field("fibonacci", &self.fibonacci)?;
        fields.serialize_field("first_trial", &self.first_trial)?;
        fields.end()
    }
}

/// Its fields, under their own names.
impl Serialize for Gap {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Gap", 4)?;
        fields.serialize_field("shard", &self.shard)?;
        fields.serialize_field("first_trial", &self.first_trial)?;
        fields.serialize_field("last_trial", &self.last_trial)?;
        fields.serialize_field("trials", &self.trials)?;
        fields.end()
    }
}
