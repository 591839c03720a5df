//! Evaluated solutions, judged by the numerical verifier.

use sic_povm::sic_exact::closed_form::{fiducial_4, fiducial_8};
use sic_povm::sic_verify::Verifier;
use sic_povm::sic_verify::symmetry::{equivalence, stabiliser};
use sic_povm::weyl_heisenberg::{Clifford, Fiducial, Monitor};

use crate::solution;

fn assert_digits(fiducial: &Fiducial, digits: usize) {
    let report = Verifier::new()
        .digits(digits)
        .verify(fiducial, &Monitor::new())
        .unwrap();
    assert!(report.rigorous && report.is_sic == Some(true), "{report:?}");
}

#[test]
fn evaluation_gives_the_digits_asked_for_in_the_fibonacci_basis() {
    for (d, digits) in [(4, 5000), (19, 1000), (124, 300), (844, 40)] {
        let fiducial = solution(d).evaluate(digits, &Monitor::new()).unwrap();
        assert_digits(&fiducial, digits);
        let psi = fiducial.to_unit();
        let image = Clifford::fibonacci(psi.len())
            .unwrap()
            .apply(psi.view())
            .unwrap();
        assert!((image - psi).iter().all(|z| z.norm() < 1e-13));
    }
}

#[test]
fn the_small_solutions_are_equivalent_to_the_closed_forms_of_the_paper() {
    let monitor = Monitor::new();
    for (d, printed) in [(4, fiducial_4(500).unwrap()), (8, fiducial_8(500).unwrap())] {
        assert_digits(&printed, 500);
        let ours = solution(d).evaluate(30, &monitor).unwrap();
        assert!(equivalence(&ours, &printed, &monitor).unwrap().is_some());
        assert!(stabiliser(&ours, &monitor).unwrap().is_fibonacci());
    }
}
