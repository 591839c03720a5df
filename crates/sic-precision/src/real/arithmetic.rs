//! Sums, products, and their fused forms.
//!
//! Whatever has a sum in it finds the top of its largest term, and then adds in a [`Window`].

use std::borrow::Borrow;
use std::iter::{Product, Sum};
use std::ops::{AddAssign, DivAssign, MulAssign, Neg, SubAssign};

use super::{Real, Window};
use crate::operators::derive_operator;
use crate::power::bits_from_top;
use crate::{Precision, limbs};

/// Bits below the precision to which each term of a polynomial is computed. They cover the
/// truncation of its product, and the estimate of its size.
const POLYNOMIAL_GUARD_BITS: i64 = 16;

impl Real {
    /// self = a·b.
    pub fn set_product(&mut self, a: &Self, b: &Self) {
        self.precision = a.precision.max(b.precision);
        limbs::with_zeros(a.product_len(b), |product| {
            limbs::mul_high(product, &a.limbs, &b.limbs);
            let position = a.top() + b.top() - product.len() as i64;
            self.set_limbs(product, position, a.negative != b.negative);
        });
    }

    /// The limbs worth computing of a product. The top one may turn out to be zero.
    fn product_len(&self, other: &Self) -> usize {
        let whole = self.limbs.len() + other.limbs.len();
        let kept = self.precision.max(other.precision).limbs();
        whole.min(kept + 1)
    }

    /// self += a·b.
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        self.accumulate(a, b, false);
    }

    /// self −= a·b.
    pub fn sub_product(&mut self, a: &Self, b: &Self) {
        self.accumulate(a, b, true);
    }

    fn accumulate(&mut self, a: &Self, b: &Self, subtract: bool) {
        let top = self.top().max(a.top() + b.top());
        let precision = self.precision.max(a.precision).max(b.precision);
        Window::with(top, precision, |sum| {
            sum.add(self, false);
            sum.add_product(a, b, subtract);
            sum.store(self);
        });
    }

    /// self = self·factor + term: a step of Horner's rule.
    pub fn mul_add_assign(&mut self, factor: &Self, term: &Self) {
        let top = term.top().max(self.top() + factor.top());
        let precision = self.precision.max(factor.precision).max(term.precision);
        Window::with(top, precision, |sum| {
            sum.add(term, false);
            sum.add_product(self, factor, false);
            sum.store(self);
        });
    }

    fn add_signed(&mut self, term: &Self, subtract: bool) {
        let top = self.top().max(term.top());
        let precision = self.precision.max(term.precision);
        Window::with(top, precision, |sum| {
            sum.add(self, false);
            sum.add(term, subtract);
            sum.store(self);
        });
    }

    /// Σ a·b over the pairs. A term costs less the smaller it is.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// let xs = [1, 2, 3].map(|n| Real::from_i64(n, Precision::DOUBLE));
    /// let ys = [4, 5, 6].map(|n| Real::from_i64(n, Precision::DOUBLE));
    /// assert_eq!(Real::dot(xs.iter().zip(&ys)).to_f64(), 32.0);
    /// ```
    pub fn dot<'a>(pairs: impl IntoIterator<Item = (&'a Self, &'a Self), IntoIter: Clone>) -> Self {
        let pairs = pairs.into_iter();
        let mut result = Self::zero(Precision::of(1));
        let mut top = result.top();
        let mut precision = result.precision;
        for (a, b) in pairs.clone() {
            top = top.max(a.top() + b.top());
            precision = precision.max(a.precision).max(b.precision);
        }
        Window::with(top, precision, |sum| {
            pairs.for_each(|(a, b)| sum.add_product(a, b, false));
            sum.store(&mut result);
        });
        result
    }

    /// Σ `coefficients[k]` · xᵏ, as accurate as that sum, with each term computed only as precisely
    /// as it matters.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// let coefficients = [1, 2, 3].map(|n| Real::from_i64(n, Precision::DOUBLE));
    /// let ten = Real::from_i64(10, Precision::DOUBLE);
    /// assert_eq!(Real::polynomial(&coefficients, &ten).to_f64(), 321.0);
    /// ```
    pub fn polynomial(coefficients: &[Self], x: &Self) -> Self {
        let precisions = coefficients.iter().map(Self::precision);
        let precision = precisions.fold(x.precision, Precision::max);
        // At 0, which has no logarithm, only the constant term counts.
        let mut coefficients = coefficients;
        let mut log2_x = 0.0;
        if x.is_zero() {
            coefficients = &coefficients[..coefficients.len().min(1)];
        } else {
            log2_x = x.log2_abs();
        }

        // The largest term decides which is the last bit of the result that matters.
        let term_bits = coefficients
            .iter()
            .enumerate()
            .map(|(k, c)| c.top_bit().saturating_add(bits_of_power(log2_x, k)));
        let top_bit = term_bits.max().unwrap_or(0);
        let last_bit = top_bit - precision.to_bits() as i64 - POLYNOMIAL_GUARD_BITS;

        // Horner's rule. What step k drops is later multiplied by xᵏ, so its window ends that much
        // higher or lower.
        let mut value = Self::zero(precision);
        for (k, c) in coefficients.iter().enumerate().rev() {
            let top = c.top().max(value.top() + x.top());
            let bottom = last_bit
                .saturating_sub(bits_of_power(log2_x, k))
                .div_euclid(64);
            let len = (top - bottom).clamp(0, precision.limbs() as i64 + 1);
            Window::with_len(top, len as usize, precision, |sum| {
                sum.add(c, false);
                sum.add_product(&value, x, false);
                sum.store(&mut value);
            });
        }
        value
    }

    /// x².
    #[must_use]
    pub fn square(&self) -> Self {
        self * self
    }

    /// xⁿ, with a relative error below n · 2⁻ᵖ.
    #[must_use]
    pub fn pow(&self, n: u64) -> Self {
        let mut power = Self::one(self.precision);
        let mut square = Self::zero(self.precision);
        for is_set in bits_from_top(n) {
            square.set_product(&power, &power);
            if is_set {
                power.set_product(&square, self);
            } else {
                std::mem::swap(&mut power, &mut square);
            }
        }
        power
    }
}

/// log₂ |xᵏ|, to within 1.
#[inline]
fn bits_of_power(log2_x: f64, k: usize) -> i64 {
    (k as f64 * log2_x) as i64
}

impl AddAssign<&Real> for Real {
    fn add_assign(&mut self, term: &Real) {
        self.add_signed(term, false);
    }
}

impl SubAssign<&Real> for Real {
    fn sub_assign(&mut self, term: &Real) {
        self.add_signed(term, true);
    }
}

impl MulAssign<&Real> for Real {
    fn mul_assign(&mut self, factor: &Real) {
        self.precision = self.precision.max(factor.precision);
        limbs::with_zeros(self.product_len(factor), |product| {
            limbs::mul_high(product, &self.limbs, &factor.limbs);
            let position = self.top() + factor.top() - product.len() as i64;
            self.set_limbs(product, position, self.negative != factor.negative);
        });
    }
}

/// Implements `real op= &n` for an `i64`, by making n a `Real`.
macro_rules! with_integer {
    ($($OpAssign:ident $op_assign:ident),*) => {$(
        impl $OpAssign<&i64> for Real {
            fn $op_assign(&mut self, n: &i64) {
                self.$op_assign(&Real::from_i64(*n, self.precision));
            }
        }
    )*};
}

with_integer!(AddAssign add_assign, SubAssign sub_assign);
with_integer!(MulAssign mul_assign, DivAssign div_assign);
derive_operator!(Real, Real);
derive_operator!(Real, i64);

impl Neg for Real {
    type Output = Real;

    fn neg(mut self) -> Real {
        self.negate();
        self
    }
}

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        -self.clone()
    }
}

impl<T: Borrow<Real>> Sum<T> for Real {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::zero(Precision::of(1)), |sum, term| {
            sum + term.borrow()
        })
    }
}

impl<T: Borrow<Real>> Product<T> for Real {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::one(Precision::of(1)), |product, factor| {
            product * factor.borrow()
        })
    }
}
