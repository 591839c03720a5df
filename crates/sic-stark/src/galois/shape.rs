//! Products of cyclic groups, whose elements are numbered with the last axis fastest.

/// The orders of the cyclic factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Shape(Vec<usize>);

impl Shape {
    pub(crate) fn new(axes: Vec<usize>) -> Self {
        Self(axes)
    }

    pub(crate) fn axes(&self) -> &[usize] {
        &self.0
    }

    pub(crate) fn order(&self) -> usize {
        self.0.iter().product()
    }

    /// The first `count` axes, and the rest.
    pub(crate) fn split_at(&self, count: usize) -> (Self, Self) {
        (
            Self(self.0[..count].to_vec()),
            Self(self.0[count..].to_vec()),
        )
    }

    /// The number of the element with these coordinates, which need not be reduced.
    pub(crate) fn index(&self, coordinates: impl IntoIterator<Item = usize>) -> usize {
        self.0
            .iter()
            .zip(coordinates)
            .fold(0, |index, (n, x)| index * n + x % n)
    }

    pub(crate) fn coordinates(&self, mut index: usize) -> Vec<usize> {
        let mut coordinates = vec![0; self.0.len()];
        for (x, n) in coordinates.iter_mut().zip(&self.0).rev() {
            (*x, index) = (index % n, index / n);
        }
        coordinates
    }

    /// The group law.
    pub(crate) fn add(&self, mut x: usize, mut y: usize) -> usize {
        if x == 0 || y == 0 {
            return x + y;
        }
        let (mut sum, mut stride) = (x + y, 1);
        for n in self.0.iter().rev() {
            stride *= n;
            sum -= if x % n + y % n >= *n { stride } else { 0 };
            (x, y) = (x / n, y / n);
        }
        sum
    }

    /// The table of the homomorphism to `target` that sends the generator of each axis to its entry of `images`.
    pub(crate) fn homomorphism(&self, target: &Self, images: &[usize]) -> Vec<usize> {
        let mut table = vec![0];
        for (n, &image) in self.0.iter().zip(images).rev() {
            for earlier in 0..table.len() * (n - 1) {
                table.push(target.add(table[earlier], image));
            }
        }
        table
    }

    /// The transpose of [`homomorphism`](Self::homomorphism), negated: for each character χ of `target`, the number
    /// of the character of this group that is 1/χ on the image.
    pub(crate) fn inverse_characters(&self, target: &Self, images: &[usize]) -> Vec<usize> {
        let images: Vec<_> = images
            .iter()
            .map(|&image| target.coordinates(image))
            .collect();
        let pull_back = |(axis, m): (usize, &usize)| {
            self.index(
                self.0
                    .iter()
                    .zip(&images)
                    .map(|(n, image)| n - image[axis] * n / m),
            )
        };
        target.homomorphism(
            self,
            &target
                .0
                .iter()
                .enumerate()
                .map(pull_back)
                .collect::<Vec<_>>(),
        )
    }

    /// The number of the generator of each axis.
    pub(crate) fn generators(&self) -> Vec<usize> {
        (1..=self.0.len())
            .map(|after| self.0[after..].iter().product())
            .collect()
    }
}
