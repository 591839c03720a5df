//! A map on one small subsystem, kept as a d² × d² matrix and applied to many fibres at once.

use ndarray::ArrayView2;
use num_complex::Complex64;
use pulp::{Arch, Simd, WithSimd, bytemuck};
use weyl_heisenberg::{Monitor, Stopped};

use crate::linalg::{Matrix, entries, multiply, plus_real_multiple};

/// A linear map on fibres of d² entries. Row i is the image of basis vector i.
#[derive(Debug)]
pub(super) struct Table(pub(super) Matrix);

impl Table {
    /// Maps each column of `input`, which has d² rows, to a row of `output`.
    pub(super) fn apply(
        &self,
        input: &[Complex64],
        output: &mut [Complex64],
        monitor: &Monitor,
    ) -> Result<(), Stopped> {
        let images = entries(&self.0);
        // A general product spends most of its time on packing when one side is as short as a
        // qubit's or a qutrit's.
        match self.0.nrows() {
            4 => Arch::new().dispatch(Unrolled::<4> {
                images,
                input,
                output,
            }),
            9 => Arch::new().dispatch(Unrolled::<9> {
                images,
                input,
                output,
            }),
            length => {
                let shape = (length, input.len() / length);
                let input = ArrayView2::from_shape(shape, input).expect("fibres are whole");
                multiply(input.t(), self.0.view(), output, monitor)?;
            }
        }
        monitor.check()
    }
}

/// The work of [`Table::apply`] for fibres of N entries, where a whole image stays in registers.
struct Unrolled<'a, const N: usize> {
    images: &'a [Complex64],
    input: &'a [Complex64],
    output: &'a mut [Complex64],
}

impl<const N: usize> WithSimd for Unrolled<'_, N> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        // A product with x + iy is x times the image plus y times the image turned by i. Real
        // multiples need no shuffling of lanes. Of the N vectors that each image has room for, it
        // takes the first few.
        let zero = simd.splat_c64s(Complex64::ZERO);
        let mut straight = [[zero; N]; N];
        let mut turned = [[zero; N]; N];
        for (position, image) in self.images.iter().enumerate() {
            let i = position / N;
            let k = position % N;
            bytemuck::cast_slice_mut(&mut straight[i])[k] = *image;
            bytemuck::cast_slice_mut(&mut turned[i])[k] = image * Complex64::I;
        }

        let (rows, _) = self.output.as_chunks_mut::<N>();
        let fibres = rows.len();
        let lines: [&[Complex64]; N] = std::array::from_fn(|i| &self.input[i * fibres..][..fibres]);
        // Two fibres share each load of an image. An odd one at the end is its own partner.
        for first in (0..fibres).step_by(2) {
            let pair = [first, (first + 1).min(fibres - 1)];
            let mut sums = [[zero; N]; 2];
            for i in 0..N {
                for (sum, fibre) in sums.iter_mut().zip(pair) {
                    let entry = lines[i][fibre];
                    for k in 0..N.div_ceil(S::C64_LANES) {
                        sum[k] = plus_real_multiple(simd, sum[k], entry.re, straight[i][k]);
                        sum[k] = plus_real_multiple(simd, sum[k], entry.im, turned[i][k]);
                    }
                }
            }
            for (sum, fibre) in sums.iter().zip(pair) {
                rows[fibre].copy_from_slice(&bytemuck::cast_slice(sum)[..N]);
            }
        }
    }
}
