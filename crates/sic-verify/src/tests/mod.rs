//! Tests of whole checks.

mod double;
pub(crate) mod fixtures;
mod frames;
mod resume;
mod rigorous;
