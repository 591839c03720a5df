//! Real and complex numbers with one value in each lane.

use std::ops::{Add, Div, Mul, Sub};

use num_complex::Complex32;
use pulp::{Simd, bytemuck};

/// Compiles a block as a function of its own, with the instruction set of `simd` switched on.
///
/// All that it calls must be `#[inline(always)]`. In particular it must do no arithmetic in another
/// closure.
macro_rules! vectorised {
    ($simd:expr, $body:expr) => {
        $crate::kernel::Real::enable(
            $simd,
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use vectorised;

/// Repeats a block for each i below a constant, which is at most 16 or the length of the list
/// given.
///
/// Every index is then known, so arrays stay in registers. The optimiser leaves loops this long
/// rolled up.
macro_rules! unrolled {
    ($i:ident < $count:expr, $body:block) => {
        unrolled!($i < $count, [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15], $body)
    };
    ($i:ident < $count:expr, [$($n:literal)*], $body:block) => {$(
        if const { $n < $count } {
            let $i: usize = std::convert::identity($n);
            $body
        }
    )*};
}
pub(super) use unrolled;

/// An `f32` in each lane. The token `simd` takes no room.
#[derive(Clone, Copy)]
pub(crate) struct Real<S: Simd> {
    pub(crate) simd: S,
    value: S::f32s,
}

impl<S: Simd> Real<S> {
    /// See [`vectorised`].
    #[inline(always)]
    pub(crate) fn enable<T>(simd: S, body: impl FnOnce() -> T) -> T {
        simd.vectorize(body)
    }

    #[inline(always)]
    pub(crate) fn splat(simd: S, x: f32) -> Self {
        Self {
            simd,
            value: simd.splat_f32s(x),
        }
    }

    /// x in every lane, on this number's instruction set.
    #[inline(always)]
    pub(crate) fn constant(self, x: f32) -> Self {
        Self::splat(self.simd, x)
    }

    #[inline(always)]
    fn with(self, value: S::f32s) -> Self {
        Self {
            simd: self.simd,
            value,
        }
    }

    /// self + a·b. The portable path must not ask for fusion, which would call a slow library
    /// routine.
    #[inline(always)]
    pub(crate) fn plus(self, a: Self, b: Self) -> Self {
        if const { S::F32_LANES > 1 } {
            self.with(self.simd.mul_add_f32s(a.value, b.value, self.value))
        } else {
            self + a * b
        }
    }

    /// self − a·b.
    #[inline(always)]
    pub(crate) fn minus(self, a: Self, b: Self) -> Self {
        if const { S::F32_LANES > 1 } {
            self.with(self.simd.negate_mul_add_f32s(a.value, b.value, self.value))
        } else {
            self - a * b
        }
    }

    #[inline(always)]
    pub(crate) fn sqrt(self) -> Self {
        self.with(self.simd.sqrt_f32s(self.value))
    }

    /// `then` in the lanes where this is positive, and `otherwise` in the others.
    #[inline(always)]
    pub(crate) fn if_positive(self, then: Self, otherwise: Self) -> Self {
        let positive = self
            .simd
            .greater_than_f32s(self.value, self.simd.splat_f32s(0.0));
        self.with(self.simd.select_f32s(positive, then.value, otherwise.value))
    }

    /// Σ a_i b_i over slices that are not empty, in two chains.
    #[inline(always)]
    pub(crate) fn dot(a: &[Self], b: &[Self]) -> Self {
        let mut even = a[0].constant(0.0);
        let mut odd = even;
        let (a_pairs, a_rest) = a.as_chunks::<2>();
        let (b_pairs, b_rest) = b.as_chunks::<2>();
        for (a, b) in a_pairs.iter().zip(b_pairs) {
            even = even.plus(a[0], b[0]);
            odd = odd.plus(a[1], b[1]);
        }
        if let ([a], [b]) = (a_rest, b_rest) {
            even = even.plus(*a, *b);
        }
        even + odd
    }

    #[inline(always)]
    pub(crate) fn lane(&self, lane: usize) -> f32 {
        bytemuck::cast_slice(std::slice::from_ref(&self.value))[lane]
    }

    #[inline(always)]
    pub(crate) fn set_lane(&mut self, lane: usize, x: f32) {
        bytemuck::cast_slice_mut(std::slice::from_mut(&mut self.value))[lane] = x;
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $lanewise:ident),*) => {$(
        impl<S: Simd> $name for Real<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.with(self.simd.$lanewise(self.value, other.value))
            }
        }
    )*};
}
operators!(Add add add_f32s, Sub sub sub_f32s, Mul mul mul_f32s, Div div div_f32s);

/// A complex number in each lane.
#[derive(Clone, Copy)]
pub(crate) struct Complex<S: Simd> {
    pub(crate) re: Real<S>,
    pub(crate) im: Real<S>,
}

impl<S: Simd> Complex<S> {
    #[inline(always)]
    pub(crate) fn splat(simd: S, z: Complex32) -> Self {
        Self {
            re: Real::splat(simd, z.re),
            im: Real::splat(simd, z.im),
        }
    }

    #[inline(always)]
    pub(crate) fn times(self, z: Complex32) -> Self {
        let Self { re, im } = Self::splat(self.re.simd, z);
        Self {
            re: (self.re * re).minus(self.im, im),
            im: (self.re * im).plus(self.im, re),
        }
    }

    #[inline(always)]
    pub(crate) fn times_i(self) -> Self {
        Self {
            re: self.im.with(self.im.simd.neg_f32s(self.im.value)),
            im: self.re,
        }
    }

    #[inline(always)]
    pub(crate) fn scaled(self, x: f32) -> Self {
        let x = self.re.constant(x);
        Self {
            re: self.re * x,
            im: self.im * x,
        }
    }

    /// self + x·z.
    #[inline(always)]
    pub(crate) fn plus(self, x: f32, z: Self) -> Self {
        let x = self.re.constant(x);
        Self {
            re: self.re.plus(x, z.re),
            im: self.im.plus(x, z.im),
        }
    }

    /// self + iz and self − iz.
    #[inline(always)]
    pub(crate) fn plus_minus_i(self, z: Self) -> (Self, Self) {
        (
            Self {
                re: self.re - z.im,
                im: self.im + z.re,
            },
            Self {
                re: self.re + z.im,
                im: self.im - z.re,
            },
        )
    }

    /// self + ixz and self − ixz.
    #[inline(always)]
    pub(crate) fn plus_minus_i_times(self, x: f32, z: Self) -> (Self, Self) {
        let x = self.re.constant(x);
        let Self { re, im } = self;
        (
            Self {
                re: re.minus(x, z.im),
                im: im.plus(x, z.re),
            },
            Self {
                re: re.plus(x, z.im),
                im: im.minus(x, z.re),
            },
        )
    }
}

impl<S: Simd> Add for Complex<S> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            re: self.re + other.re,
            im: self.im + other.im,
        }
    }
}

impl<S: Simd> Sub for Complex<S> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self {
            re: self.re - other.re,
            im: self.im - other.im,
        }
    }
}
