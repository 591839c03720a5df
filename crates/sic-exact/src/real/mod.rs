//! Real numbers with proven errors, in integer arithmetic alone.

mod ball;
mod size;

pub(crate) use ball::{Ball, Scale};
pub(crate) use size::Size;
