//! The checks on integers: the steps make a group, which turns the cosines as it turns areas, and
//! holds conjugation.

use weyl_heisenberg::Monitor;

use super::bounds::is_positive;
use crate::multiplet::ExactMultiplet;
use crate::multiplet::draft::{Axis, doubled};
use crate::multiplet::permutation::Permutation;
use crate::multiplet::places::determinant;
use crate::{Check, Result};

/// The permutation of each axis, if all these checks pass.
pub(super) fn check(multiplet: &ExactMultiplet, monitor: &Monitor) -> Result<Vec<Permutation>> {
    let draft = &multiplet.draft;
    let identity = Permutation::identity(multiplet.places.stored());
    let mut steps: Vec<Permutation> = Vec::new();
    let mut conjugation = identity.clone();
    for (number, axis) in draft.axes.iter().enumerate() {
        monitor.check()?;
        check_determinants(number, axis, doubled(draft.dimension) as u64)?;
        let step = multiplet.places.permutation(&axis.step)?;
        Check::Steps.require(step.pow(axis.degree) == identity, || {
            format!(
                "{} steps of axis {number} are not the identity",
                axis.degree
            )
        })?;
        for (earlier, other) in steps.iter().enumerate() {
            monitor.check()?;
            Check::Steps.require(step.then(other) == other.then(&step), || {
                format!("the steps of axes {earlier} and {number} do not commute")
            })?;
        }
        if is_complex(number, axis, draft.discriminant)? {
            conjugation = conjugation.then(&step.pow(axis.degree / 2));
        }
        steps.push(step);
    }
    Check::Conjugation.require(conjugation == multiplet.places.negation(), || {
        "complex conjugation does not take each point to its negative".into()
    })?;
    Ok(steps)
}

fn check_determinants(number: usize, axis: &Axis, order: u64) -> Result<()> {
    let allowed = [axis.step.power, order - axis.step.power];
    let mut matrices = axis.step.matrices.iter();
    let holds = matrices.all(|&matrix| allowed.contains(&determinant(matrix, order)));
    Check::Determinants.require(holds, || {
        format!("on axis {number}, a determinant is not plus or minus the power")
    })
}

/// Whether complex conjugation is half a turn of the axis, and not the identity.
///
/// Twice the difference of the pair correlations at 0 and n/2 is Σ_j (x_j − x_(j+n/2))². Its terms
/// are the squares of real numbers in the one case, and of imaginary numbers in the other. A
/// difference of zero would fail modulo the primes too, as it makes the circulant singular.
fn is_complex(number: usize, axis: &Axis, discriminant: u64) -> Result<bool> {
    if axis.degree % 2 == 1 {
        return Ok(false);
    }
    let [a, b] = axis.pairs.number(0);
    let [opposite_a, opposite_b] = axis.pairs.number(axis.degree / 2);
    is_positive(discriminant, &[opposite_a - a, opposite_b - b]).ok_or_else(|| {
        Check::Conjugation.fails(format!(
            "on axis {number}, the pair correlations at no turn and at half a turn are equal"
        ))
    })
}
