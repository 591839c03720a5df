//! The flip: from the conjugates of numbers over a real quadratic field Q(√D) to their conjugates
//! once √D is replaced by −√D.
//!
//! A number of an abelian extension is held as the array of its conjugates under the Galois group,
//! and the DFT of that array is its *spectrum*. A sum over the whole group of a product of
//! conjugates is a *trace*, and lies in the quadratic field. Each step builds on the one before:
//!
//! 1. [`trace`] flips a trace, by recognising it as a + bω.
//! 2. [`cyclic`] flips a [`normal`] element of a cyclic extension, from traces of three factors.
//! 3. [`basis`] flips any number, from its traces with a normal element that is already flipped.
//!
//! Only traces of products of a few numbers are ever recognised, never the coefficients of a
//! polynomial. So the precision grows with the logarithm of the degree, and not at all with the
//! digits asked for.

mod basis;
mod cyclic;
mod filter;
mod fourier;
mod lines;
mod normal;
mod subfield;
#[cfg(test)]
mod tests;
mod trace;

pub(crate) use basis::{Basis, UNITS};
pub(crate) use fourier::{Fourier, log2_largest};
pub(crate) use normal::is_normal;
pub(crate) use subfield::{row_and_column_sums, trace_to_axis, traces, traces_of_unstored};
pub(crate) use trace::Precisions;
