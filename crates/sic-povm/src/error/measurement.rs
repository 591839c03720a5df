//! What can be wrong with a state or with measured data.

/// Why a state, or a table of probabilities or counts, was refused.
///
/// ```
/// use sic_povm::ndarray::Array2;
/// use sic_povm::{Error, Measurement, MeasurementError, NamedSic};
///
/// let qubit = Measurement::named(NamedSic::Tetrahedron)?;
/// let refusal = qubit.reconstruct_from_counts(Array2::zeros((2, 2)).view());
/// assert!(matches!(refusal, Err(Error::Measurement(MeasurementError::NoCounts))));
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MeasurementError {
    /// An array does not have the measurement's dimension along every axis.
    #[error("an array of shape {shape:?} does not suit a measurement in dimension {dimension}")]
    Shape {
        /// The array's shape.
        shape: Vec<usize>,
        /// The measurement's dimension.
        dimension: usize,
    },
    /// A density matrix differs from its adjoint, or is not finite.
    #[error("a density matrix must be finite and Hermitian")]
    NotHermitian,
    /// A trace, or a sum of probabilities, is not 1.
    #[error("{what} is {found}, not 1")]
    NotNormalised {
        /// What was summed.
        what: &'static str,
        /// The sum.
        found: f64,
    },
    /// An outcome's probability is negative, so it belongs to no state.
    #[error("outcome {outcome:?} has the probability {found}, which no state gives")]
    Negative {
        /// The outcome (a, b).
        outcome: (usize, usize),
        /// Its probability.
        found: f64,
    },
    /// Every count is zero.
    #[error("no outcome has been counted")]
    NoCounts,
}
