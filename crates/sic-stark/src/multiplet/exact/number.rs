//! Real numbers on the ghosts' side, with a rough account of their sizes and errors.

use sic_precision::Real;

/// log₂ of a size, and of an absolute error. These are estimates, which only guide the recognition.
#[derive(Clone, Copy)]
pub(super) struct Accuracy {
    pub(super) size: f64,
    pub(super) error: f64,
}

impl Accuracy {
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
    pub(super) fn from(&self, start: usize) -> impl Iterator<Item = &Real> + Clone {
        self.values[start..].iter().chain(&self.values[..start])
    }

    /// The number times its conjugate so many steps on.
    pub(super) fn times_conjugate(&self, steps: usize) -> Self {
        let products = self.from(0).zip(self.from(steps)).map(|(x, y)| x * y);
        Self::new(products.collect(), self.accuracy.times(self.accuracy).error)
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let sums = self.values.iter().zip(&other.values).map(|(x, y)| x + y);
        let error = self.accuracy.error.max(other.accuracy.error) + 0.5;
        Self::new(sums.collect(), error)
    }
}
