//! `census` against the known numbers of Clifford orbits.

use serde_json::json;

use crate::sandbox::{Sandbox, counts};

/// The Clifford orbits of types z and a together. One that has both types counts once.
fn orbits(d: usize, trials: u64) -> usize {
    let sandbox = Sandbox::new();
    let mut symmetries = vec!["zauner"];
    if d % 9 == 3 {
        symmetries.push("fa");
    }
    let mut files = Vec::<String>::new();
    for symmetry in symmetries {
        let census = sandbox.report(&format!(
            "census {d} --symmetry {symmetry} --trials {trials} -o {symmetry}"
        ));
        assert_eq!(census["unsorted_hits"], 0, "d = {d}");
        let earlier = files.clone();
        for orbit in census["orbits"].as_array().unwrap() {
            let file = orbit["file"].as_str().unwrap();
            if earlier.iter().all(|old| differ(&sandbox, old, file)) {
                files.push(file.to_owned());
            }
        }
    }
    files.len()
}

fn differ(sandbox: &Sandbox, one: &str, other: &str) -> bool {
    sandbox.sic(&format!("compare {one} {other}")).status == Some(1)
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
        assert_eq!(orbit["order"], 6 * k);
        assert_eq!(orbit["hits"], census["hits"]);
    }
}

#[test]
fn dimension_3_is_a_family() {
    for symmetry in ["zauner", "none"] {
        let census = Sandbox::new().report(&format!("census 3 --symmetry {symmetry} --trials 200"));
        assert_eq!(census["continuous_family"], true);
        assert_eq!(census["orbits"].as_array().unwrap().len(), 1);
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
    let hits = census["hits"].as_f64().unwrap();
    let chance = census["new_orbit_chance"].as_f64().unwrap();
    let share = census["detectable_share"].as_f64().unwrap();
    assert!((chance * (hits + 1.0) - 1.0).abs() < 1e-9, "{census}");
    assert!(((1.0 - share).powf(hits) - 0.05).abs() < 1e-9, "{census}");
}

#[test]
fn with_no_option_a_census_finds_every_orbit() {
    let sandbox = Sandbox::new();
    for (d, count) in [(7, 2), (8, 2), (12, 2), (15, 4), (19, 5)] {
        let census = sandbox.report(&format!("census {d}"));
        assert_eq!(
            census["orbits"].as_array().unwrap().len(),
            count,
            "{census}"
        );
        assert_eq!(census["predicted_orbits"], count);
    }
    sandbox
        .sic("census 12 --trials 500")
        .exits(0)
        .says("zauner and fa")
        .says("predict 2 orbits");
}

#[test]
fn hits_under_a_large_symmetry_say_nothing_of_other_orbits() {
    let sandbox = Sandbox::new();
    // Only odd trials have Zauner's symmetry.
    let census = sandbox.report("census 19 --trials 400 --shard 0/2");
    assert_eq!(
        census["imposed_symmetries"],
        json!(["fibonacci", "0,-1,1,3", "0,1,1,4", "zauner"])
    );
    assert!(census["hits"].as_u64().unwrap() > 50);
    assert_eq!(census["new_orbit_chance"], 1.0);
    assert_eq!(census["detectable_share"], 1.0);
}

#[test]
fn shards_of_several_symmetries_add_up() {
    let sandbox = Sandbox::new();
    for index in 0..3 {
        sandbox.report(&format!(
            "census 8 --trials 500 --run-dir run --shard {index}/3"
        ));
    }
    let collected = sandbox.report("collect run");
    let whole = sandbox.report("census 8 --trials 500");
    assert_eq!(counts(&collected), counts(&whole));
    assert_eq!(collected["new_orbit_chance"], whole["new_orbit_chance"]);
}

#[test]
fn a_search_s_folder_gives_no_statistics() {
    let sandbox = Sandbox::new();
    sandbox.report("search 8 --symmetry zauner --trials 300 --run-dir run");
    let collected = sandbox.report("collect run");
    assert_eq!(collected["is_census"], false);
    assert!(collected["new_orbit_chance"].is_null() && collected["detectable_share"].is_null());
    let words = sandbox
        .sic("collect run")
        .exits(0)
        .says("1 more than were found")
        .out;
    assert!(!words.contains("chance"));
}

#[test]
fn a_file_that_cannot_be_written_is_refused_before_the_census() {
    let sandbox = Sandbox::new();
    std::fs::create_dir_all(sandbox.path("orbits/orbit-2.txt")).unwrap();
    sandbox
        .sic("census 7 -o orbits --run-dir run")
        .exits(2)
        .says("orbit-2.txt");
    assert!(!sandbox.path("run").exists());
}

#[test]
fn a_file_that_fails_later_does_not_lose_the_report() {
    let ran = Sandbox::new().shell("ulimit -f 0; sic census 7 --trials 300 -o orbits --json");
    let census = ran.exits(2).says("orbit-1.txt").json();
    assert_eq!(census["trials"], 300);
    assert!(census["orbits"][0]["file"].is_null());
}
