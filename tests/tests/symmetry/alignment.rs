//! The alignment of member 2k of the family with member k.

use sic_povm::sic_search::Symmetry;
use sic_povm::sic_stark::Construction;
use sic_povm::sic_verify::symmetry::{Error, alignment};
use sic_povm::weyl_heisenberg::{Fiducial, Monitor, Overlaps};

use crate::fiducials::{FAMILY, fibonacci, group, moved, random, rounded, solved};

/// d_{2k} = d_k(d_k − 2).
fn check_tower(k: usize) {
    let m = FAMILY[k - 1];
    for (seed, places, tolerance) in [(1, 15, 1e-11), (2, 15, 1e-11), (3, 15, 1e-11), (4, 6, 1e-3)]
    {
        let small = rounded(&moved(fibonacci(k), seed), places);
        let large = rounded(&moved(fibonacci(2 * k), seed), places);
        let found = alignment(&small, &large, &Monitor::new()).unwrap().unwrap();
        assert_eq!(found.trivial.len(), (m - 2).pow(2) - 1);
        assert_eq!(found.squares.len(), m * m - 1);
        assert!(found.deviation() < tolerance);

        let small = found.operator.apply(small.to_unit().view()).unwrap();
        let small = Overlaps::new(small.view()).unwrap();
        let large = found.displacement.apply(large.to_unit().view()).unwrap();
        let large = Overlaps::new(large.view()).unwrap();
        let n = m as i64;
        let sign = if m.is_multiple_of(2) { -1.0 } else { 1.0 };
        assert!((large.at(n, 2 * n) * (n - 1) as f64 - sign).norm() < tolerance);
        let square = small.at(1, 2).powi(2) * (n + 1) as f64;
        assert!((large.at(n - 2, 2 * n - 4) * (n - 1) as f64 + sign * square).norm() < tolerance);
    }
}

#[test]
fn members_k_and_2k_are_aligned_in_any_basis() {
    (1..=3).for_each(check_tower);
}

#[test]
#[ignore = "searches d = 2208"]
fn so_are_48_and_2208() {
    check_tower(4);
}

/// A fiducial with no more symmetry than Zauner's.
fn plain(d: usize) -> Fiducial {
    (0..)
        .map(|seed| solved(d, Symmetry::Zauner, seed))
        .find(|found| group(found).order() == 3)
        .unwrap()
}

#[test]
fn other_orbits_are_not() {
    let monitor = Monitor::new();
    assert!(
        alignment(fibonacci(1), &plain(8), &monitor)
            .unwrap()
            .is_none()
    );
    assert!(
        alignment(&plain(8), fibonacci(4), &monitor)
            .unwrap()
            .is_none()
    );
    assert!(
        alignment(&plain(19), fibonacci(6), &monitor)
            .unwrap()
            .is_none()
    );
    assert_eq!(
        alignment(fibonacci(1), fibonacci(3), &monitor).err(),
        Some(Error::NotATower {
            small: 4,
            large: 19
        })
    );
    assert!(matches!(
        alignment(fibonacci(1), &random(8, 1), &monitor),
        Err(Error::NotSic { input: 1, .. })
    ));
}

#[test]
#[ignore = "constructs d = 15128 and checks all its overlaps twice"]
fn the_constructed_tenth_member_has_order_60_and_is_aligned_with_the_fifth() {
    let tenth = moved(
        &Construction::new(15128)
            .unwrap()
            .run(&Monitor::new())
            .unwrap(),
        1,
    );
    assert_eq!(group(&tenth).order(), 60);
    assert!(
        alignment(fibonacci(5), &tenth, &Monitor::new())
            .unwrap()
            .unwrap()
            .deviation()
            < 1e-11
    );
}
