//! The flip: from the conjugates of numbers over a real quadratic field Q(√D) to their conjugates
//! once √D is replaced by −√D.
//!
//! A number of an abelian extension is held as the array of its conjugates under the Galois group.
//! Only traces of products of a few numbers are ever recognised, never the coefficients of a
//! polynomial. So the precision grows with the logarithm of the degree, and not at all with the
//! digits asked for.

mod basis;
mod cyclic;
mod filter;
mod fourier;
mod lines;
#[cfg(test)]
mod tests;
mod trace;

pub(crate) use basis::{Basis, UNITS, is_normal, traces};
pub(crate) use trace::Precisions;
