//! The rule that picks one ray from a Clifford orbit.
//!
//! Consider the vectors of the Clifford orbit whose rays Zauner's operator fixes, or F_a's for type
//! a. With θ_p = √(d + 1) ⟨ψ|D_p|ψ⟩, give each the list θ_(1,0)⁶, θ_(1,0), θ_(1,1), …, θ_(1,d−1),
//! θ_(2,0), …, with row 0 last. Measure each angle anticlockwise from one radian, where no
//! algebraic number lies. Take the vector whose list of angles comes first, counting angles within
//! 10⁻⁸ as equal. The overlaps determine the projector, so one ray is left.
//!
//! 1. List the matrices that take the symmetry of the given vector to the standard one.
//! 2. The first angle does not depend on the displacement, so it leaves only a few of the thousands
//!    of candidates, from their matrices alone.
//! 3. Give those their displacements, and go down the list until all that are left give one ray.

use std::collections::HashMap;
use std::f64::consts::TAU;

use ndarray::Array1;
use num_complex::Complex64;
use sic_precision::Precision;
use weyl_heisenberg::{Clifford, Displacement, Monitor, Overlaps};
use zd_matrix::{CanonicalType, Group, Matrix};

use super::Multiplet;
use super::invariants::spacing;
use super::vector::inner;
use crate::member::modulus;
use crate::{Error, Result};

/// Angles closer than this are equal. They are computed to about 10⁻¹².
const TIE: f64 = 1e-8;

impl Multiplet {
    /// The operator of order 3 that fixes the ray of the vector that a label stands for.
    ///
    /// That is Zauner's for type z, and F_a's for type a.
    ///
    /// ```
    /// use weyl_heisenberg::Clifford;
    ///
    /// let symmetry = sic_stark::multiplets(7)?[0].standard_symmetry();
    /// assert_eq!(symmetry, Clifford::zauner(7)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn standard_symmetry(&self) -> Clifford {
        standard_operator(self.dimension(), self.canonical_type())
            .expect("type a occurs only where F_a exists")
    }
}

/// Zauner's operator, or that of F_a.
fn standard_operator(d: usize, canonical_type: CanonicalType) -> Result<Clifford> {
    if canonical_type == CanonicalType::Z {
        return Ok(Clifford::zauner(d)?);
    }
    let ring = modulus(d as u64);
    let matrix = Matrix::type_a(ring)?.lift(ring.doubled_if_even()?)?;
    Ok(Clifford::new(d, matrix)?)
}

/// The chosen ray among those of the Clifford orbit of a unit vector that `standard` fixes.
///
/// `generator` has no displacement, and generates the vector's symmetry.
pub(super) fn choose(
    psi: &[Complex64],
    generator: &Clifford,
    standard: &Clifford,
    monitor: &Monitor,
) -> Result<Array1<Complex64>> {
    let d = psi.len();

    // Step 1.
    let symmetry = &generator.pow((generator.order() / standard.order()) as i64);
    let matrices = conjugators(symmetry, standard, monitor)?;

    // Step 2.
    let matrices = least_by_first_angle(psi, generator, &matrices, monitor)?;

    // Step 3.
    let mut operators = Vec::new();
    for matrix in matrices {
        operators.extend(displaced_versions(matrix, symmetry, standard)?);
    }

    for a in 1..=d as i64 {
        for b in 0..d as i64 {
            if let Some(chosen) = common_image(psi, &operators, monitor)? {
                return Ok(chosen);
            }
            let displacement = Displacement::new(d, a % d as i64, b)?;
            operators = least_by_angle_at(psi, &operators, &displacement, monitor)?;
        }
    }
    Err(Error::failed(
        "no vector of the orbit has the standard symmetry",
        Precision::DOUBLE,
    ))
}

/// The matrices modulo d of determinant ±1 that take the symmetry to the standard one or its
/// inverse.
fn conjugators(symmetry: &Clifford, standard: &Clifford, monitor: &Monitor) -> Result<Vec<Matrix>> {
    let ring = modulus(symmetry.dimension() as u64);
    let given = symmetry.matrix().reduce(ring)?;
    let target = standard.matrix().reduce(ring)?;
    let centraliser = target.centraliser(Group::Extended).to_subgroup()?;
    let mut conjugators = Vec::new();
    for image in [target, target.inverse()?] {
        monitor.check()?;
        if let Some(first) = given.conjugator(image, Group::Extended)? {
            for &element in centraliser.elements() {
                conjugators.push((element * first)?);
            }
        }
    }
    Ok(conjugators)
}

/// The matrices G for which U_G ψ has the least θ_(1,0)⁶. That is ψ's own at G⁻¹(1, 0), or its
/// conjugate.
fn least_by_first_angle(
    psi: &[Complex64],
    generator: &Clifford,
    matrices: &[Matrix],
    monitor: &Monitor,
) -> Result<Vec<Matrix>> {
    // An antiunitary symmetry F conjugates the overlaps, and so does −1. So ±F fixes them.
    let sign = if generator.is_antiunitary() { -1 } else { 1 };
    let ring = modulus(psi.len() as u64);
    let unit = generator.matrix().reduce(ring)?.scaled(sign);
    let overlaps = Overlaps::new(psi.into())?;
    let mut known: HashMap<[u64; 2], f64> = HashMap::new();
    let mut angles = Vec::with_capacity(matrices.len());
    for matrix in matrices {
        // The adjugate is the inverse times the determinant, which takes care of the conjugate.
        let first = matrix.adjugate().map([1, 0]);
        if !known.contains_key(&first) {
            monitor.check()?;
            let overlap = overlaps.at(first[0] as i64, first[1] as i64);
            let value = angle(overlap.powu(6), false);
            // The same angle serves the whole orbit of this point under the unit.
            let mut point = first;
            while known.insert(point, value).is_none() {
                point = unit.map(point);
            }
        }
        angles.push(known[&first]);
    }
    Ok(least(matrices, &angles))
}

/// The operators U for which the overlap of Uψ at this displacement D has the least angle.
///
/// That is ψ's own overlap at U⁻¹DU, or its conjugate, so no operator is applied.
fn least_by_angle_at(
    psi: &[Complex64],
    operators: &[Clifford],
    displacement: &Displacement,
    monitor: &Monitor,
) -> Result<Vec<Clifford>> {
    let mut angles = Vec::new();
    for operator in operators {
        monitor.check()?;
        let pulled_back = operator.inverse().conjugate(displacement)?;
        let moved = pulled_back.apply(psi.into())?;
        let overlap = inner(psi, &moved.to_vec());
        angles.push(angle(overlap, operator.is_antiunitary()));
    }
    Ok(least(operators, &angles))
}

/// The operators with this matrix modulo d that take the symmetry to exactly the standard one or
/// its inverse.
fn displaced_versions(
    matrix: Matrix,
    symmetry: &Clifford,
    standard: &Clifford,
) -> Result<Vec<Clifford>> {
    let d = symmetry.dimension();
    let linear = Clifford::new(d, matrix.lift(standard.matrix().modulus())?)?;
    let shifts = (0..d as i64).step_by(d / spacing(d));
    let mut operators = Vec::new();
    for a in shifts.clone() {
        for b in shifts.clone() {
            let operator = linear.displaced(a, b);
            let image = operator.compose(symmetry)?.compose(&operator.inverse())?;
            if image == *standard || image == standard.inverse() {
                operators.push(operator);
            }
        }
    }
    Ok(operators)
}

/// The image of ψ, if all the operators give the same ray.
fn common_image(
    psi: &[Complex64],
    operators: &[Clifford],
    monitor: &Monitor,
) -> Result<Option<Array1<Complex64>>> {
    let Some((first, others)) = operators.split_first() else {
        return Ok(None);
    };
    let chosen = first.apply(psi.into())?.to_vec();
    // The operators come in runs that give one ray, so a difference shows soonest from the end.
    for operator in others.iter().rev() {
        monitor.check()?;
        let image = operator.apply(psi.into())?.to_vec();
        if inner(&chosen, &image).norm() < 1.0 - TIE {
            return Ok(None);
        }
    }
    Ok(Some(chosen.into()))
}

/// The angle of z, or of its conjugate, from one radian.
pub(super) fn angle(z: Complex64, conjugate: bool) -> f64 {
    let argument = if conjugate { -z.arg() } else { z.arg() };
    (argument - 1.0).rem_euclid(TAU)
}

/// The items whose angle is the least.
fn least<T: Copy>(items: &[T], angles: &[f64]) -> Vec<T> {
    let least = angles.iter().copied().fold(f64::INFINITY, f64::min);
    let tied = items
        .iter()
        .zip(angles)
        .filter(|&(_, angle)| angle - least <= TIE);
    tied.map(|(&item, _)| item).collect()
}
