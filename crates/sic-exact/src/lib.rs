#![doc = include_str!("../README.md")]

pub mod closed_form;
pub mod draft;
mod embedding;
mod error;
mod evaluate;
#[cfg(test)]
mod fixtures;
mod gp;
mod group;
mod hints;
mod json;
mod limits;
mod modular;
pub mod multiplet;
mod operator;
mod parallel;
mod proof;
mod radicals;
mod real;
#[cfg(feature = "serde")]
mod serialize;
mod sizes;
mod solution;
mod validate;

pub use error::{Check, Error, Result};
pub use limits::*;
pub use multiplet::{ExactMultiplet, MultipletProof};
pub use proof::Proof;
pub use radicals::Radicals;
pub use solution::Solution;
