//! The printed conjugacies for 4a, 8b, 19e, 48g and 124a.

use sic_povm::weyl_heisenberg::Clifford;
use sic_povm::zd_matrix::{Group, Result};

use crate::printed::{CONJUGACIES, EXACT_FRAMES, FACTORS_4A, FIBONACCI, matrix};

#[test]
fn every_printed_step_holds() -> Result<()> {
    for claim in CONJUGACIES {
        let of = |rows| matrix(claim.dimension, rows);
        let (power, witness, inverse) = (of(claim.power)?, of(claim.witness)?, of(claim.inverse)?);
        assert_eq!(
            of(claim.generator)?.pow(claim.exponent),
            power,
            "{}",
            claim.label
        );
        assert_eq!(
            (witness.inverse()?, witness.determinant()),
            (inverse, 1),
            "{}",
            claim.label
        );
        assert_eq!(
            (witness * power * inverse)?,
            of(FIBONACCI)?,
            "{}",
            claim.label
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
        assert_eq!(
            (generator.order()?, generator.pow(claim.exponent).order()?),
            (matrix_order, matrix_order)
        );
    }
    Ok(())
}

/// The paper calls the operator of each H unitary, but for d = 19 it is antiunitary.
#[test]
fn the_frames_of_the_earlier_exact_solutions() -> Result<()> {
    let expected = [(FIBONACCI, 1), (FIBONACCI, -1), ([[75, 13], [13, 88]], 1)];
    for ((d, symmetry, h), (image, sign)) in EXACT_FRAMES.into_iter().zip(expected) {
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
    for (d, rows) in numerical.into_iter().chain(
        EXACT_FRAMES[..2]
            .iter()
            .map(|&(d, symmetry, _)| (d, symmetry)),
    ) {
        let (from, to) = (matrix(d, rows)?, matrix(d, FIBONACCI)?);
        let witness = from.conjugator(to, Group::Special)?.unwrap();
        assert_eq!(
            (from.conjugated_by(witness)?, witness.determinant()),
            (to, 1)
        );
    }
    Ok(())
}
