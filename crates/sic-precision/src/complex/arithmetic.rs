//! Sums, products, and their fused forms.

use std::borrow::Borrow;
use std::iter::Sum;
use std::ops::{AddAssign, DivAssign, MulAssign, Neg, SubAssign};

use super::Complex;
use crate::operators::derive_operator;
use crate::real::Window;
use crate::{Precision, Real};

/// The windows of a sum's real and imaginary parts.
struct Windows<'a, 'b, 'c>(&'a mut Window<'b>, &'a mut Window<'c>);

impl Windows<'_, '_, '_> {
    #[inline]
    fn with(top: i64, precision: Precision, work: impl FnOnce(&mut Windows<'_, '_, '_>)) {
        Window::with(top, precision, |re| {
            Window::with(top, precision, |im| work(&mut Windows(re, im)))
        });
    }

    fn add(&mut self, z: &Complex) {
        self.0.add(&z.re, false);
        self.1.add(&z.im, false);
    }

    fn add_product(&mut self, a: &Complex, b: &Complex, subtract: bool) {
        self.0.add_product(&a.re, &b.re, subtract);
        self.0.add_product(&a.im, &b.im, !subtract);
        self.1.add_product(&a.re, &b.im, subtract);
        self.1.add_product(&a.im, &b.re, subtract);
    }

    fn store(&mut self, out: &mut Complex) {
        self.0.store(&mut out.re);
        self.1.store(&mut out.im);
    }
}

impl Complex {
    fn top(&self) -> i64 {
        self.re.top().max(self.im.top())
    }

    /// self = a·b.
    pub fn set_product(&mut self, a: &Self, b: &Self) {
        Windows::with(a.top() + b.top(), a.precision().max(b.precision()), |sum| {
            sum.add_product(a, b, false);
            sum.store(self);
        });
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
        let precision = self.precision().max(a.precision()).max(b.precision());
        Windows::with(self.top().max(a.top() + b.top()), precision, |sum| {
            sum.add(self);
            sum.add_product(a, b, subtract);
            sum.store(self);
        });
    }

    /// self = self·factor + term: a step of Horner's rule.
    pub fn mul_add_assign(&mut self, factor: &Self, term: &Self) {
        let precision = self
            .precision()
            .max(factor.precision())
            .max(term.precision());
        Windows::with(
            term.top().max(self.top() + factor.top()),
            precision,
            |sum| {
                sum.add(term);
                sum.add_product(self, factor, false);
                sum.store(self);
            },
        );
    }

    /// Σ a·b over the pairs, such as `xs.iter().zip(&ys)`. Nothing is conjugated.
    pub fn dot<'a>(pairs: impl IntoIterator<Item = (&'a Self, &'a Self), IntoIter: Clone>) -> Self {
        let pairs = pairs.into_iter();
        let mut result = Self::zero(Precision::of(1));
        let (top, precision) = pairs.clone().fold(
            (result.top(), result.precision()),
            |(top, precision), (a, b)| {
                (
                    top.max(a.top() + b.top()),
                    precision.max(a.precision()).max(b.precision()),
                )
            },
        );
        Windows::with(top, precision, |sum| {
            pairs.for_each(|(a, b)| sum.add_product(a, b, false));
            sum.store(&mut result);
        });
        result
    }

    /// z².
    #[must_use]
    pub fn square(&self) -> Self {
        Self::new(
            (&self.re + &self.im) * (&self.re - &self.im),
            &self.re * &self.im * 2,
        )
    }

    /// zⁿ, with a relative error of a few times n · 2⁻ᵖ.
    #[must_use]
    pub fn pow(&self, n: u64) -> Self {
        (0..u64::BITS - n.leading_zeros())
            .rev()
            .fold(Self::one(self.precision()), |power, bit| {
                match n >> bit & 1 {
                    0 => power.square(),
                    _ => power.square() * self,
                }
            })
    }
}

impl AddAssign<&Complex> for Complex {
    fn add_assign(&mut self, term: &Complex) {
        self.re += &term.re;
        self.im += &term.im;
    }
}

impl SubAssign<&Complex> for Complex {
    fn sub_assign(&mut self, term: &Complex) {
        self.re -= &term.re;
        self.im -= &term.im;
    }
}

impl MulAssign<&Complex> for Complex {
    fn mul_assign(&mut self, factor: &Complex) {
        self.mul_add_assign(factor, &Self::zero(factor.precision()));
    }
}

impl DivAssign<&Complex> for Complex {
    fn div_assign(&mut self, divisor: &Complex) {
        let divisor = divisor.with_precision(self.precision().max(divisor.precision()));
        *self *= divisor.conj();
        *self /= divisor.norm_sqr();
    }
}

impl AddAssign<&Real> for Complex {
    fn add_assign(&mut self, term: &Real) {
        self.re += term;
    }
}

impl SubAssign<&Real> for Complex {
    fn sub_assign(&mut self, term: &Real) {
        self.re -= term;
    }
}

impl MulAssign<&Real> for Complex {
    fn mul_assign(&mut self, factor: &Real) {
        self.re *= factor;
        self.im *= factor;
    }
}

impl DivAssign<&Real> for Complex {
    fn div_assign(&mut self, divisor: &Real) {
        self.re /= divisor;
        self.im /= divisor;
    }
}

derive_operator!(Complex, Complex);
derive_operator!(Complex, Real);

impl Neg for Complex {
    type Output = Complex;

    fn neg(self) -> Complex {
        Complex::new(-self.re, -self.im)
    }
}

impl Neg for &Complex {
    type Output = Complex;

    fn neg(self) -> Complex {
        -self.clone()
    }
}

impl<T: Borrow<Complex>> Sum<T> for Complex {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::zero(Precision::of(1)), |sum, term| {
            sum + term.borrow()
        })
    }
}
