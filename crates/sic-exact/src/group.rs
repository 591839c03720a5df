//! The Galois group over Q(φ): a product of cyclic groups, whose elements are numbered with the last axis fastest.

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

    pub(crate) fn contains(&self, shift: &[usize]) -> bool {
        shift.len() == self.shape.len() && shift.iter().zip(&self.shape).all(|(g, n)| g < n)
    }

    pub(crate) fn index(&self, shift: &[usize]) -> usize {
        shift
            .iter()
            .zip(&self.shape)
            .fold(0, |index, (g, n)| index * n + g)
    }

    pub(crate) fn shift(&self, mut index: usize) -> Vec<usize> {
        let mut shift = vec![0; self.shape.len()];
        for (g, n) in shift.iter_mut().zip(&self.shape).rev() {
            (index, *g) = (index / n, index % n);
        }
        shift
    }

    pub(crate) fn add(&self, g: usize, h: usize) -> usize {
        self.combine(g, h, |g, h, _| g + h)
    }

    pub(crate) fn sub(&self, g: usize, h: usize) -> usize {
        self.combine(g, h, |g, h, n| g + n - h)
    }

    fn combine(
        &self,
        mut g: usize,
        mut h: usize,
        operation: fn(usize, usize, usize) -> usize,
    ) -> usize {
        let (mut result, mut stride) = (0, 1);
        for &n in self.shape.iter().rev() {
            result += operation(g % n, h % n, n) % n * stride;
            (g, h, stride) = (g / n, h / n, stride * n);
        }
        result
    }

    /// The table of e + h for all e.
    pub(crate) fn translation(&self, h: usize) -> Vec<usize> {
        self.shift(h)
            .into_iter()
            .zip(&self.shape)
            .fold(vec![0], |table, (h, &n)| {
                let mut longer = Vec::with_capacity(table.len() * n);
                table
                    .iter()
                    .for_each(|index| longer.extend((h..n).chain(0..h).map(|e| index * n + e)));
                longer
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tables_and_indices_follow_the_group_law() {
        let group = Group::new(vec![4, 2, 3]);
        assert_eq!(
            group.shift(group.add(group.index(&[3, 1, 1]), group.index(&[2, 0, 2]))),
            [1, 1, 0]
        );
        for h in 0..group.order() {
            for (e, sum) in group.translation(h).into_iter().enumerate() {
                assert_eq!((group.add(e, h), group.sub(sum, h)), (sum, e));
            }
        }
    }
}
