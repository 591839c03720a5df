//! Arithmetic modulo a prime of at most 60 bits.

mod correlation;
mod field;
pub(crate) mod polynomial;

pub(crate) use correlation::Correlator;
pub(crate) use field::{Field, golden_residue};
