//! A set of points of the plane, in one bit for each.

/// The points are known by their positions, such as a·n + b.
#[derive(Clone, Debug)]
pub(crate) struct PointSet {
    words: Vec<u64>,
}

impl PointSet {
    /// An empty set, with room for the positions below `size`.
    pub(crate) fn new(size: usize) -> Self {
        Self {
            words: vec![0; size.div_ceil(64)],
        }
    }

    #[inline]
    pub(crate) fn contains(&self, position: usize) -> bool {
        (self.words[position / 64] >> (position % 64)) & 1 == 1
    }

    /// Adds a point, and says whether it is new.
    #[inline]
    pub(crate) fn insert(&mut self, position: usize) -> bool {
        let is_new = !self.contains(position);
        self.words[position / 64] |= 1 << (position % 64);
        is_new
    }
}
