//! Moving a fiducial to the basis in which its symmetry has a standard form.

use sic_povm::sic_precision::Precision;
use sic_povm::sic_search::Symmetry;
use sic_povm::sic_verify::symmetry::{StandardFrame, standardise};
use sic_povm::weyl_heisenberg::{Clifford, Fiducial, Monitor};

use crate::fiducials::{fibonacci, moved, qutrit, random, solved, takes};

/// The digits to which Aψ = ψ holds, phase included.
pub(crate) fn digits_fixed(fiducial: &Fiducial) -> usize {
    let precision = Precision::digits(200).unwrap();
    let plan = Clifford::fibonacci(fiducial.dimension())
        .unwrap()
        .ball_plan(precision)
        .unwrap();
    let psi = fiducial.to_ball(precision);
    plan.apply(&psi, &mut Vec::new())
        .unwrap()
        .sub(&psi)
        .unwrap()
        .max_abs()
        .digits()
}

#[test]
fn the_fibonacci_operator_itself_fixes_the_result() {
    let point = random(1, 1);
    let mut fiducials: Vec<_> = (1..=7).map(fibonacci).collect();
    fiducials.push(&point);
    for fiducial in fiducials {
        assert!(
            standardise(fiducial, &Monitor::new())
                .unwrap()
                .operator
                .is_identity()
        );
        for seed in 0..4 {
            let given = moved(fiducial, seed);
            let standard = standardise(&given, &Monitor::new()).unwrap();
            assert_eq!(standard.frame, StandardFrame::Fibonacci);
            assert!(takes(&standard.operator, &given, &standard.fiducial));
            assert!(digits_fixed(&standard.fiducial) >= 13);
        }
    }
}

#[test]
fn other_fiducials_go_to_the_basis_of_their_type() {
    let zauner = [2, 5, 6, 7, 9, 10, 15]
        .map(|d| solved(d, Symmetry::Zauner, 1))
        .into_iter()
        .chain([qutrit(0.4)]);
    let type_a = [12, 21].map(|d| (solved(d, Symmetry::Fa, 1), StandardFrame::Fa));
    for (fiducial, frame) in zauner
        .map(|fiducial| (fiducial, StandardFrame::Zauner))
        .chain(type_a)
    {
        for seed in 0..8 {
            let standard = standardise(&moved(&fiducial, seed), &Monitor::new()).unwrap();
            let d = fiducial.dimension();
            assert_eq!(standard.frame, frame, "d = {d}");
            assert_eq!(standard.symmetry.displacement(), [0, 0], "d = {d}");
            assert_eq!(
                frame == StandardFrame::Zauner,
                standard.symmetry == Clifford::zauner(d).unwrap()
            );
            assert!(takes(
                &standard.symmetry,
                &standard.fiducial,
                &standard.fiducial
            ));
        }
    }
}

#[test]
fn every_digit_survives() {
    let precise = sic_povm::sic_exact::closed_form::fiducial_8(150).unwrap();
    let standard = standardise(&moved(&precise, 1), &Monitor::new()).unwrap();
    assert!(digits_fixed(&standard.fiducial) >= 149);
    assert!(
        sic_povm::sic_verify::verify(&standard.fiducial)
            .unwrap()
            .digits
            >= 148
    );
}
