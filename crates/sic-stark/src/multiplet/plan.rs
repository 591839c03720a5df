//! Everything about a multiplet that is known before any real number is computed.

use weyl_heisenberg::{Clifford, Monitor};

use super::Multiplet;
use super::coordinates::Coordinates;
use super::cost::Phase;
use super::galois::Galois;
use super::model::{Model, Subgroup};
use super::plane::Plane;
use crate::Result;

/// The group, the coordinates and the points, which all the classes share.
pub(super) struct Plan {
    pub(super) multiplet: Multiplet,
    pub(super) model: Model,
    /// The estimated time of each phase, now that the group is known.
    pub(super) seconds: [f64; 4],
    pub(super) galois: Galois,
    pub(super) coordinates: Coordinates,
    pub(super) plane: Plane,
    /// The start of the names of its checkpoints. Another plan finds none of them, and so works
    /// afresh.
    pub(super) name: String,
}

impl Plan {
    pub(super) fn new(multiplet: &Multiplet, monitor: &Monitor) -> Result<Self> {
        let model = Model::new(multiplet);
        let galois = Galois::new(multiplet, &model)?;
        let subgroup = Subgroup {
            order: galois.thinning.order,
            hidden: galois.thinning.hidden,
        };
        let seconds = Phase::seconds_of_all(&model, subgroup, galois.group.axes());
        let monitor = &Phase::Listing.monitor(seconds, monitor);
        monitor.report("planning", 0, None)?;
        let coordinates = Coordinates::new(multiplet)?;
        monitor.check()?;
        let plane = Plane::new(multiplet.dimension(), &galois, &coordinates, monitor)?;
        let conductor = multiplet.conductor();
        let fingerprint = plane.fingerprint();
        Ok(Self {
            multiplet: *multiplet,
            model,
            seconds,
            name: format!("conductor-{conductor}-{fingerprint:016x}"),
            galois,
            coordinates,
            plane,
        })
    }

    /// The generator of the SICs' symmetry, in the common coordinates.
    pub(super) fn symmetry(&self) -> Result<Clifford> {
        // The unit F fixes the overlaps. An antiunitary operator conjugates them, as p ↦ −p does,
        // so its matrix is −F.
        let sign = if self.multiplet.is_antiunitary() {
            -1
        } else {
            1
        };
        let matrix = self.coordinates.unit.scaled(sign);
        Ok(Clifford::new(self.plane.d, matrix)?)
    }
}
