//! The orbits that a census met, and what it may have missed.

use std::path::Path;

use sic_files::Header;
use sic_search::Symmetry;
use sic_verify::Verifier;
use weyl_heisenberg::Monitor;
use zd_matrix::CanonicalType;

use super::tally::{CONTINUOUS_DIMENSION, Tally};
use crate::run::{Folder, journal};
use crate::{Result, RunError, Shard, Solution};

/// The orbits of the extended Clifford group that random trials met. This is evidence, and never a proof that there
/// are no others.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Census {
    /// The dimension d.
    pub dimension: usize,
    /// The symmetry that was imposed.
    pub symmetry: Symmetry,
    /// The seed of the random starts.
    pub seed: u64,
    /// The trials finished.
    pub trials: u64,
    /// The trials that reached a potential below 1e-8.
    pub hits: u64,
    /// The hits that are in none of `orbits`, since they could not be polished or verified.
    pub unsorted_hits: u64,
    /// The time on the clock, summed over the shards.
    pub seconds: f64,
    /// The orbits, in the order of their first hits. A continuous family counts as one.
    pub orbits: Vec<CensusOrbit>,
    /// Whether the solutions form a continuous family of orbits, as they do for d = 3.
    pub continuous_family: bool,
    /// The number of shards in the run.
    pub shards: u64,
    /// The one shard that this report covers, or `None` if it was collected from all.
    pub shard: Option<u64>,
    /// The shards that have not recorded any trial.
    pub missing_shards: Vec<u64>,
    /// The torn or damaged records that were passed over. Their trials are not counted, and a resumed run repeats them.
    pub damaged_records: u64,
    /// Whether the census was cancelled before its limit.
    pub interrupted: bool,
}

/// One orbit in a [`Census`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CensusOrbit {
    /// Its hit with the lowest trial number.
    pub representative: Solution,
    /// That number.
    pub first_trial: u64,
    /// The trials that ended on it.
    pub hits: u64,
    /// The order of a fiducial's stabiliser.
    pub order: usize,
    /// The number of unitary operators in that stabiliser.
    pub unitary_order: usize,
    /// The type of its canonical order-3 unitaries, if it has any.
    pub canonical_type: Option<CanonicalType>,
    /// Whether it contains a conjugate of the Fibonacci operator.
    pub fibonacci: bool,
}

impl Census {
    pub(super) fn of(
        tally: &Tally,
        dimension: usize,
        symmetry: Symmetry,
        seed: u64,
    ) -> Result<Self> {
        let mut header = Header::default();
        (header.symmetry, header.method, header.seed) = (
            Some(symmetry.to_string()),
            Some("census".into()),
            Some(seed),
        );
        let mut orbits = Vec::new();
        for (index, orbit) in tally.orbits.iter().enumerate() {
            let (vector, stabiliser) = (orbit.representative.clone(), tally.stabiliser(index));
            let digits = sic_verify::DEFAULT_DIGITS;
            orbits.push(CensusOrbit {
                representative: Solution::verified(
                    vector,
                    header.clone(),
                    &Verifier::new(),
                    digits,
                    &Monitor::new(),
                )?,
                first_trial: orbit.first_trial,
                hits: orbit.hits,
                order: stabiliser.order(),
                unitary_order: stabiliser.unitary_order(),
                canonical_type: stabiliser.canonical_type(),
                fibonacci: stabiliser.is_fibonacci(),
            });
        }
        orbits.sort_by_key(|orbit| orbit.first_trial);
        Ok(Self {
            dimension,
            symmetry,
            seed,
            trials: tally.trials,
            hits: tally.hits(),
            unsorted_hits: tally.unsorted,
            seconds: tally.seconds,
            continuous_family: dimension == CONTINUOUS_DIMENSION && !orbits.is_empty(),
            orbits,
            shards: 1,
            shard: None,
            missing_shards: Vec::new(),
            damaged_records: 0,
            interrupted: false,
        })
    }

    /// An estimate of the chance that one more hit would be on an orbit not yet met.
    ///
    /// It is Good and Turing's, with one added so that it is never 0: (1 + orbits hit once) / (1 + hits).
    pub fn new_orbit_chance(&self) -> f64 {
        let once = self.orbits.iter().filter(|orbit| orbit.hits == 1).count() as f64;
        if self.continuous_family {
            1.0
        } else {
            (1.0 + once) / (1.0 + self.sorted_hits())
        }
    }

    /// An orbit that draws at least this share of the hits had a chance of at most 5% of being missed.
    pub fn detectable_share(&self) -> f64 {
        // (1 − share)^hits = 0.05
        -(0.05_f64.ln() / self.sorted_hits()).exp_m1()
    }

    fn sorted_hits(&self) -> f64 {
        self.hits.saturating_sub(self.unsorted_hits) as f64
    }
}

/// Merges what the shards of a search or a census have recorded in a run folder so far. It only reads, so they may
/// still be running.
pub fn collect(folder: impl AsRef<Path>, monitor: &Monitor) -> Result<Census> {
    let folder = Folder::open(folder.as_ref())?;
    let settings = || {
        let (dimension, symmetry) = (
            folder.setting("dimension")?.parse().ok()?,
            folder.setting("symmetry")?.parse().ok()?,
        );
        Some((dimension, symmetry, folder.setting("seed")?.parse().ok()?))
    };
    let (dimension, symmetry, seed) = settings().ok_or_else(|| {
        RunError::unusable(folder.path(), "it holds no search or census to collect")
    })?;
    let (mut tally, mut missing_shards, mut damaged_records) = (Tally::default(), Vec::new(), 0);
    for index in 0..folder.shards() {
        monitor.report("reading shards", index, Some(folder.shards()))?;
        let contents = journal::read(&folder, Shard::new(index, folder.shards())?)?;
        damaged_records += contents.damaged;
        if contents.records.is_empty() {
            missing_shards.push(index);
        }
        tally.replay(contents.records)?;
    }
    Ok(Census {
        shards: folder.shards(),
        missing_shards,
        damaged_records,
        ..Census::of(&tally, dimension, symmetry, seed)?
    })
}
