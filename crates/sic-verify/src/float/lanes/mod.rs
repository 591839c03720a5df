//! Rows of overlaps at large composite d, as three-dimensional DFTs across vector lanes.
//!
//! For d = n₁n₂n₃ with coprime factors, a DFT of length d is one of shape n₁ × n₂ × n₃ (Good and
//! Thomas). Only the extreme moduli of a row are wanted, so its entries are never put in order, and
//! never all stored.
//!
//! `layout` arranges the vector, `kernel` computes a row, `axis` transforms along one axis, and
//! `butterfly` has the shortest DFTs. The search has a DFT of its own, so that a fault in one
//! cannot hide in the other.

mod aligned;
mod arith;
mod axis;
mod butterfly;
mod kernel;
mod layout;
#[cfg(test)]
mod tests;

pub(super) use layout::{LaneRows, LaneScratch};
