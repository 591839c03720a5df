//! Files of every released format version still open. The files in `tests/stored/` are never
//! changed.

use serde_json::json;

use crate::sandbox::{Sandbox, workspace};

#[test]
fn version_1_opens() {
    let sandbox = with_stored(1);
    for file in ["fiducial.txt", "fiducial.json", "frame.txt"] {
        sandbox.sic(&format!("verify {file} --digits 20")).exits(0);
    }
    assert_eq!(sandbox.report("verify exact.json")["exact"], true);
    assert_eq!(sandbox.report("verify multiplet.json")["sics"], 2);
    assert_eq!(sandbox.report("solve 5 --run-dir solve")["is_sic"], true);

    let census = sandbox.report("collect census");
    let read = json!([
        census["trials"],
        census["orbits"].as_array().unwrap().len(),
        census["missing_shards"]
    ]);
    assert_eq!(
        (read, &census["damaged_records"]),
        (json!([100, 2, [1]]), &json!(0))
    );
    let resumed =
        sandbox.report("census 7 --symmetry zauner --trials 400 --shard 0/2 --run-dir census");
    assert_eq!(resumed["trials"], 200);
}

#[test]
fn a_fiducial_and_its_frame_open_in_every_format_with_all_their_digits() {
    let sandbox = with_stored(1);
    for extension in ["csv", "npy", "sg", "m", "wl", "gp"] {
        let digits = if extension == "npy" { 14 } else { 30 };
        for name in ["fiducial", "frame"] {
            let command = format!("verify formats/{name}.{extension} --digits {digits}");
            sandbox.sic(&command).exits(0);
        }
    }
    sandbox
        .sic("verify formats/frame.json --digits 30")
        .exits(0);
}

#[test]
fn the_folders_of_a_search_and_of_both_constructions_in_the_family_carry_on() {
    let sandbox = with_stored(1);
    assert_eq!(sandbox.report("collect searched")["hits"], 31);
    let resumed = sandbox.report("search 8 --trials 80 --run-dir searched");
    assert_eq!(resumed["trials"], 80);

    for d in [8, 19] {
        let command = format!("solve {d} --method stark --run-dir constructed-{d}");
        let listing = format!("ls constructed-{d}/stark-*.checkpoint");
        let before = sandbox.shell(&listing).exits(0).out;
        assert_eq!(sandbox.report(&command)["is_sic"], true);
        // No stage was saved under a new name, and the old ones are read.
        assert_eq!(sandbox.shell(&listing).exits(0).out, before);
        let damage = format!("for file in $({listing}); do echo >> $file; done");
        sandbox.shell(&damage).exits(0);
        sandbox.sic(&command).exits(2).says("damaged");
    }
}

#[test]
fn dimension_one_opens_in_every_format() {
    let sandbox = with_stored(1);
    let extensions = ["txt", "json", "csv", "npy", "sg", "m", "wl", "gp"];
    let mut files = Vec::from(extensions.map(|extension| format!("one.{extension}")));
    files.extend(["frame.csv", "frame.sg", "phase.csv", "phase.sg"].map(String::from));
    for file in files {
        let report = sandbox.report(&format!("verify dimension-one/{file}"));
        assert_eq!(report["dimension"], 1, "{file}");
        assert_eq!(report["is_sic"], true, "{file}");
    }
}

fn with_stored(version: u32) -> Sandbox {
    let sandbox = Sandbox::new();
    let stored = workspace(&format!("crates/sic-povm-cli/tests/stored/{version}"));
    sandbox
        .shell(&format!("cp -r '{}'/* .", stored.display()))
        .exits(0);
    sandbox
}

#[test]
fn a_census_that_auto_began_with_one_symmetry_keeps_to_it() {
    let sandbox = with_stored(1);
    let resumed = sandbox.report("census 7 --trials 300 --run-dir census-auto");
    assert_eq!(resumed["imposed_symmetries"], json!(["0,1,1,2"]));
    assert_eq!(resumed["trials"], 300);
    assert_eq!(resumed["orbits"].as_array().unwrap().len(), 1);
}

#[test]
fn checkpoints_of_both_versions_open() {
    for version in [1, 2] {
        let sandbox = with_stored(version);
        let command = "verify checked/fiducial.txt --run-dir checked";
        assert_eq!(sandbox.report(command)["is_sic"], true);
        // That the checkpoint is read at all shows once it is damaged.
        sandbox
            .shell("for file in checked/*.checkpoint; do echo >> $file; done")
            .exits(0);
        sandbox.sic(command).exits(2).says("damaged");
    }
}
