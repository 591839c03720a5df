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
mod lanes;
mod member;
mod multiplet;
mod numbers;
mod precision;
mod recognise;
#[cfg(feature = "serde")]
mod serialize;
mod shortcut;
mod sources;
#[cfg(test)]
mod testing;
mod work;

use weyl_heisenberg::parallel;

pub use construction::Construction;
pub use error::{Error, Result};
pub use estimate::{Estimate, MAX_BYTES, MAX_DIGITS, MAX_ESTIMATED_DIMENSION, MAX_GROUP_ORDER};
pub use multiplet::{
    Blueprint, Cost, Label, MAX_PREDICTED_DIMENSION, MAX_SECONDS, Multiplet, Share, multiplets,
};
