//! What the commands say about formulas, frames, rounded vectors and several files.

use serde_json::Value;

use crate::sandbox::Sandbox;

#[test]
fn several_files_give_a_line_each_and_the_worst_status() {
    let sandbox = Sandbox::new();
    sandbox.write("hesse", "(0, 1, -1)/sqrt(2)");
    sandbox.write("basis", "1 0\n0 0\n");
    sandbox.write("page", "404");
    sandbox.sic("verify hesse hesse").exits(0);
    sandbox
        .sic("verify basis hesse")
        .exits(1)
        .says("hesse: d = 3: a SIC fiducial");
    sandbox
        .shell("sic verify page basis hesse --json > lines")
        .exits(2);
    let lines: Vec<Value> = sandbox
        .read("lines")
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        Vec::from_iter(lines.iter().map(|line| &line["status"])),
        [2, 1, 0]
    );
    assert_eq!(lines[2]["file"], "hesse");
    assert!(sandbox.report("verify hesse").get("file").is_none());
}

#[test]
fn a_rounded_sic_is_told_from_a_rounded_vector() {
    let sandbox = Sandbox::new();
    sandbox.write("rounded", "0.753 -0.471\n0.103 -0.448\n");
    sandbox
        .sic("verify rounded")
        .exits(1)
        .says("fits a SIC to the digits written, and `sic refine`");
    sandbox.sic("refine rounded --digits 20").exits(0);
    sandbox.write("other", "0.773 -0.471\n0.103 -0.448\n");
    sandbox.shell("sic verify other | grep fits").exits(1);
}

#[test]
fn a_frame_that_is_no_sic_is_described() {
    let sandbox = Sandbox::new();
    sandbox.write("three", "[[1, 0j], [0, 1], [1, 1]]");
    // (2/3)·Σ|v⟩⟨v| − 1 has the two entries 1/3.
    let words = "3 vectors in dimension 2, 4.71e-1 from tight, \
                 with coherence 0.707107 beside the Welch bound 0.500000";
    sandbox.sic("verify three").exits(1).says(words);
}

#[test]
fn a_weyl_heisenberg_orbit_stands_for_its_fiducial_in_any_order_and_with_any_phases() {
    let sandbox = Sandbox::new();
    let constants = "a = sqrt(3 + sqrt(3))\nb = exp(I*pi/4)*sqrt(3 - sqrt(3))\n";
    sandbox.write(
        "orbit",
        format!("{constants}frame = [[I*b, I*a], [a, -b], [-a, -b], [b, -a]]"),
    );
    sandbox.write("vector", format!("{constants}psi = [a, b]"));
    sandbox.sic("symmetry orbit").exits(0).says("order 6");
    sandbox.sic("compare orbit vector").exits(0);
    sandbox.sic("refine orbit --digits 40").exits(0);
    sandbox.sic("plot orbit -o orbit.svg").exits(0);

    sandbox.write(
        "repeated",
        format!("{constants}frame = [[b, a], [a, -b], [a, b], [a, b]]"),
    );
    let bloch_vectors = "0 0 1\n\
                         0.942809 0 -0.333333\n\
                         -0.471405 0.816497 -0.333333\n\
                         -0.471405 -0.816497 -0.333333\n";
    sandbox.write("turned", bloch_vectors);
    sandbox.sic("verify turned").exits(0);
    for name in ["repeated", "turned"] {
        sandbox
            .sic(&format!("symmetry {name}"))
            .exits(2)
            .says("not a Weyl-Heisenberg orbit in this basis");
    }
}

#[test]
fn radicals_read_back_to_any_digits() {
    let sandbox = Sandbox::new();
    for d in [4, 8] {
        sandbox
            .shell(&format!("sic exact {d} --radicals > roots"))
            .exits(0);
        let report = sandbox.report("verify roots --digits 300");
        assert!(report["digits"].as_u64().unwrap() >= 300);
    }
    sandbox
        .sic("verify roots --variable nothing")
        .exits(2)
        .says("no variable `nothing`");
}
