//! Small groups, listed from their generators.

use std::collections::HashSet;
use std::hash::Hash;

use crate::limit::Limit;
use crate::{Matrix, Modulus, Result};

/// The most elements that a [`Subgroup`] may have.
pub const MAX_SUBGROUP_ORDER: u64 = 1 << 21;

pub(crate) const ORDER_LIMIT: Limit =
    Limit::new("the order of a group to be listed", MAX_SUBGROUP_ORDER);

/// A subgroup of GL(2, Z_n) with all its elements listed. Two are equal if they have the same
/// elements.
///
/// ```
/// use zd_matrix::{Matrix, Modulus, Subgroup};
///
/// let n = Modulus::new(19)?;
/// let group = Subgroup::generated(n, &[Matrix::fibonacci(n)])?;
/// assert_eq!(group.order(), 18);
/// assert!(!group.contains(Matrix::zauner(n)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Subgroup {
    generators: Vec<Matrix>,
    elements: Vec<Matrix>,
}

impl Subgroup {
    /// The group that these matrices generate.
    ///
    /// # Errors
    /// If a generator is singular or has another modulus, or there are more than
    /// [`MAX_SUBGROUP_ORDER`] elements.
    pub fn generated(n: Modulus, generators: &[Matrix]) -> Result<Self> {
        check_generators(n, generators)?;
        // A generator of too large an order is refused before anything is listed.
        for generator in generators {
            ORDER_LIMIT.check(generator.order()?.try_into().unwrap_or(u64::MAX))?;
        }
        let mut elements = closure(Matrix::identity(n), generators, Matrix::times, ORDER_LIMIT)?;
        elements.sort_unstable();
        Ok(Self {
            generators: generators.to_vec(),
            elements,
        })
    }

    /// n.
    pub fn modulus(&self) -> Modulus {
        self.elements[0].modulus()
    }

    /// The generators, as they were given.
    pub fn generators(&self) -> &[Matrix] {
        &self.generators
    }

    /// The elements, sorted by their entries.
    pub fn elements(&self) -> &[Matrix] {
        &self.elements
    }

    /// The number of elements.
    pub fn order(&self) -> usize {
        self.elements.len()
    }

    /// Whether the matrix is an element. One of another modulus is not.
    pub fn contains(&self, matrix: Matrix) -> bool {
        self.elements.binary_search(&matrix).is_ok()
    }
}

impl PartialEq for Subgroup {
    fn eq(&self, other: &Self) -> bool {
        self.elements == other.elements
    }
}

impl Eq for Subgroup {}

/// Refuses generators that are singular or not modulo n.
pub(crate) fn check_generators(n: Modulus, generators: &[Matrix]) -> Result<()> {
    for generator in generators {
        n.same(generator.modulus())?;
        generator.invertible()?;
    }
    Ok(())
}

/// Everything that the generators reach from `start`, breadth first. In a finite group no inverses
/// are needed.
pub(crate) fn closure<T: Copy + Eq + Hash>(
    start: T,
    generators: &[Matrix],
    act: impl Fn(Matrix, T) -> T,
    limit: Limit,
) -> Result<Vec<T>> {
    let mut found = vec![start];
    let mut seen = HashSet::from([start]);
    let mut done = 0;
    while let Some(&item) = found.get(done) {
        for &generator in generators {
            let image = act(generator, item);
            if seen.insert(image) {
                found.push(image);
            }
        }
        limit.check(found.len() as u64)?;
        done += 1;
    }
    Ok(found)
}
