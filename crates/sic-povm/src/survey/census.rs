//! The Clifford orbits that a census met, and what it may have missed.
//!
//! Random trials cannot show that there is no further orbit. But if each hit is an independent draw
//! among the orbits, the counts bound how common a missed one can be, and the report says so.

use std::fmt;

use sic_files::Header;
use sic_search::Symmetry;
use sic_verify::Verifier;
use weyl_heisenberg::Monitor;
use zd_matrix::CanonicalType;

use super::problem::{Problem, Task};
use super::tally::{CONTINUOUS_DIMENSION, Tally};
use crate::Result;
use crate::solution::Solution;
use crate::wording::counted;

/// The chance of being missed that [`Census::detectable_share`] allows an orbit.
const MISS_CHANCE: f64 = 0.05;

/// The orbits of the extended Clifford group that random trials met. This is evidence, and never a
/// proof that there are no others.
///
/// ```
/// use sic_povm::{Monitor, Survey};
///
/// let census = Survey::new(7).trials(500).census(&Monitor::new())?;
/// assert!(census.new_orbit_chance() < 0.1);
/// assert!(census.to_string().starts_with("d = 7: 2 Clifford orbits met"));
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Census {
    /// The dimension d.
    pub dimension: usize,
    /// The symmetry that was asked for.
    pub symmetry: Symmetry,
    /// The symmetries that the trials imposed, in turn. None of them is [`Symmetry::Auto`].
    pub imposed: Vec<Symmetry>,
    /// Whether the trials were those of a census. Those of a search or a solve pass over
    /// eigenspaces, so they say nothing about the orbits that they did not meet.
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
    /// The orbits that class numbers predict for the dimension, whatever their symmetry. That is a
    /// conjecture, and holds from d = 4.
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
    /// The other shards that have not reached their share of `goal`. They have stopped, or still
    /// run.
    pub short_shards: Vec<u64>,
    /// The trials that are not counted, apart from those of the missing shards.
    pub gaps: Vec<Gap>,
    /// The torn or damaged records that were passed over. Their trials are not counted, and a
    /// resumed run repeats them.
    pub damaged_records: u64,
    /// The intact records that were passed over, since two processes ran their trials.
    pub repeated_records: u64,
    /// Whether the census was cancelled before its limit.
    pub interrupted: bool,
    /// The hits that every orbit had its chance in.
    telling_hits: u64,
}

/// Consecutive trials of one shard that a [`Census`] does not count. The shard's next run does
/// them.
///
/// ```
/// use sic_povm::{Monitor, RunOptions, Survey};
///
/// // The second shard ends long before the first.
/// let folder = tempfile::tempdir()?;
/// for (shard, trials) in [("0/2", 100), ("1/2", 40)] {
///     let options = RunOptions::new().folder(folder.path()).shard(shard.parse()?);
///     Survey::new(5).trials(trials).run_options(options).census(&Monitor::new())?;
/// }
/// let census = sic_povm::collect(folder.path(), &Monitor::new())?;
/// assert_eq!(census.gaps[0].to_string(), "shard 1 lacks 30 trials, from 41 to 99");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

/// One Clifford orbit in a [`Census`].
///
/// ```
/// use sic_povm::{Monitor, Survey};
///
/// let census = Survey::new(4).trials(100).census(&Monitor::new())?;
/// let orbit = &census.orbits[0];
/// assert_eq!(orbit.representative.report().is_sic, Some(true));
/// assert!(orbit.to_string().starts_with("a stabiliser of order 6"));
/// # Ok::<(), sic_povm::Error>(())
/// ```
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
            predicted_orbits: predicted_orbits(problem.dimension),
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

    /// An estimate of the chance that one more hit would be on an orbit not yet met, or 1 if
    /// nothing is known.
    ///
    /// It is Good and Turing's, with one added so that it is never 0: (1 + orbits hit once) /
    /// (1 + n). With several symmetries, n counts the hits of the one of order 3 that has the
    /// fewest.
    pub fn new_orbit_chance(&self) -> f64 {
        if self.continuous_family || !self.is_census {
            return 1.0;
        }
        let once = self.orbits.iter().filter(|orbit| orbit.hits == 1).count() as f64;
        ((1.0 + once) / (1.0 + self.telling_hits as f64)).min(1.0)
    }

    /// An orbit that draws at least this share of those n hits had a chance of at most 5% of being
    /// missed.
    pub fn detectable_share(&self) -> f64 {
        if !self.is_census {
            return 1.0;
        }
        // (1 − share)ⁿ = 0.05
        -(MISS_CHANCE.ln() / self.telling_hits as f64).exp_m1()
    }
}

/// The number of orbits that class numbers predict, in the dimensions where they do.
fn predicted_orbits(dimension: usize) -> Option<u64> {
    let multiplets = sic_stark::multiplets(dimension as u64).ok()?;
    let orbits: usize = multiplets.iter().map(sic_stark::Multiplet::orbits).sum();
    Some(orbits as u64)
}

impl CensusOrbit {
    fn of(tally: &Tally, index: usize, problem: &Problem) -> Result<Self> {
        let orbit = &tally.orbits[index];
        let mut header = Header::default();
        header.symmetry = Some(problem.symmetry_of(orbit.first_trial)?.to_string());
        let method = match problem.task {
            Task::Census => "census",
            Task::Search | Task::Solve => "search",
        };
        header.method = Some(method.to_owned());
        header.seed = Some(problem.seed);

        let vector = orbit.representative.clone();
        let digits = sic_verify::DEFAULT_DIGITS;
        let representative =
            Solution::verified(vector, header, &Verifier::new(), digits, &Monitor::new())?;
        let stabiliser = tally.stabiliser(index);
        Ok(Self {
            representative,
            first_trial: orbit.first_trial,
            hits: orbit.hits,
            order: stabiliser.order(),
            unitary_order: stabiliser.unitary_order(),
            canonical_type: stabiliser.canonical_type(),
            fibonacci: stabiliser.is_fibonacci(),
        })
    }
}

/// One line, which says so if the run is not whole. The wording may change.
impl fmt::Display for Census {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "d = {}", self.dimension)?;
        if let Some(shard) = self.shard
            && self.shards > 1
        {
            write!(f, ", shard {shard}/{}", self.shards)?;
        }
        let met = if self.continuous_family {
            "a continuous family".to_owned()
        } else {
            counted(self.orbits.len() as u64, "Clifford orbit")
        };
        let hits = counted(self.hits, "hit");
        let trials = counted(self.trials, "trial");
        write!(f, ": {met} met by {hits} in {trials}")?;

        if let Some(predicted) = self.predicted_orbits {
            write!(f, "; {predicted} predicted")?;
        }
        if self.unsorted_hits > 0 {
            write!(f, "; {} not sorted", counted(self.unsorted_hits, "hit"))?;
        }
        if !self.is_census {
            write!(f, "; the trials were those of a search")?;
        }
        if !self.missing_shards.is_empty() || !self.gaps.is_empty() {
            write!(f, "; some of the run's trials are missing")?;
        }
        if self.interrupted {
            write!(f, "; interrupted")?;
        }
        Ok(())
    }
}

/// One line. The wording may change.
impl fmt::Display for CensusOrbit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a stabiliser of order {}", self.order)?;
        if let Some(canonical_type) = self.canonical_type {
            write!(f, " and type {canonical_type}")?;
        }
        let hits = counted(self.hits, "hit");
        write!(f, ": {hits}, the first in trial {}", self.first_trial)
    }
}

/// One line. The wording may change.
impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "shard {} lacks {}, from {} to {}",
            self.shard,
            counted(self.trials, "trial"),
            self.first_trial,
            self.last_trial
        )
    }
}
