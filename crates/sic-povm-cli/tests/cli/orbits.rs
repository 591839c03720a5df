//! The construction in any dimension: `solve`, `orbits` and `symmetry --identify`.

use serde_json::json;

use crate::sandbox::{Sandbox, wait_until};

#[test]
fn the_default_is_the_first_label_above_50() {
    let sandbox = Sandbox::new();
    let report = sandbox.report("solve 128 -o default.txt");
    assert_eq!(report["method"], "stark");
    assert_eq!(report["label"], "128.1.1");
    assert!(report["error"].as_f64().unwrap() < 1e-11);
    sandbox
        .sic("solve 128 --orbit 128.1.1 --threads 1 -o named.txt")
        .exits(0);
    assert_eq!(sandbox.read("default.txt"), sandbox.read("named.txt"));
    assert!(sandbox.read("named.txt").contains("# orbit: 128.1.1"));
    assert!(!sandbox.stdout("convert named.txt").contains("orbit"));
}

#[test]
fn what_meant_a_search_still_does() {
    let sandbox = Sandbox::new();
    for arguments in [
        "50",
        "124",
        "19 --symmetry zauner",
        "52 --seed 1",
        "52 --shard 0/2",
    ] {
        let searched = sandbox.stdout(&format!("solve {arguments} --method search"));
        assert_eq!(
            sandbox.stdout(&format!("solve {arguments}")),
            searched,
            "{arguments}"
        );
    }
    let begun = sandbox.stdout("solve 52 --method search --run-dir searched");
    assert_eq!(sandbox.stdout("solve 52 --run-dir searched"), begun);
    assert_eq!(sandbox.report("solve 52 --run-dir new")["method"], "stark");
}

#[test]
fn the_symmetry_asked_for_fixes_the_vector() {
    let sandbox = Sandbox::new();
    for (symmetry, label) in [("zauner", "57.3.1"), ("fa", "57.1.1")] {
        let report = sandbox.report(&format!(
            "solve 57 --symmetry {symmetry} --digits 30 -o f.txt"
        ));
        assert_eq!(report["symmetry"], symmetry);
        assert_eq!(report["label"], label);
        assert_eq!(report["rigorous"], true);
        // A conversion keeps the claim only if it holds.
        assert!(
            sandbox
                .stdout("convert f.txt")
                .contains(&format!("# symmetry: {symmetry}"))
        );
    }
}

#[test]
fn orbits_are_listed_built_and_identified() {
    let sandbox = Sandbox::new();
    let listed = sandbox.report("orbits 12");
    let first = json!({
        "label": "12.1.1", "conductor": 1, "discriminant": 13, "type": "a",
        "symmetry_order": 6, "antiunitary": true, "field_degree": 64,
    });
    assert_eq!(listed["orbits"][0], first);
    assert_eq!(sandbox.report("info 12")["orbits"], 2);
    assert!(sandbox.is_empty());

    let built = sandbox.report("orbits 15 -o all");
    assert_eq!(built["orbits"].as_array().unwrap().len(), 4);
    for orbit in built["orbits"].as_array().unwrap() {
        let label = orbit["label"].as_str().unwrap();
        let file = orbit["file"].as_str().unwrap();
        assert_eq!(orbit["is_sic"], true);
        assert_eq!(
            sandbox.stdout(&format!("solve 15 --orbit {label}")),
            sandbox.read(file)
        );
        assert_eq!(
            sandbox.report(&format!("symmetry {file} --identify"))["label"],
            label
        );
    }
}

#[test]
fn the_dimensions_below_4_have_no_labels() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.report("orbits 2")["count"], 1);
    assert!(sandbox.stdout("orbits 3").contains("infinitely many"));
    sandbox.sic("solve 3 -o f.txt").exits(0);
    let ran = sandbox.sic("symmetry f.txt --identify").exits(1);
    assert!(ran.out.contains("no predicted orbit fits"));
}

#[test]
fn bad_requests_are_refused_before_any_work() {
    let sandbox = Sandbox::new();
    let refusals = [
        ("solve 35 --orbit 35.2.9", "35.1.1, 35.2.1"),
        ("solve 36 --orbit 35.2.1", "36.1.1 to 36.1.4"),
        ("solve 35 --orbit 35b", "is no label"),
        ("solve 35 --orbit 35.2.1 --method search", "cannot aim"),
        ("solve 12 --orbit 12.1.1 --symmetry zauner", "type a"),
        ("solve 100 --symmetry fa", "no orbit in dimension 100"),
        ("solve 100 --method stark --symmetry none", "zauner or fa"),
        ("solve 100 --method stark --shard 1/2", "run folder"),
        ("solve 3 --method stark", "dimensions 4 to"),
        ("solve 100000", "would take about"),
        ("orbits 100000 -o all", "would take about"),
        ("orbits 3 -o all", "dimensions 4 to"),
    ];
    for (arguments, words) in refusals {
        sandbox.sic(arguments).exits(2).says(words);
    }
    assert!(sandbox.is_empty());
}

#[test]
fn shards_share_the_classes_and_a_later_run_finishes() {
    let sandbox = Sandbox::new();
    let whole = sandbox.stdout("solve 56");
    let command = "solve 56 --method stark --run-dir run";
    let waiting = sandbox
        .sic(&format!("{command} --shard 0/3 -o f.txt"))
        .exits(0);
    waiting.says("has done its part");
    assert!(!sandbox.path("f.txt").exists());
    assert_eq!(
        sandbox.report(&format!("{command} --shard 2/3"))["is_sic"],
        json!(null)
    );
    assert_eq!(sandbox.stdout(&format!("{command} --shard 1/3")), whole);

    sandbox
        .sic("solve 56 --method stark --run-dir half --shard 1/2")
        .exits(0);
    assert_eq!(sandbox.stdout("solve 56 --run-dir half"), whole);
    sandbox
        .sic("solve 58 --run-dir half")
        .exits(2)
        .says("dimension");
}

#[test]
fn a_time_limit_ends_a_construction() {
    Sandbox::new()
        .sic("solve 2000 --time-limit 0.5")
        .exits(1)
        .says("time limit");
}

#[test]
fn a_killed_construction_keeps_its_classes_and_names_a_damaged_one() {
    let sandbox = Sandbox::new();
    let command = "solve 189 --run-dir run";
    let running = sandbox.spawn(command);
    wait_until(|| !saved_classes(&sandbox).is_empty());
    running.signal("KILL");

    let saved = saved_classes(&sandbox).remove(0);
    let bytes = std::fs::read(&saved).unwrap();
    std::fs::write(&saved, &bytes[..bytes.len() - 1]).unwrap();
    // A run that got as far as the flip before it was killed would not read the classes again.
    sandbox.shell("rm -f run/*flipped*").exits(0);
    sandbox
        .sic(command)
        .exits(2)
        .says(saved.file_name().unwrap().to_str().unwrap());

    std::fs::write(&saved, bytes).unwrap();
    let written = std::fs::metadata(&saved).unwrap().modified().unwrap();
    assert_eq!(sandbox.stdout(command), sandbox.stdout("solve 189"));
    assert_eq!(
        std::fs::metadata(&saved).unwrap().modified().unwrap(),
        written
    );
}

fn saved_classes(sandbox: &Sandbox) -> Vec<std::path::PathBuf> {
    // The folder may not be there yet, and its drafts come and go.
    let Ok(entries) = std::fs::read_dir(sandbox.path("run")) else {
        return Vec::new();
    };
    let classes = entries
        .flatten()
        .filter(|entry| entry.file_name().to_string_lossy().contains("-class-"));
    classes.map(|entry| entry.path()).collect()
}
