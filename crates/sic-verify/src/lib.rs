#![doc = include_str!("../README.md")]

mod candidates;
mod checkpoint;
mod cover;
mod error;
mod float;
mod frame;
mod proven;
mod report;
mod scan;
pub mod symmetry;
#[cfg(test)]
mod tests;
mod verifier;

pub use candidates::MAX_SYMMETRY_ORDER;
pub use error::{Error, Result};
pub use frame::{FrameProfile, MAX_PROFILE_PRODUCTS, OrbitMatch, match_orbit, profile};
pub use report::{Coverage, Report, Shortcut};
pub use sic_precision::Bound;
pub use verifier::{
    DEFAULT_DIGITS, MAX_DIGITS, MAX_EXHAUSTIVE_DIMENSION, MAX_FRAME_VECTORS, MAX_SHARP_DIMENSION,
    MAX_TOTAL_DIGITS, Verifier, verify,
};
