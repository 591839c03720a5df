//! The DFT over a product of cyclic groups.

use sic_precision::{BallDft, BallVector, Precision};

use crate::Result;
use crate::galois::Shape;

/// A plan for the transform of an array of conjugates.
pub(super) struct Fourier {
    axes: Vec<BallDft>,
    precision: Precision,
}

impl Fourier {
    pub(super) fn new(shape: &Shape, precision: Precision) -> Result<Self> {
        let axes = shape
            .axes()
            .iter()
            .map(|&n| BallDft::new(n, precision))
            .collect::<Result<_, _>>()?;
        Ok(Self { axes, precision })
    }

    /// The spectrum Σ_g y(g)/χ(g), for each character χ.
    pub(super) fn forward(&self, values: BallVector) -> Result<BallVector> {
        self.along_each_axis(values, BallDft::forward_along)
    }

    /// The array with this spectrum.
    pub(super) fn inverse(&self, spectrum: BallVector) -> Result<BallVector> {
        let share = BallVector::reciprocal(spectrum.len(), self.precision)?;
        Ok(self
            .along_each_axis(spectrum, BallDft::inverse_along)?
            .mul(&share)?)
    }

    fn along_each_axis(
        &self,
        mut array: BallVector,
        transform: fn(&BallDft, &mut BallVector, usize, &mut Vec<u64>) -> sic_precision::Result<()>,
    ) -> Result<BallVector> {
        let (mut stride, mut scratch) = (array.len(), Vec::new());
        for dft in &self.axes {
            stride /= dft.len();
            transform(dft, &mut array, stride, &mut scratch)?;
            array = array.midpoint();
        }
        Ok(array)
    }
}

/// log₂ of the largest modulus, to within a bit or so.
pub(super) fn log2_largest(vector: &BallVector) -> f64 {
    vector.max_abs().log10() * std::f64::consts::LOG2_10
}
