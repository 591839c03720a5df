//! Moving a fiducial to the basis where its symmetry has a standard matrix.
//!
//! An element of the stabiliser whose matrix is conjugate to the standard one gives the matrix of
//! the move. What then remains of the element's displacement is removed by a displacement, from a
//! linear congruence.

use std::fmt;

use weyl_heisenberg::{Clifford, Fiducial, Monitor};
use zd_matrix::{Group, Matrix, Modulus};

use super::group::{conjugated, plainest};
use super::stabiliser::matrix_modulo_d;
use super::{Error, Result, Stabiliser, stabiliser};

/// The matrix whose operator, with no displacement, fixes a standardised fiducial.
///
/// It prints as `fibonacci`, `zauner` or `fa`.
///
/// ```
/// assert_eq!(sic_verify::symmetry::StandardFrame::Fa.to_string(), "fa");
/// ```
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

/// A fiducial in a standard basis.
///
/// ```
/// use weyl_heisenberg::{Monitor, NamedSic};
///
/// let hesse = NamedSic::Hesse.fiducial(None)?.expect("it is an orbit");
/// let standard = sic_verify::symmetry::standardise(&hesse, &Monitor::new())?;
/// assert!(standard.moved_stabiliser.elements().contains(&standard.symmetry));
/// assert!(standard.to_string().starts_with("in the fibonacci basis"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Standardised {
    /// The moved unit vector, with all the digits of the input.
    pub fiducial: Fiducial,
    /// The operator that moved it: the identity if it was in that basis already.
    pub operator: Clifford,
    /// Which of the standard matrices fixes it.
    pub frame: StandardFrame,
    /// The operator of that matrix, which fixes the moved vector's ray.
    pub symmetry: Clifford,
    /// The stabiliser of the input, before the move.
    pub stabiliser: Stabiliser,
    /// The stabiliser of the moved vector.
    pub moved_stabiliser: Stabiliser,
}

/// Moves a SIC fiducial, with all its digits, to a basis where F_f fixes it, or else F_z, or else
/// F_a.
///
/// ```
/// use weyl_heisenberg::{Clifford, Monitor, NamedSic};
///
/// let psi = NamedSic::Tetrahedron.fiducial(None)?.expect("it is an orbit");
/// let standard = sic_verify::symmetry::standardise(&psi, &Monitor::new())?;
/// assert_eq!(standard.symmetry, Clifford::zauner(2)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If none of the three is conjugate to a symmetry, and as for [`stabiliser()`].
pub fn standardise(fiducial: &Fiducial, monitor: &Monitor) -> Result<Standardised> {
    let stabiliser = stabiliser(fiducial, monitor)?;
    let d = fiducial.dimension();
    for (frame, symmetry) in standard_symmetries(d)? {
        if let Some(operator) = move_to(&stabiliser, &symmetry)? {
            monitor.report("changing the basis", 0, None)?;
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

/// The standard operators of a dimension, the most wanted first.
fn standard_symmetries(d: usize) -> Result<Vec<(StandardFrame, Clifford)>> {
    let mut symmetries = vec![
        (StandardFrame::Fibonacci, Clifford::fibonacci(d)?),
        (StandardFrame::Zauner, Clifford::zauner(d)?),
    ];
    if d % 9 == 3 && d > 3 {
        let modulus = Modulus::new(d as u64)?;
        let matrix = Matrix::type_a(modulus)?.lift(modulus.doubled_if_even()?)?;
        symmetries.push((StandardFrame::Fa, Clifford::new(d, matrix)?));
    }
    Ok(symmetries)
}

/// An operator after which the stabiliser holds `symmetry`.
fn move_to(stabiliser: &Stabiliser, symmetry: &Clifford) -> Result<Option<Clifford>> {
    if stabiliser.elements().contains(symmetry) {
        return Ok(Some(Clifford::identity(symmetry.dimension())?));
    }
    for element in stabiliser.elements() {
        if let Some(operator) = conjugator(element, symmetry)? {
            return Ok(Some(operator));
        }
    }
    Ok(None)
}

/// A C with C·`element`·C⁻¹ = `target`, where the target's F has 1 − F of determinant −1 or 3.
fn conjugator(element: &Clifford, target: &Clifford) -> Result<Option<Clifford>> {
    if element.is_antiunitary() != target.is_antiunitary() {
        return Ok(None);
    }
    let d = target.dimension();
    let matrix = matrix_modulo_d(target)?;
    let Some(linear) = matrix_modulo_d(element)?.conjugator(matrix, Group::Extended)? else {
        return Ok(None);
    };
    let linear = Clifford::new(d, linear.lift(target.matrix().modulus())?)?;
    let modulus = matrix.modulus();
    let left = conjugated(element, &linear)?
        .compose(&target.inverse())?
        .as_displacement()
        .expect("the matrices agree modulo d");
    // D_x removes the displacement q that is left if (F − 1)x = q, and then
    // det(F − 1)·x = adj(F − 1)·q.
    let difference = (matrix - Matrix::identity(modulus))?;
    let [firsts, seconds] = difference
        .adjugate()
        .map(left.point())
        .map(|value| quotients(value, difference.determinant(), modulus));
    for &a in &firsts {
        for &b in &seconds {
            let operator = linear.displaced(a as i64, b as i64);
            if conjugated(element, &operator)? == *target {
                return plainest(&operator).map(Some);
            }
        }
    }
    Ok(None)
}

/// Every x with divisor·x = value.
fn quotients(value: u64, divisor: u64, modulus: Modulus) -> Vec<u64> {
    (0..modulus.get())
        .filter(|&x| modulus.mul(divisor, x) == value)
        .collect()
}

impl fmt::Display for Standardised {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "in the {} basis, after the {}",
            self.frame, self.operator
        )
    }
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
