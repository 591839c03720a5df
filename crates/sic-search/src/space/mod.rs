//! Where a search looks: the eigenspaces of a symmetry, their bases, and the rows of overlaps that matter there.

mod basis;
mod classes;
mod eigenspace;
mod frame;
mod rows;

pub(crate) use basis::Basis;
pub use classes::{MAX_CLASSES, MAX_ORDER_TIMES_DIMENSION};
pub(crate) use classes::{all_eigenspaces, largest_eigenspaces, least_order};
pub(crate) use eigenspace::Eigenspace;
pub(crate) use frame::sparse_frame;
pub(crate) use rows::{MAX_GREEDY_DIMENSION, Rows};
