//! The accumulator behind every sum.
//!
//! The sizes of the terms tell in advance which limbs of a sum can matter: a *window* that reaches
//! from the top of the largest term down by the precision. Each term is added into it in fixed
//! point, and the result is normalised once, at the end. Of a product, only the limbs inside the
//! window are computed, so a small term costs little and a negligible one nothing.

use super::Real;
use crate::{Precision, limbs};

/// A fixed-point sum of numbers and products. Each term is computed only as far down as the window
/// reaches.
pub(crate) struct Window<'a> {
    /// Two's complement, with a limb above the largest term for carries and the sign.
    sum: &'a mut [u64],
    /// Room for one product.
    product: &'a mut [u64],
    /// The position of the first limb.
    bottom: i64,
    precision: Precision,
}

impl Window<'_> {
    /// Runs `work` on an empty sum for terms below B^`top`.
    #[inline]
    pub(crate) fn with<T>(
        top: i64,
        precision: Precision,
        work: impl FnOnce(&mut Window<'_>) -> T,
    ) -> T {
        // One limb more than the precision, since the top limb of a product may be zero.
        Self::with_len(top, precision.limbs() + 1, precision, work)
    }

    /// The same with a window of `len` limbs below B^`top`.
    #[inline]
    pub(super) fn with_len<T>(
        top: i64,
        len: usize,
        precision: Precision,
        work: impl FnOnce(&mut Window<'_>) -> T,
    ) -> T {
        limbs::with_zeros(2 * len + 1, |zeros| {
            let (product, sum) = zeros.split_at_mut(len);
            work(&mut Window {
                sum,
                product,
                bottom: top - len as i64,
                precision,
            })
        })
    }

    /// Adds x, or subtracts it.
    #[inline]
    pub(crate) fn add(&mut self, x: &Real, subtract: bool) {
        if let Some((start, len)) = self.place(x.top(), x.limbs.len()) {
            let inside = &x.limbs[x.limbs.len() - len..];
            limbs::add_signed(&mut self.sum[start..], inside, x.negative != subtract);
        }
    }

    /// Adds a·b, or subtracts it.
    #[inline]
    pub(crate) fn add_product(&mut self, a: &Real, b: &Real, subtract: bool) {
        if !a.is_zero()
            && !b.is_zero()
            && let Some((start, len)) = self.place(a.top() + b.top(), a.limbs.len() + b.limbs.len())
        {
            let product = &mut self.product[..len];
            limbs::mul_high(product, &a.limbs, &b.limbs);
            let negative = a.negative ^ b.negative ^ subtract;
            limbs::add_signed(&mut self.sum[start..], product, negative);
        }
    }

    /// Where a term of `len` limbs below B^`top` starts in the window, and how many of them are
    /// inside.
    #[inline]
    fn place(&self, top: i64, len: usize) -> Option<(usize, usize)> {
        let end = usize::try_from(top - self.bottom).ok()?;
        let len = len.min(end);
        (len > 0).then_some((end - len, len))
    }

    /// Ends the sum.
    #[inline]
    pub(crate) fn store(&mut self, out: &mut Real) {
        let negative = limbs::is_negative(self.sum);
        if negative {
            limbs::negate(self.sum);
        }
        out.precision = self.precision;
        out.set_limbs(self.sum, self.bottom, negative);
    }
}
