//! Good files round-trip, and bad ones are refused with a reason.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};
use weyl_heisenberg::Monitor;

use crate::fixtures::{fixture, text};
use crate::*;

/// Reads the file for d = 124, with one value replaced.
fn edited(pointer: &str, value: Value) -> Result<Solution> {
    let mut file: Value = serde_json::from_str(&text(124)).unwrap();
    *file.pointer_mut(pointer).unwrap() = value;
    Solution::from_json(&file.to_string())
}

#[test]
fn files_round_trip_in_any_layout() {
    for d in [4, 8, 19, 124] {
        assert_eq!(fixture(d).to_json(), text(d).replace('\r', ""));
        let mut value: Value = serde_json::from_str(&text(d)).unwrap();
        value.sort_all_objects();
        let other = format!("\u{feff}{value:#}");
        assert!(Solution::recognises(other.as_bytes()));
        assert_eq!(Solution::from_json(&other), Ok(fixture(d)));
    }
}

#[test]
fn only_exact_files_are_recognised() {
    for other in [
        "",
        "{}",
        "1 0\n0 1",
        r#"{"format": "other", "note": "sic-exact"}"#,
        r#"# "format": "sic-exact""#,
    ] {
        assert!(
            !Solution::recognises(other.as_bytes()) && Solution::from_json(other).is_err(),
            "{other}"
        );
    }
}

#[test]
fn every_truncation_is_refused() {
    let text = text(19);
    for end in 30..text.trim_end().len() {
        assert!(Solution::recognises(&text.as_bytes()[..end]));
        assert_eq!(
            Solution::from_json(&text[..end]),
            Err(Error::Malformed("the file is truncated".into()))
        );
    }
}

#[test]
fn inconsistent_files_are_refused_with_the_cause() {
    let cases = [
        ("/version", json!(2), "version"),
        ("/dimension", json!(4 * 31 * 3), "124 entries"),
        ("/dimension", json!(0), "at least 2"),
        (
            "/dimension",
            json!(124.5),
            "dimension must be a whole number",
        ),
        ("/axes", json!([]), "no axes"),
        ("/axes/1/polynomial/2/0", json!("2"), "monic"),
        ("/axes/0/polynomial/1/0", json!("1"), "odd degree"),
        ("/axes/0/automorphism/1/1", json!("1"), "odd degree"),
        ("/seeds/1/2/0", json!(7), "seeds[1][2][0] must be a string"),
        ("/seeds/1/2/0", json!("1_000"), "decimal digits"),
        ("/seeds/1/2/0", json!("-"), "decimal digits"),
        ("/seeds/1/2", json!(["1"]), "a list of two"),
        ("/seeds/1", json!([]), "0 coefficients"),
        ("/entries/5/0", json!(99), "entry 5"),
        ("/entries/5/1/0", json!(2), "entry 5"),
        ("/embedding", json!([]), "one witness"),
        ("/embedding/0/1", json!("0"), "not positive"),
        ("/frame", json!([[1, 0], [0, 3]]), "determinant 1"),
        ("/frame", json!([[249, 0], [0, 1]]), "reduced"),
        ("/certificate/split", json!(0), "split"),
        ("/certificate/split", json!(4), "split"),
        ("/certificate/root_of_unity/1", json!([]), "root of unity"),
        (
            "/certificate/permutations/0/multiplier",
            json!(3),
            "permutation 0",
        ),
        (
            "/certificate/permutations/0/multiplier",
            json!(0),
            "permutation 0",
        ),
        (
            "/certificate/cliffords/0/matrix",
            json!([[1, 1], [0, 1]]),
            "diagonal",
        ),
        (
            "/certificate/powers",
            json!({"exponent": 2, "numerators": []}),
            "one numerator",
        ),
        (
            "/certificate/powers",
            json!({"exponent": 2}),
            "lacks the key \"numerators\"",
        ),
        (
            "/certificate/powers",
            json!({"exponent": 2, "numerators": [], "bound": 1}),
            "unknown key \"bound\"",
        ),
        ("/certificate/moduli/0/roots", json!([]), "5 roots"),
        (
            "/certificate/moduli/0/prime",
            json!("-7"),
            "certificate.moduli[0].prime",
        ),
    ];
    for (pointer, value, cause) in cases {
        let error = edited(pointer, value).unwrap_err();
        assert!(
            matches!(&error, Error::Malformed(text) if text.contains(cause)),
            "{pointer}: {error}"
        );
    }
    let twice = text(4).replace(r#""dimension""#, r#""dimension": 5, "dimension""#);
    assert!(
        Solution::from_json(&twice)
            .unwrap_err()
            .to_string()
            .contains("twice")
    );
}

/// The limit at which the reading or the proof stops.
#[track_caller]
fn limit_of(read: Result<Solution>) -> usize {
    match read.and_then(|solution| solution.prove(&Monitor::new())) {
        Err(Error::TooLarge { limit, .. }) => limit,
        other => panic!("expected a limit, not {other:?}"),
    }
}

/// Some axis of degree n.
fn axis(n: usize) -> Value {
    let polynomial = vec![["1", "0"]; n + 1];
    let automorphism = vec![["0", "0"]; n];
    json!({"polynomial": polynomial, "automorphism": automorphism})
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let permutation = json!({"multiplier": 1, "shift": [0, 0, 0, 0, 0]});
    let cases = [
        ("/dimension", json!(u32::MAX), MAX_DIMENSION),
        ("/dimension", json!(31 * 256), MAX_DENSE_FACTOR),
        ("/axes/1", axis(MAX_AXIS_DEGREE + 1), MAX_AXIS_DEGREE),
        ("/axes", json!(vec![axis(2); 70]), MAX_FIELD_DEGREE),
        (
            "/seeds/0/0/0",
            json!("9".repeat(MAX_INTEGER_DIGITS + 1)),
            MAX_INTEGER_DIGITS,
        ),
        (
            "/axes/4/polynomial/2/0",
            json!("9".repeat(MAX_INTEGER_DIGITS)),
            MAX_INTEGER_DIGITS,
        ),
        (
            "/embedding/0/0",
            json!("9".repeat(MAX_WITNESS_DIGITS + 1)),
            MAX_WITNESS_DIGITS,
        ),
        (
            "/certificate/permutations",
            json!(vec![permutation; MAX_SYMMETRIES + 1]),
            MAX_SYMMETRIES,
        ),
        (
            "/certificate/powers",
            json!({"exponent": MAX_POWER + 1, "numerators": []}),
            MAX_POWER,
        ),
        (
            "/certificate/moduli/0/prime",
            json!(u64::MAX.to_string()),
            MAX_PRIME_BITS,
        ),
    ];
    for (pointer, value, limit) in cases {
        assert_eq!(limit_of(edited(pointer, value)), limit, "{pointer}");
    }
    assert_eq!(
        limit_of(Solution::from_json(&" ".repeat(MAX_FILE_BYTES + 1))),
        MAX_FILE_BYTES
    );
    assert_eq!(
        limit_of(Solution::from_json(&"[".repeat(MAX_FILE_VALUES + 1))),
        MAX_FILE_VALUES
    );
    assert_eq!(
        limit_of(Solution::from_json(&"{".repeat(MAX_FILE_OBJECTS + 1))),
        MAX_FILE_OBJECTS
    );
    assert!(matches!(
        fixture(4).evaluate(MAX_DIGITS + 1, &Monitor::new()),
        Err(Error::TooLarge { .. })
    ));
}

#[test]
fn damaged_files_never_panic_and_pass_only_as_sics() {
    let mut rng = ChaCha8Rng::seed_from_u64(10);
    for d in [4, 19].repeat(500) {
        let mut bytes = text(d).into_bytes();
        let digits: Vec<usize> = (0..bytes.len())
            .filter(|&i| bytes[i].is_ascii_digit() || bytes[i] == b'-')
            .collect();
        bytes[digits[rng.random_range(0..digits.len())]] = rng.random_range(b'0'..=b'9');
        let Ok(solution) = Solution::from_json(str::from_utf8(&bytes).unwrap()) else {
            continue;
        };
        let fiducial = solution.evaluate(17, &Monitor::new());
        if solution.prove(&Monitor::new()).is_ok() {
            assert!(fixtures::sic_error(&fiducial.unwrap()) < 1e-13);
        } else if rng.random_ratio(1, 20) {
            assert!(
                solution
                    .radicals()
                    .is_none_or(|radicals| radicals.to_string().contains("psi0"))
            );
        }
    }
}
