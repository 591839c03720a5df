//! A DFT in `f64` simple enough for its rounding to be bounded.
//!
//! Multiplied out, an output is a sum of terms, each an input times a kernel entry times roots of unity over N, and
//! their moduli add up to at most N‖x‖₁. A term passes three FFTs of at most 28 levels, and fewer than ten other steps.
//! Each multiplies it by some 1 + θ with |θ| ≤ 2⁻⁴⁹: 2⁻⁵⁰ for a root, 3·2⁻⁵³ for a product and 2⁻⁵³ for a sum. So every
//! term is right to 2⁻⁴², and twice that leaves room for underflow.

use num_complex::Complex64;
use sic_precision::{BallVector, Bound, Precision};

use crate::Result;

/// Complex numbers with their parts apart, which suits vector instructions.
#[derive(Default)]
pub(super) struct Split {
    pub(super) re: Vec<f64>,
    pub(super) im: Vec<f64>,
}

impl Split {
    fn fill(&mut self, values: impl Iterator<Item = Complex64>, length: usize) {
        self.re.resize(length, 0.0);
        self.im.resize(length, 0.0);
        let padded = values.chain(std::iter::repeat(Complex64::ZERO));
        self.re
            .iter_mut()
            .zip(&mut self.im)
            .zip(padded)
            .for_each(|((re, im), z)| (*re, *im) = (z.re, z.im));
    }

    fn get(&self, index: usize) -> Complex64 {
        Complex64::new(self.re[index], self.im[index])
    }
}

/// ω^{jk} = c_j c_k conj(c_{k−j}) for c_j = e^{iπj²/d}, which makes a DFT a convolution of length N = 2ⁿ ≥ 2d − 1.
pub(super) struct Bluestein {
    chirp: Vec<Complex64>,
    /// Entry h + j is e^{iπj/h}, for each power of two h below N and j < h.
    twiddles: Split,
    kernel: Split,
}

impl Bluestein {
    pub(super) fn new(d: usize) -> Result<Self> {
        let length = (2 * d - 1).next_power_of_two();
        let (circle, halves) = (roots(length)?, roots(2 * d)?);
        let chirp: Vec<_> = (0..d as u64)
            .map(|j| halves[(j * j % (2 * d as u64)) as usize])
            .collect();
        let mut plan = Self {
            chirp,
            twiddles: Split::default(),
            kernel: Split::default(),
        };
        let level = |half: usize| circle.iter().step_by(length / half / 2).take(half).copied();
        let levels = (0..length.ilog2()).flat_map(|log| level(1 << log));
        plan.twiddles
            .fill([Complex64::ZERO].into_iter().chain(levels), length);

        let mut kernel = Split::default();
        let entry = |j: usize| {
            plan.chirp
                .get(j.min(length - j))
                .map_or(Complex64::ZERO, |c| c.conj() / length as f64)
        };
        kernel.fill((0..length).map(entry), length);
        plan.scramble(&mut kernel);
        Ok(Self { kernel, ..plan })
    }

    /// The most that rounding moves an output, relative to ‖x‖₁. It includes forming x from a sum of two products.
    pub(super) fn rounding(&self) -> Bound {
        Bound::from(self.kernel.re.len()).mul_pow2(-41)
    }

    /// Leaves conj(c_k) Σ_j ω^{jk} x_j in entry k of `out`, for k < d.
    pub(super) fn transform(&self, x: impl Iterator<Item = Complex64>, out: &mut Split) {
        out.fill(x.zip(&self.chirp).map(|(x, c)| x * c), self.kernel.re.len());
        self.scramble(out);
        for j in 0..out.re.len() {
            Complex64 {
                re: out.re[j],
                im: out.im[j],
            } = out.get(j) * self.kernel.get(j);
        }
        for log in 0..out.re.len().ilog2() {
            self.level(out, 1 << log, |x, y, w| {
                (x + y * w.conj(), x - y * w.conj())
            });
        }
    }

    /// The FFT by decimation in frequency, with its output in bit-reversed order.
    fn scramble(&self, data: &mut Split) {
        for log in (0..data.re.len().ilog2()).rev() {
            self.level(data, 1 << log, |x, y, w| (x + y, (x - y) * w));
        }
    }

    #[inline(always)]
    fn level(
        &self,
        data: &mut Split,
        half: usize,
        butterfly: impl Fn(Complex64, Complex64, Complex64) -> (Complex64, Complex64),
    ) {
        let (w_re, w_im) = (
            &self.twiddles.re[half..][..half],
            &self.twiddles.im[half..][..half],
        );
        for (re, im) in data
            .re
            .chunks_exact_mut(2 * half)
            .zip(data.im.chunks_exact_mut(2 * half))
        {
            let ((x_re, y_re), (x_im, y_im)) = (re.split_at_mut(half), im.split_at_mut(half));
            for j in 0..half {
                let (x, y) = (
                    Complex64::new(x_re[j], x_im[j]),
                    Complex64::new(y_re[j], y_im[j]),
                );
                let (x, y) = butterfly(x, y, Complex64::new(w_re[j], w_im[j]));
                (x_re[j], x_im[j], y_re[j], y_im[j]) = (x.re, x.im, y.re, y.im);
            }
        }
    }
}

/// e^{2πik/n}, each proven to be within 2⁻⁵⁰.
fn roots(n: usize) -> Result<Vec<Complex64>> {
    let precision = Precision::bits(80)?;
    let ball = BallVector::roots_of_unity(n, precision)?;
    let doubles = ball.to_f64();
    let error = BallVector::from_f64(&doubles, precision)?
        .sub(&ball)?
        .max_abs();
    assert!(
        error <= Bound::power_of_two(-50),
        "rounding to `f64` loses 2⁻⁵³"
    );
    Ok(doubles)
}

#[cfg(test)]
mod tests {
    use weyl_heisenberg::Dft;

    use super::*;
    use crate::tests::fixtures::random_vector;

    #[test]
    fn it_is_the_dft_up_to_the_chirp() {
        for d in [1, 2, 3, 8, 19, 33, 124] {
            let (plan, mut x, mut out) = (
                Bluestein::new(d).unwrap(),
                random_vector(d, 1).to_vec(),
                Split::default(),
            );
            plan.transform(x.iter().copied(), &mut out);
            Dft::new(d)
                .unwrap()
                .inverse(&mut x, &mut Vec::new())
                .unwrap();
            assert!(
                (0..d).all(|k| (out.get(k) * plan.chirp[k] - x[k]).norm() < 1e-14),
                "{d}"
            );
        }
    }
}
