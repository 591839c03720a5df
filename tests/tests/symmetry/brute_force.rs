//! Stabilisers and equivalence against trying every operator.

use std::collections::HashSet;

use sic_povm::sic_search::Symmetry;
use sic_povm::sic_verify::symmetry::{equivalence, unitary_symmetries};
use sic_povm::weyl_heisenberg::{Clifford, Fiducial, Monitor, Overlaps};
use sic_povm::zd_matrix::{Group, Modulus};

use crate::fiducials::{group, moved, qutrit, solved};

/// Every operator that takes one ray to the other, from a pass over all matrices and all
/// displacements.
fn all_between(from: &Fiducial, to: &Fiducial) -> HashSet<Clifford> {
    let d = from.dimension();
    let from = from.to_unit();
    let to = to.to_unit();
    let modulus = Modulus::new(d as u64).unwrap().doubled_if_even().unwrap();
    let mut found = HashSet::new();
    for matrix in Group::Extended.elements(modulus) {
        let linear = Clifford::new(d, matrix).unwrap();
        let overlaps =
            Overlaps::between(to.view(), linear.apply(from.view()).unwrap().view()).unwrap();
        for ((a, b), overlap) in overlaps.to_matrix().unwrap().indexed_iter() {
            if overlap.norm() > 1.0 - 1e-9 {
                found.insert(linear.displaced(a as i64, b as i64));
            }
        }
    }
    found
}

#[test]
fn a_pass_over_the_whole_group_agrees() {
    let mut orders = HashSet::new();
    for d in 2..=7 {
        let fiducials: Vec<_> = match d {
            3 => [0.0, 0.4, std::f64::consts::FRAC_PI_3, -0.4]
                .map(qutrit)
                .into(),
            _ => (0..if d == 7 { 24 } else { 2 })
                .map(|seed| solved(d, Symmetry::Zauner, seed))
                .collect(),
        };
        for (seed, fiducial) in (0..).zip(&fiducials) {
            let fiducial = moved(fiducial, seed);
            let mut expected = all_between(&fiducial, &fiducial);
            orders.insert((d, expected.len()));
            assert_eq!(
                HashSet::from_iter(group(&fiducial).elements().iter().copied()),
                expected
            );
            expected.retain(|operator| !operator.is_antiunitary());
            assert_eq!(
                HashSet::from_iter(unitary_symmetries(&fiducial, &Monitor::new()).unwrap()),
                expected
            );

            let witnesses = all_between(&fiducials[1], &fiducial);
            match equivalence(&fiducials[1], &fiducial, &Monitor::new()).unwrap() {
                Some(found) => assert!(witnesses.contains(&found.operator)),
                None => assert!(witnesses.is_empty()),
            }
        }
    }
    let known = [
        (2, 6),
        (3, 6),
        (3, 12),
        (3, 48),
        (4, 6),
        (5, 3),
        (6, 3),
        (7, 3),
        (7, 6),
    ];
    assert_eq!(orders, known.into());
}
