//! The running count of trials and hits, with the hits sorted into Clifford orbits.
//!
//! The verifier's [`OrbitSorter`] decides which hits are equivalent, and numbers the orbits as they
//! come. The tally keeps its counts under the same numbers.

use sic_search::Symmetry;
use sic_verify::symmetry::{OrbitSorter, Stabiliser};
use weyl_heisenberg::{Fiducial, Monitor};

use super::problem::is_of_order_three;
use crate::Result;

/// The one dimension whose solutions form a continuous family. Its hits are counted together.
pub(super) const CONTINUOUS_DIMENSION: usize = 3;

/// What the trials so far have given.
#[derive(Debug)]
pub(crate) struct Tally {
    pub(crate) trials: u64,
    pub(super) seconds: f64,
    /// The hits that are on none of the orbits.
    pub(super) unsorted: u64,
    pub(crate) orbits: Vec<Counted>,
    /// The hits on orbits under each of the imposed symmetries.
    pub(super) by_symmetry: Vec<u64>,
    sorter: OrbitSorter,
}

/// One orbit, with its hit of the lowest trial number.
#[derive(Debug)]
pub(crate) struct Counted {
    pub(crate) first_trial: u64,
    pub(crate) representative: Fiducial,
    pub(super) hits: u64,
}

impl Tally {
    pub(super) fn new(symmetries: usize) -> Self {
        Self {
            trials: 0,
            seconds: 0.0,
            unsorted: 0,
            orbits: Vec::new(),
            by_symmetry: vec![0; symmetries],
            sorter: OrbitSorter::default(),
        }
    }

    pub(super) fn hits(&self) -> u64 {
        self.unsorted + self.orbits.iter().map(|orbit| orbit.hits).sum::<u64>()
    }

    /// The number of hits that every orbit had its chance in.
    ///
    /// Hits under a large symmetry say nothing of the orbits that lack it, and F_z and F_a each see
    /// only their own type. So this is the fewest under a symmetry of order 3, or under any if none
    /// of those is imposed.
    pub(super) fn telling_hits(&self, imposed: &[Symmetry]) -> u64 {
        let counts = imposed.iter().zip(&self.by_symmetry);
        let of_order_three = counts.filter(|(symmetry, _)| is_of_order_three(**symmetry));
        let fewest = of_order_three.map(|(_, hits)| hits).min();
        let fewest_of_any = self.by_symmetry.iter().min();
        fewest.or(fewest_of_any).copied().unwrap_or(0)
    }

    pub(super) fn stabiliser(&self, orbit: usize) -> &Stabiliser {
        &self.sorter.stabilisers()[orbit]
    }

    /// The orbit of a fiducial, if it is known already. Threads may call this at once.
    pub(super) fn find(&self, fiducial: &Fiducial, monitor: &Monitor) -> Result<Option<usize>> {
        if fiducial.dimension() == CONTINUOUS_DIMENSION && !self.orbits.is_empty() {
            // Every SIC counts as on the one family.
            let is_sic = sic_verify::verify(fiducial)?.is_sic == Some(true);
            return Ok(is_sic.then_some(0));
        }
        let found = self.sorter.find(fiducial, monitor)?;
        Ok(found.map(|(orbit, _)| orbit))
    }

    /// Files a hit, without counting it, under its orbit: `known`, or else one that may be new.
    /// Returns that orbit, whose representative is always the hit with the lowest trial number.
    pub(super) fn place(
        &mut self,
        trial: u64,
        fiducial: &Fiducial,
        mut known: Option<usize>,
        monitor: &Monitor,
    ) -> Result<usize> {
        if known.is_none() && fiducial.dimension() == CONTINUOUS_DIMENSION {
            known = self.find(fiducial, monitor)?;
        }
        let index = match known {
            Some(index) => index,
            None => self.sorter.insert(fiducial, monitor)?,
        };
        match self.orbits.get_mut(index) {
            Some(orbit) if orbit.first_trial <= trial => {}
            Some(orbit) => {
                orbit.first_trial = trial;
                orbit.representative = fiducial.clone();
            }
            None => self.orbits.push(Counted {
                first_trial: trial,
                representative: fiducial.clone(),
                hits: 0,
            }),
        }
        Ok(index)
    }
}
