//! Fractions that single out the largest real root of a polynomial.
//!
//! A fraction w is a *witness* for a monic P if P(w + X) has a negative constant term, and no other
//! negative coefficient. Then P is negative at w and rises from there on. So it has exactly one
//! root past w, which is its largest real root. The signs of numbers a + bφ are exact, so checking
//! a witness needs no approximation.

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::MAX_WITNESS_DIGITS;
use crate::real::Size;

/// The search stops at so many bits. Three bits are less than a digit, so what it finds is allowed.
const MAX_WITNESS_BITS: u64 = 3 * MAX_WITNESS_DIGITS as u64;

/// Where a fraction lies. If all the roots are real, the witnesses form an interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Position {
    /// Some derivative of P is negative there.
    TooLow,
    Witness,
    /// Neither P nor any derivative is negative there.
    TooHigh,
}

/// F\*, for the polynomial or the automorphism F of axis `a`, whose degree is n.
///
/// That is F(ix)/iⁿ on axis 0, which is real because F and n are even. On other axes it is F.
pub(crate) fn real_form(coefficients: &[Golden], a: usize, n: usize) -> Vec<Golden> {
    let mut real = Vec::with_capacity(coefficients.len());
    for (m, coefficient) in coefficients.iter().enumerate() {
        let is_negated = a == 0 && (n - m) % 4 == 2;
        real.push(if is_negated {
            -coefficient
        } else {
            coefficient.clone()
        });
    }
    real
}

/// Where u/v lies for a monic polynomial P. The denominator v is positive.
pub(super) fn locate(polynomial: &[Golden], [u, v]: &[BigInt; 2]) -> Position {
    // The coefficients of vⁿ P((u + X)/v) are integers with the signs of those of P(u/v + X).
    // Start from vⁿ P(X/v).
    let n = polynomial.len() - 1;
    let mut shifted: Vec<Golden> = (0..=n)
        .map(|m| &polynomial[m] * Golden::from(v.pow((n - m) as u32)))
        .collect();
    // Each pass is a division by X − u, whose remainder is the next coefficient of the result.
    let u = Golden::from(u.clone());
    for settled in 0..n {
        for m in (settled..n).rev() {
            shifted[m] = &shifted[m + 1] * &u + &shifted[m];
        }
    }
    let last_negative = shifted.iter().rposition(|c| *c < Golden::zero());
    match last_negative {
        Some(0) => Position::Witness,
        Some(_) => Position::TooLow,
        None => Position::TooHigh,
    }
}

/// A witness for a polynomial whose roots are real and at most `radius`, by bisection from 0.
pub(crate) fn find(polynomial: &[Golden], radius: Size) -> Option<[BigInt; 2]> {
    let mut u = BigInt::ZERO;
    let mut v = BigInt::one();
    // The last move was step/v.
    let mut step = BigInt::one() << radius.bits();
    while u.bits().max(v.bits()) < MAX_WITNESS_BITS {
        let position = locate(polynomial, &[u.clone(), v.clone()]);
        if position == Position::Witness {
            return Some([u, v]);
        }
        if step.is_one() {
            u <<= 1;
            v <<= 1;
        } else {
            step >>= 1;
        }
        if position == Position::TooLow {
            u += &step;
        } else {
            u -= &step;
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::Position::{TooHigh, TooLow, Witness};
    use super::*;

    #[test]
    fn only_fractions_just_below_the_largest_root_are_witnesses() {
        // (x − 1)(x − 2)(x − 3) is negative below 1 too, and falls until x = 2.577….
        let cubic = [-6, 11, -6, 1].map(Golden::from);
        let tenths = [0, 15, 25, 26, 29, 30, 40];
        assert_eq!(
            tenths.map(|u| locate(&cubic, &[u.into(), 10.into()])),
            [TooLow, TooLow, TooLow, Witness, Witness, TooHigh, TooHigh]
        );
        assert_eq!(find(&cubic, Size::from(8)), Some([11.into(), 4.into()]));
        assert_eq!(find(&[1, 0, 1].map(Golden::from), Size::from(2)), None);
    }
}
