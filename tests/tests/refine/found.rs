//! Fiducials from the search and the construction.

use std::ops::RangeInclusive;

use sic_povm::rand::SeedableRng;
use sic_povm::rand::rngs::ChaCha8Rng;
use sic_povm::sic_search::refine::{MAX_DIGITS, Refiner};
use sic_povm::sic_search::{Symmetry, solve};
use sic_povm::sic_stark::Construction;
use sic_povm::weyl_heisenberg::{Clifford, Fiducial, Monitor};

use crate::{distance, refined, rough};

/// Refines a solution with its symmetry named, and then a rough copy of it with the symmetry
/// hidden.
fn check(d: usize) {
    let solution = solve(d, Symmetry::Auto, 1, &Monitor::new()).unwrap();
    let output = refined(
        |digits| Refiner::new(digits).symmetry(*solution.operator()),
        solution.fiducial(),
        60,
    );
    assert!(
        distance(&output, solution.fiducial()) < if d == 3 { 1e-5 } else { 1e-12 },
        "d = {d}"
    );

    let mover = Clifford::random(d, &mut ChaCha8Rng::seed_from_u64(d as u64)).unwrap();
    let moved = Fiducial::new(mover.apply(output.to_unit().view()).unwrap()).unwrap();
    let output = refined(Refiner::new, &rough(&moved), 60);
    assert!(
        distance(&output, &moved) < if d == 3 { 2e-3 } else { 1e-13 },
        "d = {d}"
    );
}

const QUICK: RangeInclusive<usize> = 1..=20;

#[test]
fn small_dimensions() {
    QUICK.chain([48, 124]).for_each(check);
}

#[test]
#[ignore = "takes several seconds"]
fn larger_dimensions() {
    (QUICK.end() + 1..=40)
        .chain([53, 120, 323, 844])
        .for_each(check);
}

#[test]
#[ignore = "takes several seconds"]
fn the_most_digits() {
    for d in [3, 4, 7] {
        refined(
            Refiner::new,
            solve(d, Symmetry::Auto, 1, &Monitor::new())
                .unwrap()
                .fiducial(),
            MAX_DIGITS,
        );
    }
}

#[test]
#[ignore = "takes several seconds"]
fn three_places_suffice_in_dimension_5779() {
    let built = Construction::new(5779)
        .unwrap()
        .run(&Monitor::new())
        .unwrap();
    assert!(distance(&refined(Refiner::new, &rough(&built), 30), &built) < 1e-13);
}
