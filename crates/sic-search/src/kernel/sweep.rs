//! Running a pass over a buffer.

use num_complex::Complex32;
use pulp::Simd;

use super::butterfly::{Butterfly, Product, Short, root_matrix};
use super::lanes::{Complex, Real, unrolled, vectorised};
use super::pass::{Kind, Pass};

/// Calls a method with the butterfly of a length up to [`MAX_MIRRORED`](super::pass::MAX_MIRRORED).
macro_rules! mirrored {
    ($radix:expr, $pass:ident.$method:ident $arguments:tt) => {
        match $radix {
            1 => $pass.$method::<_, Short, 1> $arguments,
            2 => $pass.$method::<_, Short, 2> $arguments,
            3 => $pass.$method::<_, Short, 3> $arguments,
            4 => $pass.$method::<_, Short, 4> $arguments,
            5 => $pass.$method::<_, Short, 5> $arguments,
            6 => $pass.$method::<_, Product<2, 3, true>, 6> $arguments,
            7 => $pass.$method::<_, Short, 7> $arguments,
            radix => unreachable!("there is no butterfly of length {radix} here"),
        }
    };
}

impl Pass {
    pub(super) fn run<S: Simd>(&self, simd: S, data: &mut [Complex<S>]) {
        match self.kind {
            Kind::Radix(8) => self.short::<S, Product<2, 4, false>, 8>(simd, data),
            Kind::Radix(9) => self.short::<S, Product<3, 3, false>, 9>(simd, data),
            Kind::Radix(11) => self.odd::<S, 11, 5>(simd, data),
            Kind::Radix(13) => self.odd::<S, 13, 6>(simd, data),
            Kind::Radix(16) => self.short::<S, Product<4, 4, false>, 16>(simd, data),
            Kind::Radix(17) => self.odd::<S, 17, 8>(simd, data),
            Kind::Radix(19) => self.odd::<S, 19, 9>(simd, data),
            Kind::Radix(23) => self.odd::<S, 23, 11>(simd, data),
            Kind::Radix(radix) => mirrored!(radix, self.short(simd, data)),
            Kind::Mirror(radix) => mirrored!(radix, self.mirror(simd, data)),
            Kind::Join(factor) => vectorised!(simd, {
                for &base in &self.bases {
                    let i = base as usize;
                    let j = i + self.stride;
                    (data[i], data[j]) = (data[i] + data[j], data[i].plus(factor, data[j]));
                }
            }),
        }
    }

    /// Runs the butterfly, adds Σ w·(|χ|² − 1)² to the sum, and runs the butterfly on
    /// w·(|χ|² − 1)·conj χ.
    pub(super) fn penalise<S: Simd>(
        &self,
        simd: S,
        data: &mut [Complex<S>],
        weights: &[f32],
        sum: &mut Real<S>,
    ) {
        let Kind::Radix(radix) = self.kind else {
            unreachable!("only butterflies are fused with the penalty")
        };
        mirrored!(radix, self.penalty(simd, data, weights, sum))
    }

    #[inline(never)]
    fn penalty<S: Simd, B: Butterfly<R>, const R: usize>(
        &self,
        simd: S,
        data: &mut [Complex<S>],
        weights: &[f32],
        sum: &mut Real<S>,
    ) {
        vectorised!(simd, {
            let stride = self.stride;
            let span = (R - 1) * stride + 1;
            let zero = Real::splat(simd, 0.0);
            let minus_one = Real::splat(simd, -1.0);
            let mut total = zero;
            for &base in &self.bases {
                let group = &mut data[base as usize..][..span];
                let weights = &weights[base as usize..][..span];
                let mut chi = B::apply(load(group, stride));
                let mut part = zero;
                unrolled!(k < R, [0 1 2 3 4 5 6], {
                    let Complex { re, im } = chi[k];
                    let excess = minus_one.plus(re, re).plus(im, im);
                    let force = excess * excess.constant(weights[k * stride]);
                    part = part.plus(force, excess);
                    chi[k] = Complex { re: re * force, im: zero.minus(im, force) };
                });
                total = total + part;
                store(group, stride, B::apply(chi));
            }
            *sum = *sum + total;
        })
    }

    /// The butterfly, the factors, and the butterfly again.
    #[inline(never)]
    fn mirror<S: Simd, B: Butterfly<R>, const R: usize>(&self, simd: S, data: &mut [Complex<S>]) {
        vectorised!(simd, {
            let stride = self.stride;
            let span = (R - 1) * stride + 1;
            let factors = &self.after[..];
            for &base in &self.bases {
                let group = &mut data[base as usize..][..span];
                let spectrum = B::apply(load(group, stride));
                let y = scale(spectrum, &factors[base as usize..][..span], stride);
                store(group, stride, B::apply(y));
            }
        })
    }

    /// A butterfly that fits in the registers, with the factors before and after it.
    #[inline(never)]
    fn short<S: Simd, B: Butterfly<R>, const R: usize>(&self, simd: S, data: &mut [Complex<S>]) {
        vectorised!(simd, {
            let stride = self.stride;
            let before = &self.before[..];
            let after = &self.after[..];
            // Every group is a slice of the same length, so the checks of its indices leave the
            // loop.
            let span = (R - 1) * stride + 1;
            for &base in &self.bases {
                let group = &mut data[base as usize..][..span];
                let mut x = load(group, stride);
                if !before.is_empty() {
                    x = scale(x, &before[base as usize..][..span], stride);
                }
                x = B::apply(x);
                if !after.is_empty() {
                    x = scale(x, &after[base as usize..][..span], stride);
                }
                store(group, stride, x);
            }
        })
    }

    /// A prime R = 2H + 1, as real H × H matrices acting on the sums and the differences x_j ±
    /// x_{R−j}.
    #[inline(never)]
    fn odd<S: Simd, const R: usize, const H: usize>(&self, simd: S, data: &mut [Complex<S>]) {
        vectorised!(simd, {
            let stride = self.stride;
            // Hiding the table keeps the loop over its rows rolled up, and the code small.
            let matrix = std::hint::black_box(&const { root_matrix::<R, H>() }[..]);
            for &base in &self.bases {
                let group = &mut data[base as usize..][..(R - 1) * stride + 1];
                let first = group[0];
                let mut sums = [first; H];
                let mut differences = [first; H];
                let mut total = first;
                unrolled!(j < H, {
                    let x = group[(j + 1) * stride];
                    let y = group[(R - 1 - j) * stride];
                    sums[j] = x + y;
                    differences[j] = x - y;
                    total = total + sums[j];
                });
                group[0] = total;
                for (k, roots) in matrix.iter().enumerate() {
                    let mut even = first.plus(roots[0].re, sums[0]);
                    let mut odd = differences[0].scaled(roots[0].im);
                    unrolled!(j < H - 1, {
                        even = even.plus(roots[j + 1].re, sums[j + 1]);
                        odd = odd.plus(roots[j + 1].im, differences[j + 1]);
                    });
                    (group[(k + 1) * stride], group[(R - 1 - k) * stride]) = even.plus_minus_i(odd);
                }
            }
        })
    }
}

#[inline(always)]
fn load<S: Simd, const R: usize>(group: &[Complex<S>], stride: usize) -> [Complex<S>; R] {
    let mut x = [group[0]; R];
    unrolled!(k < R, { x[k] = group[k * stride] });
    x
}

#[inline(always)]
fn scale<S: Simd, const R: usize>(
    mut x: [Complex<S>; R],
    factors: &[Complex32],
    stride: usize,
) -> [Complex<S>; R] {
    unrolled!(k < R, { x[k] = x[k].times(factors[k * stride]) });
    x
}

#[inline(always)]
fn store<S: Simd, const R: usize>(group: &mut [Complex<S>], stride: usize, x: [Complex<S>; R]) {
    unrolled!(k < R, { group[k * stride] = x[k] });
}
