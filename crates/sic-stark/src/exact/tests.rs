//! What the maker makes is proven.

use weyl_heisenberg::Stopped;

use super::*;

fn make_on_threads(d: usize, threads: usize) -> Solution {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .unwrap();
    pool.install(|| make(d, &Monitor::new())).unwrap()
}

/// How many primes the proof takes, if the solution stores the powers of this exponent.
fn moduli_of_proof(d: u64, exponent: Option<usize>) -> usize {
    let member = Member::new(d).unwrap();
    let monitor = Monitor::new();
    let draft = draft::find(&member, &Group::new(&member), exponent, &monitor).unwrap();
    let primes = primes::split_primes(&member);
    let solution = draft.complete(primes, &monitor).unwrap();
    solution.prove(&monitor).unwrap().moduli
}

#[test]
fn the_first_seven_are_proven_and_small() {
    let monitor = Monitor::new();
    let degrees = [16, 32, 4, 512, 96, 576, 480];
    for (d, degree) in fib_lucas::dimensions().zip(degrees) {
        let text = make(d as usize, &monitor).unwrap().to_json();
        let proof = Solution::from_json(&text).unwrap().prove(&monitor).unwrap();
        assert_eq!(proof.dimension, d as usize);
        assert_eq!(proof.field_degree, degree);
        assert!(text.len() < 300_000);
    }
}

#[test]
fn powers_shorten_the_proof() {
    let without = moduli_of_proof(844, None);
    let with = moduli_of_proof(844, Some(4));
    assert!(with < without, "{with} moduli against {without}");
}

#[test]
fn the_file_does_not_depend_on_the_threads() {
    assert_eq!(make_on_threads(124, 1), make_on_threads(124, 3));
}

#[test]
fn other_dimensions_are_refused() {
    let monitor = Monitor::new();
    for d in [2208, 103_683, 1_860_499] {
        assert!(matches!(make(d, &monitor), Err(Error::TooLarge { .. })));
    }
    for d in [0, 3, 5, 845] {
        assert!(matches!(
            make(d, &monitor),
            Err(Error::Construction(crate::Error::NotInFamily { .. }))
        ));
    }
    monitor.cancel();
    assert!(matches!(
        make(124, &monitor),
        Err(Error::Stopped(Stopped::Cancelled))
    ));
}

#[test]
#[ignore = "a proof in dimension 15128 takes a while"]
fn dimension_15128_is_proven() {
    let monitor = Monitor::new();
    let solution = make(15128, &monitor).unwrap();
    assert_eq!(solution.prove(&monitor).unwrap().field_degree, 11520);
}
