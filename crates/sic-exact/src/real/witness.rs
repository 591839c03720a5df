//! Fractions that single out the largest real root of a polynomial.

use std::cmp::Ordering;

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::Size;
use crate::MAX_WITNESS_DIGITS;

/// F*, for the polynomial or the automorphism F of an axis of degree n: F(ix)/iⁿ on axis 0, and F on the others.
pub(crate) fn real_form(coefficients: &[Golden], axis: usize, n: usize) -> Vec<Golden> {
    coefficients
        .iter()
        .enumerate()
        .map(|(m, c)| {
            if axis == 0 && (n - m) % 4 == 2 {
                -c
            } else {
                c.clone()
            }
        })
        .collect()
}

/// `Equal` if the fraction w = u/v is a witness: the monic P(w + X) has a negative constant term and no other.
///
/// Then P rises for X > 0, and has exactly one root there. If all roots of P are real, the other answers say on which
/// side of the witnesses w lies.
pub(crate) fn compare(polynomial: &[Golden], [u, v]: &[BigInt; 2]) -> Ordering {
    // The coefficients of vⁿ P((u + X)/v) have the signs that matter.
    let (n, u) = (polynomial.len() - 1, Golden::from(u.clone()));
    let mut shifted: Vec<Golden> = (0..=n)
        .map(|m| &polynomial[m] * Golden::from(v.pow((n - m) as u32)))
        .collect();
    for low in 0..n {
        for m in (low..n).rev() {
            shifted[m] = &shifted[m + 1] * &u + &shifted[m];
        }
    }
    match shifted.iter().rposition(|c| *c < Golden::zero()) {
        Some(0) => Ordering::Equal,
        Some(_) => Ordering::Less,
        None => Ordering::Greater,
    }
}

/// A witness for a polynomial whose roots are real and at most `radius`, by bisection.
pub(crate) fn find(polynomial: &[Golden], radius: Size) -> Option<[BigInt; 2]> {
    let (mut u, mut v, mut step) = (BigInt::ZERO, BigInt::one(), BigInt::one() << radius.bits());
    while u.bits().max(v.bits()) < 3 * MAX_WITNESS_DIGITS as u64 {
        let witness = [u, v];
        let side = compare(polynomial, &witness);
        if side == Ordering::Equal {
            return Some(witness);
        }
        [u, v] = witness;
        if step.is_one() {
            (u, v) = (u << 1, v << 1);
        } else {
            step >>= 1;
        }
        u -= &step * side as i8;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_fractions_just_below_the_largest_root_are_witnesses() {
        // (x − 1)(x − 2)(x − 3) is negative below 1 too, and falls until x = 2.577….
        let cubic = [-6, 11, -6, 1].map(Golden::from);
        let sides =
            [0, 15, 25, 26, 29, 30, 40].map(|u| compare(&cubic, &[u.into(), 10.into()]) as i8);
        assert_eq!(sides, [-1, -1, -1, 0, 0, 1, 1]);
        assert_eq!(find(&cubic, Size::from(8)), Some([11.into(), 4.into()]));
        assert_eq!(find(&[1, 0, 1].map(Golden::from), Size::from(2)), None);
    }
}
