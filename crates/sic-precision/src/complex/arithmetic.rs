//! Sums, products, and their fused forms.
//!
//! Each part of a result is summed in a [`Window`] of its own, so it is normalised only once. Both
//! windows have the same top, which is why errors are relative to the modulus.

use std::borrow::Borrow;
use std::iter::Sum;
use std::ops::{AddAssign, DivAssign, MulAssign, Neg, SubAssign};

use super::Complex;
use crate::operators::derive_operator;
use crate::power::bits_from_top;
use crate::real::Window;
use crate::{Precision, Real};

/// The windows of a sum's real and imaginary parts.
struct Windows<'a, 'b, 'c> {
    re: &'a mut Window<'b>,
    im: &'a mut Window<'c>,
}

impl Windows<'_, '_, '_> {
    /// Runs `work` on an empty sum for terms whose parts are below B^`top`.
    #[inline]
    fn with(top: i64, precision: Precision, work: impl FnOnce(&mut Windows<'_, '_, '_>)) {
        Window::with(top, precision, |re| {
            Window::with(top, precision, |im| work(&mut Windows { re, im }))
        });
    }

    fn add(&mut self, z: &Complex) {
        self.re.add(&z.re, false);
        self.im.add(&z.im, false);
    }

    fn add_product(&mut self, a: &Complex, b: &Complex, subtract: bool) {
        self.re.add_product(&a.re, &b.re, subtract);
        self.re.add_product(&a.im, &b.im, !subtract);
        self.im.add_product(&a.re, &b.im, subtract);
        self.im.add_product(&a.im, &b.re, subtract);
    }

    fn store(&mut self, out: &mut Complex) {
        self.re.store(&mut out.re);
        self.im.store(&mut out.im);
    }
}

impl Complex {
    /// Both parts are below B^top.
    fn top(&self) -> i64 {
        self.re.top().max(self.im.top())
    }

    /// self = a·b.
    pub fn set_product(&mut self, a: &Self, b: &Self) {
        let precision = a.precision().max(b.precision());
        Windows::with(a.top() + b.top(), precision, |sum| {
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
        let top = self.top().max(a.top() + b.top());
        Windows::with(top, precision, |sum| {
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
        let top = term.top().max(self.top() + factor.top());
        Windows::with(top, precision, |sum| {
            sum.add(term);
            sum.add_product(self, factor, false);
            sum.store(self);
        });
    }

    /// Σ a·b over the pairs. Nothing is conjugated.
    ///
    /// ```
    /// use sic_precision::{Complex, Precision};
    ///
    /// // The squares of the 5th roots of unity add up to zero.
    /// let roots = Complex::roots_of_unity(5, Precision::digits(100)?);
    /// assert!(Complex::dot(roots.iter().zip(&roots)).abs().to_f64() < 1e-98);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn dot<'a>(pairs: impl IntoIterator<Item = (&'a Self, &'a Self), IntoIter: Clone>) -> Self {
        let pairs = pairs.into_iter();
        let mut result = Self::zero(Precision::of(1));
        let mut top = result.top();
        let mut precision = result.precision();
        for (a, b) in pairs.clone() {
            top = top.max(a.top() + b.top());
            precision = precision.max(a.precision()).max(b.precision());
        }
        Windows::with(top, precision, |sum| {
            pairs.for_each(|(a, b)| sum.add_product(a, b, false));
            sum.store(&mut result);
        });
        result
    }

    /// z².
    #[must_use]
    pub fn square(&self) -> Self {
        // Two long products, where a general product takes four.
        let re = (&self.re + &self.im) * (&self.re - &self.im);
        let im = &self.re * &self.im * 2;
        Self::new(re, im)
    }

    /// zⁿ, with a relative error of a few times n · 2⁻ᵖ.
    #[must_use]
    pub fn pow(&self, n: u64) -> Self {
        let mut power = Self::one(self.precision());
        for is_set in bits_from_top(n) {
            power = power.square();
            if is_set {
                power *= self;
            }
        }
        power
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
