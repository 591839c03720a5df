//! The potential and its gradient in `f32`, for one trial in each lane of a vector register.
//!
//! No operation crosses lanes. So there are no shuffles, and a trial's result does not depend on
//! its neighbours.
//!
//! `potential` is the evaluation. Its DFT is a `program` of `pass`es, as `factoring` chooses, and
//! `sweep` runs each pass with a `butterfly` on the numbers of `lanes`. `expansion` goes between
//! coordinates and entries.

mod butterfly;
mod expansion;
mod factoring;
mod lanes;
mod pass;
mod potential;
mod program;
mod sweep;
#[cfg(test)]
mod tests;
pub(crate) mod timing;

pub(crate) use expansion::Expansion;
pub(crate) use lanes::{Real, vectorised};
pub(crate) use potential::{Kernel, Scratch};
