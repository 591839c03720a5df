//! The most likely state, for given frequencies.
//!
//! 1. Start from the state that is nearest to the linear estimate.
//! 2. Take a round of L-BFGS steps on a factor of the state. They need no eigenvalues, but cannot
//!    change its rank.
//! 3. Take one step of projected gradient ascent on the state itself. That adds the directions
//!    which the likelihood wants, drops those that it does not, and makes the rows orthogonal
//!    again. Go back to step 2.
//!
//! The work ends when a bound shows that the maximum is near. So the result rests on no guess of
//! the rank, and on none of the constants here, which bear on the speed alone.

mod descent;
mod divergence;
mod objective;
mod projection;

use weyl_heisenberg::Monitor;

use self::descent::Descent;
use self::objective::{COST_NOISE, Objective, Point};
pub(crate) use self::projection::nearest_state;
use crate::linalg::{Matrix, entries, squared_norm, sum_of_projectors};
use crate::sic::{Operators, Sic};
use crate::transform::Transform;
use crate::{Error, Result};

/// The steps of the first round. The rank is furthest off at the start, so the rounds begin short
/// and then double.
const FIRST_ROUND: usize = 8;

/// The steps of the longest round.
const LONGEST_ROUND: usize = 64;

/// The rounds after which the bound is taken to be out of reach. Simulated data needs about ten.
const MOST_ROUNDS: usize = 300;

/// The steps between two tests of the bound. A test costs up to a third of a step.
const STEPS_BETWEEN_TESTS: usize = 2;

/// The length first tried for a projected step. On simulated data a longer one usually fails.
const FIRST_STRIDE: f64 = 1.0 / 16.0;

/// A projected step that fails is divided by this.
const STRIDE_SHORTENING: f64 = 4.0;

/// The projected steps that are tried in one round.
const MOST_STRIDES: usize = 8;

/// A start is no use if it makes an outcome this many times rarer than it was observed to be.
const HOPELESS_RATIO: f64 = 1e6;

/// A frequency below this, over the dimension, is the rounding error of an exact probability of
/// zero.
const NEGLIGIBLE_FREQUENCY: f64 = 1e-14;

/// A state near the maximum of the likelihood.
pub(crate) struct Maximum {
    /// Rows whose projectors sum to the state.
    pub(crate) factor: Matrix,
    /// The bound on the log-likelihood that one shot could still gain.
    pub(crate) gap: f64,
    /// The steps of both kinds.
    pub(crate) iterations: usize,
}

/// Sets negative and negligible frequencies to zero, and scales the rest to a sum of 1.
pub(crate) fn make_distribution(frequencies: &mut [f64]) {
    let floor = NEGLIGIBLE_FREQUENCY / frequencies.len().isqrt() as f64;
    for frequency in frequencies.iter_mut().filter(|f| **f < floor) {
        *frequency = 0.0;
    }
    let sum: f64 = frequencies.iter().sum();
    for frequency in frequencies {
        *frequency /= sum;
    }
}

/// A state within `gap` of the most likely one, for frequencies that form a
/// [distribution](make_distribution).
pub(crate) fn maximise(
    parts: &[Sic],
    frequencies: &[f64],
    gap: f64,
    monitor: &Monitor,
) -> Result<Maximum> {
    let mut ascent = Ascent::start(parts, frequencies, monitor)?;
    let mut round = FIRST_ROUND;
    for _ in 0..MOST_ROUNDS {
        if ascent.descend_on_factor(round, gap)? {
            let reached = ascent.objective.gap()?;
            // The two ways to the bound can differ in their last digit.
            if reached <= gap {
                return Ok(ascent.finish(reached));
            }
        }
        ascent.take_projected_step()?;
        round = LONGEST_ROUND.min(2 * round);
    }
    Err(Error::NotConverged {
        reached: ascent.objective.gap()?,
        asked: gap,
    })
}

/// The work in progress.
struct Ascent<'a> {
    objective: Objective<'a>,
    point: Point,
    /// The length to try for the next projected step.
    stride: f64,
    iterations: usize,
    monitor: &'a Monitor,
}

impl<'a> Ascent<'a> {
    /// Step 1.
    fn start(parts: &'a [Sic], frequencies: &'a [f64], monitor: &'a Monitor) -> Result<Self> {
        monitor.report("finding a first state", 0, None)?;
        let mut transform = Transform::new(parts, monitor);
        let n = transform.dimension();
        let mut linear = Matrix::zeros((n, n));
        transform.combine(Operators::Duals, frequencies, &mut linear)?;
        let factor = nearest_state(linear, monitor)?;

        let mut objective = Objective::new(frequencies, transform, monitor);
        let point = match objective.try_point(factor, f64::MAX, HOPELESS_RATIO)? {
            Some(point) => point,
            None => objective
                .try_point(Matrix::eye(n) / (n as f64).sqrt(), f64::MAX, f64::MAX)?
                .expect("the maximally mixed state gives every outcome"),
        };
        Ok(Self {
            objective,
            point,
            stride: FIRST_STRIDE,
            iterations: 0,
            monitor,
        })
    }

    /// Step 2. Tells whether the bound fell below `gap`.
    fn descend_on_factor(&mut self, steps: usize, gap: f64) -> Result<bool> {
        let mut descent = Descent::new(&self.point.factor, self.objective.residual());
        for step in 0..steps {
            if step % STEPS_BETWEEN_TESTS == 0 && self.objective.is_within(gap)? {
                return Ok(true);
            }
            match descent.step(&mut self.objective, &self.point)? {
                Some(point) => self.advance(point)?,
                None => break,
            }
        }
        self.objective.is_within(gap)
    }

    /// Step 3.
    fn take_projected_step(&mut self) -> Result<()> {
        let mut state = Matrix::zeros(self.objective.ratio_operator().dim());
        sum_of_projectors(&self.normalised_factor(), &mut state, self.monitor)?;
        let most_cost = self.point.cost + COST_NOISE;
        for attempt in 0..MOST_STRIDES {
            let ahead = self.objective.ratio_operator() * self.stride + &state;
            let factor = nearest_state(ahead, self.monitor)?;
            if let Some(point) = self.objective.try_point(factor, most_cost, f64::MAX)? {
                if attempt == 0 {
                    self.stride = FIRST_STRIDE.min(2.0 * self.stride);
                }
                return self.advance(point);
            }
            self.stride /= STRIDE_SHORTENING;
        }
        Ok(())
    }

    fn advance(&mut self, point: Point) -> Result<()> {
        self.point = point;
        self.iterations += 1;
        let done = self.iterations as u64;
        Ok(self
            .monitor
            .report("maximising the likelihood", done, None)?)
    }

    fn normalised_factor(&self) -> Matrix {
        &self.point.factor / squared_norm(entries(&self.point.factor)).sqrt()
    }

    fn finish(self, gap: f64) -> Maximum {
        Maximum {
            factor: self.normalised_factor(),
            gap,
            iterations: self.iterations,
        }
    }
}
