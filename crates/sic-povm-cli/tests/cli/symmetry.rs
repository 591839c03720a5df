//! `symmetry` and `compare`.

use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn a_fiducial_in_another_basis_is_recognised_and_standardised() {
    let sandbox = Sandbox::new();
    let census = sandbox.report("census 19 --symmetry zauner --trials 3000 -o orbits");
    sandbox
        .sic("solve 19 --symmetry fibonacci -o f.txt")
        .exits(0);
    let mut matches = 0;
    for orbit in census["orbits"].as_array().unwrap() {
        let file = orbit["file"].as_str().unwrap();
        let fibonacci = orbit["fibonacci"] == true;
        sandbox
            .sic(&format!("compare {file} f.txt"))
            .exits(i32::from(!fibonacci));
        let report = sandbox.report(&format!("symmetry {file} --standardise -o s.txt"));
        assert_eq!(report["order"], orbit["order"]);
        let standard = if fibonacci { "fibonacci" } else { "zauner" };
        assert_eq!(report["frame"], standard);
        if fibonacci {
            matches += 1;
            let generator = &sandbox.report("symmetry s.txt")["generators"][0];
            assert_eq!(generator["matrix"], json!([[0, 1], [1, 1]]));
            assert_eq!(generator["displacement"], json!([0, 0]));
            assert_eq!(generator["order"], 18);
        }
    }
    assert_eq!(matches, 1);
}

#[test]
fn other_dimensions_are_a_no_and_other_vectors_an_error() {
    let sandbox = Sandbox::new();
    sandbox.sic("solve 4 -o a.txt").exits(0);
    sandbox.sic("solve 5 -o b.txt").exits(0);
    sandbox.write("c.txt", "1 0\n2 0\n0 3\n4 0\n");
    sandbox
        .sic("compare a.txt b.txt")
        .exits(1)
        .says("dimensions");
    sandbox
        .sic("compare a.txt c.txt")
        .exits(2)
        .says("c.txt: not a SIC");
}
