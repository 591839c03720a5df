//! `solve`, from end to end.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use ndarray_linalg::Norm;
use num_complex::Complex64;
use weyl_heisenberg::{Clifford, Monitor, Stopped};

use super::{error, on_threads};
use crate::{Error, Symmetry, solve, turns};

#[test]
fn fibonacci_solutions_are_fixed_by_the_papers_operator() {
    for d in [4, 8, 19, 48, 124, 323, 844] {
        let solution = solve(d, Symmetry::Fibonacci, 1, &Monitor::new()).unwrap();
        let psi = solution.fiducial().to_unit();
        let operator = Clifford::fibonacci(d).unwrap();
        assert!(
            (operator.apply(psi.view()).unwrap() - &psi).norm_l2() < 1e-13,
            "d = {d}"
        );
        assert!(
            error(&solution) < 2e-13 && *solution.operator() == operator,
            "d = {d}"
        );
    }
}

#[test]
fn every_small_dimension_and_kind_of_symmetry_is_solved() {
    let given = [
        (3, Symmetry::Fa),
        (12, Symmetry::Fa),
        (21, Symmetry::Fa),
        (48, Symmetry::Fa),
        (1, Symmetry::None),
        (7, Symmetry::None),
        (7, Symmetry::Matrix([1, 0, 0, -1])),
        // Its determinant is 1 modulo 12 but not modulo 24.
        (12, Symmetry::Matrix([1, 3, 3, -2])),
    ];
    for (d, symmetry) in (1..=40)
        .chain([53, 120])
        .map(|d| (d, Symmetry::Auto))
        .chain(given)
    {
        let solution = solve(d, symmetry, 0, &Monitor::new()).unwrap();
        let psi = solution.fiducial().to_unit();
        let overlap = psi
            .map(Complex64::conj)
            .dot(&solution.operator().apply(psi.view()).unwrap());
        assert!(
            error(&solution) < 1e-12 && (overlap.norm() - 1.0).abs() < 1e-13,
            "d = {d} with {symmetry}"
        );
    }
}

#[test]
fn the_solution_depends_on_the_seed_and_not_on_the_threads() {
    let run = |threads, seed| {
        let solution =
            on_threads(threads, || solve(32, Symmetry::Auto, seed, &Monitor::new())).unwrap();
        (solution.trial(), solution.fiducial().to_unit())
    };
    assert_eq!(run(1, 3), run(4, 3));
    assert_ne!(run(1, 3), run(1, 4));
}

#[test]
fn a_hopeless_symmetry_takes_turn_after_turn_until_stopped() {
    // No fiducial of dimension 5 is real. The monitor cancels on seeing the third turn begin.
    let real = Symmetry::Matrix([1, 0, 0, -1]);
    let flag = Arc::new(AtomicBool::new(false));
    // Odd while a turn's trials run, and even while its plan is built.
    let starts = Mutex::new(0);
    let monitor = Monitor::new()
        .cancelled_by(flag.clone())
        .on_progress(move |progress| {
            let mut starts = starts.lock().unwrap();
            if progress.stage.starts_with("building") {
                *starts += *starts % 2;
            } else if *starts % 2 == 0 {
                assert!(progress.stage.contains("1,0,0,-1"));
                *starts += 1;
                flag.store(*starts == 5, Ordering::Relaxed);
            }
        });
    let expected = turns(5, real).unwrap().nth(2).unwrap().trials().start;
    match solve(5, real, 0, &monitor) {
        Err(Error::Stopped {
            reason: Stopped::Cancelled,
            trials,
            best_potential: Some(best),
        }) => {
            assert!(
                trials == expected && best > 1e-3,
                "{trials} trials, best {best}"
            );
        }
        other => panic!("{other:?}"),
    }
}

#[test]
#[ignore = "takes some seconds"]
fn dimension_2208_is_solved() {
    let solution = solve(2208, Symmetry::Fibonacci, 0, &Monitor::new()).unwrap();
    assert!(error(&solution) < 1e-12);
}
