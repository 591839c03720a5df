#![doc = include_str!("../README.md")]

mod candidates;
mod checkpoint;
mod cover;
mod error;
mod float;
mod frame;
mod limits;
mod proven;
mod report;
mod scan;
#[cfg(feature = "serde")]
mod serialize;
mod spare;
pub mod symmetry;
#[cfg(test)]
mod tests;
mod verifier;

pub use candidates::MAX_SYMMETRY_ORDER;
pub use error::{Error, Result};
pub use frame::{FrameProfile, OrbitMatch, match_orbit, profile};
pub use limits::{
    DEFAULT_DIGITS, MAX_DIGITS, MAX_EXHAUSTIVE_DIMENSION, MAX_FRAME_VECTORS, MAX_SHARP_DIMENSION,
    MAX_TOTAL_DIGITS,
};
pub use report::{Coverage, Report, Shortcut};
pub use sic_precision::Bound;
pub use verifier::{Verifier, verify};
