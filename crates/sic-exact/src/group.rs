//! The Galois group over Q(φ): a product of cyclic groups, one for each axis.
//!
//! An element is either a *shift*, with one coordinate for each axis, or an *index* below the
//! group's order, in which the last axis changes fastest.
//!
//! `real_quadratic::CyclicProduct` numbers its elements in the same way, and serves the code that
//! makes solutions. The proof has its own group, so that a fault there cannot both spoil a file and
//! pass it. It also needs [`Group::translation`] in its inner loops.

/// Z/n₀ × Z/n₁ × …
#[derive(Clone, Debug)]
pub(crate) struct Group {
    shape: Vec<usize>,
}

impl Group {
    pub(crate) fn new(shape: Vec<usize>) -> Self {
        Self { shape }
    }

    pub(crate) fn order(&self) -> usize {
        self.shape.iter().product()
    }

    /// Whether this is a shift: one reduced coordinate for each axis.
    pub(crate) fn contains(&self, shift: &[usize]) -> bool {
        shift.len() == self.shape.len() && shift.iter().zip(&self.shape).all(|(g, n)| g < n)
    }

    pub(crate) fn index(&self, shift: &[usize]) -> usize {
        let mut index = 0;
        for (coordinate, n) in shift.iter().zip(&self.shape) {
            index = index * n + coordinate;
        }
        index
    }

    pub(crate) fn shift(&self, mut index: usize) -> Vec<usize> {
        let mut shift = vec![0; self.shape.len()];
        for (coordinate, n) in shift.iter_mut().zip(&self.shape).rev() {
            *coordinate = index % n;
            index /= n;
        }
        shift
    }

    pub(crate) fn add(&self, g: usize, h: usize) -> usize {
        self.axis_by_axis(g, h, |g, h, _| g + h)
    }

    pub(crate) fn sub(&self, g: usize, h: usize) -> usize {
        self.axis_by_axis(g, h, |g, h, n| g + n - h)
    }

    /// The index whose coordinate on each axis is `operation(g_a, h_a, n_a)` modulo n_a.
    fn axis_by_axis(
        &self,
        mut g: usize,
        mut h: usize,
        operation: fn(usize, usize, usize) -> usize,
    ) -> usize {
        let mut index = 0;
        let mut stride = 1;
        for &n in self.shape.iter().rev() {
            index += operation(g % n, h % n, n) % n * stride;
            g /= n;
            h /= n;
            stride *= n;
        }
        index
    }

    /// The table of e + h for all e.
    pub(crate) fn translation(&self, h: usize) -> Vec<usize> {
        // The table for the first few axes, which takes in one more axis at each step.
        let mut table = vec![0];
        for (offset, &n) in self.shift(h).into_iter().zip(&self.shape) {
            let mut longer = Vec::with_capacity(table.len() * n);
            for index in table {
                let rotated = (offset..n).chain(0..offset);
                longer.extend(rotated.map(|coordinate| index * n + coordinate));
            }
            table = longer;
        }
        table
    }
}

#[cfg(test)]
mod tests {
    use real_quadratic::CyclicProduct;

    use super::*;

    #[test]
    fn tables_and_indices_follow_the_group_law() {
        let group = Group::new(vec![4, 2, 3]);
        let sum = group.add(group.index(&[3, 1, 1]), group.index(&[2, 0, 2]));
        assert_eq!(group.shift(sum), [1, 1, 0]);
        for h in 0..group.order() {
            for (e, sum) in group.translation(h).into_iter().enumerate() {
                assert_eq!(group.add(e, h), sum);
                assert_eq!(group.sub(sum, h), e);
            }
        }
    }

    #[test]
    fn it_is_the_group_in_which_solutions_are_made() {
        let group = Group::new(vec![4, 2, 3]);
        let product = CyclicProduct::new(vec![4, 2, 3]).unwrap();
        for g in 0..product.order() {
            assert_eq!(group.shift(g), product.coordinates(g));
            for h in 0..product.order() {
                assert_eq!(group.add(g, h), product.add(g, h));
            }
        }
    }
}
