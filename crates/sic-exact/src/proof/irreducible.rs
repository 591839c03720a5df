//! The polynomials define a field.
//!
//! By Hensel's lemma, simple roots modulo q embed the field of the earlier axes in the q-adic numbers. A polynomial
//! that is irreducible modulo q stays irreducible there.

use crate::modular::Field;
use crate::modular::polynomial::{derivative, evaluate, is_irreducible};
use crate::{Check, Result, Solution};

pub(super) fn check(solution: &Solution) -> Result<()> {
    let axes = &solution.draft.axes;
    for (a, (axis, place)) in axes.iter().zip(&solution.inert).enumerate() {
        let q = place.prime;
        let field = Field::new(q, place.phi).ok_or_else(|| {
            Check::Field.fails(format!(
                "{q} is not a prime above 5 with that residue for φ"
            ))
        })?;
        Check::Field.require(is_irreducible(&field, &field.residues(&axis.polynomial)), || {
            format!("the polynomial of axis {a} is reducible modulo {q}, where it is stated to be irreducible")
        })?;
        for (b, (earlier, &root)) in axes.iter().zip(&place.roots).enumerate() {
            let (p, root) = (field.residues(&earlier.polynomial), field.word(root));
            let simple = evaluate(&field, &p, root) == 0
                && evaluate(&field, &derivative(&field, &p), root) != 0;
            Check::Field.require(simple, || {
                format!(
                    "the polynomial of axis {b} does not have the stated simple root modulo {q}"
                )
            })?;
        }
    }
    Ok(())
}
