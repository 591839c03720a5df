//! The pipeline from a dimension to a file.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use sic_povm::{Clifford, Error, Method, Monitor, Solver, Stopped, Symmetry};

fn assert_fixed_by_fibonacci(d: usize) {
    let solution = Solver::new(d)
        .method(Method::Search)
        .solve(&Monitor::new())
        .unwrap();
    let psi = solution.fiducial().to_unit();
    let moved = Clifford::fibonacci(d).unwrap().apply(psi.view()).unwrap();
    assert!((moved - psi).iter().all(|z| z.norm() < 1e-12), "d = {d}");
    assert!(solution.report().digits >= 11 && solution.report().is_sic == Some(true));
}

#[test]
fn the_family_is_fixed_by_the_fibonacci_operator() {
    for d in [4, 8, 19, 48, 124, 323, 844] {
        assert_fixed_by_fibonacci(d);
    }
}

#[test]
#[ignore = "slow: few trials succeed"]
fn dimension_2208_is_fixed_by_the_fibonacci_operator() {
    assert_fixed_by_fibonacci(2208);
}

#[test]
fn a_progress_callback_can_cancel() {
    let flag = Arc::new(AtomicBool::new(false));
    let monitor = Monitor::new()
        .cancelled_by(flag.clone())
        .on_progress(move |progress| {
            flag.fetch_or(progress.done > 0, Ordering::Relaxed);
        });
    let error = Solver::new(200)
        .symmetry(Symmetry::None)
        .solve(&monitor)
        .unwrap_err();
    assert!(
        matches!(
            error,
            Error::NothingFound {
                reason: Stopped::Cancelled,
                ..
            }
        ),
        "{error}"
    );
}

#[test]
fn a_saved_solution_reads_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("f.json");
    let solution = sic_povm::solve(6).unwrap();
    solution.save(&path).unwrap();

    let document = sic_povm::read(&path).unwrap();
    assert_eq!(&document.header, solution.header());
    assert_eq!(document.format, sic_povm::Format::Json);
    let fiducial = sic_povm::fiducial_of(document.content, 17, &Monitor::new()).unwrap();
    assert_eq!(fiducial.to_unit(), solution.fiducial().to_unit());
}

#[test]
fn bad_options_are_typed_errors() {
    for solver in [
        Solver::new(0),
        Solver::new(usize::MAX),
        Solver::new(4).digits(0),
    ] {
        assert!(matches!(
            solver.solve(&Monitor::new()),
            Err(Error::OutOfRange { .. })
        ));
    }
}
