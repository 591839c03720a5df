//! Refinement of fiducials that are found here without the search, and judged by the O(d³) sum.

use ndarray::{Array1, array};
use num_complex::{Complex64, c64};
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use sic_precision::{Complex, Real};
use weyl_heisenberg::{Dft, Stopped, random_state};

use super::jacobian::Jacobian;
use super::vector::{add_scaled, distance, inner};
use super::*;

fn random(d: usize, rng: &mut ChaCha8Rng) -> Array1<Complex64> {
    random_state(d, rng).unwrap()
}

/// A fiducial that `operator` fixes, by Gauss–Newton steps on all rows from random vectors.
fn find(d: usize, operator: Option<Clifford>) -> Array1<Complex64> {
    let mut rng = ChaCha8Rng::seed_from_u64(d as u64);
    (0..300)
        .find_map(|_| descend(random(d, &mut rng), operator))
        .expect("a fiducial")
}

/// One trial of [`find`], with steps no longer than 1/3.
fn descend(mut psi: Array1<Complex64>, operator: Option<Clifford>) -> Option<Array1<Complex64>> {
    let dft = Dft::new(psi.len()).unwrap();
    let rows: Vec<_> = (0..=psi.len() / 2).collect();
    for _ in 0..40 {
        if let Some(operator) = operator {
            let mut image = psi.clone();
            for _ in 1..operator.order() {
                image = operator.apply(image.view()).unwrap();
                psi += &image;
            }
        }
        let mut unit = Fiducial::new(psi).ok()?.to_unit().to_vec();
        let jacobian = Jacobian::new(&unit, &rows, None, &dft).unwrap();
        if jacobian.error() < 1e-13 {
            return Some(unit.into());
        }
        let step = jacobian
            .solve(&jacobian.residual(), 1e-3, &Monitor::new())
            .unwrap();
        let damping = (3.0 * vector::norm_sqr(&step).sqrt()).max(1.0);
        add_scaled(&mut unit, -Complex64::ONE / damping, &step);
        psi = unit.into();
    }
    None
}

/// −log₁₀ of the error, from the O(d³) sum.
fn digits_that_hold(fiducial: &Fiducial) -> f64 {
    let d = fiducial.dimension();
    let precision = Precision::digits(fiducial.written_digits() + 30).unwrap();
    let psi = fiducial.to_ball(precision).to_complex();
    let roots = Complex::roots_of_unity(d, precision);
    let norm: Real = psi.iter().map(Complex::norm_sqr).sum();
    let mut log2_error = (norm.clone() - 1).log2_abs();
    for p in 1..d * d {
        let overlap: Complex = (0..d)
            .map(|j| psi[(j + p / d) % d].conj() * &psi[j] * &roots[j * p % d])
            .sum();
        let error = overlap.norm_sqr() * (d as i64 + 1) / norm.square() - 1;
        log2_error = log2_error.max(error.log2_abs());
    }
    -log2_error / LOG2_10
}

/// Scales the vector, and keeps three digits of each part.
fn roughen(psi: &Array1<Complex64>) -> Fiducial {
    let entries = psi.iter().map(|z| {
        let scaled = z * c64(-3e40, 4e40);
        let [re, im] = [scaled.re, scaled.im].map(|x| format!("{x:.2e}").parse().unwrap());
        num_complex::Complex::new(re, im)
    });
    Fiducial::from_decimals(entries.collect()).unwrap()
}

/// Refines, and checks that the digits hold and that the vector has moved by less than `moved`.
#[track_caller]
fn check(refiner: Refiner, input: &Fiducial, moved: f64) -> Fiducial {
    let refined = refiner.refine(input, &Monitor::new()).unwrap();
    assert!(
        digits_that_hold(&refined) > refiner.digits as f64 + 2.0,
        "d = {}",
        input.dimension()
    );
    assert!(distance(&refined.to_unit().to_vec(), &input.to_unit().to_vec()) < moved);
    refined
}

#[test]
fn three_digits_reach_the_solution_that_they_came_from() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for d in [2, 4, 5, 6, 7, 8, 9, 12] {
        let psi = find(d, None);
        for _ in 0..4 {
            let image = Clifford::random(d, &mut rng)
                .unwrap()
                .apply(psi.view())
                .unwrap();
            let refined = check(Refiner::new(120), &roughen(&image), 5e-3).to_unit();
            assert!(1.0 - inner(&refined.to_vec(), &image.to_vec()).norm() < 1e-14);
        }
    }
}

#[test]
fn symmetries_are_used_only_where_they_hold() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for d in [4, 8, 19] {
        let fibonacci = Clifford::fibonacci(d).unwrap();
        let mover = Clifford::random(d, &mut rng).unwrap();
        let psi = find(d, Some(fibonacci));
        let moved = mover.apply(psi.view()).unwrap();
        let hidden = mover.compose(&fibonacci).unwrap();
        let hidden = hidden.compose(&mover.inverse()).unwrap();
        for (psi, hint, used) in [
            (&psi, mover, Some(fibonacci)),
            (&moved, hidden, Some(hidden)),
            (&moved, hidden.pow(2), Some(hidden.pow(2))),
            (&moved, mover, None),
        ] {
            let polished = polish::polish(
                &roughen(psi).to_unit().to_vec(),
                Some(hint),
                &Monitor::new(),
            )
            .unwrap();
            assert_eq!(
                polished
                    .jacobian
                    .symmetry()
                    .map(|symmetry| *symmetry.operator()),
                used,
                "d = {d}"
            );
            check(Refiner::new(150).symmetry(hint), &roughen(psi), 5e-3);
        }
        // A vector with Aψ = ψ keeps that phase to every digit.
        let precision = Precision::digits(110).unwrap();
        let refined =
            check(Refiner::new(100), &Fiducial::new(psi).unwrap(), 1e-12).to_ball(precision);
        let image = fibonacci
            .ball_plan(precision)
            .unwrap()
            .apply(&refined, &mut Vec::new())
            .unwrap();
        assert!(image.sub(&refined).unwrap().max_abs().digits() >= 100);
    }
}

#[test]
fn digits_that_hold_are_kept_and_others_replaced() {
    let start = Fiducial::new(find(5, None)).unwrap();
    for digits in [0, 1, 8, 15, 16, 30] {
        check(Refiner::new(digits), &start, 1e-5);
    }
    let first = check(Refiner::new(300), &start, 1e-12);
    let mut entries: Vec<_> = (0..5)
        .map(|j| first.decimal(j).unwrap().into_owned())
        .collect();
    for (kept, digits) in [(300, 3000), (300, 100), (40, 300)] {
        entries[2].re = entries[2].re.round_to_digits(kept);
        let second = check(
            Refiner::new(digits),
            &Fiducial::from_decimals(entries.clone()).unwrap(),
            1e-15,
        );
        let precision = Precision::digits(320).unwrap();
        let difference = first
            .to_ball(precision)
            .sub(&second.to_ball(precision))
            .unwrap();
        assert!(difference.max_abs().digits() >= kept.min(digits) - 1);
    }
}

#[test]
fn dimension_one_is_only_normalised() {
    let refined = check(
        Refiner::new(20),
        &Fiducial::new(array![c64(3.0, -4.0)]).unwrap(),
        1e-15,
    );
    assert_eq!(refined.decimal(0).unwrap().im, "-0.8".parse().unwrap());
}

#[test]
fn dimension_three_stays_at_its_place_on_the_circle() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for case in 0..60 {
        let t = [
            0.0,
            std::f64::consts::FRAC_PI_3,
            1e-4,
            0.1 * f64::from(case),
        ][case as usize % 4];
        let psi = array![Complex64::ZERO, Complex64::ONE, -Complex64::cis(t)];
        let image = Clifford::random(3, &mut rng)
            .unwrap()
            .apply(psi.view())
            .unwrap();
        check(Refiner::new(200), &roughen(&image), 5e-3);
        check(Refiner::new(200), &Fiducial::new(image).unwrap(), 2e-15);
    }
}

#[test]
fn vectors_far_from_a_sic_are_refused() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for d in [2, 3, 4, 8, 19, 50, 200] {
        let basis = Array1::from_shape_fn(d, |j| Complex64::from(f64::from(j == 0)));
        let mut vectors = vec![basis, Array1::ones(d)];
        vectors.extend((d > 3).then(|| random(d, &mut rng)));
        for psi in vectors {
            assert_eq!(
                refine(&Fiducial::new(psi).unwrap(), 50, &Monitor::new()),
                Err(Error::NotNearSic),
                "d = {d}"
            );
        }
    }
}

#[test]
fn a_singular_jacobian_is_noticed() {
    let psi = [Complex64::ZERO, Complex64::ONE, -Complex64::cis(0.3)].map(|z| z * 0.5f64.sqrt());
    assert!(matches!(
        polish::polish(&psi, None, &Monitor::new()),
        Err(Error::Stalled { .. })
    ));
}

#[test]
fn limits_and_the_monitor_are_obeyed() {
    let psi = Fiducial::new(find(4, None)).unwrap();
    let monitor = Monitor::new();
    assert_eq!(
        refine(&psi, MAX_DIGITS + 1, &monitor),
        Err(Error::TooManyDigits {
            digits: MAX_DIGITS + 1
        })
    );
    let long = Fiducial::new(Array1::ones(5000)).unwrap();
    assert_eq!(
        refine(&long, MAX_DIGITS, &monitor),
        Err(Error::TooLarge {
            dimension: 5000,
            digits: MAX_DIGITS
        })
    );
    let foreign = Refiner::new(20).symmetry(Clifford::zauner(5).unwrap());
    assert!(matches!(
        foreign.refine(&psi, &monitor),
        Err(Error::Operator(_))
    ));
    let canceller = monitor.clone();
    let monitor = monitor.on_progress(move |progress| {
        if progress.done > 100 {
            canceller.cancel();
        }
    });
    assert_eq!(
        refine(&psi, MAX_DIGITS, &monitor),
        Err(Error::Stopped(Stopped::Cancelled))
    );
}

#[test]
fn the_jacobian_matches_differences_and_its_transpose() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    let dft = Dft::new(10).unwrap();
    let scratch = &mut Vec::new();
    let psi = random(10, &mut rng);
    let x = random(10, &mut rng);
    let at = |t: f64| Jacobian::new(&(&psi + &x * t).to_vec(), &[1, 5, 0], None, &dft).unwrap();
    let change = at(0.0).apply(&x.to_vec(), scratch).unwrap();
    let ahead = at(1e-5).residual();
    let behind = at(-1e-5).residual();
    assert!((0..30).all(|k| (change[k] - (ahead[k] - behind[k]) / 2e-5).abs() < 1e-8));
    let forward: f64 = change
        .iter()
        .zip(&ahead)
        .map(|(change, f)| change * f)
        .sum();
    let pulled_back = at(0.0).transpose(&ahead, scratch).unwrap();
    assert!((inner(&pulled_back, &x.to_vec()).re - forward).abs() < 1e-14);
}
