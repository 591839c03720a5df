//! Moving a fiducial to the frame where its symmetry has a standard matrix.

use std::fmt;

use weyl_heisenberg::{Clifford, Fiducial, Monitor};
use zd_matrix::{Group, Matrix, Modulus};

use super::group::plainest;
use super::stabiliser::matrix_modulo_d;
use super::{Error, Result, Stabiliser, stabiliser};

/// The matrix whose operator, with no displacement, fixes a standardised fiducial.
///
/// It prints as `fibonacci`, `zauner` or `fa`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StandardFrame {
    /// F_f = `[[0, 1], [1, 1]]`. The vector's phase is chosen so that Aψ = ψ.
    Fibonacci,
    /// F_z = `[[0, −1], [1, −1]]`.
    Zauner,
    /// F_a = `[[1, 3], [3l, −2]]` for d = 9l + 3, lifted to determinant 1 modulo 2d if d is even.
    Fa,
}

/// A fiducial in a standard frame.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Standardised {
    /// The moved unit vector, with all the digits of the input.
    pub fiducial: Fiducial,
    /// The operator that moved it: the identity if it was in the frame already.
    pub operator: Clifford,
    /// The frame.
    pub frame: StandardFrame,
    /// The operator of that frame's matrix, which fixes the moved vector's ray.
    pub symmetry: Clifford,
    /// The stabiliser of the input, before the move.
    pub stabiliser: Stabiliser,
    /// The stabiliser of the moved vector.
    pub moved_stabiliser: Stabiliser,
}

/// Moves a SIC fiducial, with all its digits, to a frame where F_f fixes it, or else F_z, or else F_a.
///
/// # Errors
/// If none of the three is conjugate to a symmetry, and as for [`stabiliser()`].
pub fn standardise(fiducial: &Fiducial, monitor: &Monitor) -> Result<Standardised> {
    let (stabiliser, d) = (stabiliser(fiducial, monitor)?, fiducial.dimension());
    let mut frames = vec![
        (StandardFrame::Fibonacci, Clifford::fibonacci(d)?),
        (StandardFrame::Zauner, Clifford::zauner(d)?),
    ];
    if d % 9 == 3 && d > 3 {
        let modulus = Modulus::new(d as u64)?;
        frames.push((
            StandardFrame::Fa,
            Clifford::new(
                d,
                Matrix::type_a(modulus)?.lift(modulus.doubled_if_even()?)?,
            )?,
        ));
    }
    for (frame, symmetry) in frames {
        let operator = if stabiliser.elements().contains(&symmetry) {
            Some(Clifford::identity(d)?)
        } else {
            stabiliser
                .elements()
                .iter()
                .find_map(|element| conjugator(element, &symmetry).transpose())
                .transpose()?
        };
        if let Some(operator) = operator {
            monitor.report("changing the frame", 0, None)?;
            let fiducial =
                monitor.interruptible(|| operator.transform_fixed_by(fiducial, &symmetry))??;
            return Ok(Standardised {
                fiducial,
                operator,
                frame,
                symmetry,
                moved_stabiliser: stabiliser.moved_by(&operator)?,
                stabiliser,
            });
        }
    }
    Err(Error::NoStandardFrame)
}

/// A C with C·`element`·C⁻¹ = `target`, where the target's F has 1 − F of determinant −1 or 3.
fn conjugator(element: &Clifford, target: &Clifford) -> Result<Option<Clifford>> {
    if element.is_antiunitary() != target.is_antiunitary() {
        return Ok(None);
    }
    let (d, matrix) = (target.dimension(), matrix_modulo_d(target)?);
    let Some(linear) = matrix_modulo_d(element)?.conjugator(matrix, Group::Extended)? else {
        return Ok(None);
    };
    let (linear, modulus) = (
        Clifford::new(d, linear.lift(target.matrix().modulus())?)?,
        matrix.modulus(),
    );
    let conjugated = |by: &Clifford| by.compose(element)?.compose(&by.inverse());
    let left = conjugated(&linear)?
        .compose(&target.inverse())?
        .as_displacement()
        .expect("the matrices agree modulo d");
    // D_x removes the displacement q that is left if (F − 1)x = q, and then det(F − 1)·x = adj(F − 1)·q.
    let difference = (matrix - Matrix::identity(modulus))?;
    let solutions = |value| {
        (0..d as u64)
            .filter(|&x| modulus.mul(difference.determinant(), x) == value)
            .collect()
    };
    let [firsts, seconds]: [Vec<u64>; 2] = difference.adjugate().map(left.point()).map(solutions);
    for (&a, &b) in firsts
        .iter()
        .flat_map(|a| seconds.iter().map(move |b| (a, b)))
    {
        let operator = linear.displaced(a as i64, b as i64);
        if conjugated(&operator)? == *target {
            return plainest(&operator).map(Some);
        }
    }
    Ok(None)
}

impl fmt::Display for StandardFrame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Fibonacci => "fibonacci",
            Self::Zauner => "zauner",
            Self::Fa => "fa",
        })
    }
}
