//! The orbits that a census met, and what it may have missed.

use sic_files::Header;
use sic_search::Symmetry;
use sic_verify::Verifier;
use weyl_heisenberg::Monitor;
use zd_matrix::CanonicalType;

use super::problem::{Problem, Task};
use super::tally::{CONTINUOUS_DIMENSION, Tally};
use crate::{Result, Solution};

/// The chance of being missed that [`Census::detectable_share`] allows an orbit.
const MISS_CHANCE: f64 = 0.05;

/// The orbits of the extended Clifford group that random trials met. This is evidence, and never a proof that there
/// are no others.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Census {
    /// The dimension d.
    pub dimension: usize,
    /// The symmetry that was asked for.
    pub symmetry: Symmetry,
    /// The symmetries that the trials imposed, in turn. None of them is [`Symmetry::Auto`].
    pub imposed: Vec<Symmetry>,
    /// Whether the trials were those of a census. Those of a search or a solve pass over eigenspaces, so they say
    /// nothing about the orbits that they did not meet.
    pub is_census: bool,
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
    /// The orbits that class numbers predict for the dimension, whatever their symmetry. That is a conjecture, and
    /// holds from d = 4.
    pub predicted_orbits: Option<u64>,
    /// Whether the solutions form a continuous family of orbits, as they do for d = 3.
    pub continuous_family: bool,
    /// The number of shards in the run.
    pub shards: u64,
    /// The one shard that this report covers, or `None` if it was collected from all.
    pub shard: Option<u64>,
    /// The trials that the run was asked for over all its shards, if it was given a number.
    pub goal: Option<u64>,
    /// The shards that have not recorded any trial.
    pub missing_shards: Vec<u64>,
    /// The other shards that have not reached their share of `goal`. They have stopped, or still run.
    pub short_shards: Vec<u64>,
    /// The trials that are not counted, apart from those of the missing shards.
    pub gaps: Vec<Gap>,
    /// The torn or damaged records that were passed over. Their trials are not counted, and a resumed run repeats them.
    pub damaged_records: u64,
    /// The intact records that were passed over, since two processes ran their trials.
    pub repeated_records: u64,
    /// Whether the census was cancelled before its limit.
    pub interrupted: bool,
    /// The hits that every orbit had its chance in.
    telling_hits: u64,
}

/// Consecutive trials of one shard that a [`Census`] does not count. The shard's next run does them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gap {
    /// The shard.
    pub shard: u64,
    /// The number of the first trial.
    pub first_trial: u64,
    /// The number of the last. Of those between, the other shards have their shares.
    pub last_trial: u64,
    /// How many there are.
    pub trials: u64,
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
    /// The census of one unbroken run with these counts.
    pub(super) fn of(tally: &Tally, problem: &Problem) -> Result<Self> {
        let mut orbits = Vec::new();
        for index in 0..tally.orbits.len() {
            orbits.push(CensusOrbit::of(tally, index, problem)?);
        }
        orbits.sort_by_key(|orbit| orbit.first_trial);
        let multiplets = sic_stark::multiplets(problem.dimension as u64).ok();
        Ok(Self {
            dimension: problem.dimension,
            symmetry: problem.symmetry,
            imposed: problem.imposed_up_to(tally.trials)?,
            is_census: problem.task == Task::Census,
            seed: problem.seed,
            trials: tally.trials,
            hits: tally.hits(),
            unsorted_hits: tally.unsorted,
            seconds: tally.seconds,
            predicted_orbits: multiplets
                .map(|all| all.iter().map(|multiplet| multiplet.orbits() as u64).sum()),
            continuous_family: problem.dimension == CONTINUOUS_DIMENSION && !orbits.is_empty(),
            orbits,
            shards: 1,
            shard: None,
            goal: None,
            missing_shards: Vec::new(),
            short_shards: Vec::new(),
            gaps: Vec::new(),
            damaged_records: 0,
            repeated_records: 0,
            interrupted: false,
            telling_hits: tally.telling_hits(&problem.imposed),
        })
    }

    /// An estimate of the chance that one more hit would be on an orbit not yet met, or 1 if nothing is known.
    ///
    /// It is Good and Turing's, with one added so that it is never 0: (1 + orbits hit once) / (1 + n). With several
    /// symmetries, n counts the hits of the one of order 3 that has the fewest.
    pub fn new_orbit_chance(&self) -> f64 {
        if self.continuous_family || !self.is_census {
            return 1.0;
        }
        let once = self.orbits.iter().filter(|orbit| orbit.hits == 1).count() as f64;
        ((1.0 + once) / (1.0 + self.telling_hits as f64)).min(1.0)
    }

    /// An orbit that draws at least this share of those n hits had a chance of at most 5% of being missed.
    pub fn detectable_share(&self) -> f64 {
        if !self.is_census {
            return 1.0;
        }
        // (1 − share)ⁿ = 0.05
        -(MISS_CHANCE.ln() / self.telling_hits as f64).exp_m1()
    }
}

impl CensusOrbit {
    fn of(tally: &Tally, index: usize, problem: &Problem) -> Result<Self> {
        let orbit = &tally.orbits[index];
        let mut header = Header::default();
        header.symmetry = Some(problem.symmetry_of(orbit.first_trial)?.to_string());
        header.method = Some(
            if problem.task == Task::Census {
                "census"
            } else {
                "search"
            }
            .to_owned(),
        );
        header.seed = Some(problem.seed);
        let vector = orbit.representative.clone();
        let digits = sic_verify::DEFAULT_DIGITS;
        let stabiliser = tally.stabiliser(index);
        Ok(Self {
            representative: Solution::verified(
                vector,
                header,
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
        })
    }
}
