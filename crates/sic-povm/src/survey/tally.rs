//! The running count of trials and hits, with the hits sorted into orbits.

use std::collections::HashMap;

use sic_verify::symmetry::{OrbitSorter, Stabiliser};
use weyl_heisenberg::{Fiducial, Monitor};

use crate::Result;
use crate::run::Done;
use crate::run::journal::Record;

/// The one dimension whose solutions form a continuous family. Its hits are counted together.
pub(super) const CONTINUOUS_DIMENSION: usize = 3;

#[derive(Debug, Default)]
pub(crate) struct Tally {
    pub(crate) trials: u64,
    pub(crate) seconds: f64,
    pub(crate) unsorted: u64,
    pub(crate) orbits: Vec<Counted>,
    sorter: OrbitSorter,
}

#[derive(Debug)]
pub(crate) struct Counted {
    pub(crate) first_trial: u64,
    pub(crate) representative: Fiducial,
    pub(crate) hits: u64,
}

impl Tally {
    pub(crate) fn hits(&self) -> u64 {
        self.unsorted + self.orbits.iter().map(|orbit| orbit.hits).sum::<u64>()
    }

    pub(super) fn stabiliser(&self, orbit: usize) -> &Stabiliser {
        &self.sorter.stabilisers()[orbit]
    }

    /// The orbit of a fiducial, if it is known already. Threads may call this at once.
    pub(super) fn find(&self, fiducial: &Fiducial) -> Result<Option<usize>> {
        if fiducial.dimension() == CONTINUOUS_DIMENSION && !self.orbits.is_empty() {
            return Ok((sic_verify::verify(fiducial)?.is_sic == Some(true)).then_some(0));
        }
        Ok(self
            .sorter
            .find(fiducial, &Monitor::new())?
            .map(|(orbit, _)| orbit))
    }

    /// Files a hit, without counting it, under its orbit: `known`, or else one that may be new. Returns that orbit,
    /// and whether the hit is now its representative, which is always the hit with the lowest trial number.
    pub(super) fn place(
        &mut self,
        trial: u64,
        fiducial: &Fiducial,
        mut known: Option<usize>,
    ) -> Result<(usize, bool)> {
        if known.is_none() && fiducial.dimension() == CONTINUOUS_DIMENSION {
            known = self.find(fiducial)?;
        }
        let index = known.map_or_else(|| self.sorter.insert(fiducial, &Monitor::new()), Ok)?;
        match self.orbits.get_mut(index) {
            Some(orbit) if orbit.first_trial <= trial => return Ok((index, false)),
            Some(orbit) => (orbit.first_trial, orbit.representative) = (trial, fiducial.clone()),
            None => self.orbits.push(Counted {
                first_trial: trial,
                representative: fiducial.clone(),
                hits: 0,
            }),
        }
        Ok((index, true))
    }

    /// Adds the records of one shard, and returns the positions that they cover.
    ///
    /// A record counts only if its trials are not counted yet (two processes may have run one shard) and its orbits
    /// are known (an earlier record may be damaged). Its vectors are kept in any case.
    pub(super) fn replay(&mut self, records: Vec<Record>) -> Result<Done> {
        let (mut done, mut names) = (Done::default(), HashMap::new());
        for record in records {
            for (trial, vector) in record.found {
                names.insert(trial, self.place(trial, &Fiducial::new(vector)?, None)?.0);
            }
            if record.hits.iter().all(|(name, _)| names.contains_key(name))
                && done.claim(record.positions.clone())
            {
                self.trials += record.positions.end - record.positions.start;
                self.seconds += record.seconds;
                self.unsorted += record.unsorted;
                record
                    .hits
                    .iter()
                    .for_each(|(name, hits)| self.orbits[names[name]].hits += hits);
            }
        }
        Ok(done)
    }
}
