//! Files of every released format version still open. The files in `tests/stored/` are never changed.

use serde_json::json;

use crate::sandbox::{Sandbox, workspace};

#[test]
fn version_1_opens() {
    let sandbox = Sandbox::new();
    sandbox
        .shell(&format!(
            "cp -r '{}'/* .",
            workspace("crates/sic-povm-cli/tests/stored/1").display()
        ))
        .exits(0);
    for file in ["fiducial.txt", "fiducial.json", "frame.txt"] {
        sandbox.sic(&format!("verify {file} --digits 20")).exits(0);
    }
    assert_eq!(sandbox.report("verify exact.json")["exact"], true);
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
