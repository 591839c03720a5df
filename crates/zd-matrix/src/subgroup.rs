//! Small groups, listed from their generators.

use std::collections::HashSet;
use std::hash::Hash;

use crate::error::at_most;
use crate::{Matrix, Modulus, Result};

/// The most elements that a [`Subgroup`] may have.
pub const MAX_SUBGROUP_ORDER: u64 = 1 << 21;

pub(crate) const SUBGROUP_ORDER: &str = "the order of a group to be listed";

/// A subgroup of GL(2, Z_n) with all its elements listed. Two are equal if they have the same elements.
#[derive(Clone, Debug)]
pub struct Subgroup {
    generators: Vec<Matrix>,
    elements: Vec<Matrix>,
}

impl Subgroup {
    /// The group that these matrices generate.
    ///
    /// # Errors
    /// If a generator is singular or has another modulus, or there are more than [`MAX_SUBGROUP_ORDER`] elements.
    pub fn generated(n: Modulus, generators: &[Matrix]) -> Result<Self> {
        check_generators(n, generators)?;
        for generator in generators {
            at_most(
                SUBGROUP_ORDER,
                generator.order()?.try_into().unwrap_or(u64::MAX),
                MAX_SUBGROUP_ORDER,
            )?;
        }
        let elements = closure(
            Matrix::identity(n),
            generators,
            Matrix::times,
            SUBGROUP_ORDER,
            MAX_SUBGROUP_ORDER,
        );
        let mut elements = elements?;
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
    generators.iter().try_for_each(|generator| {
        n.same(generator.modulus())
            .and(generator.invertible())
            .map(drop)
    })
}

/// Everything that the generators reach from `start`, breadth first. In a finite group no inverses are needed.
pub(crate) fn closure<T: Copy + Eq + Hash>(
    start: T,
    generators: &[Matrix],
    act: impl Fn(Matrix, T) -> T,
    what: &'static str,
    limit: u64,
) -> Result<Vec<T>> {
    let (mut found, mut seen, mut done) = (vec![start], HashSet::from([start]), 0);
    while let Some(&item) = found.get(done) {
        found.extend(
            generators
                .iter()
                .map(|&generator| act(generator, item))
                .filter(|&image| seen.insert(image)),
        );
        at_most(what, found.len() as u64, limit)?;
        done += 1;
    }
    Ok(found)
}
