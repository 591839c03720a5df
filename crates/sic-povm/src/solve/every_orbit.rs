//! The vectors of all the Clifford orbits of a dimension.
//!
//! Nearly all the work is in a multiplet's [`Blueprint`]. The labels of a multiplet are
//! consecutive, so each blueprint is made once, and only one is held at a time.

use sic_stark::{Blueprint, Label};
use weyl_heisenberg::Monitor;

use super::options::Solver;
use crate::solution::Solution;
use crate::{Error, Result};

/// Builds and verifies one Clifford orbit after another, in the order of their labels. It ends
/// after an error.
///
/// [`Solver::every_orbit`] makes one.
///
/// ```
/// use sic_povm::{Monitor, Solver};
///
/// let mut orbits = Solver::new(5).every_orbit(&Monitor::new())?;
/// assert_eq!(orbits.next().unwrap()?.label(), Some("5.1.1".parse()?));
/// assert!(orbits.next().is_none());
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Debug)]
pub struct EveryOrbit {
    solver: Solver,
    monitor: Monitor,
    labels: std::vec::IntoIter<Label>,
    /// That of the last label, which the others of its multiplet share.
    blueprint: Option<Blueprint>,
}

impl Solver {
    /// The verified vector of every predicted orbit, as [`orbit`](Self::orbit) would give it.
    ///
    /// The digits and the sample count, and a symmetry selects the orbits of that type. The orbits
    /// of one conductor share most of their work.
    ///
    /// ```
    /// use sic_povm::{Monitor, Solver};
    ///
    /// let mut labels = Vec::new();
    /// for solution in Solver::new(7).every_orbit(&Monitor::new())? {
    ///     labels.extend(solution?.label().map(|label| label.to_string()));
    /// }
    /// assert_eq!(labels, ["7.1.1", "7.2.1"]);
    /// # Ok::<(), sic_povm::Error>(())
    /// ```
    ///
    /// # Errors
    /// At once, if any of the orbits is past a limit, or an option does not apply.
    pub fn every_orbit(&self, monitor: &Monitor) -> Result<EveryOrbit> {
        if !self.run.is_plain() || self.orbit.is_some() {
            return Err(Error::Unsuitable(
                "a run folder, a shard or a label is for one orbit, not for all".to_owned(),
            ));
        }
        let mut labels = Vec::new();
        for multiplet in self.multiplets()? {
            labels.extend(multiplet.labels());
            // The limits are the same for all the labels of a multiplet.
            let last = labels[labels.len() - 1];
            self.clone().orbit(last).chosen_method()?;
        }
        Ok(EveryOrbit {
            solver: self.clone(),
            monitor: monitor.clone(),
            labels: labels.into_iter(),
            blueprint: None,
        })
    }
}

impl EveryOrbit {
    fn build(&mut self, label: Label) -> Result<Solution> {
        // The last multiplet's blueprint is freed before the next is made.
        self.blueprint
            .take_if(|last| last.multiplet().conductor() != label.conductor());
        let blueprint = match &self.blueprint {
            Some(blueprint) => blueprint,
            None => {
                let blueprint = label.multiplet()?.blueprint(&self.monitor)?;
                self.blueprint.insert(blueprint)
            }
        };
        self.solver.verified_orbit(blueprint, label, &self.monitor)
    }
}

impl Iterator for EveryOrbit {
    type Item = Result<Solution>;

    fn next(&mut self) -> Option<Self::Item> {
        let label = self.labels.next()?;
        let solution = self.build(label);
        if solution.is_err() {
            self.labels = Vec::new().into_iter();
        }
        Some(solution)
    }
}
