#![doc = include_str!("../README.md")]

mod clifford;
mod dft;
mod dimension;
mod displacement;
mod error;
mod fiducial;
mod frame;
mod group;
mod monitor;
mod named;
mod orbit;
mod overlaps;
#[doc(hidden)]
pub mod parallel;
mod phases;
mod roots;
mod rounding;
#[cfg(feature = "serde")]
mod serialize;
mod split;
mod state;

pub use clifford::{BallPlan, Clifford, CliffordPlan};
pub use dft::Dft;
pub use dimension::{MAX_DENSE_DIMENSION, MAX_DIMENSION, MAX_OPERATOR_DIMENSION};
pub use displacement::Displacement;
pub use error::{Error, Result};
pub use fiducial::{Entries, Fiducial};
pub use frame::Frame;
pub use group::{Group, pauli_orbit};
pub use monitor::{Checkpoints, Monitor, Progress, Stopped};
pub use named::NamedSic;
pub use orbit::Orbit;
pub use overlaps::Overlaps;
pub use phases::Phases;
pub use roots::root_of_unity;
pub use split::TensorSplit;
pub use state::random_state;
// The crates whose types appear in this one's signatures.
pub use {ndarray, num_complex, rand, sic_precision, zd_matrix};
