//! Tests of whole checks.

mod double;
pub(crate) mod fixtures;
mod frames;
mod named;
mod resume;
mod rigorous;
