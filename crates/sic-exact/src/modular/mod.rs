//! Arithmetic modulo a prime of at most 60 bits.

mod correlation;
mod dft;
mod field;
pub(crate) mod polynomial;
mod roots;

pub(crate) use correlation::Correlator;
pub(crate) use dft::Dft;
pub(crate) use field::{Field, GOLDEN_DISCRIMINANT, golden_residue, omega_residue};
pub(crate) use roots::Roots;
