//! The search's descent, for one start and any cost.

use pulp::Scalar;

use super::lbfgs::{Lbfgs, Rule};
use crate::Mode;
use crate::kernel::Real;

/// L-BFGS in `f32`, for a cost of about 1 that does not depend on the length of its argument and
/// is 0 at the solution. The caller evaluates at the [probe](Self::probe), and passes the result to
/// [`advance`](Self::advance).
///
/// It serves `sic-stark`, and is not part of the stable interface.
pub struct Descent {
    inner: Lbfgs<Scalar>,
}

impl Descent {
    /// Starts at the unit vector in this direction.
    pub fn new(start: &[f64]) -> Self {
        let rule_for_many_unknowns = Rule::new(Mode::Fast, u64::MAX);
        let mut inner = Lbfgs::new(Scalar, start.len(), rule_for_many_unknowns);
        let mut coordinates = start.iter();
        inner.restart(0, || coordinates.next().map_or(0.0, |&x| x as f32));
        Self { inner }
    }

    /// The point at which the cost is wanted next.
    pub fn probe(&self) -> Vec<f64> {
        self.inner.probe.iter().map(|x| x.lane(0).into()).collect()
    }

    /// Learns the cost and its gradient at the probe, and chooses the next probe.
    pub fn advance(&mut self, cost: f64, gradient: &[f64]) {
        for (slot, &slope) in self.inner.probe_gradient.iter_mut().zip(gradient) {
            slot.set_lane(0, slope as f32);
        }
        self.inner.advance(Real::splat(Scalar, cost as f32));
    }

    /// The best point so far.
    pub fn point(&self) -> Vec<f64> {
        self.inner.point(0).map(f64::from).collect()
    }

    /// The cost there.
    pub fn cost(&self) -> f64 {
        self.inner.potential(0).into()
    }
}
