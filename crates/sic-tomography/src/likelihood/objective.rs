//! The cost that the most likely state minimises, as a function of a factor.
//!
//! The rows t of a *factor* give the positive matrix ρ = Σ |t⟩⟨t|. With frequencies f and
//! probabilities p = tr(Eρ), the cost is Σ f log(f/p) + tr ρ − 1. Scaling ρ shows that its minimum
//! has trace 1, so no constraint is left. The gradient for a row is 2(1 − R)|t⟩, with the *ratio
//! operator* R = Σ (f/p) E.

use num_complex::Complex64;
use weyl_heisenberg::Monitor;

use super::divergence::divide;
use crate::Result;
use crate::linalg::{
    Matrix, Spectrum, entries, entries_mut, is_positive, multiply, squared_norm, sum_of_projectors,
};
use crate::sic::Operators;
use crate::transform::Transform;

/// What rounding can add to a cost. A step that seems this much worse may be better, and only the
/// gradient can tell.
pub(super) const COST_NOISE: f64 = 1e-14;

/// A factor, with the cost and half the gradient there.
pub(super) struct Point {
    pub(super) factor: Matrix,
    pub(super) cost: f64,
    pub(super) gradient: Matrix,
}

/// The data, the scratch, and the ratio operator at the point that was last accepted.
pub(super) struct Objective<'a> {
    frequencies: &'a [f64],
    transform: Transform<'a>,
    /// The probabilities, and then the ratios f/p.
    table: Vec<f64>,
    ratio_operator: Matrix,
    /// tr ρ. That times R is the ratio operator of the normalised state.
    trace: f64,
    scratch: Matrix,
    monitor: &'a Monitor,
}

impl<'a> Objective<'a> {
    pub(super) fn new(
        frequencies: &'a [f64],
        transform: Transform<'a>,
        monitor: &'a Monitor,
    ) -> Self {
        let n = transform.dimension();
        Self {
            frequencies,
            transform,
            table: vec![0.0; n * n],
            ratio_operator: Matrix::zeros((n, n)),
            trace: 1.0,
            scratch: Matrix::zeros((n, n)),
            monitor,
        }
    }

    /// Accepts `factor` as the new point, unless its cost is above `most_cost` or some f/p is above
    /// `most_ratio`.
    pub(super) fn try_point(
        &mut self,
        factor: Matrix,
        most_cost: f64,
        most_ratio: f64,
    ) -> Result<Option<Point>> {
        let trace = squared_norm(entries(&factor));
        sum_of_projectors(&factor, &mut self.scratch, self.monitor)?;
        self.transform
            .traces(Operators::Effects, self.scratch.view(), &mut self.table)?;

        let Some(divergence) = divide(self.frequencies, &mut self.table, most_ratio) else {
            return Ok(None);
        };
        let cost = divergence + (trace - 1.0);
        if cost.is_nan() || cost > most_cost {
            return Ok(None);
        }

        self.transform
            .combine(Operators::Effects, &self.table, &mut self.ratio_operator)?;
        self.trace = trace;
        let mut gradient = Matrix::zeros(factor.dim());
        let images = entries_mut(&mut gradient);
        multiply(factor.view(), self.ratio_operator.t(), images, self.monitor)?;
        for (image, entry) in images.iter_mut().zip(entries(&factor)) {
            *image = entry - *image;
        }
        Ok(Some(Point {
            factor,
            cost,
            gradient,
        }))
    }

    /// R at the last point.
    pub(super) fn ratio_operator(&self) -> &Matrix {
        &self.ratio_operator
    }

    /// The root mean square of the eigenvalues of R − 1.
    pub(super) fn residual(&self) -> f64 {
        let mut sum = 0.0;
        for (j, row) in entries(&self.ratio_operator)
            .chunks_exact(self.ratio_operator.nrows())
            .enumerate()
        {
            sum += 2.0 * squared_norm(&row[..j]) + (row[j] - Complex64::ONE).norm_sqr();
        }
        (sum / self.ratio_operator.nrows() as f64).sqrt()
    }

    /// Whether the [bound](Self::gap) at the last point is below `gap`, which is far cheaper to
    /// learn than its value.
    pub(super) fn is_within(&mut self, gap: f64) -> Result<bool> {
        let negated = entries_mut(&mut self.scratch).iter_mut();
        for (negated, entry) in negated.zip(entries(&self.ratio_operator)) {
            *negated = entry * -self.trace;
        }
        Ok(is_positive(&mut self.scratch, 1.0 + gap, self.monitor)?)
    }

    /// A bound on what any state can gain over the last point, in the log-likelihood of one shot.
    ///
    /// The logarithm is concave, so a state σ gains at most tr(Rσ) − 1, and thus at most the
    /// largest eigenvalue of R, less 1 (Glancy, Knill and Girard, arXiv:1205.4043).
    pub(super) fn gap(&self) -> Result<f64> {
        let excess = &self.ratio_operator * self.trace - Matrix::eye(self.ratio_operator.nrows());
        Ok(Spectrum::of(excess, self.monitor)?.values()[0].max(0.0))
    }
}
