//! Whether vectors are near a SIC. This tells readings apart, and verifies nothing.

use ndarray::Array1;
use num_complex::Complex64;
use weyl_heisenberg::{Fiducial, Overlaps};

use crate::header::Shape;
use crate::read::document::Content;

/// An overlap of a SIC given to three digits is within this of its value. One of a wrong reading is
/// off by about 1.
const TOLERANCE: f64 = 0.05;

/// How many vectors of a frame, or displacements of a fiducial, are looked at.
const SAMPLE: usize = 16;

/// How far from 1 the squared length of a unit vector may be, once it is rounded to three digits.
const UNIT_TOLERANCE: f64 = 5e-3;

/// Whether this is the squared length of a unit vector, to three digits.
pub(super) fn is_unit(squared_length: f64) -> bool {
    (squared_length - 1.0).abs() < UNIT_TOLERANCE
}

/// Whether a few overlaps of the unit vectors that `unit` gives have the size that a SIC's have.
pub(super) fn is_near_sic(shape: Shape, unit: &dyn Fn(usize) -> Option<Array1<Complex64>>) -> bool {
    let d = shape.dimension;
    match shape.vectors {
        // Any number is a SIC in dimension 1, which is no evidence.
        _ if d == 1 => false,
        None => unit(0).is_some_and(|fiducial| is_near_fiducial(&fiducial)),
        Some(count) if d.checked_mul(d) != Some(count) => false,
        Some(count) => {
            let sample: Option<Vec<_>> = (0..count.min(SAMPLE)).map(unit).collect();
            sample.is_some_and(|vectors| are_nearly_equiangular(&vectors, d))
        }
    }
}

/// Two vectors of a SIC in dimension d have |⟨φ|ψ⟩|² = 1/(d + 1).
fn is_near_overlap(overlap: Complex64, d: usize) -> bool {
    ((d + 1) as f64 * overlap.norm_sqr() - 1.0).abs() < TOLERANCE
}

/// Looks at the displacements (a, b) of a small square, other than (0, 0).
fn is_near_fiducial(unit: &Array1<Complex64>) -> bool {
    let Ok(overlaps) = Overlaps::new(unit.view()) else {
        return false;
    };
    let d = unit.len();
    let side = d.min(SAMPLE.isqrt()) as i64;
    (1..side * side).all(|place| is_near_overlap(overlaps.at(place / side, place % side), d))
}

fn are_nearly_equiangular(units: &[Array1<Complex64>], d: usize) -> bool {
    for (place, first) in units.iter().enumerate() {
        for second in &units[..place] {
            let overlap = first.iter().zip(second).map(|(a, b)| a.conj() * b).sum();
            if !is_near_overlap(overlap, d) {
                return false;
            }
        }
    }
    true
}

pub(super) fn content_is_near_sic(content: &Content) -> bool {
    let (vectors, count): (&[Fiducial], _) = match content {
        Content::Fiducial(fiducial) => (std::slice::from_ref(fiducial), None),
        Content::Frame(frame) => (frame.vectors(), Some(frame.vectors().len())),
        Content::Exact(_) | Content::Multiplet(_) => return false,
    };
    let shape = Shape {
        dimension: vectors[0].dimension(),
        vectors: count,
    };
    is_near_sic(shape, &|index| Some(vectors[index].to_unit()))
}
