//! Pieces of the search for the benchmark to time. They are no part of the promised API.

use crate::Search;
pub use crate::kernel::timing::{saturate, transform};

/// The additions and multiplications in one evaluation of the potential and its gradient.
pub fn operations(search: &Search) -> usize {
    search.kernel.operations(&search.expansions[0])
}
