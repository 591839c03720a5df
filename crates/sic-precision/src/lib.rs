#![doc = include_str!("../README.md")]

mod complex;
mod decimal;
mod error;
mod limbs;
mod operators;
mod precision;
mod real;

pub use complex::Complex;
pub use decimal::{Decimal, MAX_DIGITS, MAX_EXPONENT};
pub use error::{Error, Result};
pub use num_bigint::BigInt;
pub use precision::{MAX_BITS, Precision};
pub use real::Real;
