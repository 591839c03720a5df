#![doc = include_str!("../README.md")]

pub mod arith;
mod dimension;
mod error;
mod fibonacci;
mod golden;

pub use dimension::{MAX_DIMENSION_INDEX, big_dimension, dimension, dimension_index, dimensions, nearest_dimensions};
pub use error::{Error, Result};
pub use fibonacci::{MAX_BITS, checked_fibonacci, checked_lucas, fibonacci, fibonacci_lucas, lucas};
pub use golden::Golden;
pub use num_bigint::BigInt;
