//! Real numbers with proven errors, and the embedding of the field in the complex numbers.

mod ball;
mod embedding;
mod roots;
mod size;
pub(crate) mod witness;

pub(crate) use ball::{Ball, Scale};
pub(crate) use embedding::Embedding;
pub(crate) use size::Size;
