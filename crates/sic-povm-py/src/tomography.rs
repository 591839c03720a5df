//! From a state to counts, and back.
//!
//! Each function makes the measurement first, since that tells how the states and the counts are to
//! be read, and refuses what is too large.

use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use sic_povm::ndarray::{Array1, Ix1, Ix2};
use sic_povm::num_complex::Complex64;
use sic_povm::{
    Estimator, Monitor, NamedArray, Observable, Product, Reader, Reconstruction, State,
};

use crate::arrays::{Owned, check_memory};
use crate::call::Call;
use crate::counts::GivenCounts;
use crate::failure::{Failure, Result, about, chosen};
use crate::given::Given;

/// A SIC, and the number of subsystems that it measures.
#[derive(FromPyObject)]
pub(crate) struct System(Given, usize);

impl System {
    fn product(self, monitor: &Monitor) -> Result<Product> {
        let Self(sic, parts) = self;
        let measurement = sic.source(monitor)?.measurement(monitor)?;
        Ok(measurement.product(parts)?)
    }
}

/// A state as `_tomography.py` passes it.
#[derive(FromPyObject)]
pub(crate) enum GivenState {
    /// A vector, or a density matrix.
    Array(Owned<Complex64>),
    File(PathBuf),
}

impl GivenState {
    fn read(self, dimension: usize, monitor: &Monitor) -> Result<State> {
        match self {
            Self::Array(Owned(array)) => match array.view().into_dimensionality::<Ix2>() {
                Ok(matrix) => Ok(State::mixed(matrix, monitor)?),
                Err(_) => Ok(State::pure(array.flatten().view())?),
            },
            Self::File(path) => {
                sic_povm::state_in(&arrays_of(&path)?, dimension, monitor).map_err(about(&path))
            }
        }
    }
}

/// An observable as `_tomography.py` passes it. A string is never a path here.
#[derive(FromPyObject)]
pub(crate) enum GivenObservable {
    Matrix(Owned<Complex64>),
    Pauli(String),
    File { path: PathBuf },
}

impl GivenObservable {
    fn read(self, monitor: &Monitor) -> Result<Observable> {
        let matrix = match self {
            Self::Pauli(letters) => return Ok(Observable::pauli(&letters)?),
            Self::Matrix(Owned(array)) => array
                .into_dimensionality()
                .map_err(|_| Failure::unsuitable("an observable must be a square matrix"))?,
            Self::File { path } => sic_povm::matrix_in(&arrays_of(&path)?).map_err(about(&path))?,
        };
        Ok(Observable::matrix(matrix.view(), monitor)?)
    }
}

fn arrays_of(path: &Path) -> Result<Vec<NamedArray>> {
    Reader::new().arrays_from_path(path).map_err(about(path))
}

/// The probability of each outcome.
fn born_rule(system: System, state: GivenState, monitor: &Monitor) -> Result<Array1<f64>> {
    let product = system.product(monitor)?;
    let dimension = product.dimension()?;
    check_memory::<Complex64>(&[dimension; 2])?;
    let state = state.read(dimension, monitor)?;
    Ok(product.probabilities(&state, monitor)?)
}

/// The probabilities, in the order of the outcomes.
#[pyfunction]
pub(crate) fn probabilities(
    system: System,
    state: GivenState,
    call: Call<'_>,
) -> PyResult<Owned<f64, Ix1>> {
    call.run(move |monitor| born_rule(system, state, monitor).map(Owned))
}

/// The counts of so many simulated shots.
#[pyfunction]
pub(crate) fn sample(
    system: System,
    state: GivenState,
    shots: u64,
    seed: u64,
    call: Call<'_>,
) -> PyResult<Owned<u64, Ix1>> {
    call.run(move |monitor| {
        let weights = born_rule(system, state, monitor)?;
        let counts = sic_povm::sample(weights.view(), shots, seed, monitor)?;
        Ok(Owned(counts))
    })
}

/// The options of `reconstruct`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Options {
    estimator: String,
    target: Option<GivenState>,
    gap: f64,
    resamples: usize,
    seed: u64,
}

/// The fields of an `Estimate`.
#[derive(IntoPyObject)]
pub(crate) struct Estimate {
    matrix: Owned<Complex64, Ix2>,
    estimator: &'static str,
    eigenvalues: Owned<f64, Ix1>,
    purity: f64,
    shots: Option<f64>,
    fidelity: Option<f64>,
    fidelity_interval: Option<(f64, f64)>,
    gap: Option<f64>,
    iterations: usize,
    fit: Option<Fit>,
}

/// The fields of a `Fit`.
#[derive(IntoPyObject)]
struct Fit {
    log_likelihood: f64,
    total_variation: f64,
    deviance: Option<f64>,
    p_value_bound: Option<f64>,
}

/// The state that the counts suggest.
#[pyfunction]
pub(crate) fn reconstruct(
    system: System,
    counts: GivenCounts,
    options: Options,
    call: Call<'_>,
) -> PyResult<Estimate> {
    let name = &options.estimator;
    let estimator = chosen("estimator", name, Estimator::ALL, Estimator::name)?;
    call.run(move |monitor| {
        let product = system.product(monitor)?;
        let mut reconstruction = Reconstruction::new()
            .estimator(estimator)
            .gap(options.gap)
            .resamples(options.resamples)
            .seed(options.seed);
        reconstruction.check(&product)?;
        let dimension = product.dimension()?;
        check_memory::<Complex64>(&[dimension; 2])?;
        if let Some(target) = options.target {
            reconstruction = reconstruction.target(target.read(dimension, monitor)?);
        }
        let counts = counts.read(&product, monitor)?;

        let estimate = reconstruction.estimate(&counts, monitor)?;
        let interval = estimate.fidelity.and_then(|fidelity| fidelity.interval);
        Ok(Estimate {
            matrix: Owned(estimate.matrix),
            estimator: estimator.name(),
            eigenvalues: Owned(estimate.eigenvalues),
            purity: estimate.purity,
            shots: counts.shots(),
            fidelity: estimate.fidelity.map(|fidelity| fidelity.value),
            fidelity_interval: interval.map(Into::into),
            gap: estimate.gap,
            iterations: estimate.iterations,
            fit: estimate.fit.map(|fit| Fit {
                log_likelihood: fit.log_likelihood,
                total_variation: fit.total_variation,
                deviance: fit.deviance,
                p_value_bound: fit.p_value_bound,
            }),
        })
    })
}

/// The mean of each observable, with its standard error.
#[pyfunction]
pub(crate) fn expectations(
    system: System,
    counts: GivenCounts,
    observables: Vec<GivenObservable>,
    call: Call<'_>,
) -> PyResult<Vec<(f64, Option<f64>)>> {
    call.run(move |monitor| {
        let product = system.product(monitor)?;
        let counts = counts.read(&product, monitor)?;
        let mut means = Vec::new();
        for observable in observables {
            let mean = observable.read(monitor)?.mean(&counts, monitor)?;
            means.push((mean.value, mean.standard_error));
        }
        Ok(means)
    })
}
