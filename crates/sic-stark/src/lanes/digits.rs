//! Numbers as rows of balanced digits, most significant first.
//!
//! A *balanced* digit lies between −B/2 and B/2, where B is the base. Products of such digits are a
//! quarter as large as those of digits from 0 to B, and tend to cancel in a sum. Nor does a number
//! need a sign of its own.

use num_bigint::{BigInt, Sign};
use sic_precision::{Complex, Precision, Real};

/// The base B is 2 to this power.
pub(crate) const DIGIT_BITS: usize = 23;

/// The zeros before the digits of a factor, which let a product work on four columns at once.
pub(crate) const PADDING: usize = 3;

const BASE: i64 = 1 << DIGIT_BITS;

/// Complex numbers z = Σ zᵢ/B^(i + 1), with digits of at most B/2 after the first.
///
/// Dropping digits rounds a number, so one table serves every lower precision.
pub(crate) struct Table {
    digits: usize,
    /// For each number, the padding and then the digits of its two parts.
    pairs: Vec<[f64; 2]>,
}

impl Table {
    pub(crate) fn new(digits: usize) -> Self {
        Self {
            digits,
            pairs: Vec::new(),
        }
    }

    pub(crate) fn digits(&self) -> usize {
        self.digits
    }

    pub(crate) fn len(&self) -> usize {
        self.pairs.len() / (PADDING + self.digits)
    }

    /// Appends z · 2^`power`, whose modulus should not be far above 1.
    pub(crate) fn push(&mut self, z: &Complex, power: i64) {
        let first = self.pairs.len() + PADDING;
        self.pairs.resize(first + self.digits, [0.0; 2]);
        let shift = power + (DIGIT_BITS * self.digits) as i64;
        for (part, x) in [&z.re, &z.im].into_iter().enumerate() {
            let whole = x.mul_pow2(shift).round();
            write_digits(&whole, &mut self.pairs[first..], part);
        }
    }

    /// A table of the conjugates of the numbers at these places.
    pub(crate) fn conjugates(&self, indices: impl Iterator<Item = usize>) -> Self {
        let pairs = indices.flat_map(|index| self.padded(index, self.digits));
        Self {
            digits: self.digits,
            pairs: pairs.map(|&[re, im]| [re, -im]).collect(),
        }
    }

    /// The padding and the first `digits` digits of a number.
    #[inline(always)]
    pub(crate) fn padded(&self, index: usize, digits: usize) -> &[[f64; 2]] {
        &self.pairs[index * (PADDING + self.digits)..][..PADDING + digits]
    }

    /// The first `digits` digits of a number.
    #[inline(always)]
    pub(crate) fn get(&self, index: usize, digits: usize) -> &[[f64; 2]] {
        &self.padded(index, digits)[PADDING..]
    }
}

/// Writes a whole number as the real (0) or the imaginary (1) `part` of these digits.
fn write_digits(whole: &BigInt, pairs: &mut [[f64; 2]], part: usize) {
    let sign = if whole.sign() == Sign::Minus {
        -1.0
    } else {
        1.0
    };
    let mut limbs = whole.iter_u64_digits();
    // The bits that have been read and not yet written, with the carry from the last digit.
    let mut pending = 0i128;
    let mut pending_bits = 0;
    for (place, pair) in pairs.iter_mut().enumerate().rev() {
        if pending_bits < 2 * DIGIT_BITS {
            pending += i128::from(limbs.next().unwrap_or(0)) << pending_bits;
            pending_bits += 64;
        }
        let digit = if place == 0 {
            // The first digit takes all that is left.
            pending as i64
        } else {
            // The residue modulo B that lies from −B/2 to B/2.
            ((pending as i64).wrapping_add(BASE / 2) & (BASE - 1)) - BASE / 2
        };
        pair[part] = sign * digit as f64;
        pending = (pending - i128::from(digit)) >> DIGIT_BITS;
        pending_bits -= DIGIT_BITS;
    }
}

/// The whole number with these digits, which may be of any size below 2⁶².
pub(crate) fn to_real(digits: impl DoubleEndedIterator<Item = f64>, precision: Precision) -> Real {
    // The digits are added from the last to the first, and the bits that no later one can change
    // are written out, in two's complement.
    let mut bytes = Vec::with_capacity(precision.to_bits() / 8 + 24);
    let mut pending = 0i128;
    let mut pending_bits = 0;
    for digit in digits.rev() {
        pending += i128::from(digit as i64) << pending_bits;
        pending_bits += DIGIT_BITS;
        if pending_bits >= 32 {
            bytes.extend((pending as u32).to_le_bytes());
            pending >>= 32;
            pending_bits -= 32;
        }
    }
    bytes.extend(pending.to_le_bytes());
    Real::from_bigint(&BigInt::from_signed_bytes_le(&bytes), precision)
}
