//! One of several processes' parts of the ghosts.

use std::num::NonZeroUsize;

/// Every n-th piece of the ghosts' work. A piece is a class, or some rows of a large one.
///
/// [`Multiplet::compute_share`](crate::Multiplet::compute_share) computes one.
///
/// ```
/// use std::num::NonZeroUsize;
/// use sic_stark::Share;
///
/// let four = NonZeroUsize::new(4).unwrap();
/// assert_eq!(Share::new(5, four), Share::new(1, four));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    index: usize,
    count: NonZeroUsize,
}

impl Share {
    /// Share number `index`, modulo `count`.
    pub fn new(index: usize, count: NonZeroUsize) -> Self {
        Self {
            index: index % count,
            count,
        }
    }

    /// Whether it has the piece with this number among those of all the classes.
    pub(super) fn has(self, piece: usize) -> bool {
        piece % self.count == self.index
    }
}
