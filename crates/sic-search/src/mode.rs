//! The two purposes of a search.

/// What the trials of a search are for. Both kinds start from the Haar measure of an eigenspace.
///
/// ```
/// use sic_search::{Mode, Search, Symmetry};
/// use weyl_heisenberg::Monitor;
///
/// let fast = Search::plan(7, Symmetry::Zauner, Mode::Fast, &Monitor::new())?;
/// let census = Search::plan(7, Symmetry::Zauner, Mode::Census, &Monitor::new())?;
/// assert_eq!(fast.eigenspaces(), 1);
/// assert_eq!(census.eigenspaces(), 3);
/// # Ok::<(), sic_search::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// The most hits in a second: only the largest eigenspaces, and giving up early.
    #[default]
    Fast,
    /// Every Clifford orbit: all eigenspaces and displacement classes, the whole potential, and
    /// patience.
    Census,
}
