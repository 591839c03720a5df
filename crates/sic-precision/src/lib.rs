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
mod limits;
mod operators;
mod power;
mod precision;
mod real;

pub use ball::BallVector;
pub use bound::Bound;
pub use complex::Complex;
pub use decimal::Decimal;
pub use dft::BallDft;
pub use error::{Error, Result};
pub use interrupt::interruptible;
pub use limits::{MAX_BITS, MAX_DIGITS, MAX_EXPONENT, MAX_LEN, MAX_TABLE_BYTES};
pub use num_bigint::BigInt;
pub use precision::Precision;
pub use real::Real;
