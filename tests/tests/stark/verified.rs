//! Every overlap of the constructed vectors, and their symmetry.

use sic_povm::{Clifford, Fiducial, Monitor, Verifier, verify};

use crate::construction;

fn assert_in_fibonacci_basis(fiducial: &Fiducial) {
    let psi = fiducial.to_unit();
    let image = Clifford::fibonacci(psi.len())
        .unwrap()
        .apply(psi.view())
        .unwrap();
    let square_distance = (image - psi).mapv(|z| z.norm_sqr()).sum();
    assert!(square_distance.sqrt() < 1e-13);
}

fn assert_constructs(k: u32) {
    let fiducial = construction(k).run(&Monitor::new()).unwrap();
    let report = verify(&fiducial).unwrap();
    assert_eq!(report.is_sic, Some(true), "k = {k}");
    assert!(report.digits >= 9, "k = {k}: error {}", report.error);
    assert_in_fibonacci_basis(&fiducial);
}

#[test]
fn the_first_seven_members_are_sics() {
    (1..=7).for_each(assert_constructs);
}

#[test]
fn dimension_5779_is_a_sic() {
    assert_constructs(9);
}

#[test]
#[ignore = "takes some seconds"]
fn dimensions_15128_and_39604_are_sics() {
    [10, 11].into_iter().for_each(assert_constructs);
}

#[test]
#[ignore = "takes some seconds"]
fn dimension_271444_passes_a_sample() {
    let fiducial = construction(13).run(&Monitor::new()).unwrap();
    let report = Verifier::new()
        .sample(20)
        .verify(&fiducial, &Monitor::new())
        .unwrap();
    assert_eq!((report.is_sic, report.sampled_rows()), (None, Some(20)));
    assert!(report.digits >= 9, "error {}", report.error);
    assert_in_fibonacci_basis(&fiducial);
}

#[test]
fn the_digits_asked_for_are_proven() {
    let monitor = Monitor::new();
    for (k, digits) in [
        (1, 1),
        (1, 5000),
        (2, 300),
        (3, 1000),
        (4, 17),
        (5, 150),
        (6, 60),
        (7, 40),
    ] {
        let fiducial = construction(k).digits(digits).run(&monitor).unwrap();
        let report = Verifier::new()
            .digits(digits)
            .verify(&fiducial, &monitor)
            .unwrap();
        assert!(
            report.rigorous && report.is_sic == Some(true),
            "k = {k}: error {}",
            report.error
        );
        assert_in_fibonacci_basis(&fiducial);
    }
}
