#![doc = include_str!("../README.md")]

// A search goes from a `symmetry` to a `candidate`, whose `space` and `kernel` make up the plan of
// a `search`. A `run` makes many a `descent`, and `polish` takes its hits to a `solution`. `solve`
// does all that, `turn` after turn.
mod candidate;
mod descent;
mod error;
mod exact;
mod instruction_set;
mod kernel;
mod limits;
mod mode;
pub mod paper;
mod polish;
pub mod refine;
mod roots_of_zauner;
mod row;
mod run;
mod search;
#[cfg(feature = "serde")]
mod serialize;
mod solution;
mod solve;
mod space;
mod symmetry;
#[cfg(test)]
mod tests;
#[doc(hidden)]
pub mod timing;
mod turn;

pub use candidate::{Candidate, Unknowns, candidates};
#[doc(hidden)]
pub use descent::single::Descent;
pub use error::{Error, Result};
pub use instruction_set::InstructionSet;
pub use limits::{MAX_CLASSES, MAX_DIMENSION, MAX_MEMORY, MAX_ORDER_TIMES_DIMENSION};
pub use mode::Mode;
pub use run::{Batch, HIT_POTENTIAL, Hit, Run, Trials};
pub use search::{ALGORITHM_VERSION, Search};
pub use solution::Solution;
pub use solve::solve;
pub use symmetry::Symmetry;
pub use turn::{Turn, turns};
