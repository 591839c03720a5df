//! Binary floating-point numbers of any precision.
//!
//! A number is a sign and a run of limbs, placed at a power of B = 2⁶⁴. Since the exponent counts
//! whole limbs, a sum lines up its terms without shifting any bits. The price is one more limb, as
//! the top one may be nearly empty.

mod arithmetic;
mod bytes;
mod convert;
mod division;
mod elementary;
mod pi;
#[cfg(test)]
mod tests;
mod window;

use std::cmp::Ordering;

pub(crate) use convert::{shifted, times_power_of_two};
pub(crate) use elementary::series;
pub(crate) use window::Window;

use crate::{Precision, limbs};

/// Positions of limbs stay within this, so that sums of a few positions of bits fit in an `i64`.
const MAX_POSITION: i64 = 1 << 52;

/// Zero lies so low that, even in a product, it never decides where a sum's window goes.
const ZERO_POSITION: i64 = -4 * MAX_POSITION;

/// A binary floating-point number that carries its [`Precision`].
///
/// A result takes the highest precision p among its operands. A product, quotient or root has a
/// relative error below 2⁻ᵖ; each term of a sum adds an error below 2⁻ᵖ times the largest term. The
/// guard bits beyond that may differ between processors. Short numbers, such as small integers, are
/// cheap at any precision.
///
/// Operators take values or references, or an `i64` on the right. The assigning forms,
/// [`set_product`], [`add_product`] and [`mul_add_assign`] reuse the number's storage.
///
/// There is no infinity or NaN. As with integers, `/` panics on a zero divisor ([`recip`] returns
/// an error), and so does a result beyond 2^(±2⁵⁸).
///
/// ```
/// use sic_precision::{Precision, Real};
///
/// let golden = (Real::from_i64(5, Precision::digits(50)?).sqrt()? + 1) / 2;
/// assert_eq!(golden.to_decimal(30)?.to_string(), "1.61803398874989484820458683437");
/// assert!((golden.square() - &golden - 1).abs().to_f64() < 1e-49);
/// # Ok::<(), sic_precision::Error>(())
/// ```
///
/// [`set_product`]: Self::set_product
/// [`add_product`]: Self::add_product
/// [`mul_add_assign`]: Self::mul_add_assign
/// [`recip`]: Self::recip
pub struct Real {
    /// The magnitude. Neither end is a zero limb, so zero is empty.
    limbs: Vec<u64>,
    /// The first limb counts B^position.
    position: i64,
    negative: bool,
    precision: Precision,
}

impl Real {
    /// The number 0.
    pub const fn zero(precision: Precision) -> Self {
        Self {
            limbs: Vec::new(),
            position: ZERO_POSITION,
            negative: false,
            precision,
        }
    }

    /// The number 1.
    pub fn one(precision: Precision) -> Self {
        Self::from_i64(1, precision)
    }

    /// The precision that the number is kept at.
    pub fn precision(&self) -> Precision {
        self.precision
    }

    /// The number rounded, or extended, to another precision.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// let pi = Real::pi(Precision::digits(1000)?).with_precision(Precision::digits(6)?);
    /// assert_eq!(pi.to_string(), "3.14159");
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    #[must_use]
    pub fn with_precision(&self, precision: Precision) -> Self {
        let dropped = self.limbs.len().saturating_sub(precision.limbs());
        let mut kept = [&self.limbs[dropped..], &[0]].concat();
        // What is dropped is half a unit or more exactly if its top bit is set.
        if limbs::is_negative(&self.limbs[..dropped]) {
            limbs::add_signed(&mut kept, &[1], false);
        }
        Self::from_limbs(
            &kept,
            self.position + dropped as i64,
            self.negative,
            precision,
        )
    }

    /// Whether the number is 0.
    pub fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    /// Whether the number is below 0.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self {
            negative: false,
            ..self.clone()
        }
    }

    /// Changes the sign in place.
    pub fn negate(&mut self) {
        self.negative = !self.negative && !self.is_zero();
    }

    /// The number times 2^`power`.
    #[must_use]
    pub fn mul_pow2(&self, power: i64) -> Self {
        limbs::with_zeros(self.limbs.len() + 1, |shifted| {
            limbs::shift_into(shifted, &self.limbs, 0, power.rem_euclid(64));
            Self::from_limbs(
                shifted,
                self.position + power.div_euclid(64),
                self.negative,
                self.precision,
            )
        })
    }

    /// log₂ |x| at any size: −∞ for zero.
    pub fn log2_abs(&self) -> f64 {
        let (fraction, exponent) = self.split();
        fraction.abs().log2() + exponent as f64
    }

    /// The position above the top limb: |x| < B^top.
    #[inline]
    pub(crate) fn top(&self) -> i64 {
        self.position + self.limbs.len() as i64
    }

    /// The least e with |x| < 2^e, or a very low one for zero.
    #[inline]
    pub(crate) fn top_bit(&self) -> i64 {
        64 * self.top() - i64::from(self.limbs.last().map_or(0, |limb| limb.leading_zeros()))
    }

    /// The magnitude's limbs, and the power of two of their last bit.
    pub(crate) fn magnitude(&self) -> (&[u64], i64) {
        (&self.limbs, 64 * self.position)
    }

    /// ±`limbs` · B^`position`, truncated to the precision.
    pub(crate) fn from_limbs(
        limbs: &[u64],
        position: i64,
        negative: bool,
        precision: Precision,
    ) -> Self {
        let mut number = Self::zero(precision);
        number.set_limbs(limbs, position, negative);
        number
    }

    /// Becomes ±`limbs` · B^`position`, truncated to the precision.
    #[inline]
    fn set_limbs(&mut self, limbs: &[u64], position: i64, negative: bool) {
        self.limbs.clear();
        let Some(last) = limbs.iter().rposition(|&limb| limb != 0) else {
            self.position = ZERO_POSITION;
            self.negative = false;
            return;
        };
        let mut first = (last + 1).saturating_sub(self.precision.limbs());
        while limbs[first] == 0 {
            first += 1;
        }
        self.limbs.extend_from_slice(&limbs[first..=last]);
        self.position = position + first as i64;
        self.negative = negative;
        assert!(
            self.position.abs() <= MAX_POSITION,
            "the exponent of a Real overflowed"
        );
    }
}

impl Clone for Real {
    fn clone(&self) -> Self {
        Self {
            limbs: self.limbs.clone(),
            ..*self
        }
    }

    fn clone_from(&mut self, source: &Self) {
        self.limbs.clone_from(&source.limbs);
        self.position = source.position;
        self.negative = source.negative;
        self.precision = source.precision;
    }
}

/// By value, whatever the precisions.
impl Ord for Real {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_size = self
            .top()
            .cmp(&other.top())
            .then_with(|| self.limbs.iter().rev().cmp(other.limbs.iter().rev()));
        let by_sign = other.negative.cmp(&self.negative);
        if self.negative {
            by_sign.then(by_size.reverse())
        } else {
            by_sign.then(by_size)
        }
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Real {}
