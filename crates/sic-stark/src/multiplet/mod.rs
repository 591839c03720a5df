//! The construction in any dimension: every orbit of one order, from one flip.

mod label;
mod prediction;

pub use label::Label;
pub use prediction::{MAX_PREDICTED_DIMENSION, Multiplet, multiplets};
