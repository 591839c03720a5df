//! Checks in `f64`.

use num_complex::Complex64;
use weyl_heisenberg::{Clifford, Fiducial, Monitor};

use super::fixtures::{
    check, dense_row_error, fibonacci_19, fixed_vector, from_reals, random_vector,
};
use crate::float::symmetric;
use crate::scan::Scanner;
use crate::{Coverage, Error, MAX_DIGITS, Verifier, verify};

#[test]
fn the_error_is_that_of_the_defining_sums_over_the_whole_plane() {
    for d in 1..=24 {
        let psi = random_vector(d, d as u64);
        let expected = (0..d)
            .map(|a| dense_row_error(&psi.to_vec(), a))
            .fold(0.0, f64::max);
        let report = verify(&Fiducial::new(psi * 1e-200).unwrap()).unwrap();
        assert!((report.error.to_f64() - expected).abs() < 1e-12, "{d}");
        assert_eq!(
            (report.is_sic, report.coverage, report.rigorous),
            (Some(d == 1), Coverage::All, false)
        );
    }
}

#[test]
fn known_fiducials_pass() {
    let x = (3_f64.sqrt() - 1.0) / 2.0;
    let qubit = Fiducial::new(vec![Complex64::ONE, Complex64::new(x, x)].into()).unwrap();
    let nineteen = Fiducial::new(fibonacci_19(20).to_unit()).unwrap();
    for fiducial in [
        from_reals(&[-7.0]),
        qubit,
        from_reals(&[0.0, 1e300, -1e300]),
        nineteen,
    ] {
        let report = verify(&fiducial).unwrap();
        assert!(
            report.is_sic == Some(true) && (14..=15).contains(&report.digits),
            "{report:?}"
        );
        assert!(!report.overstates_digits());
    }
}

#[test]
fn a_sample_can_refute_but_not_confirm() {
    let sic = Fiducial::new(fibonacci_19(20).to_unit()).unwrap();
    for verifier in [Verifier::new(), Verifier::new().digits(10)] {
        let report = check(verifier.clone().sample(3), &sic);
        assert_eq!(
            (report.is_sic, report.sampled_rows(), report.rigorous),
            (None, Some(3), false)
        );
        assert_eq!(check(verifier.clone().sample(10), &sic).is_sic, Some(true));
        assert_eq!(
            check(
                verifier.sample(1),
                &Fiducial::new(random_vector(19, 1)).unwrap()
            )
            .is_sic,
            Some(false)
        );
    }
}

#[test]
fn a_report_prints_no_more_than_was_shown() {
    let sic = fibonacci_19(20);
    let rough = Fiducial::new(sic.to_unit()).unwrap();
    let large = Fiducial::new(random_vector(5779, 1)).unwrap();
    for (verifier, fiducial, start, end) in [
        (
            Verifier::new(),
            &sic,
            "d = 19: a SIC to",
            "proven for all overlaps)",
        ),
        (
            Verifier::new(),
            &rough,
            "d = 19: a SIC to",
            "measured on all overlaps)",
        ),
        (
            Verifier::new().digits(30),
            &sic,
            "d = 19: not a SIC",
            "proven for all overlaps)",
        ),
        (
            Verifier::new().sample(3),
            &sic,
            "d = 19: undecided",
            "on a sample of 3 rows)",
        ),
        (
            Verifier::new(),
            &large,
            "d = 5779: not a SIC",
            "on the first row)",
        ),
    ] {
        let text = check(verifier, fiducial).to_string();
        assert!(text.starts_with(start) && text.ends_with(end), "{text}");
    }
}

#[test]
fn bad_options_are_refused() {
    let run = |verifier: Verifier| verifier.verify(&from_reals(&[1.0]), &Monitor::new());
    assert_eq!(run(Verifier::new().sample(0)), Err(Error::EmptySample));
    assert!(matches!(
        run(Verifier::new().digits(usize::MAX)),
        Err(Error::TooLarge {
            limit: MAX_DIGITS,
            ..
        })
    ));
}

#[test]
fn a_large_vector_far_from_a_sic_is_rejected_after_one_row() {
    let symmetric = fixed_vector(&Clifford::fibonacci(5779).unwrap(), 1);
    for psi in [random_vector(5779, 1), symmetric] {
        for verifier in [Verifier::new(), Verifier::new().digits(100_000)] {
            let report = check(verifier, &Fiducial::new(psi.clone()).unwrap());
            assert_eq!(
                (report.is_sic, report.coverage),
                (Some(false), Coverage::StoppedEarly { rows: 1 })
            );
            assert!(!report.rigorous);
        }
    }
}

fn by_symmetry(psi: &[Complex64]) -> Option<f64> {
    let scanner = Scanner {
        monitor: &Monitor::new(),
        data: None,
        hopeless: None,
    };
    symmetric::check(psi, &[], &scanner)
        .unwrap()
        .map(|finding| finding.error.to_f64())
}

#[test]
fn the_cover_finds_the_worst_overlap_of_a_symmetric_vector() {
    for d in [19, 124, 323, 844, 11 * 19, 2208] {
        let psi = fixed_vector(&Clifford::fibonacci(d).unwrap(), 1);
        let expected = verify(&Fiducial::new(psi.clone()).unwrap())
            .unwrap()
            .error
            .to_f64();
        assert!(
            (by_symmetry(&psi.to_vec()).unwrap() - expected).abs() < 1e-9,
            "{d}"
        );
    }
}

#[test]
fn a_symmetry_is_not_used_where_its_residual_costs_digits_or_the_verdict() {
    let sic = fibonacci_19(20).to_unit();
    assert!(by_symmetry(&sic.to_vec()).unwrap() < 1e-12);
    let mut used = 0;
    for step in 0..60 {
        let noise = random_vector(19, step) * 10_f64.powf(-0.2 * step as f64 - 2.0);
        let fiducial = Fiducial::new(&sic + noise).unwrap();
        let truth = verify(&fiducial).unwrap();
        if let Some(error) = by_symmetry(&fiducial.to_unit().to_vec()) {
            assert!(error >= truth.error.to_f64(), "{step}");
            assert!(
                error < 1e-10 || (-error.log10()) as usize == truth.digits,
                "{step}"
            );
            used += 1;
        }
    }
    assert!((10..55).contains(&used), "{used}");
}
