//! Several subsystems, each measured with a SIC.

use std::sync::Arc;

use ndarray::{Array1, Array2, ArrayView1, ArrayView2};
use num_complex::Complex64;
use weyl_heisenberg::Monitor;

use crate::limits::{MAX_DIMENSION, MAX_PARTS};
use crate::linalg::Matrix;
use crate::sic::{Operators, Sic};
use crate::state::{Form, State};
use crate::transform::Transform;
use crate::{Error, Result};

/// The measurement of one or more subsystems, each with its own SIC. Clones share it.
///
/// The first subsystem is the most significant, in the index of a state and in the number of an
/// outcome. So with two qubits, outcome 4j + k means j on the first and k on the second.
///
/// ```
/// use ndarray::array;
/// use num_complex::Complex64;
/// use sic_tomography::{Product, Sic, State};
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let monitor = Monitor::new();
/// let qubit = Sic::from_frame(&NamedSic::TetrahedronPole.frame(None)?, &monitor)?;
/// let pair = Product::repeated(&qubit, 2)?;
///
/// // In |01⟩ the second qubit never gives outcome 0, whose vector is |0⟩.
/// let state = State::pure(array![0.0, 1.0, 0.0, 0.0].mapv(Complex64::from).view())?;
/// let probabilities = pair.probabilities(&state, &monitor)?;
/// assert!(probabilities[4] < 1e-15 && probabilities[1] > 0.16);
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Product {
    parts: Arc<[Sic]>,
}

impl Product {
    /// The product of these SICs, which may differ, also in dimension.
    pub fn new(parts: Vec<Sic>) -> Result<Self> {
        check_parts(parts.len())?;
        Ok(Self {
            parts: parts.into(),
        })
    }

    /// The same SIC on each of `parts` subsystems.
    pub fn repeated(sic: &Sic, parts: usize) -> Result<Self> {
        check_parts(parts)?;
        Self::new(vec![sic.clone(); parts])
    }

    /// The SICs, from the most significant subsystem down.
    pub fn parts(&self) -> &[Sic] {
        &self.parts
    }

    /// The dimension of the whole system, or an error above [`MAX_DIMENSION`], where no matrix
    /// fits.
    pub fn dimension(&self) -> Result<usize> {
        self.dimension_within("a table of all outcomes", MAX_DIMENSION)
    }

    /// The probability of each outcome.
    pub fn probabilities(&self, state: &State, monitor: &Monitor) -> Result<Array1<f64>> {
        let n = self.dimension()?;
        self.expect_dimension("the state", state.dimension())?;
        monitor.report("computing the probabilities", 0, None)?;
        let traces = match &state.0 {
            Form::Matrix(rho) => self.traces(rho.view(), monitor)?,
            Form::Vector(phi) => {
                if let [only] = self.parts()
                    && let Some(found) = only.probabilities_of_vector(phi.view(), monitor)?
                {
                    return Ok(found);
                }
                let rho = Matrix::from_shape_fn((n, n), |(j, k)| phi[j] * phi[k].conj());
                self.traces(rho.view(), monitor)?
            }
        };
        // Rounding can take a probability of zero just below it.
        Ok(traces.mapv_into(|trace| trace.max(0.0)))
    }

    /// The real part of tr(E_k X) for each effect E_k: the Born rule, for a matrix that need not be
    /// a state.
    pub fn traces(
        &self,
        matrix: ArrayView2<'_, Complex64>,
        monitor: &Monitor,
    ) -> Result<Array1<f64>> {
        let n = self.dimension()?;
        self.expect_dimension("the matrix", matrix.nrows())?;
        self.expect_dimension("the matrix", matrix.ncols())?;
        let mut traces = vec![0.0; n * n];
        Transform::new(self.parts(), monitor).traces(Operators::Effects, matrix, &mut traces)?;
        Ok(traces.into())
    }

    /// The Hermitian matrix that has these [traces](Self::traces), one for each outcome.
    ///
    /// For probabilities it is their state, and for observed frequencies it is the linear estimate.
    pub fn matrix_with_traces(
        &self,
        traces: ArrayView1<'_, f64>,
        monitor: &Monitor,
    ) -> Result<Array2<Complex64>> {
        let n = self.dimension()?;
        if traces.len() != n * n {
            return Err(self.wrong_shape(traces.shape()));
        }
        let traces = traces.as_standard_layout();
        let weights = traces.as_slice().expect("the layout is the standard one");
        let mut matrix = Matrix::zeros((n, n));
        Transform::new(self.parts(), monitor).combine(Operators::Duals, weights, &mut matrix)?;
        Ok(matrix)
    }

    /// The dimension, which an `f64` holds exactly wherever it is small enough to matter.
    pub(crate) fn size(&self) -> f64 {
        let dimensions = self.parts.iter().map(|part| part.dimension() as f64);
        dimensions.product()
    }

    pub(crate) fn dimension_within(&self, work: &'static str, limit: usize) -> Result<usize> {
        let dimension = self.size();
        if dimension > limit as f64 {
            return Err(Error::TooLarge {
                work,
                dimension,
                limit,
            });
        }
        Ok(dimension as usize)
    }

    pub(crate) fn expect_dimension(&self, what: &'static str, found: usize) -> Result<()> {
        let expected = self.size();
        if found as f64 == expected {
            return Ok(());
        }
        Err(Error::Dimension {
            what,
            found,
            expected,
        })
    }

    pub(crate) fn wrong_shape(&self, shape: &[usize]) -> Error {
        Error::CountsShape {
            shape: shape.to_vec(),
            outcomes: self.size().powi(2),
        }
    }
}

impl From<Sic> for Product {
    fn from(sic: Sic) -> Self {
        Self {
            parts: Arc::new([sic]),
        }
    }
}

fn check_parts(parts: usize) -> Result<()> {
    Error::unless_within("the number of parts", parts, 1, MAX_PARTS)
}
