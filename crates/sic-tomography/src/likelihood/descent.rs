//! L-BFGS on a factor of fixed rank.
//!
//! The cost curves along a row in proportion to that row's eigenvalue, plus the size of R − 1. In a
//! nearly pure state the eigenvalues differ a thousandfold, so each row's step is divided by that
//! sum before the method learns the rest of the curvature.

use std::collections::VecDeque;

use super::objective::{COST_NOISE, Objective, Point};
use crate::Result;
use crate::linalg::{Matrix, add_scaled, entries, entries_mut, inner, squared_norm};

/// The steps that are remembered. More of them saved no evaluations on simulated data.
const MEMORY: usize = 5;

/// The share of the residual that is added to each eigenvalue. Fitted on simulated data, where the
/// optimum is flat.
const DAMPING: f64 = 0.3;

/// A step must gain this share of what its slope promises (Armijo's rule).
const SUFFICIENT_GAIN: f64 = 1e-4;

/// A step that fails is divided by this, and tried again.
const SHORTENING: f64 = 3.0;

/// The tries after which a direction is given up.
const MOST_TRIES: usize = 30;

/// A step, and the change that it made to the gradient.
struct Secant {
    step: Matrix,
    change: Matrix,
    /// Their inner product, which is positive.
    curvature: f64,
}

/// What the method has learnt about the curvature.
pub(super) struct Descent {
    /// The inverse of each row's expected curvature.
    row_scales: Vec<f64>,
    /// A factor for all of them, fitted to the last step.
    scale: f64,
    secants: VecDeque<Secant>,
}

impl Descent {
    /// A fresh start at a factor whose rows are orthogonal, where R − 1 has this `residual`.
    pub(super) fn new(factor: &Matrix, residual: f64) -> Self {
        let eigenvalues = entries(factor)
            .chunks_exact(factor.ncols())
            .map(squared_norm);
        Self {
            row_scales: eigenvalues
                .map(|eigenvalue| (eigenvalue + DAMPING * residual).recip())
                .collect(),
            // A step changes ρ on both of its sides.
            scale: 0.5,
            secants: VecDeque::new(),
        }
    }

    /// The next point, unless no step along the chosen direction lowers the cost.
    pub(super) fn step(
        &mut self,
        objective: &mut Objective<'_>,
        from: &Point,
    ) -> Result<Option<Point>> {
        let uphill = self.inverse_hessian_times(&from.gradient);
        let slope = 2.0 * dot(&uphill, &from.gradient);
        let mut length = 1.0;
        for _ in 0..MOST_TRIES {
            let mut factor = from.factor.clone();
            add(&mut factor, -length, &uphill);
            let most_cost = from.cost - SUFFICIENT_GAIN * length * slope + COST_NOISE;
            if let Some(next) = objective.try_point(factor, most_cost, f64::MAX)? {
                self.remember(uphill * -length, &next.gradient - &from.gradient);
                return Ok(Some(next));
            }
            length /= SHORTENING;
        }
        Ok(None)
    }

    /// The two-loop recursion of L-BFGS.
    fn inverse_hessian_times(&self, gradient: &Matrix) -> Matrix {
        let mut result = gradient.clone();
        let mut shares = Vec::with_capacity(MEMORY);
        for secant in self.secants.iter().rev() {
            let share = dot(&secant.step, &result) / secant.curvature;
            add(&mut result, -share, &secant.change);
            shares.push(share);
        }
        for (mut row, row_scale) in result.outer_iter_mut().zip(&self.row_scales) {
            row.mapv_inplace(|z| z * (self.scale * row_scale));
        }
        for (secant, share) in self.secants.iter().zip(shares.iter().rev()) {
            let correction = dot(&secant.change, &result) / secant.curvature;
            add(&mut result, share - correction, &secant.step);
        }
        result
    }

    fn remember(&mut self, step: Matrix, change: Matrix) {
        // The cost is not convex in the factor, and only a positive curvature keeps the directions
        // going downhill.
        let curvature = dot(&step, &change);
        if curvature <= 0.0 {
            return;
        }
        let rows = entries(&change).chunks_exact(change.ncols());
        let scaled_squares = rows
            .zip(&self.row_scales)
            .map(|(row, row_scale)| row_scale * squared_norm(row));
        self.scale = curvature / scaled_squares.sum::<f64>();
        if self.secants.len() == MEMORY {
            self.secants.pop_front();
        }
        self.secants.push_back(Secant {
            step,
            change,
            curvature,
        });
    }
}

/// The inner product of two factors, taken as real vectors.
fn dot(x: &Matrix, y: &Matrix) -> f64 {
    inner(entries(x), entries(y)).re
}

fn add(sum: &mut Matrix, multiple: f64, term: &Matrix) {
    add_scaled(entries_mut(sum), multiple.into(), entries(term));
}
