//! The state that is nearest to a Hermitian matrix.

use weyl_heisenberg::{Monitor, Stopped};

use crate::linalg::{Matrix, Spectrum};

/// An eigenvalue below this is a rounding error, and would only raise the rank.
const NEGLIGIBLE_EIGENVALUE: f64 = 1e-15;

/// A factor, with orthogonal rows, of the state nearest to `matrix` in the Frobenius norm.
///
/// That state has the same eigenvectors. Its eigenvalues are all lowered by one amount and cut off
/// at zero, where the amount leaves a sum of 1.
pub(crate) fn nearest_state(matrix: Matrix, monitor: &Monitor) -> Result<Matrix, Stopped> {
    let spectrum = Spectrum::of(matrix, monitor)?;
    let values = spectrum.values();
    let mut lowering = f64::NEG_INFINITY;
    let mut sum = 0.0;
    for (index, value) in values.iter().enumerate() {
        sum += value;
        lowering = lowering.max((sum - 1.0) / (index + 1) as f64);
    }
    let lowered = values.iter().map(|value| value - lowering);
    let kept: Vec<_> = lowered
        .take_while(|&value| value > NEGLIGIBLE_EIGENVALUE)
        .collect();
    spectrum.factor(&kept, monitor)
}
