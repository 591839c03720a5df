//! The cyclic factors of a finite abelian group, from generators and relations.
//!
//! The group is the product of its p-parts. For each prime power q that divides the exponent
//! exactly, the matrix of relations is brought to Smith's normal form over Z/q. There an entry of
//! least valuation divides all the others, so one pivot clears its row and column, and no number
//! grows. A row operation keeps the group. A column operation changes the generators, and is
//! followed in both directions.

use std::num::NonZeroU64;

use fib_lucas::arith::{Factorisation, gcd, inverse_mod, mul_mod};

use super::CyclicProduct;
use crate::error::at_most;
use crate::{Error, Result};

/// An isomorphism from a group given by generators and relations to a [`CyclicProduct`].
///
/// The axes have prime power orders, by increasing prime and then order.
///
/// ```
/// use real_quadratic::Decomposition;
///
/// // x and y with 4x + 6y = 0 and 6y = 0.
/// let decomposition = Decomposition::new(2, &[vec![4, 6], vec![0, 6]], 12)?;
/// assert_eq!(decomposition.group().axes(), [2, 4, 3]);
/// assert_eq!(decomposition.image([4, 6]), 0);
/// # Ok::<(), real_quadratic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Decomposition {
    group: CyclicProduct,
    images: Vec<usize>,
    preimages: Vec<Vec<u64>>,
}

/// One cyclic factor.
struct Axis {
    order: u64,
    /// The coordinate on this axis of each of the original generators.
    coordinates: Vec<u64>,
    /// Its generator, as a combination of the original ones.
    preimage: Vec<u64>,
}

impl Decomposition {
    /// Splits the group with `rank` generators in which each relation's combination of them is 0,
    /// and so is `exponent` times each. Any multiple of the group's order will do for that.
    ///
    /// ```
    /// use real_quadratic::Decomposition;
    ///
    /// // 2x = y and 3y = 0 make a cyclic group of order 6, which x generates.
    /// let decomposition = Decomposition::new(2, &[vec![2, -1], vec![0, 3]], 6)?;
    /// let group = decomposition.group();
    /// assert_eq!(group.invariant_factors(), [6]);
    /// assert_eq!(group.order_of(decomposition.images()[0]), 6);
    /// # Ok::<(), real_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a relation has the wrong length, the exponent is 0, or it or the group's order does not
    /// fit in 63 bits.
    pub fn new(rank: usize, relations: &[Vec<i64>], exponent: u64) -> Result<Self> {
        if let Some(relation) = relations.iter().find(|relation| relation.len() != rank) {
            return Err(Error::RelationLength {
                expected: rank,
                found: relation.len(),
            });
        }
        at_most("the exponent of the group", exponent, i64::MAX as u64)?;
        let factors = Factorisation::of(exponent).map_err(|_| Error::Zero("the exponent"))?;
        let mut axes = Vec::new();
        for &(prime, power) in factors.prime_powers() {
            let part = PrimaryPart::new(rank, relations, prime.pow(power));
            axes.extend(part.axes(exponent));
        }

        let group = CyclicProduct::new(axes.iter().map(|axis| axis.order as usize).collect())?;
        let images = (0..rank)
            .map(|old| group.element(axes.iter().map(|axis| axis.coordinates[old] as usize)))
            .collect();
        Ok(Self {
            group,
            images,
            preimages: axes.into_iter().map(|axis| axis.preimage).collect(),
        })
    }

    /// The quotient of a group by the subgroup that some of its elements generate.
    ///
    /// The original generators are those of the group's axes.
    ///
    /// ```
    /// use real_quadratic::{CyclicProduct, Decomposition};
    ///
    /// let group = CyclicProduct::new(vec![4, 4])?;
    /// let quotient = Decomposition::quotient(&group, &[group.element([2, 2])]);
    /// assert_eq!(quotient.group().axes(), [2, 4]);
    /// assert_eq!(quotient.image([2, 2]), 0);
    /// # Ok::<(), real_quadratic::Error>(())
    /// ```
    pub fn quotient(group: &CyclicProduct, subgroup: &[usize]) -> Self {
        let rank = group.axes().len();
        let mut relations = vec![vec![0; rank]; rank];
        for (place, &axis) in group.axes().iter().enumerate() {
            relations[place][place] = axis as i64;
        }
        for &element in subgroup {
            let coordinates = group.coordinates(element);
            relations.push(coordinates.into_iter().map(|x| x as i64).collect());
        }
        Self::new(rank, &relations, group.order() as u64).expect("a quotient is no larger")
    }

    /// The group as a product of cyclic ones.
    pub fn group(&self) -> &CyclicProduct {
        &self.group
    }

    /// The element that each of the original generators becomes.
    pub fn images(&self) -> &[usize] {
        &self.images
    }

    /// The element that a combination of the original generators becomes.
    pub fn image(&self, combination: impl IntoIterator<Item = i64>) -> usize {
        let mut sum = 0;
        for (&image, times) in self.images.iter().zip(combination) {
            sum = self.group.add(sum, self.group.multiple(image, times));
        }
        sum
    }

    /// For each axis, a combination of the original generators that becomes its generator.
    pub fn preimages(&self) -> &[Vec<u64>] {
        &self.preimages
    }
}

/// The relations modulo one prime power, on their way to a diagonal.
struct PrimaryPart {
    modulus: NonZeroU64,
    relations: Vec<Vec<u64>>,
    /// Each original generator, as a combination of the present ones.
    coordinates: Vec<Vec<u64>>,
    /// Each present generator, as a combination of the original ones.
    generators: Vec<Vec<u64>>,
}

impl PrimaryPart {
    fn new(rank: usize, relations: &[Vec<i64>], prime_power: u64) -> Self {
        let mut reduced = vec![vec![0; rank]; relations.len().max(rank)];
        for (row, relation) in reduced.iter_mut().zip(relations) {
            for (entry, x) in row.iter_mut().zip(relation) {
                *entry = x.rem_euclid(prime_power as i64) as u64;
            }
        }
        let identity: Vec<Vec<u64>> = (0..rank)
            .map(|i| (0..rank).map(|j| u64::from(i == j)).collect())
            .collect();
        Self {
            modulus: NonZeroU64::new(prime_power).expect("a prime power is not zero"),
            relations: reduced,
            coordinates: identity.clone(),
            generators: identity,
        }
    }

    /// The nontrivial factors, by increasing order.
    fn axes(mut self, exponent: u64) -> Vec<Axis> {
        // This is 1 modulo the prime power and 0 modulo the rest, so it picks the p-part of an
        // element.
        let cofactor = exponent / self.modulus;
        let projector = cofactor * inverse_mod(cofactor, self.modulus).expect("they are coprime");
        let exponent = NonZeroU64::new(exponent).expect("the exponent has been checked");

        let mut axes = Vec::new();
        for corner in 0..self.generators.len() {
            self.bring_pivot_to(corner);
            let order = self.clear_around(corner);
            if order > 1 {
                let coordinates = self.coordinates.iter().map(|row| row[corner] % order);
                let generator = self.generators[corner].iter();
                let preimage = generator.map(|&x| mul_mod(x, projector, exponent));
                axes.push(Axis {
                    order,
                    coordinates: coordinates.collect(),
                    preimage: preimage.collect(),
                });
            }
        }
        axes
    }

    /// Swaps the first entry of least valuation, below and to the right of the corner, into it.
    fn bring_pivot_to(&mut self, corner: usize) {
        let rows = corner..self.relations.len();
        let columns = corner..self.generators.len();
        let places = rows.flat_map(|row| columns.clone().map(move |column| (row, column)));
        let (row, column) = places
            .min_by_key(|&(row, column)| gcd(self.relations[row][column], self.modulus.get()))
            .expect("the corner itself is a place");
        self.relations.swap(corner, row);
        for row in self.relations.iter_mut().chain(&mut self.coordinates) {
            row.swap(corner, column);
        }
        self.generators.swap(corner, column);
    }

    /// Clears the pivot's column and row, and returns the order of its generator.
    fn clear_around(&mut self, corner: usize) -> u64 {
        let modulus = self.modulus;
        let order = gcd(self.relations[corner][corner], modulus.get());
        // A pivot of 0 leaves nothing to clear, and has no inverse.
        let unit = inverse_mod(self.relations[corner][corner] / order, modulus).unwrap_or(0);
        let pivot_row: Vec<u64> = self.relations[corner]
            .iter()
            .map(|&x| mul_mod(x, unit, modulus))
            .collect();

        // Row operations clear the column.
        for row in &mut self.relations[corner + 1..] {
            let times = modulus.get() - row[corner] / order;
            add_multiple(row, &pivot_row, times, modulus);
        }
        // Column operations clear the row. Taking t times the corner's column from another adds t
        // times that column's generator to the corner's.
        for (column, entry) in pivot_row.iter().enumerate().skip(corner + 1) {
            let times = entry / order;
            for row in self.relations.iter_mut().chain(&mut self.coordinates) {
                let change = mul_mod(modulus.get() - times, row[corner], modulus);
                row[column] = (row[column] + change) % modulus;
            }
            let (earlier, later) = self.generators.split_at_mut(column);
            add_multiple(&mut earlier[corner], &later[0], times, modulus);
        }
        order
    }
}

/// row += `times` · other.
fn add_multiple(row: &mut [u64], other: &[u64], times: u64, modulus: NonZeroU64) {
    for (entry, &x) in row.iter_mut().zip(other) {
        *entry = (*entry + mul_mod(times, x, modulus)) % modulus;
    }
}
