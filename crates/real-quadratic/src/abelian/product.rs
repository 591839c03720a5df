//! Products of cyclic groups.
//!
//! Every finite abelian group is one. An element is kept as a single number, whose digits in a
//! mixed radix are its coordinates, so that a table over the group is a plain vector.

use fib_lucas::arith::Factorisation;
use num_integer::Integer as _;

use crate::error::at_most;
use crate::{Error, Result};

/// The group Z/n₀ × Z/n₁ × …, written additively. Each factor is an *axis*.
///
/// An element is a number below the group's order, with the last axis fastest, like the place of
/// an entry in a row-major array. A larger number is read modulo the order.
///
/// ```
/// use real_quadratic::CyclicProduct;
///
/// let group = CyclicProduct::new(vec![2, 4, 3])?;
/// let x = group.element([1, 3, 2]);
/// assert_eq!(group.coordinates(group.add(x, x)), [0, 2, 1]);
/// assert_eq!(group.order_of(x), 12);
/// assert_eq!(group.invariant_factors(), [12, 2]);
/// # Ok::<(), real_quadratic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CyclicProduct {
    axes: Vec<usize>,
}

impl CyclicProduct {
    /// The product of cyclic groups of these orders. With none it is the trivial group.
    ///
    /// ```
    /// use real_quadratic::CyclicProduct;
    ///
    /// let group = CyclicProduct::new(vec![2, 3])?;
    /// assert_eq!(group.order(), 6);
    /// assert_eq!(group.coordinates(5), [1, 2]);
    /// assert!(CyclicProduct::new(vec![2, 0]).is_err());
    /// # Ok::<(), real_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If an order is 0, or their product is above `isize::MAX`.
    pub fn new(axes: Vec<usize>) -> Result<Self> {
        if axes.contains(&0) {
            return Err(Error::Zero("the order of a cyclic group"));
        }
        let order = axes
            .iter()
            .fold(1u128, |order, &axis| order.saturating_mul(axis as u128));
        at_most("the order of the group", order, isize::MAX as u64)?;
        Ok(Self { axes })
    }

    /// The orders of the cyclic factors.
    pub fn axes(&self) -> &[usize] {
        &self.axes
    }

    /// The number of elements.
    pub fn order(&self) -> usize {
        self.axes.iter().product()
    }

    /// The orders n₀, n₁, … > 1 of the cyclic factors of the same group when each divides the one
    /// before it. Two groups are isomorphic exactly when these agree.
    pub fn invariant_factors(&self) -> Vec<usize> {
        let mut prime_powers = Vec::new();
        for &axis in &self.axes {
            let factors = Factorisation::of(axis as u64).expect("an axis is not empty");
            prime_powers.extend_from_slice(factors.prime_powers());
        }
        // Factor k takes the k-th largest power of each prime.
        prime_powers.sort_unstable_by(|x, y| y.cmp(x));
        let mut factors = Vec::new();
        for of_one_prime in prime_powers.chunk_by(|x, y| x.0 == y.0) {
            factors.resize(factors.len().max(of_one_prime.len()), 1);
            for (factor, &(prime, exponent)) in factors.iter_mut().zip(of_one_prime) {
                *factor *= prime.pow(exponent) as usize;
            }
        }
        factors
    }

    /// The element with these coordinates, which need not be reduced. Missing ones are 0.
    pub fn element(&self, coordinates: impl IntoIterator<Item = usize>) -> usize {
        let mut coordinates = coordinates.into_iter();
        let mut element = 0;
        for axis in &self.axes {
            element = element * axis + coordinates.next().unwrap_or(0) % axis;
        }
        element
    }

    /// An element's coordinate on each axis.
    pub fn coordinates(&self, mut element: usize) -> Vec<usize> {
        let mut coordinates = vec![0; self.axes.len()];
        for (coordinate, axis) in coordinates.iter_mut().zip(&self.axes).rev() {
            *coordinate = element % axis;
            element /= axis;
        }
        coordinates
    }

    /// The generator of each axis.
    pub fn generators(&self) -> Vec<usize> {
        let rank = self.axes.len();
        (0..rank)
            .map(|axis| self.element((0..rank).map(|other| usize::from(other == axis))))
            .collect()
    }

    /// The group law.
    pub fn add(&self, mut x: usize, mut y: usize) -> usize {
        let mut sum = 0;
        let mut stride = 1;
        for &axis in self.axes.iter().rev() {
            let coordinate = x % axis + y % axis;
            let excess = if coordinate >= axis { axis } else { 0 };
            sum += (coordinate - excess) * stride;
            stride *= axis;
            x /= axis;
            y /= axis;
        }
        sum
    }

    /// x added to itself `times` times. A negative number gives multiples of −x.
    pub fn multiple(&self, mut x: usize, times: i64) -> usize {
        let mut multiple = 0;
        let mut stride = 1;
        for &axis in self.axes.iter().rev() {
            let coordinate = ((x % axis) as i128 * i128::from(times)).rem_euclid(axis as i128);
            multiple += coordinate as usize * stride;
            stride *= axis;
            x /= axis;
        }
        multiple
    }

    /// The least positive n with nx = 0.
    pub fn order_of(&self, x: usize) -> usize {
        let mut order = 1usize;
        for (axis, coordinate) in self.axes.iter().zip(self.coordinates(x)) {
            order = order.lcm(&(axis / axis.gcd(&coordinate)));
        }
        order
    }

    /// The image of every element, under the map to `target` that takes the generator of each axis
    /// to its entry of `images`, or to 0 if there is none.
    ///
    /// That is a homomorphism if the order of each image divides that of its axis.
    ///
    /// ```
    /// use real_quadratic::CyclicProduct;
    ///
    /// // Z/6 onto Z/3, by 1 ↦ 2.
    /// let source = CyclicProduct::new(vec![6])?;
    /// let target = CyclicProduct::new(vec![3])?;
    /// assert_eq!(source.homomorphism(&target, &[2]), [0, 2, 1, 0, 2, 1]);
    /// # Ok::<(), real_quadratic::Error>(())
    /// ```
    pub fn homomorphism(&self, target: &Self, images: &[usize]) -> Vec<usize> {
        let mut table = vec![0];
        for (place, axis) in self.axes.iter().enumerate().rev() {
            let image = images.get(place).copied().unwrap_or(0);
            for earlier in 0..table.len() * (axis - 1) {
                table.push(target.add(table[earlier], image));
            }
        }
        table
    }
}
