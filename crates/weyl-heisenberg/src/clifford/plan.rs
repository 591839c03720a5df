//! Applying a Clifford operator in `f64`.
//!
//! The steps are those of `circuit`, with their permutations and phases tabulated.

use std::fmt;

use ndarray::{Array1, Array2, ArrayView1};
use num_complex::Complex64;

use super::Clifford;
use super::circuit::{Monomial, circuit};
use crate::dft::{FftDirection, at_least};
use crate::{Dft, Error, Result};

/// Up to this dimension plans read their phases from a shared table. Beyond it, the table's memory
/// matters more.
const LARGEST_TABLE: usize = 1 << 16;

/// A [`Clifford`] operator made ready to apply many times, each in at most two DFTs.
///
/// Threads may share a plan, each with its own scratch vector.
///
/// ```
/// use num_complex::Complex64;
/// use weyl_heisenberg::Clifford;
///
/// let plan = Clifford::fourier(4)?.plan()?;
/// let mut psi = [Complex64::ONE; 4];
/// plan.apply_in_place(&mut psi, &mut Vec::new())?;
/// assert!((psi[0] - 2.0).norm() < 1e-15);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
        let is_diagonal = monomial
            .terms()
            .enumerate()
            .all(|(r, (source, _))| r == source);
        let sources = if is_diagonal {
            Vec::new()
        } else {
            monomial.terms().map(|(source, _)| source as u32).collect()
        };
        let table = (dft.length() <= LARGEST_TABLE).then(|| dft.phases().tau_powers());
        let factors = monomial.terms().map(|(_, exponent)| match table {
            Some(table) => table[exponent as usize] * scale,
            None => operator.dimension.tau(exponent) * scale,
        });
        Self {
            sources,
            factors: factors.collect(),
        }
    }

    fn apply(&self, psi: &mut [Complex64], scratch: &mut Vec<Complex64>) {
        if self.sources.is_empty() {
            for (entry, factor) in psi.iter_mut().zip(&self.factors) {
                *entry *= factor;
            }
            return;
        }
        let before = at_least(scratch, psi.len());
        before.copy_from_slice(psi);
        for ((entry, factor), &source) in psi.iter_mut().zip(&self.factors).zip(&self.sources) {
            *entry = factor * before[source as usize];
        }
    }
}

impl Clifford {
    /// Prepares the operator for repeated use, in a dimension up to
    /// [`MAX_DIMENSION`](crate::MAX_DIMENSION).
    pub fn plan(&self) -> Result<CliffordPlan> {
        self.plan_with(&Dft::new(self.dimension())?)
    }

    /// [`plan`](Self::plan), sharing the tables of a DFT of length d.
    pub fn plan_with(&self, dft: &Dft) -> Result<CliffordPlan> {
        self.dimension.expect(dft.length())?;
        let mut steps = Vec::new();
        for monomial in circuit(self) {
            // Every step but the first follows a DFT, and makes that unitary.
            let scale = if steps.is_empty() {
                1.0
            } else {
                (self.dimension() as f64).sqrt().recip()
            };
            steps.push(Step::new(self, monomial, scale, dft));
        }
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

    /// The dense matrix of a unitary operator, for d up to
    /// [`MAX_DENSE_DIMENSION`](crate::MAX_DENSE_DIMENSION).
    ///
    /// An antiunitary operator has none: it is conjugation followed by its
    /// [`unitary_part`](Self::unitary_part).
    pub fn to_matrix(&self) -> Result<Array2<Complex64>> {
        if self.antiunitary {
            return Err(Error::Antiunitary);
        }
        self.dimension.check_dense()?;
        let plan = self.plan()?;
        let mut scratch = Vec::new();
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
        self.operator.dimension.expect(psi.len())?;
        self.run(psi, scratch);
        Ok(())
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
