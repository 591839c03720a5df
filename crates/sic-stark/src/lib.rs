#![doc = include_str!("../README.md")]

mod construction;
mod double_sine;
mod error;
mod estimate;
pub mod exact;
mod finish;
mod flip;
mod galois;
mod general;
mod ghost;
mod groups;
mod member;
mod multiplet;
mod numbers;
mod parallel;
mod precision;
mod recognise;
mod seeds;
mod shortcut;
mod work;

pub use construction::Construction;
pub use error::{Error, Result};
pub use estimate::{Estimate, MAX_BYTES, MAX_DIGITS, MAX_ESTIMATED_DIMENSION, MAX_GROUP_ORDER};
pub use multiplet::{Label, MAX_PREDICTED_DIMENSION, Multiplet, multiplets};
pub use real_quadratic;
