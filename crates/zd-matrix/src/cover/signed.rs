//! The group of a cover: the given matrices modulo d, and −1.

use crate::{Matrix, Modulus, Result, Subgroup};

/// The generators modulo d, provided that they are invertible.
pub(super) fn reduced(d: Modulus, generators: &[Matrix]) -> Result<Vec<Matrix>> {
    generators
        .iter()
        .map(|generator| generator.reduce(d)?.invertible())
        .collect()
}

/// The group that these matrices and −1 generate modulo d.
pub(super) fn signed_group(d: Modulus, generators: &[Matrix]) -> Result<Subgroup> {
    let mut generators = reduced(d, generators)?;
    generators.push(Matrix::scalar(d, -1));
    Subgroup::generated(d, &generators)
}

/// One element of each pair ±g.
pub(super) fn up_to_sign(group: &Subgroup) -> Vec<Matrix> {
    group
        .elements()
        .iter()
        .copied()
        .filter(|&g| g <= -g)
        .collect()
}
