//! The potential and its gradient in `f32`, for one trial in each lane of a vector register.
//!
//! No operation crosses lanes. So there are no shuffles, and a trial's result does not depend on its neighbours.

mod butterfly;
mod expansion;
mod instruction_set;
mod lanes;
mod pass;
mod potential;
mod program;
mod sweep;
#[cfg(test)]
mod tests;
pub mod timing;

pub(crate) use expansion::Expansion;
pub use instruction_set::InstructionSet;
pub(crate) use lanes::{Real, vectorised};
pub(crate) use potential::{Kernel, Scratch};
