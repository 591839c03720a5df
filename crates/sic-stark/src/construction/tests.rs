//! The construction's precision, threads, checkpoints and refusals. Its results are verified in the
//! workspace's tests.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use weyl_heisenberg::Stopped;

use super::*;
use crate::testing::{Store, distance};
use crate::{Error, MAX_DIGITS};

fn build(d: usize, monitor: &Monitor) -> Result<Fiducial> {
    Construction::new(d)?.run(monitor)
}

fn build_on_threads(d: usize, threads: usize) -> Fiducial {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .unwrap();
    pool.install(|| build(d, &Monitor::new())).unwrap()
}

/// Why a run refuses these checkpoints.
fn refusal(d: usize, saved: BTreeMap<String, Vec<u8>>) -> String {
    let (_, monitor) = Store::monitor(saved, usize::MAX);
    match build(d, &monitor) {
        Err(Error::Stopped(Stopped::Checkpoint { reason, .. })) => reason,
        outcome => panic!("the checkpoint was not refused: {:?}", outcome.err()),
    }
}

fn build_with_digits(d: usize, digits: usize) -> Result<Fiducial> {
    Construction::new(d)?.digits(digits).run(&Monitor::new())
}

#[test]
fn the_precision_is_found_from_far_too_little() {
    let monitor = Monitor::new();
    for d in [8, 19, 48, 124, 323, 844] {
        let construction = Construction::new(d).unwrap();
        let expected = construction
            .attempt(construction.expected_bits(), &monitor)
            .unwrap();
        assert!(
            matches!(
                construction.attempt(50, &monitor),
                Err(Error::Failed { .. })
            ),
            "d = {d}"
        );
        assert!(
            distance(&construction.run_from(50, &monitor).unwrap(), &expected) < 1e-14,
            "d = {d}"
        );
    }
}

#[test]
fn more_digits_give_the_same_vector() {
    for d in [4, 8, 19, 48, 124, 323, 844] {
        let precise = build_with_digits(d, 70).unwrap();
        assert!(
            distance(&precise, &build(d, &Monitor::new()).unwrap()) < 1e-14,
            "d = {d}"
        );
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    for d in [323, 844] {
        assert_eq!(
            build_on_threads(d, 1).to_unit(),
            build_on_threads(d, 3).to_unit()
        );
    }
}

#[test]
fn an_interrupted_run_resumes_without_repeating_saved_work() {
    for d in [323, 844] {
        let expected = build(d, &Monitor::new()).unwrap();
        let mut saved = BTreeMap::new();
        let resumed = loop {
            let capacity = saved.len() + 2;
            let (store, monitor) = Store::monitor(saved, capacity);
            match build(d, &monitor) {
                Err(Error::Stopped(Stopped::Cancelled)) => saved = store.contents(),
                outcome => {
                    assert!(capacity > 4, "the run was interrupted at least twice");
                    break outcome.unwrap();
                }
            }
        };
        assert_eq!(resumed.to_unit(), expected.to_unit());
    }
}

#[test]
fn foreign_and_truncated_checkpoints_are_reported() {
    let (store, monitor) = Store::monitor(BTreeMap::new(), usize::MAX);
    build(124, &monitor).unwrap();
    assert!(refusal(844, store.contents()).contains("another dimension"));
    for name in store.contents().keys() {
        let mut saved = store.contents();
        saved.get_mut(name).unwrap().pop();
        assert!(refusal(124, saved).contains("damaged"));
    }
}

#[test]
fn every_stage_counts_up_to_its_total_and_can_be_cancelled() {
    for construction in [
        Construction::new(323).unwrap(),
        Construction::new(844).unwrap().digits(20),
    ] {
        let reports = Arc::new(Mutex::new(Vec::new()));
        let heard = reports.clone();
        let monitor = Monitor::new().on_progress(move |progress| {
            let report = (progress.stage.to_owned(), progress.done, progress.total);
            heard.lock().unwrap().push(report);
        });
        construction.run(&monitor).unwrap();
        let reports = reports.lock().unwrap();
        for (stage, done, total) in reports.iter() {
            let total = total.expect("every stage has a total");
            assert!(
                *done <= total && reports.contains(&(stage.clone(), total, Some(total))),
                "{stage}"
            );
        }
        let monitor = Monitor::new();
        monitor.cancel();
        assert!(matches!(
            construction.run(&monitor),
            Err(Error::Stopped(Stopped::Cancelled))
        ));
    }
}

#[test]
fn what_is_out_of_range_is_refused_at_once() {
    for d in [0, 1, 3, 5, 845, usize::MAX] {
        assert!(matches!(
            Construction::new(d),
            Err(Error::NotInFamily { .. })
        ));
    }
    let beyond = fib_lucas::dimensions().last().unwrap() as usize;
    assert!(matches!(
        Construction::new(beyond),
        Err(Error::DimensionTooLarge { .. })
    ));
    assert!(matches!(
        Construction::new(103_683),
        Err(Error::GroupTooLarge(Estimate { index: 12, .. }))
    ));
    for digits in [0, MAX_DIGITS + 1, usize::MAX] {
        assert!(matches!(
            build_with_digits(19, digits),
            Err(Error::Digits { .. })
        ));
    }
    assert!(matches!(
        build_with_digits(1_860_499, 5000),
        Err(Error::TooMuchMemory(_))
    ));
    let general = Construction::new(12_752_044).unwrap().without_shortcut();
    assert!(matches!(
        general.run(&Monitor::new()),
        Err(Error::GroupTooLarge(_))
    ));
}
