//! `census` against the known numbers of orbits.

use crate::sandbox::Sandbox;

/// The orbits of types z and a together. One that has both types counts once.
fn orbits(d: usize, trials: u64) -> usize {
    let (sandbox, mut files) = (Sandbox::new(), Vec::<String>::new());
    for symmetry in ["zauner", "fa"]
        .into_iter()
        .take(if d % 9 == 3 { 2 } else { 1 })
    {
        let census = sandbox.report(&format!(
            "census {d} --symmetry {symmetry} --trials {trials} -o {symmetry}"
        ));
        assert_eq!(census["unsorted_hits"], 0, "d = {d}");
        let earlier = files.clone();
        let found = census["orbits"]
            .as_array()
            .unwrap()
            .iter()
            .map(|orbit| orbit["file"].as_str().unwrap().to_owned());
        files.extend(found.filter(|file| {
            earlier
                .iter()
                .all(|old| sandbox.sic(&format!("compare {old} {file}")).status == Some(1))
        }));
    }
    files.len()
}

#[test]
fn small_dimensions_have_their_known_orbits() {
    assert_eq!(
        Vec::from_iter((4..=15).map(|d| orbits(d, 400))),
        [1, 1, 1, 2, 2, 2, 1, 3, 2, 2, 2, 4]
    );
    assert_eq!(orbits(19, 4000), 5);
}

#[test]
#[ignore = "slow: some orbits draw few hits"]
fn dimension_48_has_seven_orbits() {
    assert_eq!(orbits(48, 10_000), 7);
}

#[test]
fn the_fibonacci_symmetry_has_one_orbit_up_to_124() {
    for (k, d) in (1..).zip([4, 8, 19, 48, 124]) {
        let census =
            Sandbox::new().report(&format!("census {d} --symmetry fibonacci --trials 300"));
        let [orbit] = census["orbits"].as_array().unwrap().as_slice() else {
            panic!("{census}")
        };
        assert_eq!(
            (&orbit["order"], &orbit["hits"]),
            (&(6 * k).into(), &census["hits"])
        );
    }
}

#[test]
fn dimension_3_is_a_family() {
    for symmetry in ["zauner", "none"] {
        let census = Sandbox::new().report(&format!("census 3 --symmetry {symmetry} --trials 200"));
        assert_eq!(
            (
                &census["continuous_family"],
                census["orbits"].as_array().unwrap().len()
            ),
            (&true.into(), 1)
        );
    }
}

#[test]
fn a_census_says_what_it_may_have_missed() {
    let sandbox = Sandbox::new();
    sandbox
        .sic("census 5 --symmetry none --trials 50")
        .exits(0)
        .says("no proof");
    let census = sandbox.report("census 5 --symmetry none --trials 500");
    let [hits, chance, share] =
        ["hits", "new_orbit_chance", "detectable_share"].map(|name| census[name].as_f64().unwrap());
    assert!(
        (chance * (hits + 1.0) - 1.0).abs() < 1e-9
            && ((1.0 - share).powf(hits) - 0.05).abs() < 1e-9,
        "{census}"
    );
}
