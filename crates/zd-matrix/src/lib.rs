#![doc = include_str!("../README.md")]

mod error;
mod lift;
mod matrix;
mod modulus;
mod named;
mod order;
mod point;

pub use error::{Error, Result};
pub use fib_lucas::arith;
pub use matrix::Matrix;
pub use modulus::{MAX_MODULUS, Modulus};
pub use point::Point;
