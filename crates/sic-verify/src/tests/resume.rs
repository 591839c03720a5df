//! Threads, cancellation and checkpoints.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use weyl_heisenberg::{Checkpoints, Fiducial, Monitor, Stopped};

use super::fixtures::{check, fibonacci_19, random_vector};
use crate::{Error, Report, Result, Verifier};

#[derive(Default)]
struct Memory(Mutex<HashMap<String, Vec<u8>>>);

impl Checkpoints for Memory {
    fn load(&self, name: &str) -> Result<Option<Vec<u8>>, Stopped> {
        Ok(self.0.lock().unwrap().get(name).cloned())
    }

    fn save(&self, name: &str, bytes: &[u8]) -> Result<(), Stopped> {
        self.0
            .lock()
            .unwrap()
            .insert(name.to_owned(), bytes.to_vec());
        Ok(())
    }
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .unwrap()
        .install(work)
}

/// Runs on one thread until `stop_at` rows are done. Also gives the first count of finished rows
/// that was reported.
fn run(
    verifier: &Verifier,
    fiducial: &Fiducial,
    store: &Arc<Memory>,
    stop_at: u64,
) -> (Result<Report>, u64) {
    let flag = Arc::new(AtomicBool::new(false));
    let first = Arc::new(AtomicU64::new(u64::MAX));
    let stop = flag.clone();
    let least = first.clone();
    let monitor = Monitor::new()
        .with_checkpoints(store.clone())
        .cancelled_by(flag)
        .on_progress(move |progress| {
            if progress.stage.ends_with("overlaps") {
                least.fetch_min(progress.done, Ordering::Relaxed);
                stop.fetch_or(progress.done >= stop_at, Ordering::Relaxed);
            }
        });
    (
        on_threads(1, || verifier.verify(fiducial, &monitor)),
        first.load(Ordering::Relaxed),
    )
}

fn random(d: usize, seed: u64) -> Fiducial {
    Fiducial::new(random_vector(d, seed)).unwrap()
}

#[test]
fn an_interrupted_check_resumes_where_it_was_and_ends_the_same() {
    for verifier in [
        Verifier::new(),
        Verifier::new().digits(5),
        Verifier::new().sample(25),
    ] {
        let fiducial = random(60, 1);
        let store = Arc::default();
        assert_eq!(
            run(&verifier, &fiducial, &store, 20),
            (Err(Stopped::Cancelled.into()), 0)
        );
        assert_eq!(
            run(&verifier, &fiducial, &store, u64::MAX),
            (Ok(check(verifier, &fiducial)), 19)
        );
    }
}

#[test]
fn the_scans_of_a_proof_by_symmetry_resume_too() {
    for places in 30..36 {
        let fiducial = fibonacci_19(places);
        let store = Arc::default();
        let finished =
            (1..12).find_map(|stop_at| run(&Verifier::new(), &fiducial, &store, stop_at).0.ok());
        assert_eq!(finished, Some(check(Verifier::new(), &fiducial)));
    }
}

/// Why the check refuses its checkpoint.
fn reason(fiducial: &Fiducial, store: &Arc<Memory>) -> String {
    match run(&Verifier::new(), fiducial, store, u64::MAX).0 {
        Err(Error::Stopped(Stopped::Checkpoint { reason, .. })) => reason,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_foreign_or_damaged_checkpoint_is_an_error() {
    let fiducial = random(60, 1);
    let store = Arc::<Memory>::default();
    run(&Verifier::new(), &fiducial, &store, u64::MAX)
        .0
        .unwrap();
    assert!(reason(&random(60, 2), &store).contains("other data"));
    store
        .0
        .lock()
        .unwrap()
        .values_mut()
        .for_each(|bytes| bytes.truncate(bytes.len() - 1));
    assert!(reason(&fiducial, &store).contains("damaged"));
    store.0.lock().unwrap().values_mut().for_each(Vec::clear);
    assert!(reason(&fiducial, &store).contains("format"));
}

#[test]
fn other_options_do_not_take_over_a_checkpoint() {
    let fiducial = random(60, 1);
    let store = Arc::default();
    let sample = Verifier::new().sample(5);
    for verifier in [
        sample.clone(),
        sample.seed(1),
        Verifier::new(),
        Verifier::new().digits(9),
    ] {
        assert_eq!(
            run(&verifier, &fiducial, &store, u64::MAX),
            (Ok(check(verifier, &fiducial)), 0)
        );
    }
}

#[test]
fn the_report_does_not_depend_on_the_threads() {
    for fiducial in [random(100, 1), random(4200, 1), fibonacci_19(50)] {
        let [one, five] =
            [1, 5].map(|threads| on_threads(threads, || check(Verifier::new(), &fiducial)));
        assert_eq!(one, five);
    }
}
