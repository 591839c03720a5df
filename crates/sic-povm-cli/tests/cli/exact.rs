//! Exact files, through every command that takes a fiducial.

use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn every_command_takes_an_exact_file() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.report("exact 124 -o e.json")["field_degree"], 96);
    let proof = sandbox.report("verify e.json");
    assert_eq!(
        json!([proof["dimension"], proof["is_sic"], proof["exact"]]),
        json!([124, true, true])
    );
    assert_eq!(sandbox.report("symmetry e.json")["order"], 30);
    let script = "
        sic convert e.json --digits 500 -o f.txt && sic verify f.txt --digits 500
        sic refine e.json --digits 50 -o g.txt
        sic solve 124 --method search -o h.txt && sic compare e.json h.txt
        sic plot e.json -o e.svg
        sic convert e.json -o same.json && cmp e.json same.json
        sic convert e.json -o e.gp && grep -q 'numeric()' e.gp";
    sandbox.shell(script).exits(0);
}

#[test]
fn only_a_proof_says_exact() {
    let sandbox = Sandbox::new();
    for arguments in ["exact 19 --no-proof -o e.json", "verify e.json --sample 2"] {
        let report = sandbox.report(arguments);
        assert_eq!(
            (&report["exact"], &report["is_sic"]),
            (&json!(false), &json!(null))
        );
    }
    let whole = sandbox.read("e.json");
    sandbox.write("cut.json", &whole[..whole.len() / 2]);
    sandbox.sic("verify cut.json").exits(2);

    let mut file: serde_json::Value = serde_json::from_str(&whole).unwrap();
    file["certificate"]["moduli"]
        .as_array_mut()
        .unwrap()
        .clear();
    sandbox.write("short.json", file.to_string());
    assert_eq!(
        sandbox.sic("verify short.json --json").exits(1).json()["exact"],
        false
    );
}

#[test]
fn small_cases_print_as_square_roots() {
    for d in [4, 8] {
        Sandbox::new()
            .sic(&format!("exact {d} --radicals"))
            .exits(0)
            .says("sqrt(");
    }
}
