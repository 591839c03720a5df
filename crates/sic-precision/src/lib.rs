#![doc = include_str!("../README.md")]

mod decimal;
mod error;

pub use decimal::{Decimal, MAX_DIGITS, MAX_EXPONENT};
pub use error::{Error, Result};
pub use num_bigint::BigInt;
