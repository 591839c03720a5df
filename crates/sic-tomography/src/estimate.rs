//! The two estimates of a state, and their figures.

use std::fmt;

use ndarray::{Array1, Array2};
use num_complex::Complex64;
use weyl_heisenberg::Monitor;

use crate::fidelity::{Fidelity, Target};
use crate::likelihood::{make_distribution, maximise};
use crate::linalg::{Matrix, Spectrum, entries, overlaps, squared_norm, sum_of_projectors};
use crate::state::hermitian_part;
use crate::{Counts, Fit, Result};

/// The rule that turns counts into a matrix.
///
/// ```
/// use sic_tomography::{CountsReader, Estimator, Reconstruction, Sic};
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let monitor = Monitor::new();
/// let sic = Sic::from_frame(&NamedSic::TetrahedronPole.frame(None)?, &monitor)?;
/// let counts = CountsReader::new(&sic.into()).list(&[700.0, 100.0, 100.0, 100.0], &monitor)?;
///
/// let likely = Reconstruction::new().estimate(&counts, &monitor)?;
/// let linear = Reconstruction::new().estimator(Estimator::Linear).estimate(&counts, &monitor)?;
/// assert!(likely.eigenvalues[1] >= 0.0);
/// assert!(linear.eigenvalues[1] < 0.0);
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Estimator {
    /// The most likely state: positive, with trace 1. Negative counts are taken as zero.
    #[default]
    Likelihood,
    /// The matrix whose probabilities are the frequencies. It is unbiased, but may have negative
    /// eigenvalues.
    Linear,
}

impl Estimator {
    /// All of them.
    pub const ALL: &[Self] = &[Self::Likelihood, Self::Linear];

    /// `likelihood` or `linear`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Likelihood => "likelihood",
            Self::Linear => "linear",
        }
    }
}

/// A reconstructed matrix, and what is known about it. All figures are in floating point.
///
/// ```
/// use sic_tomography::{CountsReader, Estimator, Reconstruction, Sic};
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let monitor = Monitor::new();
/// let sic = Sic::from_frame(&NamedSic::TetrahedronPole.frame(None)?, &monitor)?;
/// let counts = CountsReader::new(&sic.into()).list(&[400.0, 150.0, 200.0, 250.0], &monitor)?;
///
/// let estimate = Reconstruction::new().estimator(Estimator::Linear).estimate(&counts, &monitor)?;
/// assert!((estimate.matrix[(0, 0)].re - 0.8).abs() < 1e-12);
/// assert_eq!(estimate.to_string(), "linear estimate in dimension 2, with purity 0.7100");
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The matrix ρ, with the first subsystem the most significant.
    pub matrix: Array2<Complex64>,
    /// The rule that gave it.
    pub estimator: Estimator,
    /// Its eigenvalues, from the largest down.
    pub eigenvalues: Array1<f64>,
    /// tr ρ².
    pub purity: f64,
    /// For the likelihood: no state has a log-likelihood for one shot that is higher by more than
    /// this.
    pub gap: Option<f64>,
    /// The steps that the likelihood took, and 0 for the linear estimate.
    pub iterations: usize,
    /// For the likelihood: the goodness of fit. The linear estimate fits any counts exactly.
    pub fit: Option<Fit>,
    /// The fidelity, if there is a target.
    pub fidelity: Option<Fidelity>,
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} estimate in dimension {}, with purity {:.4}",
            self.estimator.name(),
            self.matrix.nrows(),
            self.purity
        )?;
        if let Some(fidelity) = self.fidelity {
            write!(f, "; fidelity {fidelity}")?;
        }
        if let Some(fit) = self.fit {
            write!(f, "; {fit}")?;
        }
        Ok(())
    }
}

/// The most likely state, and its probabilities.
pub(crate) fn most_likely(
    counts: &Counts,
    gap: f64,
    target: Option<&Target>,
    monitor: &Monitor,
) -> Result<(Estimate, Vec<f64>)> {
    let product = counts.product();
    let mut frequencies = counts.frequencies()?.to_vec();
    make_distribution(&mut frequencies);
    let maximum = maximise(product.parts(), &frequencies, gap, monitor)?;
    let factor = &maximum.factor;
    let n = factor.ncols();
    let mut matrix = Matrix::zeros((n, n));
    sum_of_projectors(factor, &mut matrix, monitor)?;

    // The overlaps of the factor's rows have the state's eigenvalues, apart from those that are
    // zero.
    let spectrum = Spectrum::of(overlaps(factor, factor, monitor)?, monitor)?;
    let mut eigenvalues = spectrum.values();
    eigenvalues.resize(n, 0.0);

    let fitted = product.traces(matrix.view(), monitor)?.to_vec();
    let fidelity = match target {
        Some(target) => Some(target.fidelity_of_factor(factor, monitor)?),
        None => None,
    };
    let estimate = Estimate {
        estimator: Estimator::Likelihood,
        eigenvalues: eigenvalues.iter().map(|value| value.max(0.0)).collect(),
        purity: squared_norm(entries(&matrix)),
        gap: Some(maximum.gap),
        iterations: maximum.iterations,
        fit: Some(Fit::new(&frequencies, &fitted, counts.shots(), maximum.gap)),
        fidelity: fidelity.map(Fidelity::without_interval),
        matrix,
    };
    Ok((estimate, fitted))
}

/// The linear estimate, and its probabilities, which are the frequencies.
pub(crate) fn linear(
    counts: &Counts,
    target: Option<&Target>,
    monitor: &Monitor,
) -> Result<(Estimate, Vec<f64>)> {
    monitor.report("inverting the frequencies", 0, None)?;
    let frequencies = counts.frequencies()?;
    let matrix = counts
        .product()
        .matrix_with_traces(frequencies.view(), monitor)?;
    // This removes the rounding errors that would keep it from being exactly Hermitian.
    let matrix = hermitian_part("the estimate", matrix.view(), monitor)?;
    let fidelity = match target {
        Some(target) => Some(target.fidelity_of_matrix(&matrix, monitor)?),
        None => None,
    };
    let estimate = Estimate {
        estimator: Estimator::Linear,
        eigenvalues: Spectrum::of(matrix.clone(), monitor)?.values().into(),
        purity: squared_norm(entries(&matrix)),
        gap: None,
        iterations: 0,
        fit: None,
        fidelity: fidelity.map(Fidelity::without_interval),
        matrix,
    };
    Ok((estimate, frequencies.to_vec()))
}
