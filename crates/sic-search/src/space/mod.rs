//! Where a search looks: the eigenspaces of a symmetry, their bases, and the rows of overlaps that
//! matter there.

mod basis;
mod classes;
mod eigenspace;
mod rows;
mod sparse;

pub(crate) use basis::Basis;
pub(crate) use classes::{all_eigenspaces, largest_eigenspaces, least_order};
pub(crate) use eigenspace::Eigenspace;
pub(crate) use rows::{MAX_GREEDY_DIMENSION, Rows};
pub(crate) use sparse::to_sparse_basis;
