//! Correlations of many arrays with one kernel, over a product of cyclic groups.
//!
//! The spectrum of Σ_x y(x + g) w(x) is that of y times that of w, read backwards. So a correlation
//! takes two DFTs, and so does undoing one. A real kernel keeps real and imaginary parts apart, and
//! two real arrays then share their DFTs as the two parts of one.

use real_quadratic::CyclicProduct;
use sic_precision::{BallVector, Complex, Precision};
use weyl_heisenberg::Monitor;

use super::fourier::Fourier;
use crate::Result;
use crate::groups::Quotient;

/// The correlation with one kernel.
pub(super) struct Filter<'a> {
    fourier: Fourier<'a>,
    /// The kernel's spectrum, read backwards, over the order of the group.
    gains: BallVector,
    /// Whether the kernel is real.
    is_real: bool,
    precision: Precision,
}

impl<'a> Filter<'a> {
    /// For the kernel with this spectrum. `is_real` promises that the kernel is real.
    pub(super) fn new(
        group: &CyclicProduct,
        spectrum: &BallVector,
        is_real: bool,
        precision: Precision,
        monitor: &'a Monitor,
    ) -> Result<Self> {
        let backwards = Quotient::identity(group).inverse_characters(group);
        let share = BallVector::reciprocal(group.order(), precision)?;
        let gains = spectrum.with_precision(precision).gather(backwards);
        Ok(Self {
            fourier: Fourier::new(group, precision, monitor)?,
            gains: gains.mul(&share)?.midpoint(),
            is_real,
            precision,
        })
    }

    /// The correlations of some arrays, which follow one another.
    ///
    /// The error of each is relative to the largest entry of them all.
    pub(super) fn apply(&self, arrays: Vec<Complex>) -> Result<Vec<Complex>> {
        let length = self.gains.len();
        if !(self.is_real && is_real(&arrays)) {
            return self.apply_to_complex(&arrays);
        }

        // The later half of the arrays become the imaginary parts of the earlier half.
        let count = arrays.len();
        let half = (count / length).div_ceil(2) * length;
        let mut packed = arrays;
        let later = packed.split_off(half);
        for (earlier, later) in packed.iter_mut().zip(later) {
            earlier.im = later.re;
        }
        let (earlier, later): (Vec<_>, Vec<_>) = self
            .apply_to_complex(&packed)?
            .into_iter()
            .map(|z| (z.re, z.im))
            .unzip();
        let parts = earlier.into_iter().chain(later).take(count);
        Ok(parts.map(Complex::from).collect())
    }

    fn apply_to_complex(&self, arrays: &[Complex]) -> Result<Vec<Complex>> {
        let values = BallVector::from_complex(arrays, self.precision);
        let spectra = self.fourier.forward(values)?;
        // The indices wrap round, which repeats the gains for each array.
        let product = spectra.mul(&self.gains.gather(0..arrays.len()))?;
        Ok(self.fourier.backward(product)?.to_complex())
    }
}

/// Whether every imaginary part is exactly 0.
pub(super) fn is_real(values: &[Complex]) -> bool {
    values.iter().all(|z| z.im.is_zero())
}
