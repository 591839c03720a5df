//! Complex vectors that carry a proven error bound.
//!
//! This is ball arithmetic, with one radius and one exponent for a whole vector. The midpoints are
//! then plain integers, whose sums are exact and whose products err by a known number of units. So
//! the radius costs a few operations on [`Bound`]s for each vector, and not for each entry.

mod arithmetic;
mod convert;
mod format;
mod roots;
#[cfg(test)]
pub(crate) mod tests;

use std::fmt;

use format::{GUARD_BITS, ZERO_EXPONENT};
pub(crate) use roots::check_len;

use crate::{Bound, Precision};

/// Covers the roundings of a modulus that is computed in doubles, which come to less than 4 · 2⁻⁵³.
const MODULUS_MARGIN: f64 = 1.0 + 4.0 * f64::EPSILON;

/// A complex vector known to within a proven radius.
///
/// It stands for every vector whose entries are each within [`radius`](Self::radius) of the stored
/// *midpoints*, in modulus. Every operation returns a ball that contains the exact result for every
/// vector in its operands, so a chain of operations needs no error analysis of its own.
///
/// The midpoints are fixed-point numbers with one shared exponent: the precision is relative to the
/// largest entry. A result takes the higher precision of its operands. In entrywise operations, a
/// right operand with one entry stands for a constant vector. A result beyond 2^(±2⁵⁹) panics, as
/// an integer's overflow would.
///
/// ```
/// use sic_precision::{BallVector, Precision};
///
/// // The 7th roots of unity add up to zero.
/// let sum = BallVector::roots_of_unity(7, Precision::digits(100)?)?.sum();
/// assert!(sum.max_abs().digits() >= 100);
/// # Ok::<(), sic_precision::Error>(())
/// ```
#[derive(Clone)]
pub struct BallVector {
    /// The entries, as in [`crate::fixed`]. Between operations no part exceeds Bⁿ/4, and unless all
    /// are zero the largest is at least Bⁿ/2¹¹.
    pub(crate) limbs: Vec<u64>,
    /// The limbs in a part, n.
    pub(crate) width: usize,
    /// The last place is worth 2^exponent.
    pub(crate) exponent: i64,
    pub(crate) radius: Bound,
}

impl BallVector {
    /// Exactly `len` zeros.
    pub fn zeros(len: usize, precision: Precision) -> Self {
        Self::blank(len, Self::width_for(precision), ZERO_EXPONENT)
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.limbs.len() / (2 * self.width)
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.limbs.is_empty()
    }

    /// The precision of the midpoints, which may be more than was asked for. It says nothing about
    /// the radius.
    pub fn precision(&self) -> Precision {
        Precision::of(64 * self.width - GUARD_BITS)
    }

    /// How far any entry can be from its midpoint.
    pub fn radius(&self) -> Bound {
        self.radius
    }

    /// The midpoints alone, as an exact vector.
    #[must_use]
    pub fn midpoint(self) -> Self {
        Self {
            radius: Bound::ZERO,
            ..self
        }
    }

    /// The ball with `extra` added to its radius.
    ///
    /// ```
    /// use sic_precision::{BallVector, Bound, Precision};
    ///
    /// // Three numbers of modulus at most 1 have a sum of modulus at most 3.
    /// let discs = BallVector::zeros(3, Precision::DOUBLE).widen(Bound::ONE);
    /// assert_eq!(discs.sum().max_abs().to_f64(), 3.0);
    /// ```
    #[must_use]
    pub fn widen(self, extra: Bound) -> Self {
        Self {
            radius: self.radius + extra,
            ..self
        }
    }

    /// An upper bound on the modulus of every entry of every vector in the ball.
    pub fn max_abs(&self) -> Bound {
        self.max_midpoint() + self.radius
    }

    /// An upper bound on the modulus of every midpoint, from the top limbs alone.
    fn max_midpoint(&self) -> Bound {
        if self.exponent == ZERO_EXPONENT {
            return Bound::ZERO;
        }
        let mut largest_square = 0f64;
        for entry in self.entries() {
            let re = size_from_top_limb(entry[self.width - 1]);
            let im = size_from_top_limb(entry[2 * self.width - 1]);
            largest_square = largest_square.max(re * re + im * im);
        }
        let largest = largest_square.sqrt() * MODULUS_MARGIN;
        Bound::new(largest, self.exponent + 64 * (self.width as i64 - 1))
    }

    /// The ball at another precision.
    #[must_use]
    pub fn with_precision(&self, precision: Precision) -> Self {
        self.with_width(Self::width_for(precision)).into_owned()
    }

    /// The vector times 2^`power`, exactly.
    #[must_use]
    pub fn mul_pow2(self, power: i64) -> Self {
        Self {
            exponent: self.exponent.saturating_add(power),
            radius: self.radius.mul_pow2(power),
            ..self
        }
        .tidied()
    }

    /// The vector of the entries at `indices`, which are taken modulo the length: `a..a + len` is a
    /// cyclic shift.
    ///
    /// ```
    /// use num_complex::Complex64;
    /// use sic_precision::{BallVector, Precision};
    ///
    /// let entries = [1.0, 2.0, 3.0].map(Complex64::from);
    /// let shifted = BallVector::from_f64(&entries, Precision::DOUBLE)?.gather(1..4);
    /// assert_eq!(shifted.to_f64(), [2.0, 3.0, 1.0].map(Complex64::from));
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    #[must_use]
    pub fn gather(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        let indices = indices.into_iter();
        let len = self.len();
        let mut limbs = Vec::with_capacity(2 * self.width * indices.size_hint().0);
        for index in indices.map_while(|index| index.checked_rem(len)) {
            limbs.extend_from_slice(self.entry(index));
        }
        Self { limbs, ..*self }.tidied()
    }

    /// This vector's entries, then those of `other`.
    #[must_use]
    pub fn concat(&self, other: &Self) -> Self {
        let (mut first, second) = self.aligned_with(other);
        first.limbs.extend(second.limbs);
        Self {
            radius: first.radius.max(second.radius),
            ..first
        }
        .tidied()
    }

    fn entry(&self, index: usize) -> &[u64] {
        &self.limbs[2 * self.width * index..][..2 * self.width]
    }

    fn entries(&self) -> std::slice::ChunksExact<'_, u64> {
        self.limbs.chunks_exact(2 * self.width)
    }

    /// The real and the imaginary part of each entry in turn.
    pub(crate) fn parts(&self) -> std::slice::ChunksExact<'_, u64> {
        self.limbs.chunks_exact(self.width)
    }
}

/// The size of a part in units of its top limb, with 1 added for the limbs below.
#[inline]
fn size_from_top_limb(top: u64) -> f64 {
    ((top as i64).unsigned_abs() + 1) as f64
}

impl fmt::Debug for BallVector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} ± {}", self.to_f64(), self.radius)
    }
}
