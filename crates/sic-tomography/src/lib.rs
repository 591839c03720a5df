#![doc = include_str!("../README.md")]

mod bootstrap;
mod counts;
mod error;
mod estimate;
mod fidelity;
mod fit;
mod likelihood;
mod limits;
mod linalg;
mod observable;
mod product;
mod reconstruction;
#[cfg(feature = "serde")]
mod serialize;
mod shots;
mod sic;
mod state;
mod transform;

pub use counts::{Counts, CountsReader, KeyFormat, Warning};
pub use error::{Error, Result};
pub use estimate::{Estimate, Estimator};
pub use fidelity::Fidelity;
pub use fit::Fit;
pub use limits::{
    MAX_DIMENSION, MAX_ENTRIES, MAX_ESTIMATE_DIMENSION, MAX_KEYED_OUTCOMES, MAX_LISTED_DIMENSION,
    MAX_NAIMARK_DIMENSION, MAX_PARTS, MAX_RESAMPLES, MAX_SHOTS, MIN_GAP, MIN_RESAMPLES,
};
pub use observable::{Mean, Observable};
pub use product::Product;
pub use reconstruction::{DEFAULT_GAP, DEFAULT_RESAMPLES, Reconstruction};
pub use shots::sample;
pub use sic::Sic;
pub use state::State;
// The crates whose types appear in this one's signatures.
pub use {ndarray, num_complex, weyl_heisenberg};
