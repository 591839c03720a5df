//! What the maker makes is proven.

use super::*;

#[test]
fn the_first_seven_are_proven_and_small() {
    for (d, degree) in fib_lucas::dimensions()
        .map(|d| d as usize)
        .zip([16, 32, 4, 512, 96, 576, 480])
    {
        let text = make(d, &Monitor::new()).unwrap().to_json();
        let proof = Solution::from_json(&text)
            .unwrap()
            .prove(&Monitor::new())
            .unwrap();
        assert_eq!((proof.dimension, proof.field_degree), (d, degree));
        assert!(text.len() < 300_000);
    }
}

#[test]
fn powers_shorten_the_proof() {
    let (member, monitor) = (Member::new(844).unwrap(), Monitor::new());
    let moduli = [None, Some(4)].map(|exponent| {
        let draft = draft(&member, &Group::new(&member), exponent, &monitor).unwrap();
        draft
            .complete(primes::split_primes(&member), &monitor)
            .unwrap()
            .prove(&monitor)
            .unwrap()
            .moduli
    });
    assert!(moduli[1] < moduli[0], "{moduli:?}");
}

#[test]
fn the_file_does_not_depend_on_the_threads() {
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
    };
    let [one, three] =
        [1, 3].map(|threads| on(threads).install(|| make(124, &Monitor::new()).unwrap()));
    assert_eq!(one, three);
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
    assert_eq!(
        make(15128, &Monitor::new())
            .unwrap()
            .prove(&Monitor::new())
            .unwrap()
            .field_degree,
        11520
    );
}
