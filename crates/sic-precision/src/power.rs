//! The order of the steps in a power by squaring.

/// The binary digits of `exponent`, from its leading 1 downwards. Zero has none.
///
/// Starting from 1, a square for each digit and a product with x for each `true` give x^`exponent`.
#[inline]
pub(crate) fn bits_from_top(exponent: u64) -> impl Iterator<Item = bool> {
    let len = u64::BITS - exponent.leading_zeros();
    (0..len).rev().map(move |bit| exponent >> bit & 1 == 1)
}
