//! A report or a header describes the thing in the user's hands.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

const QUBIT: &str = "0.8880738339771153 0\n0.3250575836718681 0.3250575836718681\n";

fn header_value(text: &str, key: &str) -> Option<String> {
    let start = format!("# {key}: ");
    let value = text.lines().find_map(|line| line.strip_prefix(&start));
    value.map(str::to_owned)
}

fn numbers(text: &str) -> Vec<&str> {
    text.lines().filter(|line| !line.starts_with('#')).collect()
}

#[test]
fn a_report_is_that_of_the_file() {
    let sandbox = Sandbox::new();
    sandbox.sic("solve 19 -o rough.txt").exits(0);
    for command in ["solve 19", "refine rough.txt"] {
        for (digits, file, check) in [
            (100, "f.npy", ""),
            (100, "f.txt", ""),
            (10, "f.npy", "--digits 10"),
            (4, "f.txt", "--digits 4"),
        ] {
            let made = sandbox.report(&format!("{command} --digits {digits} -o {file}"));
            let found = sandbox.report(&format!("verify {file} {check}"));
            for field in ["digits", "rigorous", "written_digits", "is_sic"] {
                assert_eq!(
                    made[field], found[field],
                    "{command} {digits} {file}: {field}"
                );
            }
        }
    }
    sandbox
        .sic("solve 19 --digits 100 -o f.npy")
        .exits(0)
        .says("digits were lost");
}

#[test]
fn convert_copies_only_the_claims_that_hold() {
    let sandbox = Sandbox::new();
    sandbox.sic("solve 7 --digits 40 -o f.txt").exits(0);
    let whole = sandbox.read("f.txt");
    let line = numbers(&whole)[1];

    sandbox.write("edited.txt", whole.replace(line, "0.9 0.1"));
    let converted = sandbox
        .sic("convert edited.txt")
        .exits(0)
        .says("no SIC")
        .out;
    for key in ["verified digits", "rigorous", "symmetry"] {
        assert!(header_value(&whole, key).is_some());
        assert_eq!(header_value(&converted, key), None);
    }

    let (real, imaginary) = line.split_once(' ').unwrap();
    sandbox.write(
        "cut.txt",
        whole.replace(line, &format!("{} {imaginary}", &real[..25])),
    );
    sandbox
        .sic("convert cut.txt -o g.txt")
        .exits(0)
        .says("only");
    let holding = sandbox.report("verify g.txt")["digits"].to_string();
    assert_eq!(
        header_value(&sandbox.read("g.txt"), "verified digits"),
        Some(holding)
    );

    let frame = sandbox.stdout("convert f.txt --frame");
    assert_eq!(header_value(&frame, "verified digits"), None);
}

#[test]
fn convert_rounds_the_unit_vector() {
    let sandbox = Sandbox::new();
    for text in [QUBIT, "1 0\n0.3660254037844386 0.3660254037844386\n"] {
        sandbox.write("qubit.txt", text);
        let rounded = sandbox.stdout("convert qubit.txt --digits 4");
        assert_eq!(numbers(&rounded), ["0.8881 0.0", "0.3251 0.3251"]);
        let frame = sandbox.stdout("convert qubit.txt --digits 4 --frame");
        assert_eq!(numbers(&frame)[1], "0.8881 0.0 -0.3251 -0.3251");
        assert_eq!(
            sandbox.report("convert qubit.txt --digits 4 -o f.csv")["digits"],
            4
        );
    }
}

#[test]
fn not_proven_is_null() {
    let sandbox = Sandbox::new();
    let mut file: Value = sandbox.sic("exact 19").exits(0).json();
    file["certificate"]["moduli"].as_array_mut().unwrap().pop();
    // A report in the file is never believed.
    file["is_sic"] = json!(true);
    sandbox.write("short.json", file.to_string());
    let report = sandbox.sic("verify short.json --json").exits(1).json();
    assert_eq!(report["is_sic"], Value::Null);
}

#[test]
fn every_json_result_on_standard_output_reads_back() {
    let script = "
        sic solve 7 -o f.txt
        sic exact 4 --json | sic verify -
        sic exact 19 --json | sic verify -
        sic exact 19 --json --no-proof | sic verify -
        sic refine f.txt --digits 30 --json | sic verify - --digits 30
        sic symmetry f.txt --standardise --json | sic verify -";
    Sandbox::new().shell(script).exits(0);
}

#[test]
fn standardise_reports_on_its_output() {
    let sandbox = Sandbox::new();
    for problem in ["7 --symmetry none", "8 --symmetry none", "12 --symmetry fa"] {
        sandbox.sic(&format!("solve {problem} -o f.txt")).exits(0);
        let moved = sandbox.report("symmetry f.txt --standardise -o s.txt");
        assert_eq!(
            moved["generators"],
            sandbox.report("symmetry s.txt")["generators"]
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn no_name_of_standard_output_mixes_in_the_report() {
    let sandbox = Sandbox::new();
    let plain = sandbox.stdout("solve 7");
    for name in ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"] {
        assert_eq!(sandbox.stdout(&format!("solve 7 -o {name}")), plain);
        sandbox
            .shell(&format!("sic solve 7 -o {name} > f.txt"))
            .exits(0);
        assert_eq!(sandbox.read("f.txt"), plain);
        assert!(sandbox.report(&format!("solve 7 -o {name}"))["fiducial"].is_array());
    }
}

#[test]
fn a_format_that_is_named_overrides_the_extension() {
    let sandbox = Sandbox::new();
    sandbox.sic("solve 4 -o f.h5 --format csv").exits(0);
    assert!(sandbox.read("f.h5").starts_with("index,real,imag"));
}
