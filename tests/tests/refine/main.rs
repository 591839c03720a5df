//! Refinement of found and published fiducials, judged by the rigorous verifier.

mod found;
mod published;

use sic_povm::num_complex::Complex;
use sic_povm::sic_search::refine::Refiner;
use sic_povm::sic_verify::Verifier;
use sic_povm::weyl_heisenberg::{Fiducial, Monitor};

/// Refines, and proves that the digits hold.
#[track_caller]
fn refined(refiner: impl Fn(usize) -> Refiner, input: &Fiducial, digits: usize) -> Fiducial {
    let d = input.dimension();
    let monitor = Monitor::new();
    let output = refiner(digits)
        .refine(input, &monitor)
        .unwrap_or_else(|error| panic!("d = {d}: {error}"));
    let report = Verifier::new()
        .digits(digits)
        .verify(&output, &monitor)
        .unwrap();
    assert!(
        report.rigorous && report.is_sic == Some(true) && report.digits >= digits,
        "{report:?}"
    );
    output
}

/// The unit vector, with three decimal places.
fn rough(fiducial: &Fiducial) -> Fiducial {
    let rounded = fiducial
        .to_unit()
        .mapv(|z| Complex::new((z.re * 1e3).round(), (z.im * 1e3).round()) / 1e3);
    Fiducial::new(rounded).unwrap()
}

/// The distance between the rays.
fn distance(a: &Fiducial, b: &Fiducial) -> f64 {
    let a = a.to_unit();
    let b = b.to_unit();
    let phase = Complex::cis(a.mapv(|z| z.conj()).dot(&b).arg());
    (a * phase - b)
        .iter()
        .map(|z| z.norm_sqr())
        .sum::<f64>()
        .sqrt()
}
