#![doc = include_str!("../README.md")]

mod canonical;
mod centraliser;
mod conjugacy;
mod cover;
mod error;
mod group;
mod lift;
mod limit;
mod local;
mod matrix;
mod modulus;
mod named;
mod orbit;
mod order;
mod point;
mod point_set;
#[cfg(feature = "serde")]
mod serialize;
mod subgroup;

pub use canonical::CanonicalType;
pub use centraliser::Centraliser;
pub use cover::{MAX_COVER_MODULUS, MAX_GREEDY_MODULUS, MAX_SWEEP_MODULUS, MAX_WEIGHTS, RowCover};
pub use error::{Error, Result};
pub use fib_lucas::arith;
pub use group::Group;
pub use matrix::Matrix;
pub use modulus::{MAX_MODULUS, Modulus};
pub use num_bigint::BigUint;
pub use orbit::{MAX_ORBIT_LENGTH, MAX_PARTITION_MODULUS, Orbits};
pub use point::Point;
pub use subgroup::{MAX_SUBGROUP_ORDER, Subgroup};
