//! What the construction of a multiplet will cost, and how far it has come.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};

use weyl_heisenberg::Monitor;

use super::Multiplet;
use super::model::{Model, Subgroup};
use crate::estimate::write_time_and_memory;
use crate::{Error, MAX_BYTES, Result};

/// The most time on one core, by the estimate, that the construction of a multiplet may need: 30
/// days.
pub const MAX_SECONDS: u64 = 30 * 86_400;

/// What even the smallest vector takes, for its plans, its last digits and its choice.
const LEAST_SECONDS: f64 = 4e-3;

/// The rough cost of constructing a multiplet. Making it takes about a millisecond at most.
///
/// ```
/// let cost = sic_stark::multiplets(256)?[0].cost();
/// assert!(cost.accepted && cost.seconds < 10.0);
/// assert!(!sic_stark::multiplets(100_000)?[0].cost().accepted);
/// # Ok::<(), sic_stark::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cost {
    /// The multiplet.
    pub multiplet: Multiplet,
    /// Seconds on one core of a recent processor for the first orbit and its check, to within a
    /// factor of about three.
    pub seconds: f64,
    /// The same for each further orbit.
    pub seconds_per_orbit: f64,
    /// Bytes of memory at the peak, to within a factor of about three.
    pub bytes: f64,
    /// Whether the construction is within [`MAX_SECONDS`] and [`MAX_BYTES`].
    pub accepted: bool,
}

impl Multiplet {
    /// The rough time and memory of its construction.
    pub fn cost(&self) -> Cost {
        let model = Model::new(self);
        let subgroup = model.likely_subgroup();
        let phases = Phase::seconds_of_all(&model, subgroup, &model.likely_axes(subgroup));
        let seconds = phases.iter().sum();
        let bytes = model.bytes(subgroup);
        Cost {
            multiplet: *self,
            seconds,
            seconds_per_orbit: phases[Phase::Vector as usize],
            bytes,
            accepted: seconds <= MAX_SECONDS as f64 && bytes <= MAX_BYTES as f64,
        }
    }
}

impl Cost {
    /// The refusal, unless the construction is accepted.
    pub fn check(self) -> Result<()> {
        if self.accepted {
            Ok(())
        } else {
            Err(Error::TooCostly(Box::new(self)))
        }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let multiplet = self.multiplet;
        let classes = if multiplet.orbits() == 1 {
            "class"
        } else {
            "classes"
        };
        write!(
            f,
            "dimension {} with conductor {} has {} {classes} and would take about ",
            multiplet.dimension(),
            multiplet.conductor(),
            multiplet.orbits()
        )?;
        write_time_and_memory(f, self.seconds, self.bytes)
    }
}

/// The parts of a construction, in their order.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Phase {
    Listing,
    Ghosts,
    Flip,
    Vector,
}

impl Phase {
    /// The name of its main stage.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Listing => "listing the points",
            Self::Ghosts => "ghosts",
            Self::Flip => "flip",
            Self::Vector => "finding the vector",
        }
    }

    /// The estimated time of each phase, in their order.
    pub(super) fn seconds_of_all(model: &Model, subgroup: Subgroup, axes: &[usize]) -> [f64; 4] {
        [
            model.listing_seconds(),
            model.ghost_seconds(),
            model.flip_seconds(subgroup, axes),
            model.vector_seconds(subgroup) + LEAST_SECONDS,
        ]
    }

    /// A monitor for this phase, which reports its progress as a part of the whole construction's.
    ///
    /// The units are microseconds by the estimated `seconds` of the phases. So the rate of one
    /// phase tells the time that is left for all of them. The lesser stages of a phase keep its
    /// name, and do not move it on.
    pub(super) fn monitor(self, seconds: [f64; 4], whole: &Monitor) -> Monitor {
        let lengths = seconds.map(|seconds| (seconds * 1e6).ceil() as u64);
        let place = self as usize;
        let start: u64 = lengths[..place].iter().sum();
        let total = lengths.iter().sum();
        let reached = AtomicU64::new(0);
        let listener = whole.clone();
        whole.clone().on_progress(move |progress| {
            if let Some(own_total) = progress.total.filter(|_| progress.stage == self.name()) {
                let share = progress.done as f64 / own_total.max(1) as f64;
                reached.fetch_max((share * lengths[place] as f64) as u64, Ordering::Relaxed);
            }
            // The caller checks for a stop itself.
            let _ = listener.report(
                self.name(),
                start + reached.load(Ordering::Relaxed),
                Some(total),
            );
        })
    }
}
