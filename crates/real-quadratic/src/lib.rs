#![doc = include_str!("../README.md")]

mod abelian;
mod class_group;
mod class_number;
mod error;
mod form;
mod ideals;
mod integer;
mod lattice;
mod order;
mod ray;
mod residues;
mod unit;

pub use abelian::{CyclicProduct, Decomposition};
pub use class_group::{ClassGroup, MAX_CLASS_DISCRIMINANT};
pub use error::{Error, Result};
pub use form::{Form, MAX_COEFFICIENT, MAX_CYCLE_LENGTH};
pub use integer::Integer;
pub use num_bigint::BigInt;
pub use order::{MAX_DISCRIMINANT, Order};
pub use ray::{MAX_RAY_MODULUS, Places, RayClass, RayClassGroup};
