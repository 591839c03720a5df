//! `sic named`, and the three-qubit Pauli group in the other commands.

use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn every_listed_name_is_written_to_the_digits_asked_for() {
    let sandbox = Sandbox::new();
    let list = sandbox.report("named");
    assert_eq!(list["named"].as_array().unwrap().len(), 4);
    for listed in list["named"].as_array().unwrap() {
        let name = listed["name"].as_str().unwrap();
        for (form, group) in [("", &listed["group"]), ("--frame", &json!(null))] {
            sandbox.report(&format!("named {name} {form} --digits 60 -o sic.txt"));
            let report = sandbox.report("verify sic.txt --digits 60");
            assert_eq!(report["dimension"], listed["dimension"]);
            assert_eq!(report["group"], *group);

            let report = sandbox.report(&format!("named {name} {form} --digits 60 -o sic.npy"));
            assert_eq!(report["digits"], sandbox.report("verify sic.npy")["digits"]);
        }
    }
    sandbox.sic("named cube").exits(2).says("hoggar");
    sandbox.sic("named -o sic.txt").exits(2);
}

#[test]
fn hoggars_fiducial_keeps_its_own_group() {
    let sandbox = Sandbox::new();
    sandbox.write("hoggar.txt", "[-1+2j, 1, 1, 1, 1, 1, 1, 1]");
    sandbox
        .sic("verify hoggar.txt")
        .exits(0)
        .says("three-qubit Pauli group");
    sandbox
        .sic("convert hoggar.txt --frame -o frame.npy")
        .exits(0);
    assert_eq!(sandbox.report("verify frame.npy")["vectors"], 64);

    for command in [
        "symmetry hoggar.txt",
        "compare hoggar.txt hoggar.txt",
        "refine hoggar.txt --digits 30",
        "plot hoggar.txt -o hoggar.png",
    ] {
        sandbox
            .sic(command)
            .exits(2)
            .says("needs the Weyl-Heisenberg group");
    }
}
