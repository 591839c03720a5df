//! `sic measure` and `sic reconstruct`, with the unitary and the picture that go with them.

use serde_json::{Value, json};
use sic_povm::ndarray::{Array1, Array2, array};
use sic_povm::num_complex::Complex64;
use sic_povm::sic_files::Reader;

use crate::sandbox::{Sandbox, workspace};

const I: Complex64 = Complex64::I;

/// A sandbox with the files of `tests/counts`.
fn with_counts() -> Sandbox {
    let sandbox = Sandbox::new();
    for entry in std::fs::read_dir(workspace("crates/sic-povm-cli/tests/counts")).unwrap() {
        sandbox.copy_in(&entry.unwrap().path());
    }
    sandbox
}

fn matrix(sandbox: &Sandbox, name: &str) -> Array2<Complex64> {
    let arrays = Reader::new().arrays_from_path(sandbox.path(name)).unwrap();
    sic_povm::matrix_in(&arrays).unwrap()
}

fn projector(vector: Array1<Complex64>) -> Array2<Complex64> {
    let n = vector.len();
    let norm = vector.mapv(|z| z.norm_sqr()).sum();
    Array2::from_shape_fn((n, n), |(j, k)| vector[j] * vector[k].conj() / norm)
}

fn qubit_state(upper: f64, corner: Complex64) -> Array2<Complex64> {
    array![
        [upper.into(), corner],
        [corner.conj(), (1.0 - upper).into()]
    ]
}

#[track_caller]
fn assert_near(found: &Array2<Complex64>, expected: &Array2<Complex64>, tolerance: f64) {
    assert!(
        (found - expected).iter().all(|z| z.norm() < tolerance),
        "{found}"
    );
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn counts_from_laboratories_give_their_known_matrices() {
    let sandbox = with_counts();
    let two = Complex64::from(2.0);
    for (files, expected, tolerance) in [
        (
            "hesse.txt frequencies-rounded.csv",
            projector(array![two, 1.0 + I, 2.0 + I]),
            2e-4,
        ),
        (
            "frame-shift-fastest.txt counts-shift-fastest.csv",
            projector(array![two, 1.0 + I, -I]),
            4e-4,
        ),
        (
            "qubit.txt counts-absent-key.json",
            qubit_state(0.3441, -0.2771 + 0.4330 * I),
            1e-4,
        ),
        (
            "qubit.txt counts-mitigated.json",
            qubit_state(0.2380, -0.3200 + 0.2962 * I),
            1e-4,
        ),
        (
            "tetrahedron-pole.txt counts-pole.csv",
            qubit_state(0.8, -0.1061 + 0.0612 * I),
            1e-4,
        ),
        (
            "tetrahedron-pole counts-pole.csv",
            qubit_state(0.8, -0.1061 + 0.0612 * I),
            1e-4,
        ),
    ] {
        let ran = sandbox
            .sic(&format!(
                "reconstruct {files} --estimator linear -o rho.npy"
            ))
            .exits(0);
        assert_eq!(
            ran.err.contains("warning"),
            files.contains("mitigated"),
            "{ran:?}"
        );
        assert_near(&matrix(&sandbox, "rho.npy"), &expected, tolerance);

        let report = sandbox.report(&format!("reconstruct {files}"));
        assert!(number(&report["gap"]) <= 1e-5);
        for eigenvalue in report["eigenvalues"].as_array().unwrap() {
            assert!(number(eigenvalue) >= 0.0);
        }
    }
    sandbox
        .sic("reconstruct tetrahedron-pole counts-pole.csv --observable Z")
        .exits(0)
        .says("Z: mean 0.6000, standard error 0.0620");
}

#[test]
fn every_form_of_the_same_counts_gives_the_same_state() {
    let sandbox = Sandbox::new();
    let expected = qubit_state(0.3441, -0.2771 + 0.4330 * I);
    for form in [
        "0 410 340 250",
        "0\n410\n340\n250",
        "0,410\n340,250",
        "[[0, 410], [340, 250]]",
        "3,250\n1,410\n2,340",
        "11,250\n01,410\n10,340",
        "11: 250\n01: 410\n10: 340",
        "outcome,count\n3,250\n1,410\n2,340",
        "count,outcome\n250,3\n410,1\n340,2",
        "bitstring,frequency,counts\n11,0.25,250\n01,0.41,410\n10,0.34,340",
        ",counts\n0,0\n1,410\n2,340\n3,250",
        "a,b,count\n1,1,250\n0,1,410\n1,0,340",
        "{'0x3': 250, '0x1': 410, '0x2': 340}",
        r#"{"outcomes": ["11", "01", "10", "00"], "counts": [250, 410, 340, 0]}"#,
        r#"{"outcomes": [[1, 1], [0, 1], [1, 0]], "counts": [250, 410, 340]}"#,
        r#"[{"11": 250, "01": 410, "10": 340, "00": 0}]"#,
        concat!(
            r#"{"results": [{"shots": 1000, "data": "#,
            r#"{"counts": {"0x3": 250, "0x1": 410, "0x2": 340, "0x0": 0}}}]}"#
        ),
        "{3: 250, 1: 410, 2: 340}",
        r#"{"1 1": 250, "0 1": 410, "1 0": 340}"#,
        r#"{"backend": "x", "shots": 1000, "counts": {"11": 0.25, "01": 0.41, "10": 0.34}}"#,
        r#"{"shots": 1000, "11": 250, "01": 410, "10": 340}"#,
    ] {
        sandbox.write("counts.txt", form);
        let ran =
            sandbox.sic("reconstruct tetrahedron counts.txt --estimator linear -o rho.npy --json");
        assert_eq!(ran.status, Some(0), "{form}: {ran:?}");
        assert_eq!(ran.json()["shots"], 1000, "{form}");
        assert_near(&matrix(&sandbox, "rho.npy"), &expected, 1e-4);
    }
}

#[test]
fn bad_counts_are_named_and_leave_no_file() {
    let sandbox = Sandbox::new();
    for (counts, words) in [
        ("1,2,3,4,5", "4 outcomes"),
        ("1,nan,3,4", "nan"),
        (r#"{"00": 1, "01": NaN}"#, "nan"),
        ("0,0,0,0", "sum of the counts is 0"),
        (r#"{"00": 1, "100": 2}"#, "`100` is out of range"),
        (r#"{"00": 1, "-1": 2}"#, "`-1`"),
        ("1,2j,3,4", "complex"),
        (r#"{"x": [1, 2, 3, 4], "y": [4, 3, 2, 1]}"#, "`x`, `y`"),
    ] {
        sandbox.write("counts.txt", counts);
        let ran = sandbox
            .sic("reconstruct tetrahedron counts.txt -o rho.npy")
            .exits(2);
        assert!(ran.err.to_lowercase().contains(words), "{counts}: {ran:?}");
        assert!(!sandbox.path("rho.npy").exists());
    }
    sandbox
        .sic("reconstruct tetrahedron counts.txt --counts-variable y")
        .exits(0);
}

#[test]
fn a_measured_state_comes_back_through_every_format() {
    let sandbox = Sandbox::new();
    sandbox.write("state.txt", "[2, 1+1j, 0, -1j]");
    let expected = projector(array![2.0.into(), 1.0 + I, 0.0.into(), -I]);
    for kind in ["txt", "csv", "json", "npy", "npz", "mat"] {
        sandbox.report(&format!(
            "measure tetrahedron state.txt --parts 2 -o p.{kind}"
        ));
        sandbox.report(&format!(
            "reconstruct tetrahedron p.{kind} --parts 2 -o rho.{kind}"
        ));
        assert_near(&matrix(&sandbox, &format!("rho.{kind}")), &expected, 1e-12);

        let of_matrix = sandbox.report(&format!("measure tetrahedron rho.{kind} --parts 2"));
        let of_vector = sandbox.report("measure tetrahedron state.txt --parts 2");
        for outcome in 0..16 {
            let one = number(&of_matrix["probabilities"][outcome]);
            let other = number(&of_vector["probabilities"][outcome]);
            assert!((one - other).abs() < 1e-12);
        }
        sandbox.sic(&format!("plot rho.{kind} -o rho.svg")).exits(0);
        assert!(sandbox.read("rho.svg").contains("imaginary part"));
    }

    let piped = "sic measure tetrahedron state.txt --parts 2 --shots 20000 --seed 3 --json |
        sic reconstruct tetrahedron - --parts 2 --target state.txt --observable rho.npy --json";
    let report = sandbox.shell(piped).exits(0).json();
    assert_eq!(report, sandbox.shell(piped).json());
    assert_eq!(report["shots"], 20000);
    let [low, high] = [0, 1].map(|end| number(&report["fidelity_interval"][end]));
    let fidelity = number(&report["fidelity"]);
    assert!(0.97 < low && low < fidelity && fidelity <= high);
    let mean = &report["observables"][0];
    assert!((number(&mean["mean"]) - 1.0).abs() < 4.0 * number(&mean["standard_error"]));
}

#[test]
fn a_real_two_by_two_state_is_a_matrix_or_else_a_vector() {
    let sandbox = Sandbox::new();
    for (state, expected) in [
        ("0.5 0\n0 0.5", 0.25),
        ("0 0\n1 0", 0.0),
        ("0.6 0\n0 0.8", 0.18),
    ] {
        sandbox.write("state.txt", state);
        let report = sandbox.report("measure tetrahedron-pole state.txt");
        assert!((number(&report["probabilities"][0]) - expected).abs() < 1e-12);
    }
    sandbox.write("state.txt", "1 0\n0 1");
    sandbox
        .sic("measure tetrahedron state.txt")
        .exits(2)
        .says("trace");
}

#[test]
fn fifty_qubits_give_means_in_either_order_and_no_matrix() {
    let sandbox = Sandbox::new();
    let key = format!("00{}", " 01".repeat(49));
    sandbox.write("counts.json", json!({ key: 10 }).to_string());
    let command = format!(
        "reconstruct tetrahedron-pole counts.json --parts 50 --observable {:I<50}",
        "Z"
    );
    sandbox
        .sic(&command)
        .exits(0)
        .says("on the left")
        .says("mean 3.0000");
    sandbox
        .sic(&format!("{command} --reverse"))
        .exits(0)
        .says("on the right")
        .says("mean -1.0000");
    sandbox
        .sic(&format!("{command} -o rho.npy"))
        .exits(2)
        .says("4096");
}

#[test]
fn unsuitable_requests_are_refused() {
    let sandbox = with_counts();
    sandbox.write("no-sic.txt", "[1, 2j, 3]");
    for (command, status, words) in [
        ("reconstruct cube counts-pole.csv", 2, "sic named"),
        ("reconstruct no-sic.txt counts-pole.csv", 1, "not a SIC"),
        (
            "reconstruct tetrahedron counts-pole.csv -o rho.gp",
            2,
            "choose npy",
        ),
        ("reconstruct tetrahedron counts-pole.csv --gap 0", 2, "gap"),
        (
            "reconstruct tetrahedron counts-pole.csv --target hesse.txt",
            2,
            "dimension 2",
        ),
        (
            "reconstruct tetrahedron counts-pole.csv --observable ZZ",
            2,
            "one letter for each qubit",
        ),
        ("measure tetrahedron qubit.txt --parts 14", 2, "8192"),
        ("measure tetrahedron qubit.txt --shots 0", 2, "--shots"),
    ] {
        sandbox.sic(command).exits(status).says(words);
    }
    sandbox.write("large.txt", "1 0\n".repeat(5000));
    sandbox
        .sic("convert large.txt --naimark -o u.npy")
        .exits(2)
        .says("from 1 to 90");
}

#[test]
fn the_unitary_is_written_as_it_is() {
    let sandbox = Sandbox::new();
    sandbox
        .sic("convert hesse --naimark -o u.csv")
        .exits(0)
        .says("system x ancilla");
    let hesse = sic_povm::Measurement::named(sic_povm::NamedSic::Hesse).unwrap();
    let unitary = hesse.sic().naimark(&sic_povm::Monitor::new()).unwrap();
    assert_eq!(matrix(&sandbox, "u.csv"), unitary);
}

#[test]
#[ignore = "needs Python with Qiskit (SIC_PYTHON)"]
fn qiskit_runs_our_unitary_and_its_counts_give_back_the_state() {
    let sandbox = Sandbox::new();
    sandbox.write("check.py", include_str!("qiskit_check.py"));
    sandbox
        .shell("${SIC_PYTHON:-python3} check.py")
        .exits(0)
        .says("agreed");
}
