//! The constructions, from their run folders to a verified vector.
//!
//! The mathematics is in [`sic_stark`]. It rests on conjectures, so nothing that it gives is called
//! a SIC until the verifier has passed it.

use std::num::NonZeroUsize;

use sic_files::Header;
use sic_runs::{Run, Settings, Shard};
use sic_search::Symmetry;
use sic_stark::{Blueprint, Construction, Label, Multiplet, Share};
use weyl_heisenberg::{Fiducial, Monitor};

use super::method::Method;
use super::options::Solver;
use super::route::{CONSTRUCT, standard_symmetry};
use crate::alone::Alone;
use crate::solution::Solution;
use crate::{Error, Result};

/// The digits that the general construction must reach in `f64`: as many as a search must.
const SHARP_DIGITS: usize = 11;

/// The last dimension in which those are asked for.
const LAST_SHARP_DIMENSION: usize = 4096;

/// The digits beyond that, and for the family's construction. Rounding grows with d.
const LEAST_DIGITS: usize = 9;

impl Solver {
    /// The Fibonacci-Lucas family's own construction, which is never split.
    pub(super) fn construct_member(&self, monitor: &Monitor) -> Result<Solution> {
        let mut construction = Construction::new(self.dimension)?;
        if let Some(digits) = self.digits {
            construction = construction.digits(digits);
        }
        let alone = Alone::begin(&self.run, &self.settings(CONSTRUCT), monitor)?;
        let fiducial = construction.run(&alone.monitor)?;
        self.verified_fibonacci(fiducial, &alone.monitor)
    }

    /// The general construction of one Clifford orbit, or with no label of the family's vector.
    pub(super) fn construct_orbit(
        &self,
        multiplet: &Multiplet,
        label: Option<Label>,
        monitor: &Monitor,
    ) -> Result<Solution> {
        let orbit = match label {
            Some(label) => label.to_string(),
            None => Symmetry::Fibonacci.to_string(),
        };
        let settings = self
            .settings(&format!("{CONSTRUCT} an orbit"))
            .with("orbit", orbit);
        let run = Run::of_checkpoints(&self.run, &settings, monitor)?;
        let monitor = &run.keep_checkpoints(monitor);
        compute_share(multiplet, &run, monitor)?;

        let blueprint = multiplet.blueprint(monitor)?;
        match label {
            Some(label) => self.verified_orbit(&blueprint, label, monitor),
            None => {
                let fiducial = blueprint.fibonacci_fiducial(self.digits, monitor)?;
                self.verified_fibonacci(fiducial, monitor)
            }
        }
    }

    /// What a run folder records, and what a run that resumes there must agree with.
    fn settings(&self, task: &str) -> Settings {
        let precision = match self.digits {
            Some(digits) => digits.to_string(),
            None => "f64".to_owned(),
        };
        Settings::new(task)
            .with("dimension", self.dimension)
            .with("digits", precision)
    }

    fn verified_fibonacci(&self, fiducial: Fiducial, monitor: &Monitor) -> Result<Solution> {
        let digits = self.digits.unwrap_or(LEAST_DIGITS);
        let header = header(Symmetry::Fibonacci);
        Solution::verified(fiducial, header, &self.verifier(), digits, monitor)
    }

    /// The vector of one label, from the work that its whole multiplet shares.
    pub(super) fn verified_orbit(
        &self,
        blueprint: &Blueprint,
        label: Label,
        monitor: &Monitor,
    ) -> Result<Solution> {
        let multiplet = blueprint.multiplet();
        let mut header = header(standard_symmetry(multiplet));
        header.orbit = Some(label.to_string());
        let fiducial = match self.digits {
            Some(digits) => blueprint.precise_fiducial(label, digits, monitor)?,
            None => blueprint.fiducial(label, monitor)?,
        };
        let digits = match self.digits {
            Some(digits) => digits,
            None if self.dimension <= LAST_SHARP_DIMENSION => SHARP_DIGITS,
            None => LEAST_DIGITS,
        };
        let verifier = self.verifier().symmetry(multiplet.standard_symmetry());
        Solution::verified(fiducial, header, &verifier, digits, monitor)
    }
}

fn header(symmetry: Symmetry) -> Header {
    let mut header = Header::default();
    header.method = Some(Method::Stark.to_string());
    header.symmetry = Some(symmetry.to_string());
    header
}

/// Does this process's part of a run that is split. Only a process that then finds all parts done
/// goes on.
fn compute_share(multiplet: &Multiplet, run: &Run, monitor: &Monitor) -> Result<()> {
    let shard = run.shard();
    if shard == Shard::WHOLE {
        return Ok(());
    }
    if run.folder().is_none() {
        return Err(Error::Unsuitable(
            "the shards of a construction need a run folder to share".to_owned(),
        ));
    }
    let count = NonZeroUsize::new(shard.count() as usize).expect("there is a shard");
    let share = Share::new(shard.index() as usize, count);
    let all_are_done = multiplet.compute_share(share, monitor)?;
    if all_are_done {
        Ok(())
    } else {
        Err(Error::AwaitingShards { shard })
    }
}
