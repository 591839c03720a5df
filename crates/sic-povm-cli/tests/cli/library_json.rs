//! The library's feature `serde`, which this crate turns on: the exact JSON of each report.
//!
//! Figures that depend on rounding or on the clock are overwritten first, or taken from the value.

use std::fmt::Debug;

use serde_json::json;
use sic_povm::sic_verify::Bound;
use sic_povm::{
    Clifford, CountsReader, Estimator, Format, KeyFormat, Label, Measurement, Method, Monitor,
    NamedSic, Observable, Reconstruction, Shard, Solver, Survey, Symmetry, Verdict,
};

use crate::sandbox::Sandbox;

/// The JSON text of `$value` must be the lines of `$expected`, joined without their indentation.
macro_rules! assert_json {
    ($value:expr, $expected:expr) => {
        let expected: String = $expected.lines().map(str::trim).collect();
        assert_eq!(serde_json::to_string(&$value).unwrap(), expected);
    };
}

#[test]
fn a_numerical_verdict() {
    let hesse = NamedSic::Hesse.fiducial(None).unwrap().unwrap();
    let mut report = sic_povm::verify(&hesse).unwrap();
    report.error = Bound::ZERO;
    report.digits = 15;
    assert_json!(
        Verdict::Numerical(report),
        r#"{"dimension":3,"is_sic":true,"error":0.0,"error_text":"0","digits":15,"rigorous":false,
            "exact":false,"sampled_rows":null,"all_overlaps":true,"vectors":null,
            "group":"weyl-heisenberg","written_digits":17}"#
    );
}

#[test]
fn both_kinds_of_proof() {
    let (_, of_family) = sic_povm::exact_sics(124, None, &Monitor::new()).unwrap();
    assert_json!(
        of_family,
        r#"{"dimension":124,"is_sic":true,"error":0.0,"digits":null,"rigorous":true,"exact":true,
            "field_degree":96,"sics":1}"#
    );
    let (_, of_multiplet) = sic_povm::exact_sics(13, None, &Monitor::new()).unwrap();
    assert_json!(
        of_multiplet,
        r#"{"dimension":13,"is_sic":true,"error":0.0,"digits":null,"rigorous":true,"exact":true,
            "field_degree":null,"sics":2}"#
    );
}

#[test]
fn a_stabiliser_and_an_identification() {
    let monitor = Monitor::new();
    let solver = Solver::new(19).symmetry(Symmetry::Fibonacci);
    let fiducial = solver.solve(&monitor).unwrap().into_fiducial();
    let stabiliser = sic_povm::stabiliser(&fiducial, &monitor).unwrap();
    let expected = r#"{"dimension":19,"order":18,"unitary_order":9,"generators":[
        {"matrix":[[0,1],[1,1]],"modulus":19,"displacement":[0,0],"antiunitary":true,"order":18}],
        "type":"z","fibonacci":true,"residual":RESIDUAL}"#;
    let expected = expected.replace("RESIDUAL", &json!(stabiliser.residual()).to_string());
    assert_json!(stabiliser, expected);

    let mut found = sic_povm::identify(&fiducial, &monitor).unwrap().unwrap();
    found.operator = Clifford::identity(19).unwrap().displaced(2, 3);
    found.distance = 0.5;
    assert_json!(
        found,
        r#"{"label":"19.1.1","operator":
            {"matrix":[[1,0],[0,1]],"modulus":19,"displacement":[2,3],"antiunitary":false},
            "distance":0.5}"#
    );
}

#[test]
fn a_predicted_orbit_and_its_cost() {
    let orbit = sic_povm::orbits(12).unwrap()[0];
    assert_json!(
        orbit,
        r#"{"label":"12.1.1","conductor":1,"discriminant":13,"type":"a","symmetry_order":6,
            "antiunitary":true,"field_degree":64}"#
    );
    let mut cost = orbit.multiplet.cost();
    cost.seconds = 0.25;
    cost.bytes = 1000.0;
    assert_json!(
        cost,
        r#"{"conductor":1,"orbits":1,"accepted":true,"seconds":0.25,"bytes":1000.0}"#
    );
}

#[test]
fn an_integer_of_2_to_the_63_or_more_is_a_string() {
    let mut info = sic_povm::info(19).unwrap();
    info.multiplets.clear();
    info.candidates.clear();
    info.seconds = Some(0.5);
    info.bytes = None;
    info.square_free_part = (1 << 63) - 1;
    let member = info.member.as_mut().unwrap();
    member.ray_class_degree = 1 << 63;
    member.construction.group_order = 1 << 64;
    member.construction.seconds = 2.0;
    member.construction.bytes = 3.0;
    assert_json!(
        info,
        r#"{"dimension":19,"k":3,"factorisation":[[19,1]],"square_free_part":9223372036854775807,
            "symmetry_order":18,"type":"z","ray_class_degree":"9223372036854775808","orbits":null,
            "multiplets":[],"method":"search","accepted":true,"seconds":0.5,"bytes":null,
            "construction":
            {"accepted":true,"group_order":"18446744073709551616","seconds":2.0,"bytes":3.0},
            "candidates":[]}"#
    );
}

#[test]
fn a_search_and_a_census() {
    let survey = Survey::new(4).symmetry(Symmetry::Fibonacci).trials(20);
    let mut search = survey.search(&Monitor::new()).unwrap();
    search.hits = 7;
    search.seconds = 1.5;
    search.best_potential = None;
    assert_json!(
        search,
        r#"{"dimension":4,"trials":20,"hits":7,"seconds":1.5,"best_potential":null,"shards":1,
            "shard":0,"interrupted":false}"#
    );

    let mut census = survey.census(&Monitor::new()).unwrap();
    census.hits = 7;
    census.seconds = 1.5;
    census.is_census = false;
    census.orbits[0].hits = 7;
    census.orbits[0].first_trial = 2;
    assert_json!(
        census,
        r#"{"dimension":4,"symmetry":"fibonacci","imposed_symmetries":["fibonacci"],"seed":0,
            "trials":20,"hits":7,"unsorted_hits":0,"seconds":1.5,"orbits":[
            {"hits":7,"order":6,"unitary_order":3,"type":"z","fibonacci":true,"first_trial":2}],
            "predicted_orbits":1,"continuous_family":false,"is_census":false,
            "new_orbit_chance":null,"detectable_share":null,"shards":1,"shard":0,"goal":20,
            "missing_shards":[],"short_shards":[],"gaps":[],"damaged_records":0,
            "repeated_records":0,"interrupted":false}"#
    );
}

#[test]
fn an_estimate_and_a_mean() {
    let monitor = Monitor::new();
    let tetrahedron = Measurement::named(NamedSic::TetrahedronPole).unwrap();
    let reader = CountsReader::new(&tetrahedron.product(1).unwrap());
    let counts = reader.list(&[0.25; 4], &monitor).unwrap();

    let linear = Reconstruction::new().estimator(Estimator::Linear);
    let mut estimate = linear.estimate(&counts, &monitor).unwrap();
    estimate.purity = 0.5;
    estimate.eigenvalues.fill(0.5);
    assert_json!(
        estimate,
        r#"{"estimator":"linear","gap":null,"iterations":0,"purity":0.5,"eigenvalues":[0.5,0.5],
            "fit":null,"fidelity":null,"fidelity_interval":null}"#
    );

    let pauli_z = Observable::pauli("Z").unwrap();
    let mut mean = pauli_z.mean(&counts, &monitor).unwrap();
    mean.value = 0.0;
    assert_json!(mean, r#"{"mean":0.0,"standard_error":null}"#);
}

#[test]
fn the_command_adds_only_the_time_to_a_solution() {
    let mut report = Sandbox::new().report("solve 7 -o f.txt");
    let seconds = report.as_object_mut().unwrap().shift_remove("seconds");
    assert!(seconds.is_some());
    // Both go through text, since reading a number may change its last bit.
    let text = serde_json::to_string(&sic_povm::solve(7).unwrap()).unwrap();
    let solution: serde_json::Value = serde_json::from_str(&text).unwrap();
    assert_eq!(report.to_string(), solution.to_string());
}

#[test]
fn a_report_without_a_finding_has_the_same_fields() {
    let sandbox = Sandbox::new();
    sandbox.sic("solve 3 -o three.txt").exits(0);
    sandbox.sic("solve 4 -o four.txt").exits(0);
    sandbox.write("counts.txt", "400 150 200 250");
    for [found, not_found] in [
        ["compare four.txt four.txt", "compare four.txt three.txt"],
        [
            "symmetry four.txt --identify",
            "symmetry three.txt --identify",
        ],
        [
            "reconstruct tetrahedron counts.txt -o rho.npy",
            "reconstruct tetrahedron counts.txt --observable Z",
        ],
    ] {
        assert_eq!(fields(&sandbox, found), fields(&sandbox, not_found));
    }
}

fn fields(sandbox: &Sandbox, arguments: &str) -> Vec<String> {
    let report = sandbox.sic(&format!("{arguments} --json")).json();
    report.as_object().unwrap().keys().cloned().collect()
}

/// `$value` is written as the string `$text` and read back from it, and another string is refused.
macro_rules! assert_round_trip {
    ($value:expr, $text:expr) => {
        assert_eq!(json!($value), $text);
        assert_read($value, $text, serde_json::from_value);
    };
}

#[track_caller]
fn assert_read<T: Debug + PartialEq>(
    value: T,
    text: &str,
    read: fn(serde_json::Value) -> serde_json::Result<T>,
) {
    assert_eq!(read(json!(text)).unwrap(), value);
    read(json!("nonsense")).unwrap_err();
}

#[test]
fn options_are_their_names_on_the_command_line() {
    assert_round_trip!(Method::Stark, "stark");
    assert_round_trip!(Symmetry::Matrix([0, -1, 1, 3]), "0,-1,1,3");
    assert_round_trip!("35.2.1".parse::<Label>().unwrap(), "35.2.1");
    assert_round_trip!(Shard::new(2, 8).unwrap(), "2/8");
    assert_round_trip!(Format::Npy, "npy");
    assert_round_trip!(NamedSic::TetrahedronPole, "tetrahedron-pole");
    assert_round_trip!(Estimator::Linear, "linear");
    assert_round_trip!(KeyFormat::Hexadecimal, "hexadecimal");
}
