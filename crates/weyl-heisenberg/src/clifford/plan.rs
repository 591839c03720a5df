//! Applying a Clifford operator in `f64`.

use std::fmt;

use ndarray::{Array1, Array2, ArrayView1};
use num_complex::Complex64;
use rustfft::FftDirection;

use super::Clifford;
use super::circuit::{Monomial, circuit};
use crate::dft::at_least;
use crate::{Dft, Error, Result};

/// Up to this dimension plans read their phases from a shared table. Beyond it, the table's memory matters more.
const LARGEST_TABLE: usize = 1 << 16;

/// A [`Clifford`] operator made ready to apply many times, each in at most two DFTs.
///
/// Threads may share a plan, each with its own scratch vector.
#[derive(Clone)]
pub struct CliffordPlan {
    operator: Clifford,
    steps: Vec<Step>,
    dft: Dft,
}

/// y_r = `factors[r]` · x_{`sources[r]`}.
#[derive(Clone)]
struct Step {
    /// Empty where the matrix is diagonal.
    sources: Vec<u32>,
    factors: Vec<Complex64>,
}

impl Step {
    fn new(operator: &Clifford, monomial: Monomial, scale: f64, dft: &Dft) -> Self {
        let table = (dft.length() <= LARGEST_TABLE).then(|| dft.phases().tau_powers());
        let tau =
            |k: u64| table.map_or_else(|| operator.dimension.tau(k), |table| table[k as usize]);
        let diagonal = monomial
            .terms()
            .enumerate()
            .all(|(r, (source, _))| r == source);
        Self {
            sources: if diagonal {
                Vec::new()
            } else {
                monomial.terms().map(|(source, _)| source as u32).collect()
            },
            factors: monomial
                .terms()
                .map(|(_, exponent)| tau(exponent) * scale)
                .collect(),
        }
    }

    fn apply(&self, psi: &mut [Complex64], scratch: &mut Vec<Complex64>) {
        if self.sources.is_empty() {
            return psi
                .iter_mut()
                .zip(&self.factors)
                .for_each(|(entry, factor)| *entry *= factor);
        }
        let before = at_least(scratch, psi.len());
        before.copy_from_slice(psi);
        for ((entry, factor), &source) in psi.iter_mut().zip(&self.factors).zip(&self.sources) {
            *entry = factor * before[source as usize];
        }
    }
}

impl Clifford {
    /// Prepares the operator for repeated use, in a dimension up to [`MAX_DIMENSION`](crate::MAX_DIMENSION).
    pub fn plan(&self) -> Result<CliffordPlan> {
        self.plan_with(&Dft::new(self.dimension())?)
    }

    /// [`plan`](Self::plan), sharing the tables of a DFT of length d.
    pub fn plan_with(&self, dft: &Dft) -> Result<CliffordPlan> {
        self.dimension.expect(dft.length())?;
        let scale = (self.dimension() as f64).sqrt().recip();
        let step = |(index, monomial)| {
            Step::new(self, monomial, if index == 0 { 1.0 } else { scale }, dft)
        };
        let steps = circuit(self).into_iter().enumerate().map(step).collect();
        Ok(CliffordPlan {
            operator: *self,
            steps,
            dft: dft.clone(),
        })
    }

    /// The image of one vector, in O(d log d). For many, make a [`plan`](Self::plan).
    pub fn apply(&self, psi: ArrayView1<'_, Complex64>) -> Result<Array1<Complex64>> {
        self.dimension.expect(psi.len())?;
        self.plan()?.apply(psi)
    }

    /// The dense matrix of a unitary operator, for d up to [`MAX_DENSE_DIMENSION`](crate::MAX_DENSE_DIMENSION).
    ///
    /// An antiunitary operator has none: it is conjugation followed by its [`unitary_part`](Self::unitary_part).
    pub fn to_matrix(&self) -> Result<Array2<Complex64>> {
        if self.antiunitary {
            return Err(Error::Antiunitary);
        }
        self.dimension.check_dense()?;
        let (plan, mut scratch) = (self.plan()?, Vec::new());
        let columns = self.dimension.dense(|index, column| {
            column[index] = Complex64::ONE;
            plan.run(column, &mut scratch);
        })?;
        Ok(columns.t().as_standard_layout().into_owned())
    }
}

impl CliffordPlan {
    /// The operator that this applies.
    pub fn operator(&self) -> &Clifford {
        &self.operator
    }

    /// The image of a vector.
    pub fn apply(&self, psi: ArrayView1<'_, Complex64>) -> Result<Array1<Complex64>> {
        self.operator.dimension.expect(psi.len())?;
        let mut image = psi.to_vec();
        self.run(&mut image, &mut Vec::new());
        Ok(image.into())
    }

    /// Replaces a vector by its image, with no allocation once `scratch` has grown.
    pub fn apply_in_place(
        &self,
        psi: &mut [Complex64],
        scratch: &mut Vec<Complex64>,
    ) -> Result<()> {
        self.operator
            .dimension
            .expect(psi.len())
            .map(|()| self.run(psi, scratch))
    }

    fn run(&self, psi: &mut [Complex64], scratch: &mut Vec<Complex64>) {
        if self.operator.antiunitary {
            psi.iter_mut().for_each(|entry| *entry = entry.conj());
        }
        for (index, step) in self.steps.iter().enumerate() {
            if index > 0 {
                self.dft.run(FftDirection::Forward, psi, scratch);
            }
            step.apply(psi, scratch);
        }
    }
}

impl fmt::Debug for CliffordPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CliffordPlan")
            .field("operator", &self.operator)
            .finish_non_exhaustive()
    }
}
