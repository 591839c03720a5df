#![doc = include_str!("../README.md")]

mod ball;
mod bound;
mod complex;
mod decimal;
mod dft;
mod error;
mod fixed;
mod interrupt;
mod limbs;
mod operators;
mod precision;
mod real;

pub use ball::{BallVector, MAX_LEN, MAX_TABLE_BYTES};
pub use bound::Bound;
pub use complex::Complex;
pub use decimal::{Decimal, MAX_DIGITS, MAX_EXPONENT};
pub use dft::BallDft;
pub use error::{Error, Result};
pub use interrupt::interruptible;
pub use num_bigint::BigInt;
pub use precision::{MAX_BITS, Precision};
pub use real::Real;
