//! Whether vectors are near a SIC. This tells readings apart, and verifies nothing.

use ndarray::Array1;
use num_complex::Complex64;
use weyl_heisenberg::{Fiducial, Overlaps};

use crate::header::Shape;
use crate::read::document::Content;

/// An overlap of a SIC given to three digits is within this of its value. One of a wrong reading is off by about 1.
const TOLERANCE: f64 = 0.05;

/// How many vectors of a frame, or displacements of a fiducial, are looked at.
const SAMPLE: usize = 16;

/// Whether a few overlaps of the unit vectors that `unit` gives have the size that a SIC's have.
pub(super) fn is_near_sic(shape: Shape, unit: &dyn Fn(usize) -> Option<Array1<Complex64>>) -> bool {
    let d = shape.dimension;
    let near = |overlap: Complex64| ((d + 1) as f64 * overlap.norm_sqr() - 1.0).abs() < TOLERANCE;
    match shape.vectors {
        // Any number is a SIC in dimension 1, which is no evidence.
        _ if d == 1 => false,
        None => unit(0)
            .and_then(|psi| Overlaps::new(psi.view()).ok())
            .is_some_and(|overlaps| {
                let side = d.min(SAMPLE.isqrt()) as i64;
                (1..side * side).all(|p| near(overlaps.at(p / side, p % side)))
            }),
        Some(count) if d.checked_mul(d) != Some(count) => false,
        Some(count) => (0..count.min(SAMPLE))
            .map(unit)
            .collect::<Option<Vec<_>>>()
            .is_some_and(|vectors| {
                let overlap = |i: usize, j: usize| {
                    vectors[i]
                        .iter()
                        .zip(&vectors[j])
                        .map(|(a, b)| a.conj() * b)
                        .sum()
                };
                (0..vectors.len()).all(|i| (0..i).all(|j| near(overlap(i, j))))
            }),
    }
}

pub(super) fn content_is_near_sic(content: &Content) -> bool {
    let (vectors, count): (&[Fiducial], _) = match content {
        Content::Fiducial(fiducial) => (std::slice::from_ref(fiducial), None),
        Content::Frame(frame) => (frame.vectors(), Some(frame.vectors().len())),
        Content::Exact(_) => return false,
    };
    is_near_sic(
        Shape {
            dimension: vectors[0].dimension(),
            vectors: count,
        },
        &|index| Some(vectors[index].to_unit()),
    )
}
