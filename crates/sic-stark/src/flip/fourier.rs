//! The DFT over a product of cyclic groups.
//!
//! A character of a product is a product of characters of the factors. So the transform is an
//! ordinary DFT along each axis of the array in turn. Nothing here is a proof, and the radii of the
//! balls are dropped after each axis.

use real_quadratic::CyclicProduct;
use sic_precision::{BallDft, BallVector, Complex, Precision, Real};
use weyl_heisenberg::Monitor;

use crate::Result;

/// A plan for the transform of an array of conjugates, or of several that follow one another.
pub(crate) struct Fourier<'a> {
    order: usize,
    axes: Vec<BallDft>,
    precision: Precision,
    monitor: &'a Monitor,
}

/// The forward or the inverse DFT along one axis.
type Transform = fn(&BallDft, &mut BallVector, usize, &mut Vec<u64>) -> sic_precision::Result<()>;

impl<'a> Fourier<'a> {
    pub(crate) fn new(
        group: &CyclicProduct,
        precision: Precision,
        monitor: &'a Monitor,
    ) -> Result<Self> {
        let mut axes = Vec::new();
        for &length in group.axes() {
            monitor.check()?;
            axes.push(BallDft::new(length, precision)?);
        }
        Ok(Self {
            order: group.order(),
            axes,
            precision,
            monitor,
        })
    }

    /// The spectrum Σ_g y(g)/χ(g), for each character χ.
    pub(crate) fn forward(&self, values: BallVector) -> Result<BallVector> {
        self.along_each_axis(values, BallDft::forward_along)
    }

    /// The spectrum of real conjugates, which keep their own precision.
    pub(crate) fn spectrum_of_reals(&self, values: &[Real]) -> Result<Vec<Complex>> {
        let entries: Vec<Complex> = values.iter().cloned().map(Complex::from).collect();
        let array = BallVector::from_complex(&entries, entries[0].precision());
        Ok(self.forward(array)?.to_complex())
    }

    /// The array with this spectrum, times the order of the group.
    pub(super) fn backward(&self, spectrum: BallVector) -> Result<BallVector> {
        self.along_each_axis(spectrum, BallDft::inverse_along)
    }

    /// The array with this spectrum.
    pub(crate) fn inverse(&self, spectrum: BallVector) -> Result<BallVector> {
        let share = BallVector::reciprocal(self.order, self.precision)?;
        Ok(self.backward(spectrum)?.mul(&share)?)
    }

    fn along_each_axis(&self, mut array: BallVector, transform: Transform) -> Result<BallVector> {
        let mut stride = self.order;
        let mut scratch = Vec::new();
        for dft in &self.axes {
            self.monitor.check()?;
            stride /= dft.len();
            transform(dft, &mut array, stride, &mut scratch)?;
            array = array.midpoint();
        }
        Ok(array)
    }
}

/// The spectrum of an array of conjugates.
pub(crate) fn spectrum(
    group: &CyclicProduct,
    values: &[Complex],
    precision: Precision,
    monitor: &Monitor,
) -> Result<BallVector> {
    Fourier::new(group, precision, monitor)?.forward(BallVector::from_complex(values, precision))
}

/// log₂ of the largest modulus, to within a bit or so.
pub(crate) fn log2_largest(vector: &BallVector) -> f64 {
    vector.max_abs().log10() * std::f64::consts::LOG2_10
}
