//! `verify`, `refine` and `convert`.

use std::fs;
use std::path::PathBuf;

use crate::sandbox::{Ran, Sandbox};

#[test]
fn one_wrong_digit_fails_the_proof() {
    let sandbox = Sandbox::new();
    sandbox.sic("solve 19 --digits 150 -o f.txt").exits(0);
    sandbox.sic("verify f.txt --digits 150").exits(0);

    let mut text = sandbox.read("f.txt").into_bytes();
    let last_line = text[..text.len() - 1]
        .iter()
        .rposition(|&byte| byte == b'\n')
        .unwrap();
    text[last_line + 143] ^= 1;
    sandbox.write("f.txt", text);
    let report = sandbox
        .sic("verify f.txt --digits 150 --json")
        .exits(1)
        .says("sic refine")
        .json();
    assert!(
        (135..145).contains(&report["digits"].as_u64().unwrap()),
        "{report}"
    );
}

#[test]
fn every_format_keeps_the_digits_or_says_that_it_does_not() {
    let sandbox = Sandbox::new();
    sandbox.sic("solve 5 --digits 60 -o f.txt").exits(0);
    for extension in ["txt", "json", "csv", "sg", "m", "wl", "gp"] {
        for frame in ["", "--frame"] {
            let ran = sandbox.sic(&format!("convert f.txt {frame} -o g.{extension}"));
            assert_eq!(ran.exits(0).err, "");
            sandbox
                .sic(&format!("verify g.{extension} --digits 60"))
                .exits(0);
        }
    }
    sandbox
        .sic("convert f.txt -o g.npy")
        .exits(0)
        .says("digits were lost");
    sandbox.sic("verify g.npy --digits 14").exits(0);

    let before = sandbox.read("f.txt");
    sandbox.sic("convert f.txt -o f.txt").exits(0);
    assert_eq!(sandbox.read("f.txt"), before);
}

#[test]
fn a_rounded_file_drops_its_claims_and_refines_back() {
    let sandbox = Sandbox::new();
    sandbox.sic("solve 11 --digits 30 -o f.txt").exits(0);
    sandbox
        .sic("convert f.txt --digits 4 -o rough.txt")
        .exits(0)
        .says("digits were lost");
    assert!(!sandbox.read("rough.txt").contains("verified"));
    sandbox.sic("verify rough.txt --digits 10").exits(1);
    sandbox
        .sic("refine rough.txt --digits 300 -o fine.txt")
        .exits(0);
    sandbox.sic("verify fine.txt --digits 300").exits(0);
    let operator = &sandbox.report("compare f.txt fine.txt")["operator"];
    assert_eq!(operator["displacement"], serde_json::json!([0, 0]));
}

#[test]
#[ignore = "needs the published fiducials, in the folder SIC_FIDUCIALS"]
fn published_files_get_their_verdicts() {
    let folder =
        PathBuf::from(std::env::var_os("SIC_FIDUCIALS").expect("SIC_FIDUCIALS is not set"));
    let sandbox = Sandbox::new();
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let columns: Vec<_> = row.split('\t').collect();
        let [file, dimension, _, verdict, ..] = columns[..] else {
            panic!("too few columns: {row}")
        };
        let mut command = sandbox.command("verify --json");
        let ran = Ran::from(command.arg(folder.join(file)).output().unwrap());
        // The table's verdicts are for the Weyl-Heisenberg group, and its notes name the other.
        let is_pauli = row.contains("three-qubit Pauli group");
        let is_sic = verdict == "sic" || is_pauli;
        let report = ran.exits(i32::from(!is_sic)).json();
        assert_eq!(report["group"] == "three-qubit-pauli", is_pauli, "{row}");
        assert_eq!(report["dimension"].to_string(), dimension, "{row}");
    }
}
