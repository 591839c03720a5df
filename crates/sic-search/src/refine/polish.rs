//! From a rough vector to a fiducial in `f64`, with rows that determine it.
//!
//! There are 2d − 1 real unknowns, and a row gives d equations, so a few rows should do.
//! Gauss-Newton solves those. Then two checks follow, and the rows are doubled until both pass:
//! other rows must hold too, and the Jacobian must be far from singular.

use std::sync::Arc;

use num_complex::Complex64;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use weyl_heisenberg::{Clifford, Dft, Monitor};

use super::error::{Error, Result};
use super::jacobian::{Jacobian, TOLERANCE};
use super::limits::MAX_DISTANCE;
use super::symmetry::Symmetry;
use super::vector::{add_scaled, distance, norm_sqr};

/// The most rows that are used, as equations or to check the solution of fewer.
const MAX_ROWS: usize = 64;

/// Rows, counted with their images under the symmetry, that keep the Jacobian well conditioned.
const EFFECTIVE_ROWS: usize = 8;

/// An error below this is taken for rounding.
const SOLVED: f64 = 1e-10;

/// The fewest bits that a linear solve must gain for the rows to count as determining the solution.
const MIN_GAIN: f64 = 32.0;

/// The gain is measured on one random step, so this many of its bits are not relied on.
const GAIN_MARGIN: usize = 2;

/// A step this short is the last: the next would be lost in rounding.
const SHORTEST_STEP: f64 = 1e-13;

/// Steps that converge are shorter than this share of the one before.
const SHRINKAGE: f64 = 0.9;

/// The linearised equations at a fiducial.
pub(super) struct Polished {
    pub(super) jacobian: Jacobian,
    /// The bits to which a linear system can be solved in `f64`.
    pub(super) gain: usize,
}

/// Finds the fiducial next to the unit vector `psi`, with the first symmetry that works.
pub(super) fn polish(
    psi: &[Complex64],
    hint: Option<Clifford>,
    monitor: &Monitor,
) -> Result<Polished> {
    let d = psi.len();
    let problem = Problem {
        psi,
        rows: rows(d),
        dft: Dft::new(d)?,
        monitor,
    };
    let mut operators: Vec<_> = [Clifford::fibonacci(d)?, Clifford::zauner(d)?]
        .into_iter()
        .chain(hint)
        .collect();
    operators.sort_by_key(|operator| std::cmp::Reverse(operator.order()));
    for operator in operators {
        if let Some(symmetry) = Symmetry::detect(&operator, psi, &problem.dft)? {
            match problem.solve(Some(Arc::new(symmetry))) {
                Err(Error::NotNearSic | Error::Stalled { .. }) => {}
                outcome => return outcome,
            }
        }
    }
    problem.solve(None)
}

/// Rows in the order in which they are taken. Row −a repeats row a.
///
/// Row a couples entries that are a apart. Neighbouring rows would hardly see a slow twist of the
/// phases, so after row 1, which connects all entries, they are drawn at random. Row 0 sees no
/// phases at all, and comes last.
fn rows(d: usize) -> Vec<usize> {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut rows = vec![1];
    while rows.len() < (d / 2).min(MAX_ROWS - 1) {
        let row = rng.random_range(1..=d as u64 / 2) as usize;
        if !rows.contains(&row) {
            rows.push(row);
        }
    }
    rows.push(0);
    rows
}

struct Problem<'a> {
    psi: &'a [Complex64],
    rows: Vec<usize>,
    dft: Dft,
    monitor: &'a Monitor,
}

impl Problem<'_> {
    /// Doubles the rows until their solution is isolated and solves the other rows too.
    fn solve(&self, symmetry: Option<Arc<Symmetry>>) -> Result<Polished> {
        let order = symmetry.as_ref().map_or(1, |symmetry| symmetry.order());
        let first = EFFECTIVE_ROWS.div_ceil(order).max(2);
        let mut count = first.min(self.rows.len());
        loop {
            let jacobian = self.gauss_newton(&self.rows[..count], &symmetry)?;
            let near = distance(jacobian.point(), self.psi) <= MAX_DISTANCE;
            let solved = near && jacobian.error() < SOLVED;
            let mut failure = Error::NotNearSic;
            if solved && self.solves(jacobian.point(), &self.rows[count..])? {
                let gain = measure_gain(&jacobian, self.monitor)?;
                if gain >= MIN_GAIN {
                    return Ok(Polished {
                        jacobian,
                        gain: gain as usize - GAIN_MARGIN,
                    });
                }
                failure = Error::Stalled {
                    digits: (-jacobian.error().log10()).min(15.0) as usize,
                };
            }
            // More equations cannot make a solution appear. They only keep the steps from going
            // astray.
            if count == self.rows.len() || (!solved && count >= 4 * first) {
                return Err(failure);
            }
            count = self.rows.len().min(2 * count);
        }
    }

    /// Steps for as long as the steps shrink and stay near the input.
    fn gauss_newton(&self, rows: &[usize], symmetry: &Option<Arc<Symmetry>>) -> Result<Jacobian> {
        let mut psi = self.psi.to_vec();
        if let Some(symmetry) = symmetry {
            symmetry.project(&mut psi, &mut Vec::new())?;
        }
        let mut last = f64::INFINITY;
        for steps in 0.. {
            self.monitor.report("polishing", steps, None)?;
            let jacobian = Jacobian::new(&psi, rows, symmetry.clone(), &self.dft)?;
            // The error falls quadratically, so a step need be no more accurate than it, nor than
            // f64 can hold.
            let error = jacobian.error();
            let tolerance = (0.01 * error).max(1e-17 / error).min(1e-3);
            let step = jacobian.solve(&jacobian.residual(), tolerance, self.monitor)?;
            let length = norm_sqr(&step).sqrt();
            add_scaled(&mut psi, -Complex64::ONE, &step);
            let converges =
                length < SHRINKAGE * last && distance(&psi, self.psi) < 2.0 * MAX_DISTANCE;
            if length < SHORTEST_STEP || !converges {
                break;
            }
            last = length;
        }
        Jacobian::new(&psi, rows, symmetry.clone(), &self.dft)
    }

    /// Whether these rows hold too, with room for the error that the solved rows leave in them.
    fn solves(&self, psi: &[Complex64], rows: &[usize]) -> Result<bool> {
        for row in rows {
            self.monitor.check()?;
            if Jacobian::new(psi, &[*row], None, &self.dft)?.error() > 100.0 * SOLVED {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The bits to which a random step is recovered from its image. If the Jacobian is singular, there
/// are few.
fn measure_gain(jacobian: &Jacobian, monitor: &Monitor) -> Result<f64> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let scratch = &mut Vec::new();
    let mut step: Vec<_> = (0..jacobian.point().len())
        .map(|_| Complex64::new(rng.random_range(-1.0..1.0), rng.random_range(-1.0..1.0)))
        .collect();
    jacobian.restrict(&mut step, scratch)?;
    let found = jacobian.solve(&jacobian.apply(&step, scratch)?, TOLERANCE, monitor)?;
    let loss = distance(&found, &step) / norm_sqr(&step).sqrt();
    // Unlike `max`, this keeps a NaN.
    let loss = if loss < TOLERANCE { TOLERANCE } else { loss };
    Ok(-loss.log2())
}
