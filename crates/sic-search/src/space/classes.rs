//! The operators D_q U_F with a given matrix, up to conjugation by displacements, and which can fix
//! a fiducial.
//!
//! A displaced fiducial is a fiducial, so one operator of each class is enough. U_F is the Clifford
//! operator of the matrix F, and D_q the displacement by the point q.

use weyl_heisenberg::{Clifford, Monitor};
use zd_matrix::Modulus;
use zd_matrix::arith::{gcd, is_prime};

use super::eigenspace::Eigenspace;
use crate::limits::MAX_CLASSES;
use crate::{Error, Result};

/// The least power of an operator that is a displacement times a phase.
pub(crate) fn least_order(operator: &Clifford) -> Result<u64> {
    let modulus = Modulus::new(operator.dimension() as u64)?;
    let order = operator.matrix().reduce(modulus)?.order()? as u64;
    // Modulo 2 the matrix does not show that an odd power is still antiunitary.
    Ok(if operator.is_antiunitary() && order % 2 == 1 {
        2 * order
    } else {
        order
    })
}

/// The eigenspaces of greatest dimension of the first operator that has any: of U_F itself, as a
/// rule.
pub(crate) fn largest_eigenspaces(
    operator: &Clifford,
    monitor: &Monitor,
) -> Result<Vec<Eigenspace>> {
    let order = least_order(operator)?;
    let mut spaces = Vec::new();
    for class in classes(operator)? {
        spaces = eigenspaces(&class?, order, monitor)?;
        if !spaces.is_empty() {
            break;
        }
    }
    let most = spaces
        .iter()
        .map(Eigenspace::unknowns)
        .max()
        .ok_or(Error::NoFixedSpace)?;
    spaces.retain(|space| space.unknowns() == most);
    Ok(spaces)
}

/// Eigenspaces that hold a displaced copy of every fiducial with this matrix as a symmetry. `admit`
/// hears their total number of unknowns as it grows.
pub(crate) fn all_eigenspaces(
    operator: &Clifford,
    admit: impl Fn(u64) -> Result<()>,
    monitor: &Monitor,
) -> Result<Vec<Eigenspace>> {
    let order = least_order(operator)?;
    let mut all = Vec::new();
    let mut unknowns = 0;
    for class in classes(operator)? {
        let spaces = eigenspaces(&class?, order, monitor)?;
        unknowns += spaces
            .iter()
            .map(|space| space.unknowns() as u64)
            .sum::<u64>();
        admit(unknowns)?;
        all.extend(spaces);
    }
    if all.is_empty() {
        Err(Error::NoFixedSpace)
    } else {
        Ok(all)
    }
}

/// One q from each coset of the image of 1 − F, because D_p D_q U_F D_p⁻¹ = D_{q + (1 − F)p} U_F.
fn classes(operator: &Clifford) -> Result<impl Iterator<Item = Result<Clifford>> + use<>> {
    let operator = *operator;
    let d = operator.dimension() as u64;
    // F − 1 = [[a, b], [c, e]] modulo d.
    let [[top_left, b], [c, bottom_right]] = operator.matrix().reduce(Modulus::new(d)?)?.entries();
    let a = top_left + d - 1;
    let e = bottom_right + d - 1;
    // The image, with dZ², is a lattice whose triangular basis has the diagonal (height, index /
    // height).
    let height = gcd(gcd(a, b), d);
    let index = gcd((a * e).abs_diff(b * c), d * gcd(height, gcd(c, e)));
    let count = if operator.is_identity() { 1 } else { index };
    Ok((0..count).map(move |i| {
        if i < MAX_CLASSES {
            Ok(operator.displaced((i % height) as i64, (i / height) as i64))
        } else {
            Err(Error::TooManyClasses(count))
        }
    }))
}

/// The eigenspaces of one operator, but for those known to be useless or copies.
fn eigenspaces(operator: &Clifford, order: u64, monitor: &Monitor) -> Result<Vec<Eigenspace>> {
    monitor.check()?;
    // No fiducial is an eigenvector of a displacement.
    if !operator.pow(order as i64).is_identity() {
        return Ok(Vec::new());
    }
    let mut spaces = Eigenspace::all(operator, order, monitor)?;
    // Equal dimensions mean trace 0. Then a displacement commutes with the operator up to a phase
    // other than 1, and for a prime order it takes each eigenspace to all the others.
    let equal = spaces.len() as u64 == order
        && spaces
            .iter()
            .all(|space| space.unknowns() == spaces[0].unknowns());
    if equal && is_prime(order) {
        spaces.truncate(1);
    }
    Ok(spaces)
}
