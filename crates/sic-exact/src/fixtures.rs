//! Small solutions and plain checks for the tests.

use ndarray::Array1;
use num_complex::Complex64;
use weyl_heisenberg::{Clifford, Fiducial, Overlaps};

use crate::{ExactMultiplet, Solution};

fn data(name: &str) -> String {
    let folder = env!("CARGO_MANIFEST_DIR");
    std::fs::read_to_string(format!("{folder}/tests/data/{name}.json")).unwrap()
}

/// The file of the family's solution in dimension 4, 8, 19 or 124.
pub(crate) fn text(d: usize) -> String {
    data(&d.to_string())
}

pub(crate) fn fixture(d: usize) -> Solution {
    Solution::from_json(&text(d)).unwrap()
}

/// The largest |(d + 1) |⟨ψ|D_p|ψ⟩|² − 1| over p ≠ 0, in floating point.
pub(crate) fn sic_error(fiducial: &Fiducial) -> f64 {
    let d = fiducial.dimension() as f64;
    let overlaps = Overlaps::new(fiducial.to_unit().view())
        .unwrap()
        .to_matrix()
        .unwrap();
    overlaps
        .iter()
        .skip(1)
        .map(|z| ((d + 1.0) * z.norm_sqr() - 1.0).abs())
        .fold(0.0, f64::max)
}

/// The distance between two rays.
pub(crate) fn distance(vector: Array1<Complex64>, fiducial: &Fiducial) -> f64 {
    let a = Fiducial::new(vector).unwrap().to_unit();
    let b = fiducial.to_unit();
    let overlap = b.mapv(|z| z.conj()).dot(&a);
    let orthogonal_part = a - b * overlap;
    let squared: f64 = orthogonal_part.iter().map(|z| z.norm_sqr()).sum();
    squared.sqrt()
}

/// How far the operator of F_f moves the ray.
pub(crate) fn fibonacci_gap(fiducial: &Fiducial) -> f64 {
    let symmetry = Clifford::fibonacci(fiducial.dimension()).unwrap();
    let image = symmetry.apply(fiducial.to_unit().view()).unwrap();
    distance(image, fiducial)
}

/// The file of a multiplet in dimension 5, 6 or 9.
pub(crate) fn multiplet_text(d: usize) -> String {
    data(&format!("multiplet-{d}"))
}

pub(crate) fn multiplet(d: usize) -> ExactMultiplet {
    ExactMultiplet::from_json(&multiplet_text(d)).unwrap()
}
