//! The extended Clifford orbits that the construction lands on.

use sic_povm::{Fiducial, Monitor, Symmetry, equivalence, sic_search};

use crate::construction;

fn are_equivalent(first: &Fiducial, second: &Fiducial) -> bool {
    equivalence(first, second, &Monitor::new())
        .unwrap()
        .is_some()
}

/// A dimension can have several orbits with this symmetry, so searches are run until one meets the
/// construction's.
fn assert_the_search_agrees(k: u32) {
    let monitor = Monitor::new();
    let built = construction(k).run(&monitor).unwrap();
    let is_found = (0..40).any(|seed| {
        let found = sic_search::solve(built.dimension(), Symmetry::Fibonacci, seed, &monitor);
        are_equivalent(&built, found.unwrap().fiducial())
    });
    assert!(is_found, "k = {k}");
}

#[test]
fn the_search_finds_the_same_orbits_up_to_323() {
    (1..=6).for_each(assert_the_search_agrees);
}

#[test]
#[ignore = "searches for some seconds"]
fn the_search_finds_the_same_orbit_at_844() {
    assert_the_search_agrees(7);
}

fn assert_both_paths_agree(k: u32) {
    let monitor = Monitor::new();
    let short = construction(k).run(&monitor).unwrap();
    let general = construction(k).without_shortcut().run(&monitor).unwrap();
    assert!(are_equivalent(&short, &general), "k = {k}");
}

#[test]
fn the_shortcut_and_the_general_path_give_one_orbit() {
    [1, 3, 5, 7].into_iter().for_each(assert_both_paths_agree);
}

#[test]
#[ignore = "takes some seconds"]
fn the_general_path_confirms_the_shortcut_at_5779() {
    assert_both_paths_agree(9);
}
