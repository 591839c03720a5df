//! Proven bounds, against the defining sums.

use ndarray::Array1;
use weyl_heisenberg::{Clifford, Displacement, Fiducial};

use super::fixtures::{
    check, dense_log_error, fibonacci_19, fixed_vector, from_reals, impostor_19, legendre_19,
    moved, random_vector,
};
use crate::{Report, Verifier, verify};

/// The bound is no less than the true error, and gives the same digits.
#[track_caller]
fn assert_sharp(report: &Report, fiducial: &Fiducial) {
    let truth = dense_log_error(fiducial, 0..fiducial.dimension());
    assert!(
        report.rigorous && report.error.log10() > truth - 1e-12,
        "{report:?} against {truth}"
    );
    assert_eq!(
        report.digits,
        (-truth) as usize,
        "{report:?} against {truth}"
    );
}

#[test]
fn the_bound_on_all_rows_is_within_a_hair_of_the_truth() {
    let random = (2..=12).map(|d| Fiducial::new(random_vector(d, 1)).unwrap());
    for fiducial in random.chain([5, 17, 40, 150].map(fibonacci_19)) {
        let report = check(Verifier::new().digits(3).all_rows(), &fiducial);
        assert_sharp(&report, &fiducial);
        assert!(report.error.log10() < dense_log_error(&fiducial, 0..fiducial.dimension()) + 1e-3);
    }
}

#[test]
fn the_symmetry_costs_no_digit() {
    for places in 6..70 {
        let fiducial = fibonacci_19(places);
        let report = check(Verifier::new().digits(3), &fiducial);
        assert_sharp(&report, &fiducial);
        let symmetry = report.symmetry.unwrap();
        assert!(symmetry.name == "fibonacci" && symmetry.order == 18 && symmetry.rows <= 2);
    }
}

#[test]
fn errors_along_and_across_the_fixed_space_are_bounded_sharply_in_any_mixture() {
    let sic = fibonacci_19(60);
    let symmetry = Clifford::fibonacci(19).unwrap();
    for seed in 0..120 {
        let across = random_vector(19, seed) * 2_f64.powi(seed as i32 % 12 - 8);
        let fiducial = moved(
            &sic,
            &(fixed_vector(&symmetry, seed) + across),
            1e-40 * 1.1_f64.powi(seed as i32),
        );
        assert_sharp(&verify(&fiducial).unwrap(), &fiducial);
    }
}

#[test]
fn a_change_in_the_140th_digit_is_caught() {
    let sic = fibonacci_19(155);
    assert_eq!(check(Verifier::new().digits(150), &sic).is_sic, Some(true));
    assert!(!verify(&sic).unwrap().overstates_digits());
    for j in 0..19 {
        let changed = moved(
            &sic,
            &Array1::from_shape_fn(19, |k| f64::from(k == j).into()),
            1e-140,
        );
        let report = check(Verifier::new().digits(150), &changed);
        assert_sharp(&report, &changed);
        assert!(report.is_sic == Some(false) && report.overstates_digits());
    }
}

#[test]
fn a_hint_is_used_only_if_it_is_true() {
    let sic = legendre_19(40);
    let displacement = Clifford::from(Displacement::new(19, 3, 4).unwrap());
    let truth = Clifford::from_entries(19, [[2, 0], [0, -10]]).unwrap();
    let lies = [
        Clifford::from_entries(19, [[2, 0], [0, 10]]),
        Clifford::fourier(19),
        Clifford::fibonacci(20),
    ];
    let mut lied_to = Verifier::new();
    for lie in lies {
        lied_to = lied_to.symmetry(lie.unwrap());
    }
    lied_to = lied_to.symmetry(displacement);
    assert_eq!(
        check(lied_to.clone(), &sic),
        check(Verifier::new().all_rows(), &sic)
    );

    let report = check(lied_to.symmetry(truth), &sic);
    assert_sharp(&report, &sic);
    assert_eq!(
        report.symmetry.map(|used| (used.name, used.operator)),
        Some(("hint", truth))
    );

    let displaced = displacement.transform(&sic).unwrap();
    let hint = displacement
        .compose(&truth)
        .unwrap()
        .compose(&displacement.inverse())
        .unwrap();
    let report = check(Verifier::new().symmetry(hint), &displaced);
    assert_sharp(&report, &displaced);
    assert!(report.symmetry.is_some());
}

#[test]
fn a_unitary_symmetry_and_an_even_dimension_are_bounded_sharply() {
    let sic = fibonacci_19(40);
    for d in [48, 124] {
        let symmetric = Fiducial::new(fixed_vector(&Clifford::fibonacci(d).unwrap(), 1)).unwrap();
        let [short, long] =
            [Verifier::new(), Verifier::new().all_rows()].map(|v| check(v.digits(3), &symmetric));
        assert!(
            short.symmetry.is_some() && (short.error.log10() - long.error.log10()).abs() < 1e-9
        );
    }
    let change = Clifford::from_entries(19, [[2, 1], [7, 4]]).unwrap();
    let unitary = Clifford::fibonacci(19).unwrap().pow(2);
    let hint = change
        .compose(&unitary)
        .unwrap()
        .compose(&change.inverse())
        .unwrap();
    let image = change.transform(&sic).unwrap();
    let report = check(Verifier::new().symmetry(hint), &image);
    assert_sharp(&report, &image);
    assert_eq!(report.symmetry.map(|used| used.order), Some(9));
}

#[test]
fn a_vector_that_is_a_sic_on_the_rows_of_the_cover_alone_fails() {
    let impostor = impostor_19();
    let report = check(Verifier::new().digits(45), &impostor);
    assert_sharp(&report, &impostor);
    assert_eq!((report.is_sic, report.digits), (Some(false), 39));
}

#[test]
fn exact_fiducials_hold_as_many_digits_as_are_asked_for() {
    for fiducial in [from_reals(&[2.0]), from_reals(&[0.0, 3.0, -3.0])] {
        for digits in [0, 15, 400, 20_000] {
            let report = check(Verifier::new().digits(digits), &fiducial);
            assert!(
                report.is_sic == Some(true) && report.rigorous && report.digits == digits.max(17),
                "{report:?}"
            );
        }
    }
    assert_eq!(
        check(Verifier::new().digits(0), &from_reals(&[1.0, 0.0])).is_sic,
        Some(false)
    );
}

#[test]
fn the_text_decides_between_a_proof_and_a_measurement() {
    assert!(!verify(&fibonacci_19(19)).unwrap().rigorous);
    assert!(verify(&fibonacci_19(20)).unwrap().rigorous);
    let report = verify(&fibonacci_19(1000)).unwrap();
    assert!(
        (998..=1000).contains(&report.digits) && report.symmetry.is_some(),
        "{report:?}"
    );
}
