//! Sums, products, and their fused forms.

use std::iter::{Product, Sum};
use std::ops::{AddAssign, DivAssign, MulAssign, Neg, SubAssign};

use super::{Real, Window};
use crate::operators::derive_operator;
use crate::{Precision, limbs};

impl Real {
    /// self = a·b.
    pub fn set_product(&mut self, a: &Self, b: &Self) {
        self.precision = a.precision.max(b.precision);
        limbs::with_zeros(a.product_len(b), |product| {
            limbs::mul_high(product, &a.limbs, &b.limbs);
            self.set_limbs(
                product,
                a.top() + b.top() - product.len() as i64,
                a.negative != b.negative,
            );
        });
    }

    /// The limbs worth computing of a product. The top one may turn out to be zero.
    fn product_len(&self, other: &Self) -> usize {
        (self.limbs.len() + other.limbs.len()).min(self.precision.max(other.precision).limbs() + 1)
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
        Window::with(
            self.top().max(a.top() + b.top()),
            self.precision.max(a.precision).max(b.precision),
            |sum| {
                sum.add(self, false);
                sum.add_product(a, b, subtract);
                sum.store(self);
            },
        );
    }

    /// self = self·factor + term: a step of Horner's rule.
    pub fn mul_add_assign(&mut self, factor: &Self, term: &Self) {
        let precision = self.precision.max(factor.precision).max(term.precision);
        Window::with(
            term.top().max(self.top() + factor.top()),
            precision,
            |sum| {
                sum.add(term, false);
                sum.add_product(self, factor, false);
                sum.store(self);
            },
        );
    }

    fn add_signed(&mut self, term: &Self, subtract: bool) {
        Window::with(
            self.top().max(term.top()),
            self.precision.max(term.precision),
            |sum| {
                sum.add(self, false);
                sum.add(term, subtract);
                sum.store(self);
            },
        );
    }

    /// Σ a·b over the pairs, such as `xs.iter().zip(&ys)`. A term costs less the smaller it is.
    pub fn dot<'a>(pairs: impl IntoIterator<Item = (&'a Self, &'a Self), IntoIter: Clone>) -> Self {
        let pairs = pairs.into_iter();
        let mut result = Self::zero(Precision::of(1));
        let (top, precision) = pairs.clone().fold(
            (result.top(), result.precision),
            |(top, precision), (a, b)| {
                (
                    top.max(a.top() + b.top()),
                    precision.max(a.precision).max(b.precision),
                )
            },
        );
        Window::with(top, precision, |sum| {
            pairs.for_each(|(a, b)| sum.add_product(a, b, false));
            sum.store(&mut result);
        });
        result
    }

    /// Σ `coefficients[k]` · xᵏ, as accurate as that sum, with each term computed only as precisely as it matters.
    pub fn polynomial(coefficients: &[Self], x: &Self) -> Self {
        let precision = coefficients
            .iter()
            .fold(x.precision, |precision, c| precision.max(c.precision));
        let mut value = Self::zero(precision);
        let (coefficients, slope) = match x.is_zero() {
            true => (&coefficients[..coefficients.len().min(1)], 0.0),
            false => (coefficients, x.log2_abs()),
        };
        let power_bits = |k: usize| (k as f64 * slope) as i64;
        let term_bits = coefficients
            .iter()
            .enumerate()
            .map(|(k, c)| c.top_bit().saturating_add(power_bits(k)));
        let last_bit = term_bits.max().unwrap_or(0) - precision.to_bits() as i64 - 16;
        for (k, c) in coefficients.iter().enumerate().rev() {
            // What is dropped here is later multiplied by xᵏ.
            let top = c.top().max(value.top() + x.top());
            let len = (top - last_bit.saturating_sub(power_bits(k)).div_euclid(64))
                .clamp(0, precision.limbs() as i64 + 1);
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
        let (mut power, mut square) = (Self::one(self.precision), Self::zero(self.precision));
        for bit in (0..u64::BITS - n.leading_zeros()).rev() {
            square.set_product(&power, &power);
            if n >> bit & 1 == 1 {
                power.set_product(&square, self);
            } else {
                std::mem::swap(&mut power, &mut square);
            }
        }
        power
    }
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
            self.set_limbs(
                product,
                self.top() + factor.top() - product.len() as i64,
                self.negative != factor.negative,
            );
        });
    }
}

macro_rules! with_integer {
    ($($OpAssign:ident $op_assign:ident),*) => {$(
        impl $OpAssign<&i64> for Real {
            fn $op_assign(&mut self, n: &i64) {
                self.$op_assign(&Real::from_i64(*n, self.precision));
            }
        }
    )*};
}

with_integer!(AddAssign add_assign, SubAssign sub_assign, MulAssign mul_assign, DivAssign div_assign);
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

impl<T: std::borrow::Borrow<Real>> Sum<T> for Real {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::zero(Precision::of(1)), |sum, term| {
            sum + term.borrow()
        })
    }
}

impl<T: std::borrow::Borrow<Real>> Product<T> for Real {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::one(Precision::of(1)), |product, factor| {
            product * factor.borrow()
        })
    }
}
