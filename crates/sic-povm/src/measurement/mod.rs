//! A SIC as a quantum measurement: outcome probabilities, shots, and the state back from them.

mod error;
mod transform;

use ndarray::{Array1, Array2, ArrayView1, ArrayView2};
use num_complex::Complex64;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use rand_distr::{Binomial, Distribution};
use weyl_heisenberg::{Fiducial, Orbit};

pub use self::error::MeasurementError;
use self::transform::Transform;
use crate::{Error, Result};

/// The largest dimension of a [`Measurement`]. A density matrix then takes 1 GiB.
pub const MAX_MEASUREMENT_DIMENSION: usize = 8192;

/// The room left for rounding in a trace or a sum. It admits data that has been through `f32`.
const TOLERANCE: f64 = 1e-5;

/// The measurement whose d² outcomes (a, b) have the effects Π₍a,b₎/d, where Π₍a,b₎ projects onto D₍a,b₎ψ.
///
/// Tables of probabilities and counts are d × d arrays indexed by (a, b). Everything that concerns all outcomes takes
/// O(d² log d) time.
///
/// ```
/// use sic_povm::ndarray::array;
/// use sic_povm::num_complex::Complex64;
///
/// let measurement = sic_povm::Measurement::new(sic_povm::solve(2)?.fiducial())?;
/// let up = array![Complex64::ONE, Complex64::ZERO];
/// let probabilities = measurement.probabilities_of_pure(up.view())?;
/// let counts = measurement.sample(probabilities.view(), 1_000_000, 7)?;
/// let estimate = measurement.reconstruct_from_counts(counts.view())?;
/// assert!((estimate[(0, 0)].re - 1.0).abs() < 0.01);
/// # Ok::<(), sic_povm::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Measurement {
    orbit: Orbit,
    transform: Transform,
}

impl Measurement {
    /// The measurement of a fiducial, which must pass [`sic_verify`]. Results are as accurate as the fiducial is.
    pub fn new(fiducial: &Fiducial) -> Result<Self> {
        let most = MAX_MEASUREMENT_DIMENSION as u64;
        Error::unless_within(
            "a measurement's dimension",
            fiducial.dimension() as u64,
            1,
            most,
        )?;
        let psi = fiducial.to_unit();
        let report = sic_verify::verify(&Fiducial::new(psi.clone())?)?;
        if report.is_sic != Some(true) {
            return Err(Error::Unverified {
                digits: sic_verify::DEFAULT_DIGITS,
                error: report.error,
            });
        }
        Ok(Self {
            orbit: Orbit::new(psi.view())?,
            transform: Transform::new(psi)?,
        })
    }

    /// The dimension d.
    pub fn dimension(&self) -> usize {
        self.transform.fiducial().len()
    }

    /// The unit vector D₍a,b₎ψ.
    pub fn vector(&self, a: i64, b: i64) -> Array1<Complex64> {
        self.orbit.vector(a, b)
    }

    /// The projector Π₍a,b₎, of trace 1. The projectors sum to d times the identity.
    pub fn projector(&self, a: i64, b: i64) -> Array2<Complex64> {
        let vector = self.vector(a, b);
        Array2::from_shape_fn((vector.len(), vector.len()), |(j, k)| {
            vector[j] * vector[k].conj()
        })
    }

    /// The effect Π₍a,b₎/d. The effects sum to the identity.
    pub fn effect(&self, a: i64, b: i64) -> Array2<Complex64> {
        self.projector(a, b) / self.dimension() as f64
    }

    /// The probabilities of the outcomes for a pure state, which need not be normalised.
    pub fn probabilities_of_pure(&self, state: ArrayView1<'_, Complex64>) -> Result<Array2<f64>> {
        self.check_shape(state.shape())?;
        let unit = Fiducial::new(state.to_owned())?.to_unit();
        Ok(self.transform.of_vector(unit.view())? / self.dimension() as f64)
    }

    /// The probabilities tr(ρ Π₍a,b₎)/d of the outcomes for a density matrix.
    ///
    /// ρ must be Hermitian with trace 1. Its positivity is checked only as far as the outcomes show it.
    pub fn probabilities_of_mixed(&self, rho: ArrayView2<'_, Complex64>) -> Result<Array2<f64>> {
        self.check_shape(rho.shape())?;
        if !rho
            .iter()
            .zip(rho.t())
            .all(|(z, mirror)| (z - mirror.conj()).norm() <= TOLERANCE)
        {
            return Err(MeasurementError::NotHermitian.into());
        }
        check_one("the trace", rho.diag().sum().re)?;
        let probabilities = self.transform.of_matrix(rho)? / self.dimension() as f64;
        self.check_signs(probabilities.view())?;
        Ok(probabilities.mapv_into(|p| p.max(0.0)))
    }

    /// How often each outcome occurs in `shots` measurements. The time does not grow with `shots`, and the same seed
    /// gives the same counts.
    pub fn sample(
        &self,
        probabilities: ArrayView2<'_, f64>,
        shots: u64,
        seed: u64,
    ) -> Result<Array2<u64>> {
        self.check_probabilities(probabilities)?;
        Error::unless_within("the number of shots", shots, 0, 1 << 53)?;
        // Each outcome takes a binomial share of the shots that the earlier ones left. Summing from the far end makes
        // the share of the last possible outcome exactly 1.
        let mut shares: Vec<f64> = probabilities.iter().map(|p| p.max(0.0)).collect();
        let mut later = 0.0;
        for share in shares.iter_mut().rev().filter(|share| **share > 0.0) {
            later += *share;
            *share /= later;
        }
        let (mut rng, mut left) = (ChaCha8Rng::seed_from_u64(seed), shots);
        let mut counts = Array2::zeros(probabilities.dim());
        for (count, share) in counts.iter_mut().zip(shares) {
            *count = Binomial::new(left, share)
                .expect("a share lies from 0 to 1")
                .sample(&mut rng);
            left -= *count;
        }
        Ok(counts)
    }

    /// The state ρ = Σ ((d+1) p₍a,b₎ − 1/d) Π₍a,b₎ that has these probabilities.
    pub fn reconstruct(&self, probabilities: ArrayView2<'_, f64>) -> Result<Array2<Complex64>> {
        self.check_probabilities(probabilities)?;
        let (d, total) = (self.dimension() as f64, probabilities.sum());
        self.transform.combine(
            probabilities
                .mapv(|p| (d + 1.0) * p / total - 1.0 / d)
                .view(),
        )
    }

    /// The same, from observed frequencies. This estimate is unbiased, Hermitian and of trace 1, but it may have
    /// negative eigenvalues.
    pub fn reconstruct_from_counts(
        &self,
        counts: ArrayView2<'_, u64>,
    ) -> Result<Array2<Complex64>> {
        self.check_shape(counts.shape())?;
        let counts = counts.mapv(|count| count as f64);
        match counts.sum() {
            0.0 => Err(MeasurementError::NoCounts.into()),
            shots => self.reconstruct((counts / shots).view()),
        }
    }

    fn check_shape(&self, shape: &[usize]) -> Result<(), MeasurementError> {
        let dimension = self.dimension();
        let fits = shape.iter().all(|&length| length == dimension);
        if fits {
            Ok(())
        } else {
            Err(MeasurementError::Shape {
                shape: shape.to_vec(),
                dimension,
            })
        }
    }

    fn check_probabilities(
        &self,
        probabilities: ArrayView2<'_, f64>,
    ) -> Result<(), MeasurementError> {
        self.check_shape(probabilities.shape())?;
        check_one("the sum of the probabilities", probabilities.sum())?;
        self.check_signs(probabilities)
    }

    fn check_signs(&self, probabilities: ArrayView2<'_, f64>) -> Result<(), MeasurementError> {
        let floor = -TOLERANCE / self.dimension() as f64;
        match probabilities.indexed_iter().find(|&(_, &p)| p < floor) {
            Some((outcome, &found)) => Err(MeasurementError::Negative { outcome, found }),
            None => Ok(()),
        }
    }
}

fn check_one(what: &'static str, found: f64) -> Result<(), MeasurementError> {
    if (found - 1.0).abs() <= TOLERANCE {
        Ok(())
    } else {
        Err(MeasurementError::NotNormalised { what, found })
    }
}
