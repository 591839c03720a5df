//! Fixed-point kernels: the inner loops of ball vectors and of their DFT.
//!
//! A *part* is an integer of n limbs in two's complement, and an *entry* is a real part followed by
//! an imaginary one. A [`Factor`] is a fraction ±m/Bⁿ, where B = 2⁶⁴. Sums are exact modulo Bⁿ.
//!
//! The product of a part and a factor is the top half of a product of n limbs by n, which
//! [`limbs`] computes without signs. Read that way, a negative part is Bⁿ too large, and so the
//! product is one m too large. Subtracting m mends it, and the part need not be negated.

use crate::limbs::{self, short};

/// A complex product has two real ones in each part, so it errs by at most 2√2 times as much as one
/// of them, and so by less than this.
pub(crate) const COMPLEX_PRODUCT_ERRORS: f64 = 3.0;

/// The number ±`magnitude` / Bⁿ.
#[derive(Clone, Copy)]
pub(crate) struct Factor<'a> {
    pub(crate) magnitude: &'a [u64],
    pub(crate) negative: bool,
}

impl<'a> Factor<'a> {
    /// The part `x` over Bⁿ, with its magnitude kept in `storage`.
    pub(crate) fn of(x: &[u64], storage: &'a mut [u64]) -> Self {
        let negative = limbs::is_negative(x);
        storage.fill(0);
        limbs::add_signed(storage, x, negative);
        Self {
            magnitude: storage,
            negative,
        }
    }

    fn negated(self) -> Self {
        Self {
            negative: !self.negative,
            ..self
        }
    }
}

/// The kernels for one width n, chosen once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kernels {
    pub(crate) width: usize,
    add_product: fn(&mut [u64], &[u64], Factor<'_>),
    butterfly: fn(&mut [u64], &mut [u64]),
}

impl Kernels {
    pub(crate) fn new(width: usize) -> Self {
        short::with_const_len!(width, N => Self::unrolled::<N>(), _ => Self::looping(width))
    }

    fn unrolled<const N: usize>() -> Self {
        Self {
            width: N,
            add_product: add_short_product::<N>,
            butterfly: short_butterfly::<N>,
        }
    }

    fn looping(width: usize) -> Self {
        Self {
            width,
            add_product: add_long_product,
            butterfly: long_butterfly,
        }
    }

    /// A bound, in units of the last place, on the error that [`add_product`](Self::add_product)
    /// makes. It is that of [`limbs::mul_high`].
    pub(crate) fn product_error(width: usize) -> f64 {
        width as f64 + 3.0
    }

    /// sum += x·factor, on parts.
    #[inline]
    pub(crate) fn add_product(&self, sum: &mut [u64], x: &[u64], factor: Factor<'_>) {
        (self.add_product)(sum, x, factor);
    }

    /// sum += x·factor, on entries.
    #[inline]
    pub(crate) fn add_scaled(&self, sum: &mut [u64], x: &[u64], factor: Factor<'_>) {
        let (sum_re, sum_im) = sum.split_at_mut(self.width);
        let (re, im) = x.split_at(self.width);
        self.add_product(sum_re, re, factor);
        self.add_product(sum_im, im, factor);
    }

    /// sum += x·i·factor, on entries.
    #[inline]
    pub(crate) fn add_turned(&self, sum: &mut [u64], x: &[u64], factor: Factor<'_>) {
        let (sum_re, sum_im) = sum.split_at_mut(self.width);
        let (re, im) = x.split_at(self.width);
        self.add_product(sum_re, im, factor.negated());
        self.add_product(sum_im, re, factor);
    }

    /// out = x·(re + i·im), on entries.
    #[inline]
    pub(crate) fn multiply(&self, out: &mut [u64], x: &[u64], [re, im]: [Factor<'_>; 2]) {
        out.fill(0);
        self.add_scaled(out, x, re);
        self.add_turned(out, x, im);
    }

    /// (x, y) = (x + y, x − y), on entries.
    #[inline]
    pub(crate) fn butterfly(&self, x: &mut [u64], y: &mut [u64]) {
        let (x_re, x_im) = x.split_at_mut(self.width);
        let (y_re, y_im) = y.split_at_mut(self.width);
        (self.butterfly)(x_re, y_re);
        (self.butterfly)(x_im, y_im);
    }
}

fn short_butterfly<const N: usize>(x: &mut [u64], y: &mut [u64]) {
    butterfly(&mut x[..N], &mut y[..N], &mut [0; N]);
}

fn long_butterfly(x: &mut [u64], y: &mut [u64]) {
    limbs::with_zeros(x.len(), |old| butterfly(x, y, old));
}

/// (x, y) = (x + y, x − y), on parts. `old` is room for a copy of y.
#[inline(always)]
fn butterfly(x: &mut [u64], y: &mut [u64], old: &mut [u64]) {
    old.copy_from_slice(y);
    y.copy_from_slice(x);
    limbs::add_signed(x, old, false);
    limbs::add_signed(y, old, true);
}

fn add_short_product<const N: usize>(sum: &mut [u64], x: &[u64], factor: Factor<'_>) {
    let x: &[u64; N] = x.try_into().expect("parts have one width");
    let magnitude: &[u64; N] = factor.magnitude.try_into().expect("parts have one width");
    let mut product = short::high_half(x, magnitude);
    // The magnitude if x is negative, and otherwise 0. A mask avoids an unpredictable branch.
    let excess = magnitude.map(|limb| limb & limbs::sign_fill(x));
    limbs::add_signed(&mut product, &excess, true);
    limbs::add_signed(&mut sum[..N], &product, factor.negative);
}

fn add_long_product(sum: &mut [u64], x: &[u64], factor: Factor<'_>) {
    // A factor such as a small integer or a double has many low limbs of 0, which are skipped.
    let Some(first) = factor.magnitude.iter().position(|&limb| limb != 0) else {
        return;
    };
    limbs::with_zeros(x.len(), |product| {
        limbs::mul_high(product, x, &factor.magnitude[first..]);
        limbs::add_signed(sum, product, factor.negative);
    });
    if limbs::is_negative(x) {
        limbs::add_signed(sum, factor.magnitude, !factor.negative);
    }
}
