//! What is made here is proven by `sic-exact`.

use weyl_heisenberg::Stopped;
use zd_matrix::CanonicalType;

use super::*;
use crate::multiplets;

fn assert_proven(multiplet: &Multiplet) {
    let text = multiplet.exact(&Monitor::new()).unwrap().to_json();
    let reread = ExactMultiplet::from_json(&text).unwrap();
    let proven = reread.prove(&Monitor::new()).map(|proof| proof.sics);
    assert_eq!(proven, Ok(multiplet.orbits()), "{multiplet:?}");
}

#[test]
fn every_order_of_the_small_dimensions_is_proven() {
    let all: Vec<Multiplet> = (4..=21).flat_map(|d| multiplets(d).unwrap()).collect();
    for kind in [CanonicalType::Z, CanonicalType::A] {
        for parity in [0, 1] {
            let mut matching = all.iter().filter(|one| one.dimension() % 2 == parity);
            assert!(matching.any(|one| one.canonical_type() == kind));
        }
    }
    for multiplet in &all {
        assert_proven(multiplet);
    }
}

#[test]
#[ignore = "takes some seconds"]
fn larger_multiplets_are_proven() {
    for d in [56, 59, 64, 75, 84, 100] {
        assert_proven(&multiplets(d).unwrap()[0]);
    }
}

#[test]
fn the_file_does_not_depend_on_the_threads() {
    let multiplet = multiplets(22).unwrap()[0];
    let mut files = Vec::new();
    for threads in [1, 3] {
        let builder = rayon::ThreadPoolBuilder::new().num_threads(threads);
        let pool = builder.build().unwrap();
        files.push(pool.install(|| multiplet.exact(&Monitor::new())).unwrap());
    }
    assert_eq!(files[0], files[1]);
}

#[test]
fn shrunk_generators_keep_the_traces_short() {
    // The overlaps themselves have about 30 bits, and so would each of the seven generators.
    let exact = multiplets(56).unwrap()[0].exact(&Monitor::new()).unwrap();
    let mut pairs = exact.draft().traces.coordinates.iter();
    assert!(pairs.all(|[r, s]| r.bits() + s.bits() < 130));
}

#[test]
fn too_few_bits_are_noticed() {
    let multiplet = multiplets(22).unwrap()[0];
    let coordinates = Coordinates::new(&multiplet).unwrap();
    let action = Action::new(&multiplet, &coordinates).unwrap();
    let ghosts = WholeGhosts::new(&multiplet, &coordinates, &action.places).unwrap();
    let outcome = multiplet.draft(&action, &ghosts, 60, &Monitor::new());
    assert!(matches!(outcome, Err(Error::Failed { .. })));
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let cases = [
        (multiplets(257).unwrap()[0], "the dimension"),
        (multiplets(256).unwrap()[0], "the degree"),
    ];
    for (multiplet, words) in cases {
        let message = multiplet.exact(&Monitor::new()).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    assert!(limits::check_file_size(600_000, 300.0).is_ok());
    assert!(limits::check_file_size(600_000, 400.0).is_err());
}

#[test]
fn a_stop_is_heeded_in_every_stage() {
    for stage in [
        "ghosts",
        "choosing the generators",
        "shrinking the generators",
        "traces",
        "choosing primes",
    ] {
        let monitor = Monitor::new();
        let remote = monitor.clone();
        let monitor = monitor.on_progress(move |progress| {
            if progress.stage == stage {
                remote.cancel();
            }
        });
        let outcome = multiplets(13).unwrap()[0].exact(&monitor);
        assert!(
            matches!(outcome, Err(exact::Error::Stopped(Stopped::Cancelled))),
            "{stage}"
        );
    }
}
