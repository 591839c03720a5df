#![doc = include_str!("../README.md")]

mod candidate;
mod error;
mod exact;
mod kernel;
pub mod paper;
mod polish;
pub mod refine;
mod run;
mod search;
mod solve;
mod space;
mod symmetry;
#[cfg(test)]
mod tests;
mod trial;
mod turn;

pub use candidate::{Candidate, MAX_DIMENSION, MAX_MEMORY, Unknowns, candidates};
pub use error::{Error, Result};
pub use kernel::InstructionSet;
#[doc(hidden)]
pub use kernel::timing;
pub use run::{Batch, Hit, Run, Trials};
pub use search::{ALGORITHM_VERSION, HIT_POTENTIAL, Mode, Search, Solution};
pub use solve::solve;
pub use space::{MAX_CLASSES, MAX_ORDER_TIMES_DIMENSION};
pub use symmetry::Symmetry;
#[doc(hidden)]
pub use trial::Descent;
pub use turn::{Turn, turns};
