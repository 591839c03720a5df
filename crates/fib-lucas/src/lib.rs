#![doc = include_str!("../README.md")]

pub mod arith;
mod dimension;
mod error;
mod fibonacci;
mod field;
mod golden;
mod sequence;
mod size;

pub use dimension::{
    MAX_DIMENSION_INDEX, big_dimension, dimension, dimension_index, dimensions, nearest_dimensions,
};
pub use error::{Error, Result};
pub use fibonacci::{checked_fibonacci, checked_lucas, fibonacci, fibonacci_lucas, lucas};
pub use field::{MAX_RADICAND_DIMENSION, field_radicand, ray_class_degree};
pub use golden::Golden;
pub use num_bigint::BigInt;
pub use sequence::{
    LucasSequence, Terms, fibonacci_mod, fibonacci_numbers, lucas_mod, lucas_numbers,
};
pub use size::MAX_BITS;
