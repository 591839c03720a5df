//! The symmetry group of a fiducial, in any basis and with any noise.

use sic_povm::num_complex::Complex64;
use sic_povm::sic_search::Symmetry;
use sic_povm::sic_verify::symmetry::{Error, stabiliser, unitary_symmetries};
use sic_povm::weyl_heisenberg::{Clifford, Displacement, Fiducial, Monitor, Stopped};
use sic_povm::zd_matrix::CanonicalType;

use crate::fiducials::{FAMILY, fibonacci, group, moved, random, rounded, solved, takes};

fn check_member(k: usize) {
    let found = fibonacci(k);
    let kind = if k.is_multiple_of(4) {
        CanonicalType::A
    } else {
        CanonicalType::Z
    };
    assert_eq!(
        group(found).generators(),
        [Clifford::fibonacci(FAMILY[k - 1]).unwrap()]
    );
    assert_eq!(
        group(found).generators()[0].matrix().entries(),
        [[0, 1], [1, 1]]
    );
    for fiducial in [
        found,
        &moved(found, 1),
        &rounded(&moved(found, 2), 6),
        &rounded(&moved(found, 3), 6),
    ] {
        let group = group(fiducial);
        assert_eq!(group.order(), 6 * k);
        assert_eq!(group.unitary_order(), 3 * k);
        assert!(group.is_fibonacci(), "k = {k}");
        assert_eq!(group.canonical_type(), Some(kind));
        assert!(takes(&group.generators()[0], fiducial, fiducial));
    }
    for fiducial in [found, &moved(found, 4)] {
        let unitaries = unitary_symmetries(fiducial, &Monitor::new()).unwrap();
        let group = group(fiducial);
        assert_eq!(unitaries.len(), 3 * k);
        assert!(
            unitaries
                .iter()
                .all(|operator| group.elements().contains(operator))
        );
    }
}

#[test]
fn fibonacci_fiducials_have_order_6k_in_any_basis_and_at_six_digits() {
    (1..=7).for_each(check_member);
}

#[test]
#[ignore = "searches d = 2208"]
fn so_has_the_eighth() {
    check_member(8);
}

#[test]
fn a_plain_zauner_fiducial_has_order_three() {
    for d in [5, 6, 9, 10] {
        let group = group(&rounded(&moved(&solved(d, Symmetry::Zauner, 1), 5), 5));
        assert_eq!(group.order(), 3);
        assert!(!group.is_fibonacci());
        assert_eq!(group.canonical_type(), Some(CanonicalType::Z));
    }
}

#[test]
fn the_smallest_dimensions_work() {
    let point = group(&random(1, 1));
    assert_eq!(point.order(), 2);
    assert_eq!(point.unitary_order(), 1);
    assert_eq!(point.canonical_type(), None);

    let qubit = group(&moved(&solved(2, Symmetry::Auto, 1), 6));
    assert_eq!(qubit.order(), 6);
    assert_eq!(qubit.unitary_order(), 3);
    assert_eq!(qubit.generators().len(), 2);
}

/// Noise along one displacement of the vector spoils a single overlap phase √d times more than it
/// shows in the error.
#[test]
fn any_noise_gives_the_right_group_or_a_refusal() {
    for k in 1..=6 {
        let psi = moved(fibonacci(k), 7).to_unit();
        let d = FAMILY[k - 1];
        let spike = (0..d).map(|j| Complex64::from(f64::from(j == 1))).collect();
        let displaced = Displacement::x(d).unwrap().apply(psi.view()).unwrap();
        for noise in [
            random(d, 8).to_unit(),
            spike,
            &displaced * Complex64::I,
            displaced,
        ] {
            for digits in 1..=14 {
                let fiducial = Fiducial::new(&psi + &noise * 0.1_f64.powi(digits)).unwrap();
                match stabiliser(&fiducial, &Monitor::new()) {
                    Ok(group) => assert!(
                        group.order() == 6 * k && digits >= 3,
                        "d = {d}, {digits} digits"
                    ),
                    Err(Error::TooCoarse { .. }) => assert!(digits < 5, "d = {d}, {digits} digits"),
                    Err(error) => assert!(
                        matches!(error, Error::NotSic { .. }) && digits == 1,
                        "{error}"
                    ),
                }
            }
        }
    }
}

fn refusal(fiducial: &Fiducial) -> Error {
    stabiliser(fiducial, &Monitor::new()).unwrap_err()
}

#[test]
fn refusals_say_which() {
    for d in [2, 3, 4, 19, 100_000] {
        assert!(
            matches!(refusal(&random(d, 9)), Error::NotSic { input: 0, .. }),
            "d = {d}"
        );
        let basis_vector =
            Fiducial::new((0..d).map(|j| Complex64::from(f64::from(j == 0))).collect()).unwrap();
        assert!(
            matches!(refusal(&basis_vector), Error::NotSic { .. }),
            "d = {d}"
        );
    }
    for k in 1..=5 {
        assert!(
            matches!(
                refusal(&rounded(fibonacci(k), 2)),
                Error::TooCoarse { input: 0, .. }
            ),
            "k = {k}"
        );
    }
    let cancelled = Monitor::new();
    cancelled.cancel();
    assert_eq!(
        stabiliser(fibonacci(1), &cancelled).unwrap_err(),
        Error::Stopped(Stopped::Cancelled)
    );
}

#[test]
fn the_answer_does_not_depend_on_the_threads() {
    let fiducial = rounded(&moved(fibonacci(7), 10), 6);
    let answers = [1, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        format!("{:?}", pool.install(|| group(&fiducial)))
    });
    assert_eq!(answers[0], answers[1]);
}
