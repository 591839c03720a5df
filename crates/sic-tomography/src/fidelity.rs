//! The fidelity of an estimate with a target.

use std::fmt;

use ndarray::Axis;
use weyl_heisenberg::Monitor;

use crate::Result;
use crate::likelihood::nearest_state;
use crate::linalg::{Matrix, Spectrum, overlaps};
use crate::state::{Form, State};

/// An eigenvalue below this share of the largest is a rounding error, which a square root would
/// magnify.
const NEGLIGIBLE_EIGENVALUE: f64 = 1e-14;

/// The fidelity (tr √(√σ ρ √σ))² of an estimate ρ with a target σ, which is ⟨ψ|ρ|ψ⟩ for a pure
/// target.
///
/// A linear estimate need not be positive. With a pure target its fidelity is unbiased, and may lie
/// outside 0 to 1. With a mixed target the formula needs a state, so the one nearest to the
/// estimate is used.
///
/// ```
/// use sic_tomography::{CountsReader, Reconstruction, Sic, State};
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let monitor = Monitor::new();
/// let sic = Sic::from_frame(&NamedSic::TetrahedronPole.frame(None)?, &monitor)?;
/// let counts = CountsReader::new(&sic.into()).list(&[400.0, 150.0, 200.0, 250.0], &monitor)?;
///
/// let up = State::pure(ndarray::array![1.0.into(), 0.0.into()].view())?;
/// let estimate = Reconstruction::new().target(up).resamples(0).estimate(&counts, &monitor)?;
/// assert_eq!(estimate.fidelity.unwrap().to_string(), "0.8000");
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fidelity {
    /// The fidelity of the estimate.
    pub value: f64,
    /// A bootstrap interval with a nominal level of 95%, if the shots are known and resamples were
    /// asked for.
    ///
    /// Near a pure state the most likely state is biased, so the level is only approximate.
    pub interval: Option<[f64; 2]>,
}

impl Fidelity {
    pub(crate) fn without_interval(value: f64) -> Self {
        Self {
            value,
            interval: None,
        }
    }
}

impl fmt::Display for Fidelity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.4}", self.value)?;
        if let Some([low, high]) = self.interval {
            write!(f, " (nominal 95% interval {low:.4} to {high:.4})")?;
        }
        Ok(())
    }
}

/// A target, as rows whose projectors sum to it.
pub(crate) struct Target {
    factor: Matrix,
}

impl Target {
    pub(crate) fn new(state: &State, monitor: &Monitor) -> Result<Self> {
        let factor = match &state.0 {
            Form::Vector(vector) => vector.clone().insert_axis(Axis(0)),
            Form::Matrix(matrix) => {
                let spectrum = Spectrum::of(matrix.clone(), monitor)?;
                let values = significant(spectrum.values());
                let sum: f64 = values.iter().sum();
                let values: Vec<_> = values.iter().map(|value| value / sum).collect();
                spectrum.factor(&values, monitor)?
            }
        };
        Ok(Self { factor })
    }

    /// The fidelity with the state whose factor this is.
    ///
    /// Its root is the sum of the singular values of the matrix of overlaps between the two
    /// factors' rows.
    pub(crate) fn fidelity_of_factor(&self, factor: &Matrix, monitor: &Monitor) -> Result<f64> {
        let (few, many) = if factor.nrows() < self.factor.nrows() {
            (factor, &self.factor)
        } else {
            (&self.factor, factor)
        };
        let between = overlaps(few, many, monitor)?;
        let squares = Spectrum::of(overlaps(&between, &between, monitor)?, monitor)?;
        let root: f64 = significant(squares.values())
            .into_iter()
            .map(f64::sqrt)
            .sum();
        Ok((root * root).min(1.0))
    }

    /// The fidelity with a Hermitian matrix of trace 1.
    pub(crate) fn fidelity_of_matrix(&self, matrix: &Matrix, monitor: &Monitor) -> Result<f64> {
        if self.factor.nrows() > 1 {
            return self.fidelity_of_factor(&nearest_state(matrix.clone(), monitor)?, monitor);
        }
        let psi = self.factor.row(0);
        Ok(psi.mapv(|z| z.conj()).dot(&matrix.dot(&psi)).re)
    }
}

/// The leading values, of a list from the largest down, that are more than rounding errors.
fn significant(mut values: Vec<f64>) -> Vec<f64> {
    let floor = NEGLIGIBLE_EIGENVALUE * values[0].max(0.0);
    values.retain(|&value| value > floor);
    values
}
