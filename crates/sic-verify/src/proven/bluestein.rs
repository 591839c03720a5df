//! A DFT in `f64` simple enough for its rounding to be bounded: Bluestein's, on radix-2 FFTs.
//!
//! Multiplied out, an output is a sum of terms, each an input times a kernel entry times roots of
//! unity over N, and their moduli add up to at most N‖x‖₁. A term passes three FFTs of at most 28
//! levels, and fewer than ten other steps. Each multiplies it by some 1 + θ with |θ| ≤ 2⁻⁴⁹: 2⁻⁵⁰
//! for a root, 3·2⁻⁵³ for a product and 2⁻⁵³ for a sum. So every term is right to 2⁻⁴², and twice
//! that leaves room for underflow.

use num_complex::Complex64;
use sic_precision::{BallVector, Bound, Precision};

use crate::Result;

/// Every root of unity is within 2 to this power of its true value.
const ROOT_ERROR_LOG2: i64 = -50;

/// Every term of an output is right to 2 to this power, as derived above.
const TERM_ERROR_LOG2: i64 = -41;

/// The precision of the balls against which the roots are proven.
const ROOT_BITS: usize = 80;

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
        for ((re, im), z) in self.re.iter_mut().zip(&mut self.im).zip(padded) {
            *re = z.re;
            *im = z.im;
        }
    }

    fn get(&self, index: usize) -> Complex64 {
        Complex64::new(self.re[index], self.im[index])
    }
}

/// ω^{jk} = c_j c_k conj(c_{k−j}) for c_j = e^{iπj²/d}, which makes a DFT a convolution of length
/// N = 2ⁿ ≥ 2d − 1.
pub(super) struct Bluestein {
    chirp: Vec<Complex64>,
    /// Entry h + j is e^{iπj/h}, for each power of two h below N and j < h.
    twiddles: Split,
    /// The FFT of the conjugate chirp, over N.
    kernel: Split,
}

impl Bluestein {
    pub(super) fn new(d: usize) -> Result<Self> {
        let length = (2 * d - 1).next_power_of_two();
        let circle = roots(length)?;
        let halves = roots(2 * d)?;
        let chirp: Vec<_> = (0..d as u64)
            .map(|j| halves[(j * j % (2 * d as u64)) as usize])
            .collect();
        let mut plan = Self {
            chirp,
            twiddles: Split::default(),
            kernel: Split::default(),
        };
        let mut twiddles = vec![Complex64::ZERO];
        for half in (0..length.ilog2()).map(|log| 1 << log) {
            twiddles.extend(circle.iter().step_by(length / half / 2).take(half));
        }
        plan.twiddles.fill(twiddles.into_iter(), length);

        // The conjugate chirp at the offsets ±j, with zeros between.
        let entries = (0..length).map(|j| match plan.chirp.get(j.min(length - j)) {
            Some(c) => c.conj() / length as f64,
            None => Complex64::ZERO,
        });
        let mut kernel = Split::default();
        kernel.fill(entries, length);
        plan.scramble(&mut kernel);
        Ok(Self { kernel, ..plan })
    }

    /// The most that rounding moves an output, relative to ‖x‖₁. It includes forming x from a sum
    /// of two products.
    pub(super) fn rounding(&self) -> Bound {
        Bound::from(self.kernel.re.len()).mul_pow2(TERM_ERROR_LOG2)
    }

    /// Leaves conj(c_k) Σ_j ω^{jk} x_j in entry k of `out`, for k < d.
    pub(super) fn transform(&self, x: impl Iterator<Item = Complex64>, out: &mut Split) {
        out.fill(x.zip(&self.chirp).map(|(x, c)| x * c), self.kernel.re.len());
        self.scramble(out);
        for j in 0..out.re.len() {
            let product = out.get(j) * self.kernel.get(j);
            out.re[j] = product.re;
            out.im[j] = product.im;
        }
        // The inverse FFT, by decimation in time, takes its input in bit-reversed order.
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

    /// One level of an FFT: `butterfly` on each pair of entries `half` apart, and their twiddle
    /// factor.
    #[inline(always)]
    fn level(
        &self,
        data: &mut Split,
        half: usize,
        butterfly: impl Fn(Complex64, Complex64, Complex64) -> (Complex64, Complex64),
    ) {
        let w_re = &self.twiddles.re[half..][..half];
        let w_im = &self.twiddles.im[half..][..half];
        for (re, im) in data
            .re
            .chunks_exact_mut(2 * half)
            .zip(data.im.chunks_exact_mut(2 * half))
        {
            let (x_re, y_re) = re.split_at_mut(half);
            let (x_im, y_im) = im.split_at_mut(half);
            for j in 0..half {
                let x = Complex64::new(x_re[j], x_im[j]);
                let y = Complex64::new(y_re[j], y_im[j]);
                let (x, y) = butterfly(x, y, Complex64::new(w_re[j], w_im[j]));
                x_re[j] = x.re;
                x_im[j] = x.im;
                y_re[j] = y.re;
                y_im[j] = y.im;
            }
        }
    }
}

/// e^{2πik/n}, each proven to be within 2⁻⁵⁰.
fn roots(n: usize) -> Result<Vec<Complex64>> {
    let precision = Precision::bits(ROOT_BITS)?;
    let ball = BallVector::roots_of_unity(n, precision)?;
    let doubles = ball.to_f64();
    let error = BallVector::from_f64(&doubles, precision)?
        .sub(&ball)?
        .max_abs();
    assert!(
        error <= Bound::power_of_two(ROOT_ERROR_LOG2),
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
            let plan = Bluestein::new(d).unwrap();
            let mut x = random_vector(d, 1).to_vec();
            let mut out = Split::default();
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
