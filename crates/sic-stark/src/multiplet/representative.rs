//! The rule that picks one vector from an orbit.
//!
//! Consider the vectors of the orbit whose rays Zauner's operator fixes, or F_a's for type a. With
//! θ_p = √(d + 1) ⟨ψ|D_p|ψ⟩, give each the list θ_(1,0)⁶, θ_(1,0), θ_(1,1), …, θ_(1,d−1), θ_(2,0), …, with
//! row 0 last. Measure each angle anticlockwise from one radian, where no algebraic number lies.
//! Take the vector whose list of angles comes first, counting angles within 10⁻⁸ as equal. Its phase
//! makes the first entry with |ψ_j|² > 1/πd real and positive.
//!
//! The first angle does not depend on the displacement, so it leaves only a few of the thousands of
//! candidates, from their matrices alone.

use std::collections::HashMap;
use std::f64::consts::{PI, TAU};

use ndarray::Array1;
use num_complex::Complex64;
use sic_precision::{Complex, Precision};
use sic_search::refine::Refiner;
use weyl_heisenberg::{Clifford, Displacement, Fiducial, Monitor, Overlaps};
use zd_matrix::{CanonicalType, Group, Matrix};

use super::Multiplet;
use super::invariants::spacing;
use super::retrieval::inner;
use crate::member::modulus;
use crate::work::Stage;
use crate::{Error, Result};

/// Angles closer than this are equal. They are computed to about 10⁻¹².
const TIE: f64 = 1e-8;

impl Multiplet {
    /// The operator of order 3 that fixes the ray of the vector that a label stands for.
    ///
    /// That is Zauner's for type z, and F_a's for type a.
    pub fn standard_symmetry(&self) -> Clifford {
        let d = self.dimension();
        let standard = || -> Result<Clifford> {
            if self.canonical_type() == CanonicalType::Z {
                return Ok(Clifford::zauner(d)?);
            }
            let ring = modulus(d as u64);
            Ok(Clifford::new(
                d,
                Matrix::type_a(ring)?.lift(ring.doubled_if_even()?)?,
            )?)
        };
        standard().expect("type a occurs only where F_a exists")
    }
}

/// The chosen ray among those of the orbit of a unit vector that `standard` fixes.
///
/// `generator` has no displacement, and generates the vector's symmetry.
pub(super) fn choose(
    psi: &[Complex64],
    generator: &Clifford,
    standard: &Clifford,
    monitor: &Monitor,
) -> Result<Array1<Complex64>> {
    let d = psi.len();
    let symmetry = &generator.pow((generator.order() / standard.order()) as i64);
    let matrices = conjugators(symmetry, standard, monitor)?;
    let matrices = least_by_first_angle(psi, generator, &matrices, monitor)?;
    let mut operators = Vec::new();
    for matrix in matrices {
        operators.extend(displaced_versions(matrix, symmetry, standard)?);
    }

    for [a, b] in (1..=d as i64).flat_map(|a| (0..d as i64).map(move |b| [a, b])) {
        if let Some(chosen) = common_image(psi, &operators, monitor)? {
            return Ok(chosen);
        }
        let displacement = Displacement::new(d, a % d as i64, b)?;
        let mut angles = Vec::new();
        for operator in &operators {
            monitor.check()?;
            let moved = operator
                .inverse()
                .conjugate(&displacement)?
                .apply(psi.into())?;
            let overlap = inner(psi, &moved.to_vec());
            angles.push(angle(overlap, operator.is_antiunitary()));
        }
        operators = least(&operators, &angles);
    }
    Err(Error::failed(
        "no vector of the orbit has the standard symmetry",
        Precision::DOUBLE,
    ))
}

/// The matrices modulo d of determinant ±1 that take the symmetry to the standard one or its inverse.
fn conjugators(symmetry: &Clifford, standard: &Clifford, monitor: &Monitor) -> Result<Vec<Matrix>> {
    let ring = modulus(symmetry.dimension() as u64);
    let source = symmetry.matrix().reduce(ring)?;
    let target = standard.matrix().reduce(ring)?;
    let centraliser = target.centraliser(Group::Extended).to_subgroup()?;
    let mut conjugators = Vec::new();
    for image in [target, target.inverse()?] {
        monitor.check()?;
        if let Some(first) = source.conjugator(image, Group::Extended)? {
            for &element in centraliser.elements() {
                conjugators.push((element * first)?);
            }
        }
    }
    Ok(conjugators)
}

/// The matrices G for which U_G ψ has the least θ_(1,0)⁶. That is ψ's own at G⁻¹(1, 0), or its conjugate.
fn least_by_first_angle(
    psi: &[Complex64],
    generator: &Clifford,
    matrices: &[Matrix],
    monitor: &Monitor,
) -> Result<Vec<Matrix>> {
    // An antiunitary symmetry F conjugates the overlaps, and so does −1. So ±F fixes them.
    let sign = if generator.is_antiunitary() { -1 } else { 1 };
    let unit = generator
        .matrix()
        .reduce(modulus(psi.len() as u64))?
        .scaled(sign);
    let overlaps = Overlaps::new(psi.into())?;
    let mut known: HashMap<[u64; 2], f64> = HashMap::new();
    let mut angles = Vec::with_capacity(matrices.len());
    for matrix in matrices {
        // The adjugate is the inverse times the determinant, which takes care of the conjugate.
        let first = matrix.adjugate().map([1, 0]);
        if !known.contains_key(&first) {
            monitor.check()?;
            let value = angle(overlaps.at(first[0] as i64, first[1] as i64).powu(6), false);
            let mut point = first;
            while known.insert(point, value).is_none() {
                point = unit.map(point);
            }
        }
        angles.push(known[&first]);
    }
    Ok(least(matrices, &angles))
}

/// The operators with this matrix modulo d that take the symmetry to exactly the standard one or its inverse.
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
        if inner(&chosen, &operator.apply(psi.into())?.to_vec()).norm() < 1.0 - TIE {
            return Ok(None);
        }
    }
    Ok(Some(chosen.into()))
}

/// The angle of z, or of its conjugate, from one radian.
fn angle(z: Complex64, conjugate: bool) -> f64 {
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

/// The multiple of a unit vector whose first large entry is real and positive.
pub(super) fn with_real_pivot(mut psi: Array1<Complex64>) -> Array1<Complex64> {
    let place = pivot(&psi);
    let entry = psi[place];
    psi *= entry.conj() / entry.norm();
    psi[place].im = 0.0;
    psi
}

/// The multiple of a unit vector that an antiunitary symmetry fixes, with the lesser angle at its
/// first large entry.
pub(super) fn fixed_by(psi: Array1<Complex64>, symmetry: &Clifford) -> Result<Array1<Complex64>> {
    // If Aψ = cψ, then A fixes ±√c·ψ.
    let image = symmetry.apply(psi.view())?;
    let root = Complex64::cis(inner(&psi.to_vec(), &image.to_vec()).arg() / 2.0);
    let is_lesser = angle(root * psi[pivot(&psi)], false) < PI;
    Ok(psi * if is_lesser { root } else { -root })
}

/// The entry of a unit vector that is made real and positive.
fn pivot(psi: &Array1<Complex64>) -> usize {
    let threshold = 1.0 / (PI * psi.len() as f64);
    let place = psi.iter().position(|entry| entry.norm_sqr() > threshold);
    place.expect("some entry has at least the mean square")
}

/// The chosen vector with an error below 10^−`digits`, and its phase right to as many.
pub(super) fn refine(
    chosen: &Fiducial,
    standard: Clifford,
    digits: usize,
    monitor: &Monitor,
) -> Result<Fiducial> {
    let d = chosen.dimension();
    let refined = Refiner::new(digits)
        .symmetry(standard)
        .refine(chosen, monitor)?;
    // Rounding each entry to this many places moves the error by less than 4d · 10^−places.
    let places = digits + d.ilog10() as usize + 3;
    let entries = refined.to_ball(Precision::digits(places + 5)?);
    let phase = entries
        .get(pivot(&chosen.to_unit()))
        .expect("the pivot is an entry");
    let turn: Complex = phase.conj() * phase.abs().recip()?;
    let rounded = Stage::begin(monitor, "decimals", d)?.map(d, |j| {
        let entry = entries.get(j).expect("there are d entries") * &turn;
        Ok(num_complex::Complex::new(
            entry.re.to_decimal_places(places)?,
            entry.im.to_decimal_places(places)?,
        ))
    })?;
    Ok(Fiducial::from_decimals(rounded)?)
}
