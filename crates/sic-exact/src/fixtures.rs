//! Small solutions and plain checks for the tests.

use ndarray::Array1;
use num_complex::Complex64;
use weyl_heisenberg::{Fiducial, Overlaps};

use crate::{ExactMultiplet, Solution};

pub(crate) fn text(d: usize) -> String {
    std::fs::read_to_string(format!(
        "{}/tests/data/{d}.json",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

pub(crate) fn fixture(d: usize) -> Solution {
    Solution::from_json(&text(d)).unwrap()
}

pub(crate) fn sic_error(fiducial: &Fiducial) -> f64 {
    let overlaps = Overlaps::new(fiducial.to_unit().view())
        .unwrap()
        .to_matrix()
        .unwrap();
    overlaps
        .iter()
        .skip(1)
        .map(|z| ((fiducial.dimension() + 1) as f64 * z.norm_sqr() - 1.0).abs())
        .fold(0.0, f64::max)
}

/// The distance between two rays.
pub(crate) fn distance(vector: Array1<Complex64>, fiducial: &Fiducial) -> f64 {
    let (a, b) = (Fiducial::new(vector).unwrap().to_unit(), fiducial.to_unit());
    let overlap = b.mapv(|z| z.conj()).dot(&a);
    (a - b * overlap)
        .iter()
        .map(|z| z.norm_sqr())
        .sum::<f64>()
        .sqrt()
}

pub(crate) fn multiplet_text(d: usize) -> String {
    let folder = env!("CARGO_MANIFEST_DIR");
    std::fs::read_to_string(format!("{folder}/tests/data/multiplet-{d}.json")).unwrap()
}

pub(crate) fn multiplet(d: usize) -> ExactMultiplet {
    ExactMultiplet::from_json(&multiplet_text(d)).unwrap()
}
