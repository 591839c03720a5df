//! The vectors of all the orbits of a dimension.

use sic_stark::{Blueprint, Label};
use weyl_heisenberg::Monitor;

use super::{Solution, Solver};
use crate::{Error, Result};

/// Builds and verifies one orbit after another, in the order of their labels. It ends after an error.
///
/// [`Solver::every_orbit`] makes one.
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
    /// The digits and the sample count, and a symmetry selects the orbits of that type. The orbits of one
    /// conductor share most of their work.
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
            self.clone()
                .orbit(labels[labels.len() - 1])
                .chosen_method()?;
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
        self.blueprint
            .take_if(|last| last.multiplet().conductor() != label.conductor());
        let blueprint = match &self.blueprint {
            Some(blueprint) => blueprint,
            None => self
                .blueprint
                .insert(label.multiplet()?.blueprint(&self.monitor)?),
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
