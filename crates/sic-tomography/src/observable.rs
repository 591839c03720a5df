//! The mean of an observable, straight from the counts.
//!
//! The duals A_k average to the state, so a shot with outcome k gives the unbiased estimate tr(O
//! A_k) of the mean of O. For a product of local operators that is a product of local values, so no
//! large matrix is needed.

use std::fmt;

use ndarray::linalg::kron;
use ndarray::{ArrayView2, array};
use num_complex::Complex64;
use weyl_heisenberg::Monitor;

use crate::linalg::Matrix;
use crate::sic::{Operators, Sic};
use crate::state::hermitian_part;
use crate::transform::Transform;
use crate::{Counts, Error, Product, Result};

/// An estimated mean.
///
/// ```
/// use sic_tomography::{CountsReader, Observable, Sic};
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let monitor = Monitor::new();
/// let sic = Sic::from_frame(&NamedSic::TetrahedronPole.frame(None)?, &monitor)?;
/// let counts = CountsReader::new(&sic.into()).list(&[400.0, 150.0, 200.0, 250.0], &monitor)?;
///
/// let mean = Observable::pauli("Z")?.mean(&counts, &monitor)?;
/// assert_eq!(mean.to_string(), "0.6000 ± 0.0620");
/// assert_eq!(format!("{mean:.2}"), "0.60 ± 0.06");
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mean {
    /// The mean of the shots' values. It is unbiased, and so may lie outside the observable's
    /// spectrum.
    pub value: f64,
    /// The standard deviation of those values over the root of their number, if that is known and
    /// at least 2.
    pub standard_error: Option<f64>,
}

/// The value and its standard error, to four places unless the format has another precision.
impl fmt::Display for Mean {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = f.precision().unwrap_or(4);
        write!(f, "{:.places$}", self.value)?;
        if let Some(error) = self.standard_error {
            write!(f, " ± {error:.places$}")?;
        }
        Ok(())
    }
}

/// A Hermitian operator on the whole system.
///
/// ```
/// use sic_tomography::{CountsReader, Observable, Product, Sic};
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let monitor = Monitor::new();
/// let qubit = Product::from(Sic::from_frame(&NamedSic::TetrahedronPole.frame(None)?, &monitor)?);
/// let counts = CountsReader::new(&qubit).list(&[400.0, 150.0, 200.0, 250.0], &monitor)?;
///
/// let mean = Observable::pauli("Z")?.mean(&counts, &monitor)?;
/// assert!((mean.value - 0.6).abs() < 1e-12);
/// assert!((mean.standard_error.expect("there are 1000 shots") - 0.062).abs() < 1e-4);
/// # Ok::<(), sic_tomography::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Observable(Form);

#[derive(Clone, Debug, PartialEq)]
enum Form {
    Pauli(String),
    Matrix(Matrix),
}

impl Observable {
    /// A product of Pauli matrices, such as `ZZI`, with one letter for each qubit from the most
    /// significant down.
    ///
    /// A subsystem of dimension 2^m takes m letters. This works however many subsystems there are.
    pub fn pauli(string: &str) -> Result<Self> {
        let letters = string.to_ascii_uppercase();
        if letters.is_empty() || !letters.chars().all(|letter| "IXYZ".contains(letter)) {
            return Err(Error::Pauli {
                string: string.to_owned(),
                reason: "must consist of the letters I, X, Y and Z".to_owned(),
            });
        }
        Ok(Self(Form::Pauli(letters)))
    }

    /// Any Hermitian matrix.
    pub fn matrix(matrix: ArrayView2<'_, Complex64>, monitor: &Monitor) -> Result<Self> {
        let matrix = hermitian_part("an observable", matrix, monitor)?;
        Ok(Self(Form::Matrix(matrix)))
    }

    /// The mean in the measured state, and its standard error.
    ///
    /// Negative counts enter the mean as they are, and the standard error as zero.
    pub fn mean(&self, counts: &Counts, monitor: &Monitor) -> Result<Mean> {
        monitor.report("averaging an observable", 0, None)?;
        let product = counts.product();
        let values = match &self.0 {
            Form::Pauli(letters) => {
                let factors = pauli_factors(letters, product, monitor)?;
                counts.products_of(&factors, monitor)?
            }
            Form::Matrix(matrix) => {
                product.expect_dimension("the observable", matrix.nrows())?;
                counts.chosen_from(shot_values(product.parts(), matrix, monitor)?)
            }
        };

        let mut mean = 0.0;
        for (value, count) in values.iter().zip(counts.values()) {
            mean += value * (count / counts.total());
        }
        let mut variance = 0.0;
        for (value, count) in values.iter().zip(counts.values()) {
            variance += (value - mean).powi(2) * (count.max(0.0) / counts.total());
        }
        if !variance.is_finite() {
            return Err(Error::Overflow);
        }
        let shots = counts.shots().filter(|&shots| shots >= 2.0);
        Ok(Mean {
            value: mean,
            standard_error: shots.map(|shots| (variance / (shots - 1.0)).sqrt()),
        })
    }
}

/// tr(O A_k) for each outcome k of these subsystems.
fn shot_values(parts: &[Sic], operator: &Matrix, monitor: &Monitor) -> Result<Vec<f64>> {
    let mut values = vec![0.0; operator.len()];
    Transform::new(parts, monitor).traces(Operators::Duals, operator.view(), &mut values)?;
    Ok(values)
}

/// For each subsystem, the values that its letters give to its outcomes.
fn pauli_factors(letters: &str, product: &Product, monitor: &Monitor) -> Result<Vec<Vec<f64>>> {
    let mut qubits = 0;
    for part in product.parts() {
        let d = part.dimension();
        if !d.is_power_of_two() {
            return Err(Error::Pauli {
                string: letters.to_owned(),
                reason: format!("needs qubits, and a subsystem has dimension {d}"),
            });
        }
        qubits += d.ilog2() as usize;
    }
    if letters.len() != qubits {
        return Err(Error::Pauli {
            string: letters.to_owned(),
            reason: format!("must have one letter for each qubit, which makes {qubits}"),
        });
    }

    let mut letters = letters.chars();
    let mut factors = Vec::new();
    for part in product.parts() {
        let mut operator = Matrix::eye(1);
        for letter in letters.by_ref().take(part.dimension().ilog2() as usize) {
            operator = kron(&operator, &pauli_matrix(letter));
        }
        factors.push(shot_values(std::slice::from_ref(part), &operator, monitor)?);
    }
    Ok(factors)
}

fn pauli_matrix(letter: char) -> Matrix {
    const ZERO: Complex64 = Complex64::ZERO;
    const ONE: Complex64 = Complex64::ONE;
    match letter {
        'X' => array![[ZERO, ONE], [ONE, ZERO]],
        'Y' => array![[ZERO, -Complex64::I], [Complex64::I, ZERO]],
        'Z' => array![[ONE, ZERO], [ZERO, -ONE]],
        _ => Matrix::eye(2),
    }
}
