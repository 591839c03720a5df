//! Long complex numbers in fixed point, one in each lane of a vector register, and their DFT.
//!
//! A number is a row of signed 23-bit digits, each held in an `f64`. The product of two digits is
//! then exact, and so is a sum of hundreds of such products. So a long product is nothing but fused
//! multiplications and additions, which vector units do fastest, and a sum needs no carries at all.
//! Every step is exact or rounds to a whole number, so all processors give the same digits.
//!
//! That no sum passes 2⁵³ is not proven: it is ten standard deviations away for a hundred digits.
//! If one did, a trace would fail to be recognised.
//!
//! [`digits`] converts numbers to and from this form, and [`kernel`] has their arithmetic. For a
//! DFT, [`method`] chooses how to split the length, the [`compiler`] lists the sums and products
//! that this takes, and a [`program`] carries out the list.

mod compiler;
mod constant;
mod digits;
mod kernel;
mod method;
mod program;
#[cfg(test)]
mod tests;

pub(crate) use digits::{DIGIT_BITS, PADDING, Table, to_real};
pub(crate) use kernel::{Digit, MAX_LANES, gather, gather_lanes, gather_sums, multiply, scalars};
pub(crate) use method::products_for;
pub(crate) use program::Transform;
