//! A SIC as a quantum measurement: outcome probabilities, shots, and the state back from them.
//!
//! The mathematics is in [`sic_tomography`]. This module adds what that crate lies too low for: a
//! [`Measurement`] that has passed the verifier, and the counts and states that files hold.

mod checks;
mod choice;
mod counts;
mod keys;
mod matrices;

use ndarray::{Array1, Array2, ArrayView1, ArrayView2};
use num_complex::Complex64;
use sic_files::Content;
use sic_tomography::{Product, Sic, State};
use sic_verify::{DEFAULT_DIGITS, Verifier};
use weyl_heisenberg::{Fiducial, Frame, Group, Monitor, NamedSic, Orbit, pauli_orbit};

use self::checks::{check_hermitian, check_one, check_probabilities, check_shape, check_signs};
pub use self::counts::counts_in;
pub use self::matrices::{density_matrix_in, matrix_in, state_in};
use crate::content::fiducial_of;
use crate::error::MeasurementError;
use crate::limits::DOUBLE_DIGITS;
use crate::{Error, Result};

/// The largest dimension of a [`Measurement`]. A density matrix then takes 1 GiB.
pub const MAX_MEASUREMENT_DIMENSION: usize = sic_tomography::MAX_DIMENSION;

/// A SIC that has passed [`sic_verify`], as the measurement whose d² outcomes (a, b) have the
/// effects Π₍a,b₎/d.
///
/// Π₍a,b₎ projects onto D₍a,b₎ψ for a fiducial ψ, and onto vector a·d + b of a frame. Tables of
/// probabilities and counts are d × d arrays indexed by (a, b). For a Weyl-Heisenberg fiducial,
/// everything that concerns all outcomes takes O(d² log d) time.
///
/// [`product`](Self::product) leads on to several subsystems, counts in any form, the most likely
/// state and error bars.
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
    sic: Sic,
    /// For a Weyl-Heisenberg fiducial: its displacements, which have signs beyond 0 ≤ a, b < d.
    orbit: Option<Orbit>,
}

impl Measurement {
    /// The measurement of a fiducial, which must pass [`sic_verify`]. Results are as accurate as
    /// the fiducial is.
    ///
    /// A fiducial of the three-qubit Pauli group is moved by that group.
    ///
    /// ```
    /// let measurement = sic_povm::Measurement::new(sic_povm::solve(4)?.fiducial())?;
    /// assert!((measurement.effect(1, 2).diag().sum().re - 0.25).abs() < 1e-12);
    /// # Ok::<(), sic_povm::Error>(())
    /// ```
    pub fn new(fiducial: &Fiducial) -> Result<Self> {
        Self::of_fiducial(fiducial, &Monitor::new())
    }

    /// The measurement of any frame that passes [`sic_verify`] as a SIC. Outcome k is vector k.
    ///
    /// ```
    /// use sic_povm::{Measurement, Monitor, NamedSic};
    ///
    /// let frame = NamedSic::Hesse.frame(None)?;
    /// let measurement = Measurement::from_frame(&frame, &Monitor::new())?;
    /// let difference = measurement.vector(1, 2) - frame.vectors()[5].to_unit();
    /// assert!(difference.iter().all(|z| z.norm() < 1e-12));
    /// # Ok::<(), sic_povm::Error>(())
    /// ```
    pub fn from_frame(frame: &Frame, monitor: &Monitor) -> Result<Self> {
        // This comes first because it refuses at once what is too large to verify soon.
        let sic = Sic::from_frame(frame, monitor)?;
        let in_doubles = Frame::from_rows(frame.to_unit_rows().view())?;
        let report = Verifier::new().verify_frame(&in_doubles, monitor)?;
        if report.is_sic != Some(true) {
            let error = report.error.to_f64();
            return Err(sic_tomography::Error::NotSic { error }.into());
        }
        Ok(Self { sic, orbit: None })
    }

    /// The measurement of a SIC that has a name.
    ///
    /// ```
    /// use sic_povm::{Measurement, NamedSic};
    ///
    /// let textbook = Measurement::named(NamedSic::TetrahedronPole)?;
    /// assert_eq!(textbook.effect(0, 0)[(0, 0)].re, 0.5);
    /// # Ok::<(), sic_povm::Error>(())
    /// ```
    pub fn named(name: NamedSic) -> Result<Self> {
        match name.fiducial(None)? {
            Some(fiducial) => Self::new(&fiducial),
            None => Self::from_frame(&name.frame(None)?, &Monitor::new()),
        }
    }

    /// The measurement of a fiducial, a frame or an exact solution.
    ///
    /// ```
    /// use sic_povm::{Measurement, Monitor, Reader};
    ///
    /// let content = Reader::new().read_bytes(b"(0, 1, -1)/sqrt(2)")?.content;
    /// assert_eq!(Measurement::from_content(content, &Monitor::new())?.dimension(), 3);
    /// # Ok::<(), sic_povm::Error>(())
    /// ```
    pub fn from_content(content: Content, monitor: &Monitor) -> Result<Self> {
        match content {
            Content::Frame(frame) => Self::from_frame(&frame, monitor),
            Content::Fiducial(fiducial) => Self::of_fiducial(&fiducial, monitor),
            exact => {
                let fiducial = fiducial_of(exact, DOUBLE_DIGITS, monitor)?;
                Self::of_fiducial(&fiducial, monitor)
            }
        }
    }

    fn of_fiducial(fiducial: &Fiducial, monitor: &Monitor) -> Result<Self> {
        let dimension = fiducial.dimension() as u64;
        let most = MAX_MEASUREMENT_DIMENSION as u64;
        Error::unless_within("a measurement's dimension", dimension, 1, most)?;
        let psi = fiducial.to_unit();
        let in_doubles = Fiducial::new(psi.clone())?;
        let report = Verifier::new().verify_any_group(&in_doubles, monitor)?;
        if report.is_sic != Some(true) {
            return Err(Error::Unverified {
                digits: DEFAULT_DIGITS,
                error: report.error,
            });
        }
        if report.group == Some(Group::ThreeQubitPauli) {
            let sic = Sic::from_frame(&pauli_orbit(&in_doubles)?, monitor)?;
            return Ok(Self { sic, orbit: None });
        }
        Ok(Self {
            sic: Sic::from_fiducial(fiducial)?,
            orbit: Some(Orbit::new(psi.view())?),
        })
    }

    /// The SIC with its outcomes numbered a·d + b: for all its vectors or effects, for its Naimark
    /// unitary, and as one part of a [`Product`].
    pub fn sic(&self) -> &Sic {
        &self.sic
    }

    /// This measurement on each of `parts` subsystems, the first the most significant.
    ///
    /// ```
    /// use sic_povm::{CountsReader, Measurement, Monitor, NamedSic, Observable};
    ///
    /// let monitor = Monitor::new();
    /// let pair = Measurement::named(NamedSic::TetrahedronPole)?.product(2)?;
    /// let entries = [("00 01", 50.0), ("10 11", 50.0)];
    /// let counts = CountsReader::new(&pair).dictionary(&entries, &monitor)?;
    /// let mean = Observable::pauli("IZ")?.mean(&counts, &monitor)?;
    /// assert!((mean.value + 1.0).abs() < 1e-12);
    /// # Ok::<(), sic_povm::Error>(())
    /// ```
    pub fn product(&self, parts: usize) -> Result<Product> {
        Ok(Product::repeated(&self.sic, parts)?)
    }

    /// The dimension d.
    pub fn dimension(&self) -> usize {
        self.sic.dimension()
    }

    /// The unit vector D₍a,b₎ψ. Without the Weyl-Heisenberg group it is vector a·d + b, with a and
    /// b modulo d.
    pub fn vector(&self, a: i64, b: i64) -> Array1<Complex64> {
        if let Some(orbit) = &self.orbit {
            return orbit.vector(a, b);
        }
        let d = self.dimension() as i64;
        let outcome = a.rem_euclid(d) * d + b.rem_euclid(d);
        let vector = self.sic.vector(outcome as usize);
        vector.expect("the outcome is below d²")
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
        check_shape(state.shape(), self.dimension())?;
        // Through a fiducial, a vector that is zero or not finite gives the error of
        // `weyl_heisenberg`.
        let unit = Fiducial::new(state.to_owned())?.to_unit();
        let state = State::pure(unit.view())?;
        let probabilities = self.product(1)?.probabilities(&state, &Monitor::new())?;
        Ok(self.table(probabilities))
    }

    /// The probabilities tr(ρ Π₍a,b₎)/d of the outcomes for a density matrix.
    ///
    /// ρ must be Hermitian with trace 1. Its positivity is checked only as far as the outcomes show
    /// it.
    pub fn probabilities_of_mixed(&self, rho: ArrayView2<'_, Complex64>) -> Result<Array2<f64>> {
        check_shape(rho.shape(), self.dimension())?;
        check_hermitian(rho)?;
        check_one("the trace", rho.diag().sum().re)?;
        let traces = self.product(1)?.traces(rho, &Monitor::new())?;
        let probabilities = self.table(traces);
        check_signs(probabilities.view())?;
        Ok(probabilities.mapv_into(|p| p.max(0.0)))
    }

    /// How often each outcome occurs in `shots` measurements. The time does not grow with `shots`,
    /// and the same seed gives the same counts.
    pub fn sample(
        &self,
        probabilities: ArrayView2<'_, f64>,
        shots: u64,
        seed: u64,
    ) -> Result<Array2<u64>> {
        check_probabilities(probabilities, self.dimension())?;
        Error::unless_within("the number of shots", shots, 0, sic_tomography::MAX_SHOTS)?;
        let weights: Array1<f64> = probabilities.iter().map(|p| p.max(0.0)).collect();
        let counts = sic_tomography::sample(weights.view(), shots, seed, &Monitor::new())?;
        Ok(self.table(counts))
    }

    /// The state ρ = Σ ((d+1) p₍a,b₎ − 1/d) Π₍a,b₎ that has these probabilities.
    ///
    /// They must sum to 1. For frequencies that are rounded, use a
    /// [`CountsReader`](crate::CountsReader).
    pub fn reconstruct(&self, probabilities: ArrayView2<'_, f64>) -> Result<Array2<Complex64>> {
        check_probabilities(probabilities, self.dimension())?;
        let total = probabilities.sum();
        let traces: Array1<f64> = probabilities.iter().map(|p| p / total).collect();
        let product = self.product(1)?;
        Ok(product.matrix_with_traces(traces.view(), &Monitor::new())?)
    }

    /// The same, from observed frequencies. This estimate is unbiased, Hermitian and of trace 1,
    /// but it may have negative eigenvalues.
    pub fn reconstruct_from_counts(
        &self,
        counts: ArrayView2<'_, u64>,
    ) -> Result<Array2<Complex64>> {
        check_shape(counts.shape(), self.dimension())?;
        let counts = counts.mapv(|count| count as f64);
        let shots = counts.sum();
        if shots == 0.0 {
            return Err(MeasurementError::NoCounts.into());
        }
        self.reconstruct((counts / shots).view())
    }

    /// A list of all outcomes as a table indexed by (a, b).
    fn table<T>(&self, list: Array1<T>) -> Array2<T> {
        let d = self.dimension();
        list.into_shape_with_order((d, d))
            .expect("there are d² outcomes")
    }
}
