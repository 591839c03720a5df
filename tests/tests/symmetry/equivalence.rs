//! Whether two fiducials lie on one Clifford orbit, and by which operator.

use sic_povm::sic_search::Symmetry;
use sic_povm::sic_verify::symmetry::{Error, OrbitSorter, equivalence};
use sic_povm::weyl_heisenberg::{Clifford, Monitor};

use crate::fiducials::{fibonacci, moved, random, rounded, solved, takes};

#[test]
fn a_moved_and_rounded_copy_is_recognised_with_a_witness() {
    let monitor = Monitor::new();
    let plain = [1, 2, 5, 6, 12, 15, 30].map(|d| solved(d, Symmetry::Auto, 1));
    let family: Vec<_> = (1..=7).map(fibonacci).collect();
    for fiducial in plain.iter().chain(family) {
        assert!(
            equivalence(fiducial, fiducial, &monitor)
                .unwrap()
                .unwrap()
                .operator
                .is_identity()
        );
        for seed in 0..4 {
            let from = rounded(&moved(fiducial, seed), 7);
            let to = rounded(&moved(fiducial, 10 + seed), 6);
            let found = equivalence(&from, &to, &monitor).unwrap().unwrap();
            assert!(takes(&found.operator, &from, &to) && found.distance < 1e-4);
        }
    }
}

#[test]
fn the_witness_is_antiunitary_only_where_it_must_be() {
    for (fiducial, antiunitary) in [
        (&solved(5, Symmetry::Zauner, 1), true),
        (fibonacci(3), false),
    ] {
        let conjugate = Clifford::conjugation(fiducial.dimension())
            .unwrap()
            .transform(fiducial)
            .unwrap();
        let found = equivalence(fiducial, &conjugate, &Monitor::new())
            .unwrap()
            .unwrap();
        assert_eq!(found.operator.is_antiunitary(), antiunitary);
    }
}

#[test]
fn a_bad_input_is_never_merely_inequivalent() {
    let good = fibonacci(3);
    let monitor = Monitor::new();
    assert_eq!(equivalence(good, fibonacci(2), &monitor), Ok(None));
    assert!(matches!(
        equivalence(good, &random(19, 1), &monitor),
        Err(Error::NotSic { input: 1, .. })
    ));
    assert!(matches!(
        equivalence(&random(8, 1), good, &monitor),
        Err(Error::NotSic { input: 0, .. })
    ));
    assert!(matches!(
        equivalence(good, &rounded(good, 3), &monitor),
        Err(Error::TooCoarse { input: 1, .. })
    ));
}

#[test]
fn the_sorter_agrees_with_comparing_in_pairs() {
    let monitor = Monitor::new();
    let mut sorter = OrbitSorter::new();
    let hits: Vec<_> = (0..30)
        .map(|seed| moved(&solved(11, Symmetry::Zauner, seed), seed))
        .collect();
    let orbits: Vec<_> = hits
        .iter()
        .map(|hit| sorter.insert(hit, &monitor).unwrap())
        .collect();
    assert_eq!(sorter.stabilisers().len(), 3);
    for (hit, &orbit) in hits.iter().zip(&orbits) {
        let first = &hits[orbits.iter().position(|&other| other == orbit).unwrap()];
        let (number, found) = sorter.find(hit, &monitor).unwrap().unwrap();
        assert!(number == orbit && takes(&found.operator, first, hit));
        assert_eq!(
            equivalence(hit, &hits[0], &monitor).unwrap().is_some(),
            orbit == 0
        );
    }
    assert_eq!(sorter.find(fibonacci(1), &monitor), Ok(None));
    assert!(sorter.insert(&random(11, 1), &monitor).is_err() && sorter.stabilisers().len() == 3);
}
