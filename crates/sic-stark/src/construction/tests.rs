use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use weyl_heisenberg::Stopped;

use super::*;
use crate::testing::{Store, distance};

fn build(d: usize, monitor: &Monitor) -> Result<Fiducial> {
    Construction::new(d)?.run(monitor)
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
        let precise = Construction::new(d)
            .unwrap()
            .digits(70)
            .run(&Monitor::new())
            .unwrap();
        assert!(
            distance(&precise, &build(d, &Monitor::new()).unwrap()) < 1e-14,
            "d = {d}"
        );
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    for d in [323, 844] {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| build(d, &Monitor::new()))
                .unwrap()
                .to_unit()
        });
        assert_eq!(one, three);
    }
}

#[test]
fn an_interrupted_run_resumes_without_repeating_saved_work() {
    for d in [323, 844] {
        let (expected, mut saved) = (build(d, &Monitor::new()).unwrap(), BTreeMap::new());
        let resumed = loop {
            let capacity = saved.len() + 2;
            let (store, monitor) = Store::monitor(saved, capacity);
            match build(d, &monitor) {
                Err(Error::Stopped(Stopped::Cancelled)) => saved = store.contents(),
                outcome => break outcome.inspect(|_| assert!(capacity > 4)).unwrap(),
            }
        };
        assert_eq!(resumed.to_unit(), expected.to_unit());
    }
}

#[test]
fn foreign_and_truncated_checkpoints_are_reported() {
    let (store, monitor) = Store::monitor(BTreeMap::new(), usize::MAX);
    build(124, &monitor).unwrap();
    let refusal = |d, saved| match build(d, &Store::monitor(saved, usize::MAX).1) {
        Err(Error::Stopped(Stopped::Checkpoint { reason, .. })) => reason,
        outcome => panic!("the checkpoint was not refused: {:?}", outcome.err()),
    };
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
        let listener = move |p: &weyl_heisenberg::Progress| {
            heard
                .lock()
                .unwrap()
                .push((p.stage.to_owned(), p.done, p.total))
        };
        construction
            .run(&Monitor::new().on_progress(listener))
            .unwrap();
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
    assert!(
        matches!(Construction::new(103_683), Err(Error::GroupTooLarge(estimate)) if estimate.index == 12)
    );
    let run = |d, digits| {
        Construction::new(d)
            .unwrap()
            .digits(digits)
            .run(&Monitor::new())
    };
    for digits in [0, MAX_DIGITS + 1, usize::MAX] {
        assert!(matches!(run(19, digits), Err(Error::Digits { .. })));
    }
    assert!(matches!(run(1_860_499, 5000), Err(Error::TooMuchMemory(_))));
    let general = Construction::new(12_752_044).unwrap().without_shortcut();
    assert!(matches!(
        general.run(&Monitor::new()),
        Err(Error::GroupTooLarge(_))
    ));
}
