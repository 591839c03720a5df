//! Applying a Clifford operator at any precision, with a proven bound.
//!
//! The steps are those of `circuit`, in ball arithmetic.

use std::fmt;

use sic_precision::{BallDft, BallVector, Precision};

use super::Clifford;
use super::circuit::circuit;
use crate::Result;
use crate::dimension::check_vector_dimension;

/// A [`Clifford`] operator made ready to apply many times at one precision, with the same phase as
/// in `f64`.
///
/// The image of a ball is a ball that contains the exact image of each of its vectors.
///
/// ```
/// use sic_precision::{BallVector, Precision};
/// use weyl_heisenberg::Clifford;
///
/// let precision = Precision::digits(100)?;
/// let plan = Clifford::fourier(12)?.ball_plan(precision)?;
/// let psi = BallVector::roots_of_unity(12, precision)?;
/// let mut image = psi.clone();
/// for _ in 0..4 {
///     image = plan.apply(&image, &mut Vec::new())?;
/// }
/// assert!(image.sub(&psi)?.max_abs().digits() >= 95);
/// # Ok::<(), weyl_heisenberg::Error>(())
/// ```
pub struct BallPlan {
    operator: Clifford,
    /// The entries that each monomial matrix reads, and their factors.
    steps: Vec<(Vec<u32>, BallVector)>,
    /// None for a monomial operator.
    dft: Option<BallDft>,
}

impl Clifford {
    /// Prepares the operator for repeated use at any precision.
    pub fn ball_plan(&self, precision: Precision) -> Result<BallPlan> {
        let dimension = self.dimension;
        let d = self.dimension();
        check_vector_dimension(d)?;
        let roots = BallVector::roots_of_unity(dimension.phase_order() as usize, precision)?;
        let scale = BallVector::reciprocal_sqrt(d, precision)?;
        let mut steps = Vec::new();
        for monomial in circuit(self) {
            let turns = monomial
                .terms()
                .map(|(_, exponent)| dimension.turns(exponent) as usize);
            let mut factors = roots.gather(turns);
            // Every step but the first follows a DFT, and makes that unitary.
            if !steps.is_empty() {
                factors = factors.mul(&scale)?;
            }
            let sources = monomial.terms().map(|(source, _)| source as u32).collect();
            steps.push((sources, factors));
        }
        let dft = (steps.len() > 1)
            .then(|| BallDft::new(d, precision))
            .transpose()?;
        Ok(BallPlan {
            operator: *self,
            steps,
            dft,
        })
    }
}

impl BallPlan {
    /// The operator that this applies.
    pub fn operator(&self) -> &Clifford {
        &self.operator
    }

    /// The image of a ball. Each DFT multiplies its radius by about √d. `scratch` grows on first
    /// use.
    pub fn apply(&self, psi: &BallVector, scratch: &mut Vec<u64>) -> Result<BallVector> {
        self.operator.dimension.expect(psi.len())?;
        let mut image = if self.operator.antiunitary {
            psi.conj()
        } else {
            psi.clone()
        };
        for (index, (sources, factors)) in self.steps.iter().enumerate() {
            if index > 0
                && let Some(dft) = &self.dft
            {
                dft.forward(&mut image, scratch)?;
            }
            image = image
                .gather(sources.iter().map(|&source| source as usize))
                .mul(factors)?;
        }
        Ok(image)
    }
}

impl fmt::Debug for BallPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BallPlan")
            .field("operator", &self.operator)
            .finish_non_exhaustive()
    }
}
