//! The sizes past which a search is refused.

/// The largest dimension that [`candidates`](crate::candidates) describes. A search reaches
/// [`MAX_MEMORY`] far sooner.
pub const MAX_DIMENSION: u64 = 1 << 56;

/// The most bytes that the tables of a search may take. Each thread adds about 0.4 kB for each
/// dimension, and 1.3 kB for each unknown of each eigenspace.
pub const MAX_MEMORY: u64 = 1 << 30;

/// The most displacement classes that are looked at. A matrix has one for each point that it fixes.
pub const MAX_CLASSES: u64 = 1 << 16;

/// The largest product of the dimension and the order of the symmetry in a search. Counting the
/// eigenspaces takes about a second there.
pub const MAX_ORDER_TIMES_DIMENSION: u64 = 1 << 22;
