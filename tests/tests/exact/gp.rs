//! PARI/GP reads our scripts, and judges them with its own arithmetic.

use std::process::{Command, Stdio};

use sic_povm::weyl_heisenberg::Monitor;

use crate::solution;

fn gp(d: usize, command: &str) -> String {
    run(solution(d).to_gp(), command)
}

/// What GP prints for a command, after it has read a solution's script and the checks.
pub(crate) fn run(script: String, command: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("solution.gp", script),
        ("overlaps.gp", include_str!("overlaps.gp").into()),
        ("fields.gp", include_str!("fields.gp").into()),
        ("command.gp", command.into()),
    ];
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f", "-s", "200M"])
        .current_dir(&folder)
        .stdin(Stdio::null());
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text + "\n").unwrap();
        gp.arg(name);
    }
    let output = gp
        .output()
        .expect("gp must be on the path: install pari-gp");
    assert!(
        output.stderr.is_empty(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap().trim().into()
}

#[test]
#[ignore = "needs PARI/GP"]
fn the_equations_hold_in_exact_arithmetic() {
    for d in [4, 8, 19] {
        assert_eq!(
            gp(
                d,
                "print([is_sic(fiducial), is_sic(concat(2 * fiducial[1] + 1, fiducial[^1]))])"
            ),
            "[1, 0]"
        );
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn sampled_overlaps_hold_to_2000_digits() {
    for d in [124, 844] {
        let command =
            "default(realprecision, 2010); print(sampled_error(numeric(), 40) < 10^-2000)";
        assert_eq!(gp(d, command), "1");
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn the_script_the_square_roots_and_the_evaluation_give_one_vector() {
    for d in [4, 8, 19, 124] {
        let fiducial = solution(d).evaluate(40, &Monitor::new()).unwrap();
        let entries = (0..fiducial.dimension()).map(|j| fiducial.decimal(j).unwrap());
        let ours = entries
            .map(|z| format!("({}) + ({}) * I", z.re, z.im))
            .collect::<Vec<_>>()
            .join(", ");
        let command = format!("print(parallel(fibonacci_frame(numeric()), [{ours}]))");
        assert_eq!(gp(d, &command), "1");
        if d <= 8 {
            let radicals = solution(d)
                .radicals()
                .unwrap()
                .to_string()
                .replace('\n', ";\n");
            let names = (0..d)
                .map(|j| format!("psi{j}"))
                .collect::<Vec<_>>()
                .join(", ");
            assert_eq!(
                gp(
                    d,
                    &format!("{radicals}print(parallel([{names}], [{ours}]))")
                ),
                "1"
            );
        }
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn with_their_roots_of_unity_the_fields_are_the_ray_class_fields() {
    for (d, degrees) in [
        (19, [4, 72, 72]),
        (124, [96, 2880, 2880]),
        (323, [576, 10368, 10368]),
        (844, [480, 100_800, 100_800]),
    ] {
        let command = "print([degree(polynomials), degree(extended()), 2 * ray().no])";
        assert_eq!(gp(d, command), format!("{degrees:?}"));
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn the_fields_contain_the_printed_generators() {
    // Each line has the degree of our field with its roots of unity, of the printed field, and of
    // both together.
    for (d, printed, whole) in [
        (4, 16, 16),
        (8, 32, 32),
        (124, 2880, 2880),
        (323, 1152, 10368),
    ] {
        let command =
            "print([degree(extended()), degree(printed()), degree(concat(extended(), printed()))])";
        assert_eq!(gp(d, command), format!("{:?}", [whole, printed, whole]));
    }
    // The paper does not print its generator of degree 9. Ours completes both of its fields.
    let command = "nonic = select(p -> poldegree(p) == 9, polynomials);
        print([degree(concat(printed()[^-1], nonic)), degree(concat(printed(), nonic))])";
    assert_eq!(gp(323, command), "[576, 10368]");
}

#[test]
#[ignore = "needs PARI/GP"]
fn the_galois_groups_have_the_printed_shapes() {
    assert_eq!(
        gp(
            124,
            "print([has_shape(30, [6, 2, 2, 2]), has_shape(30, [12, 2, 2]), has_shape(6, [30, 2, 2, 2])])"
        ),
        "[1, 0, 1]"
    );
    assert_eq!(
        gp(
            323,
            "print([has_shape(144, [18, 2]), has_shape(144, [6, 6])])"
        ),
        "[1, 0]"
    );
    // g₁ must take √((√5 − 1)/2) to a root of (−√5 − 1)/2. The printed factor has √5 − 1 where it
    // needs √5 + 1.
    let command = "r = Mod(y, y^2 - 5); print([(f * I / 2)^2 * (r - 1) / 2 == (-r - 1) / 2 | f <- [r - 1, r + 1]])";
    assert_eq!(gp(4, command), "[0, 1]");
}
