//! The printed conjugacies for 4a, 8b, 19e, 48g and 124a.

use sic_povm::weyl_heisenberg::Clifford;
use sic_povm::zd_matrix::{Group, Result};

use crate::printed::{CONJUGACIES, EXACT_CHANGES, FACTORS_4A, FIBONACCI, matrix};

#[test]
fn every_printed_step_holds() -> Result<()> {
    for claim in CONJUGACIES {
        let label = claim.label;
        let d = claim.dimension;
        let power = matrix(d, claim.power)?;
        let witness = matrix(d, claim.witness)?;
        let inverse = matrix(d, claim.inverse)?;
        assert_eq!(
            matrix(d, claim.generator)?.pow(claim.exponent),
            power,
            "{label}"
        );
        assert_eq!(witness.inverse()?, inverse, "{label}");
        assert_eq!(witness.determinant(), 1, "{label}");
        assert_eq!(
            (witness * power * inverse)?,
            matrix(d, FIBONACCI)?,
            "{label}"
        );
    }
    assert_eq!(
        (matrix(4, FACTORS_4A[0])? * matrix(4, FACTORS_4A[1])?)?,
        matrix(4, CONJUGACIES[0].generator)?
    );
    Ok(())
}

/// For even d the matrices modulo 2d cover the operators twice.
#[test]
fn the_generators_have_the_printed_orders_as_operators() -> Result<()> {
    for (claim, matrix_order) in CONJUGACIES.iter().zip([12, 24, 18, 48, 60]) {
        let generator = matrix(claim.dimension, claim.generator)?;
        assert_eq!(
            Clifford::new(claim.dimension, generator).unwrap().order(),
            claim.order
        );
        assert_eq!(generator.order()?, matrix_order);
        assert_eq!(generator.pow(claim.exponent).order()?, matrix_order);
    }
    Ok(())
}

/// The paper calls the operator of each H unitary, but for d = 19 it is antiunitary.
#[test]
fn the_bases_of_the_earlier_exact_solutions() -> Result<()> {
    let expected = [(FIBONACCI, 1), (FIBONACCI, -1), ([[75, 13], [13, 88]], 1)];
    for ((d, symmetry, h), (image, sign)) in EXACT_CHANGES.into_iter().zip(expected) {
        assert_eq!(
            matrix(d, symmetry)?.conjugated_by(matrix(d, h)?)?,
            matrix(d, image)?
        );
        assert_eq!(matrix(d, h)?.determinant_sign(), Some(sign));
    }
    Ok(())
}

#[test]
fn our_search_finds_witnesses_too() -> Result<()> {
    let numerical = CONJUGACIES.map(|claim| (claim.dimension, claim.power));
    let exact = EXACT_CHANGES[..2]
        .iter()
        .map(|&(d, symmetry, _)| (d, symmetry));
    for (d, rows) in numerical.into_iter().chain(exact) {
        let from = matrix(d, rows)?;
        let to = matrix(d, FIBONACCI)?;
        let witness = from.conjugator(to, Group::Special)?.unwrap();
        assert_eq!(from.conjugated_by(witness)?, to);
        assert_eq!(witness.determinant(), 1);
    }
    Ok(())
}
