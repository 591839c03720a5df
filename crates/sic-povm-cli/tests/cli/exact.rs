//! Exact files, through every command that takes a fiducial.

use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn every_command_takes_an_exact_file() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.report("exact 124 -o e.json")["field_degree"], 96);
    let proof = sandbox.report("verify e.json");
    assert_eq!(proof["dimension"], 124);
    assert_eq!(proof["is_sic"], true);
    assert_eq!(proof["exact"], true);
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
        assert_eq!(report["exact"], false);
        assert!(report["is_sic"].is_null());
    }
    let whole = sandbox.read("e.json");
    sandbox.write("cut.json", &whole[..whole.len() / 2]);
    sandbox.sic("verify cut.json").exits(2);

    let mut file: serde_json::Value = serde_json::from_str(&whole).unwrap();
    let moduli = file["certificate"]["moduli"].as_array_mut().unwrap();
    moduli.clear();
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

#[test]
fn every_command_takes_a_multiplet() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.report("exact 13 -o m.json")["sics"], 2);
    let proof = sandbox.report("verify m.json");
    assert_eq!(proof["is_sic"], true);
    assert_eq!(proof["exact"], true);
    assert_eq!(proof["sics"], 2);
    assert!(proof["field_degree"].is_null());
    assert_eq!(sandbox.report("symmetry m.json")["order"], 3);
    let script = "
        sic convert m.json --orbit 13.1.2 --digits 500 -o f.txt && sic verify f.txt --digits 500
        grep -q 'orbit: 13.1.2' f.txt
        sic solve 13 --orbit 13.1.2 -o second.txt && sic compare f.txt second.txt
        sic solve 13 --orbit 13.1.1 -o first.txt && sic compare m.json first.txt
        sic refine m.json --digits 50 -o g.txt
        sic plot m.json -o m.svg
        sic convert m.json --naimark -o u.npy
        sic convert m.json -o same.json && cmp m.json same.json
        sic exact 13 --json | sic verify -
        sic convert m.json -o m.gp && grep -q 'projector(c)' m.gp";
    sandbox.shell(script).exits(0);
    sandbox.sic("compare m.json second.txt").exits(1);
}

#[test]
fn a_label_chooses_the_format_and_the_order() {
    let sandbox = Sandbox::new();
    sandbox.sic("exact 19").exits(0).says("\"sic-exact\"");
    let file = sandbox.report("exact 19 --orbit 19.8.2");
    assert_eq!(file["format"], "sic-multiplet");
    assert_eq!(file["labels"], json!(["19.8.1", "19.8.2"]));
}

#[test]
fn the_smallest_dimensions_give_the_named_sics() {
    let sandbox = Sandbox::new();
    for (d, name) in [(2, "tetrahedron"), (3, "hesse")] {
        assert_eq!(sandbox.report(&format!("exact {d} -o m.json"))["sics"], 1);
        let script = format!(
            "sic convert m.json --digits 60 -o f.txt && sic verify f.txt --digits 60
            sic named {name} -o n.txt && sic compare m.json n.txt"
        );
        sandbox.shell(&script).exits(0);
    }
}

#[test]
fn a_label_is_only_a_hint() {
    let sandbox = Sandbox::new();
    sandbox.sic("exact 7 -o m.json").exits(0);
    sandbox
        .sic("convert m.json --orbit 7.2.1")
        .exits(2)
        .says("lists the orbit 7.1.1");
    sandbox.write(
        "wrong.json",
        sandbox.read("m.json").replace("7.1.1", "7.2.1"),
    );
    assert_eq!(sandbox.report("verify wrong.json")["exact"], true);
    sandbox
        .sic("convert wrong.json --digits 20")
        .exits(2)
        .says("label 7.2.1 is wrong");
    sandbox.write("none.json", sandbox.read("m.json").replace("\"7.1.1\"", ""));
    sandbox
        .shell("sic convert none.json --digits 20 | sic verify - --digits 20")
        .exits(0);
}

#[test]
fn a_multiplet_that_is_not_proven_is_no_sic() {
    let sandbox = Sandbox::new();
    let mut file = sandbox.report("exact 6 --no-proof");
    assert_eq!(file["exact"], false);
    assert!(file["sics"].is_null());
    file["traces"]["coordinates"][1] = json!("1 1");
    sandbox.write("m.json", file.to_string());
    let report = sandbox.sic("verify m.json --json").exits(1).json();
    assert_eq!(report["exact"], false);
    assert!(report["is_sic"].is_null());
    sandbox
        .sic("convert m.json --digits 20")
        .exits(1)
        .says("the proof fails");
}

#[test]
fn what_cannot_be_made_exact_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.sic("solve 5 -o f.txt").exits(0);
    let cases = [
        ("exact 1", "from 2 to 256"),
        ("exact 1000", "from 2 to 256"),
        ("exact 256", "exceeds the limit"),
        ("exact 7 --orbit 9.1.1", "there is no orbit"),
        ("exact 7 --radicals", "only 4 and 8"),
        ("exact 7 -o f.csv", "json or gp"),
        (
            "convert f.txt --orbit 5.1.1",
            "only from an exact multiplet",
        ),
    ];
    for (arguments, words) in cases {
        sandbox.sic(arguments).exits(2).says(words);
    }
}
