//! Vectors as balls, and their lengths.

use sic_precision::{BallVector, Bound, Precision};
use weyl_heisenberg::{Entries, Fiducial};

use crate::Result;

/// A ball that contains the exact vector divided by its exact length.
pub(super) fn unit_ball(fiducial: &Fiducial, precision: Precision) -> Result<BallVector> {
    let ball = match fiducial.entries() {
        Entries::Double(entries) => BallVector::from_f64(entries, precision)?,
        Entries::Decimal(entries) => BallVector::from_decimals(entries, precision),
    };
    Ok(ball.normalise()?)
}

/// An upper bound on the length of every vector in the ball.
pub(super) fn length(ball: &BallVector) -> Bound {
    let midpoints = ball.clone().midpoint().norm_sqr().sum().max_abs().sqrt();
    midpoints + ball.radius() * Bound::from(ball.len()).sqrt()
}
