//! Real numbers on the ghosts' side, with a rough account of their sizes and errors.

use sic_precision::Real;

/// log₂ of a size, and of an absolute error. These are estimates, which only guide the
/// recognition.
#[derive(Clone, Copy)]
pub(super) struct Accuracy {
    pub(super) size: f64,
    pub(super) error: f64,
}

impl Accuracy {
    /// For a product. Each factor multiplies the error of the other, and the two errors add up.
    pub(super) fn times(self, other: Self) -> Self {
        Self {
            size: self.size + other.size,
            error: (self.size + other.error).max(self.error + other.size) + 1.0,
        }
    }

    /// For a sum of so many such terms, which add up like a random walk.
    pub(super) fn summed(self, terms: usize) -> Self {
        let growth = (terms as f64).log2() / 2.0;
        Self {
            size: self.size + growth,
            error: self.error + growth,
        }
    }
}

/// The conjugates of one number, or of several.
#[derive(Clone)]
pub(super) struct Conjugates {
    pub(super) values: Vec<Real>,
    /// The size is that of the largest.
    pub(super) accuracy: Accuracy,
}

impl Conjugates {
    /// Conjugates that are right to about 2^`log2_error`.
    pub(super) fn new(values: Vec<Real>, log2_error: f64) -> Self {
        let size = values.iter().map(Real::log2_abs).fold(log2_error, f64::max);
        let accuracy = Accuracy {
            size,
            error: log2_error,
        };
        Self { values, accuracy }
    }

    pub(super) fn len(&self) -> usize {
        self.values.len()
    }

    /// The conjugates from the one at `start` on, going round once.
    pub(super) fn rotated(&self, start: usize) -> impl Iterator<Item = &Real> + Clone {
        self.values[start..].iter().chain(&self.values[..start])
    }

    /// The number times its conjugate so many steps on.
    pub(super) fn times_conjugate(&self, steps: usize) -> Self {
        let products = self
            .values
            .iter()
            .zip(self.rotated(steps))
            .map(|(x, y)| x * y);
        Self::new(products.collect(), self.accuracy.times(self.accuracy).error)
    }

    /// Σ_j z_j x_(j+g) for this number z: the trace of its product with a conjugate of x.
    pub(super) fn correlation(&self, x: &Self, g: usize) -> Real {
        Real::dot(self.values.iter().zip(x.rotated(g)))
    }

    /// The sum. Its two errors are independent, and so add half a bit.
    pub(super) fn plus(&self, other: &Self) -> Self {
        let sums = self.values.iter().zip(&other.values).map(|(x, y)| x + y);
        let error = self.accuracy.error.max(other.accuracy.error) + 0.5;
        Self::new(sums.collect(), error)
    }
}
