//! Check 1: the polynomials define a field.
//!
//! Each must be irreducible over the field of the earlier axes. By Hensel's lemma, simple roots of
//! the earlier polynomials modulo a prime q embed that field in the q-adic numbers. A polynomial
//! that is irreducible modulo q stays irreducible there, and so over any smaller field.

use crate::draft::Axis;
use crate::modular::Field;
use crate::modular::polynomial::{is_irreducible, is_simple_root};
use crate::solution::Place;
use crate::{Check, Result, Solution};

pub(super) fn check(solution: &Solution) -> Result<()> {
    for (a, place) in solution.inert.iter().enumerate() {
        check_axis(&solution.draft.axes, a, place)?;
    }
    Ok(())
}

fn check_axis(axes: &[Axis], a: usize, place: &Place) -> Result<()> {
    let q = place.prime;
    let field = Field::new(q, place.phi).ok_or_else(|| {
        Check::Field.fails(format!(
            "{q} is not a prime above 5 with that residue for φ"
        ))
    })?;

    let polynomial = field.residues(&axes[a].polynomial);
    Check::Field.require(is_irreducible(&field, &polynomial), || {
        format!(
            "the polynomial of axis {a} is reducible modulo {q}, \
             where it is stated to be irreducible"
        )
    })?;

    // A well-formed place has one root for each earlier axis.
    for (b, (earlier, &root)) in axes.iter().zip(&place.roots).enumerate() {
        let polynomial = field.residues(&earlier.polynomial);
        let is_simple = is_simple_root(&field, &polynomial, field.word(root));
        Check::Field.require(is_simple, || {
            format!("the polynomial of axis {b} does not have the stated simple root modulo {q}")
        })?;
    }
    Ok(())
}
