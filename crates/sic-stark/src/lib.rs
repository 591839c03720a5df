#![doc = include_str!("../README.md")]
#![allow(dead_code, unused_imports)]

mod double_sine;
mod error;
mod estimate;
pub mod exact;
mod galois;
mod ghost;
mod member;
mod numbers;
mod recognise;
mod work;

pub use error::{Error, Result};
pub use estimate::{Estimate, MAX_BYTES, MAX_DIGITS, MAX_ESTIMATED_DIMENSION, MAX_GROUP_ORDER};
