//! Short DFTs, one in each lane of a vector register.
//!
//! Lengths 2 and 4 need no products. An odd length pairs entries j and −j, whose roots are
//! conjugate, which leaves only real factors and a quarter of the products. The lengths are
//! constants, so the loops unroll.

use num_complex::Complex64;
use pulp::Simd;

use super::arith::root;

/// Real and imaginary parts of one complex number in each lane.
pub(super) type Lanes<S> = [<S as Simd>::f64s; 2];

/// The lengths that have a butterfly, in the order in which a plan takes them.
pub(super) const RADICES: [usize; 10] = [4, 2, 9, 3, 5, 7, 11, 13, 17, 19];

/// DFTs of length `radix` on entries `stride` apart, through a whole array.
#[derive(Clone)]
pub(super) struct Butterflies {
    radix: usize,
    stride: usize,
    /// ω^{jk} for j and k from 1 to `radix`/2.
    roots: Vec<Complex64>,
}

impl Butterflies {
    pub(super) fn new(radix: usize, stride: usize) -> Self {
        let mut roots = Vec::new();
        for k in 1..=radix / 2 {
            roots.extend((1..=radix / 2).map(|j| root(j * k, radix)));
        }
        Self {
            radix,
            stride,
            roots,
        }
    }

    pub(super) fn stride(&self) -> usize {
        self.stride
    }

    /// Multiplies `data` by `weights`, if there are any, and transforms it.
    #[inline(always)]
    pub(super) fn apply<S: Simd>(
        &self,
        simd: S,
        data: &mut [Lanes<S>],
        weights: Option<&[Complex64]>,
    ) {
        match self.radix {
            2 => self.sweep::<S, 2>(simd, data, weights),
            3 => self.sweep::<S, 3>(simd, data, weights),
            4 => self.sweep::<S, 4>(simd, data, weights),
            5 => self.sweep::<S, 5>(simd, data, weights),
            7 => self.sweep::<S, 7>(simd, data, weights),
            9 => self.sweep::<S, 9>(simd, data, weights),
            11 => self.sweep::<S, 11>(simd, data, weights),
            13 => self.sweep::<S, 13>(simd, data, weights),
            17 => self.sweep::<S, 17>(simd, data, weights),
            19 => self.sweep::<S, 19>(simd, data, weights),
            radix => unreachable!("{radix} is not among the radices"),
        }
    }

    #[inline(always)]
    fn sweep<S: Simd, const R: usize>(
        &self,
        simd: S,
        data: &mut [Lanes<S>],
        weights: Option<&[Complex64]>,
    ) {
        let stride = self.stride;
        let roots = &self.roots[..(R / 2) * (R / 2)];
        let mut start = 0;
        while start < data.len() {
            for first in start..start + stride {
                let run = first..first + (R - 1) * stride + 1;
                let weights = weights.map(|weights| &weights[run.clone()]);
                Strided {
                    simd,
                    data: &mut data[run],
                    weights,
                    stride,
                }
                .butterfly::<R>(roots);
            }
            start += R * stride;
        }
    }
}

/// The entries of one butterfly.
struct Strided<'a, S: Simd> {
    simd: S,
    data: &'a mut [Lanes<S>],
    weights: Option<&'a [Complex64]>,
    stride: usize,
}

impl<S: Simd> Strided<'_, S> {
    /// y_k = Σ_j ω^{jk} x_j.
    #[inline(always)]
    fn butterfly<const R: usize>(mut self, roots: &[Complex64]) {
        let simd = self.simd;
        let first = self.get(0);
        if R == 2 {
            return self.set([0, 1], plus_minus(simd, first, self.get(1)));
        } else if R == 4 {
            let even = plus_minus(simd, first, self.get(2));
            let odd = plus_minus(simd, self.get(1), self.get(3));
            self.set([0, 2], plus_minus(simd, even.0, odd.0));
            return self.set([1, 3], plus_minus_i(simd, even.1, odd.1));
        }
        // y_{±k} = x_0 + Σ_j cos(2πjk/R) (x_j + x_{−j}) ± i Σ_j sin(2πjk/R) (x_j − x_{−j}).
        let mut x = [first; R];
        let mut total = first;
        for j in 1..R / 2 + 1 {
            (x[j], x[R - j]) = plus_minus(simd, self.get(j), self.get(R - j));
            total = plus_minus(simd, total, x[j]).0;
        }
        self.data[0] = total;
        for k in 0..R / 2 {
            let mut even = first;
            let mut odd = first;
            for j in 0..R / 2 {
                let root = roots[k * (R / 2) + j];
                let cos = simd.splat_f64s(root.re);
                let sin = simd.splat_f64s(root.im);
                for part in 0..2 {
                    even[part] = simd.mul_add_e_f64s(cos, x[j + 1][part], even[part]);
                    odd[part] = match j {
                        0 => simd.mul_f64s(sin, x[R - 1][part]),
                        _ => simd.mul_add_e_f64s(sin, x[R - 1 - j][part], odd[part]),
                    };
                }
            }
            self.set([k + 1, R - 1 - k], plus_minus_i(simd, even, odd));
        }
    }

    /// Entry j times its weight.
    #[inline(always)]
    fn get(&self, j: usize) -> Lanes<S> {
        match self.weights {
            Some(weights) => times(
                self.simd,
                self.data[j * self.stride],
                weights[j * self.stride],
            ),
            None => self.data[j * self.stride],
        }
    }

    #[inline(always)]
    fn set(&mut self, [j, k]: [usize; 2], values: (Lanes<S>, Lanes<S>)) {
        (self.data[j * self.stride], self.data[k * self.stride]) = values;
    }
}

/// x + y and x − y.
#[inline(always)]
pub(super) fn plus_minus<S: Simd>(simd: S, x: Lanes<S>, y: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
    (
        [simd.add_f64s(x[0], y[0]), simd.add_f64s(x[1], y[1])],
        [simd.sub_f64s(x[0], y[0]), simd.sub_f64s(x[1], y[1])],
    )
}

/// x + iy and x − iy.
#[inline(always)]
fn plus_minus_i<S: Simd>(simd: S, x: Lanes<S>, y: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
    let (sum, difference) = plus_minus(simd, x, [y[1], y[0]]);
    ([difference[0], sum[1]], [sum[0], difference[1]])
}

/// conj(x) · y.
#[inline(always)]
pub(super) fn conj_times<S: Simd>(simd: S, x: Lanes<S>, y: Lanes<S>) -> Lanes<S> {
    [
        simd.mul_add_e_f64s(x[1], y[1], simd.mul_f64s(x[0], y[0])),
        simd.negate_mul_add_e_f64s(x[1], y[0], simd.mul_f64s(x[0], y[1])),
    ]
}

#[inline(always)]
fn times<S: Simd>(simd: S, x: Lanes<S>, weight: Complex64) -> Lanes<S> {
    let re = simd.splat_f64s(weight.re);
    let im = simd.splat_f64s(weight.im);
    [
        simd.negate_mul_add_e_f64s(im, x[1], simd.mul_f64s(re, x[0])),
        simd.mul_add_e_f64s(im, x[0], simd.mul_f64s(re, x[1])),
    ]
}
