//! What the flip needs of a finite abelian group beyond its law: its factors and its characters.
//!
//! The groups themselves are all [`CyclicProduct`]s.

use real_quadratic::CyclicProduct;

/// The product of cyclic groups of these orders, which the caller knows to be small and positive.
pub(crate) fn cyclic_product(axes: &[usize]) -> CyclicProduct {
    CyclicProduct::new(axes.to_vec()).expect("the orders are those of a group that exists")
}

/// The group of the first `count` axes, and that of the rest.
pub(crate) fn split_at(group: &CyclicProduct, count: usize) -> [CyclicProduct; 2] {
    let (first, rest) = group.axes().split_at(count);
    [first, rest].map(cyclic_product)
}

/// A quotient of a group: its own cyclic factors, and the image of each generator of the whole.
#[derive(Clone, Debug)]
pub(crate) struct Quotient {
    pub(crate) group: CyclicProduct,
    pub(crate) images: Vec<usize>,
}

impl Quotient {
    /// The group as a quotient of itself.
    pub(crate) fn identity(whole: &CyclicProduct) -> Self {
        Self {
            group: whole.clone(),
            images: whole.generators(),
        }
    }

    /// The image of every element of the whole group.
    pub(crate) fn projection(&self, whole: &CyclicProduct) -> Vec<usize> {
        whole.homomorphism(&self.group, &self.images)
    }

    /// For each character χ of the quotient, the character of the whole group that is 1/χ on it.
    ///
    /// Characters are numbered like elements: number k takes x to e^(2πi Σ kₐxₐ/nₐ).
    pub(crate) fn inverse_characters(&self, whole: &CyclicProduct) -> Vec<usize> {
        let images: Vec<Vec<usize>> = self
            .images
            .iter()
            .map(|&image| self.group.coordinates(image))
            .collect();
        // The character that generates one axis of the quotient turns by image/order at a generator
        // of the whole, whose own order is n. So its coordinate there is n · image/order.
        let mut pulled_back = Vec::new();
        for (axis, &order) in self.group.axes().iter().enumerate() {
            let generators = whole.axes().iter().zip(&images);
            let coordinates = generators.map(|(n, image)| n - image[axis] * n / order);
            pulled_back.push(whole.element(coordinates));
        }
        self.group.homomorphism(whole, &pulled_back)
    }
}
