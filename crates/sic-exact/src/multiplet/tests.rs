//! Reading, evaluating, and files that have been changed.

use num_bigint::BigInt;
use serde_json::{Value, json};
use weyl_heisenberg::Monitor;

use super::*;
use crate::fixtures::{multiplet, multiplet_text, sic_error};
use crate::{Error, Result, Solution};

const DIMENSIONS: [usize; 3] = [5, 6, 9];

fn file(d: usize) -> Value {
    serde_json::from_str(&multiplet_text(d)).unwrap()
}

fn prove(file: &Value) -> Result<MultipletProof> {
    ExactMultiplet::from_json(&file.to_string())?.prove(&Monitor::new())
}

fn with(mut file: Value, pointer: &str, value: Value) -> Value {
    *file.pointer_mut(pointer).unwrap() = value;
    file
}

/// The pointer to every string and number.
fn leaves(value: &Value, pointer: String, found: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                leaves(item, format!("{pointer}/{index}"), found);
            }
        }
        Value::Object(fields) => {
            for (key, item) in fields {
                leaves(item, format!("{pointer}/{key}"), found);
            }
        }
        _ => found.push(pointer),
    }
}

/// The same value with one of its integers moved by 1 or 2, in every way.
fn neighbours(value: &Value) -> Vec<Value> {
    let mut neighbours = Vec::new();
    for change in [-1, 1, 2] {
        let Some(text) = value.as_str() else {
            neighbours.push(json!(value.as_i64().unwrap() + change));
            continue;
        };
        let words: Vec<String> = text.split(' ').map(String::from).collect();
        for moved in 0..words.len() {
            let mut words = words.clone();
            words[moved] = (words[moved].parse::<i128>().unwrap() + i128::from(change)).to_string();
            neighbours.push(json!(words.join(" ")));
        }
    }
    neighbours
}

/// Whether this is a number of a basis that every coordinate multiplies by zero.
fn is_unused(file: &Value, pointer: &str) -> bool {
    let Some((table, index)) = pointer.split_once("/basis/") else {
        return false;
    };
    let pairs = file.pointer(table).unwrap()["coordinates"].as_array();
    let mut pairs = pairs.unwrap().iter().map(|pair| pair.as_str().unwrap());
    pairs.all(|pair| pair.split(' ').nth(index.parse().unwrap()) == Some("0"))
}

#[test]
fn files_are_written_as_they_were_read() {
    for d in DIMENSIONS {
        let text = multiplet_text(d);
        assert!(ExactMultiplet::recognises(text.as_bytes()));
        assert!(!Solution::recognises(text.as_bytes()));
        assert_eq!(multiplet(d).to_json(), text);
    }
}

#[test]
fn changing_any_number_that_the_theorem_uses_makes_the_proof_fail() {
    for d in DIMENSIONS {
        let whole = file(d);
        let mut pointers = Vec::new();
        leaves(&whole, String::new(), &mut pointers);
        pointers.retain(|at| !at.starts_with("/format") && !at.starts_with("/labels"));
        pointers.retain(|at| !is_unused(&whole, at));
        assert!(pointers.len() > 40);
        for pointer in pointers {
            let old = whole.pointer(&pointer).unwrap();
            for new in neighbours(old) {
                // The powers m and −m are one step.
                let order = draft::doubled(d) as u64;
                let is_same = pointer.ends_with("power") && new == order - old.as_u64().unwrap();
                let outcome = prove(&with(whole.clone(), &pointer, new.clone()));
                assert_eq!(outcome.is_ok(), is_same, "d = {d}, {pointer} = {new}");
            }
        }
    }
}

#[test]
fn a_value_of_the_wrong_kind_or_size_is_refused_anywhere() {
    let whole = file(6);
    let mut pointers = Vec::new();
    leaves(&whole, String::new(), &mut pointers);
    let long = "9".repeat(2501);
    let strangers = [
        json!(null),
        json!(-1),
        json!(0.5),
        json!(u64::MAX),
        json!([]),
        json!("1  2"),
        json!("+1 2"),
        json!("- 2"),
        json!("1:2"),
        json!(format!("{long} 1")),
    ];
    for pointer in pointers {
        for stranger in &strangers {
            let outcome = prove(&with(whole.clone(), &pointer, stranger.clone()));
            assert!(
                matches!(outcome, Err(Error::Malformed(_) | Error::TooLarge { .. })),
                "{pointer} = {stranger}: {outcome:?}"
            );
        }
    }
}

#[test]
fn a_refusal_names_its_cause() {
    let axes = json!(vec![file(6)["axes"][0].clone(); 25]);
    let cases = [
        ("/version", json!(2), "the version is not 1"),
        ("/dimension", json!(1), "at least 2"),
        ("/dimension", json!(257), "the dimension exceeds"),
        ("/classes", json!(0), "there must be a class"),
        ("/classes", json!(1 << 30), "number of overlaps exceeds"),
        ("/discriminant", json!(16), "discriminant"),
        ("/discriminant", json!(7), "discriminant"),
        ("/labels", json!(["6.1.1", "6.1.2"]), "one label for each"),
        ("/labels/0", json!("six"), "digits and points"),
        ("/symmetry", json!([[1, 1], [1, 1]]), "symmetry is singular"),
        ("/symmetry", json!([[1, 12], [0, 1]]), "entries below 12"),
        ("/symmetry", json!([[1, 6], [0, 1]]), "to its negative"),
        ("/axes", axes, "number of axes exceeds"),
        ("/axes/0/degree", json!(1), "at least 2"),
        (
            "/axes/0/degree",
            json!(1u64 << 40),
            "degree of an axis exceeds",
        ),
        ("/axes/0/degree", json!(128), "there must be 65 pairs"),
        ("/axes/0/classes", json!([]), "a class and a matrix"),
        ("/axes/0/classes/0", json!(1), "not below 1"),
        (
            "/axes/0/matrices/0",
            json!([[2, 0], [0, 1]]),
            "step is singular",
        ),
        ("/axes/0/power", json!(2), "a unit below 12"),
        ("/axes/0/triples/coordinates", json!([]), "2 triples, not 0"),
        ("/traces/coordinates", json!(["1 1"]), "traces, not 1"),
        ("/traces/basis/0", json!("1"), "traces.basis[0] must be"),
        (
            "/moduli",
            json!(vec!["7"; 40_000]),
            "number of moduli exceeds",
        ),
    ];
    for (pointer, value, words) in cases {
        let message = prove(&with(file(6), pointer, value))
            .unwrap_err()
            .to_string();
        assert!(message.contains(words), "{pointer}: {message}");
    }
}

#[test]
fn integers_that_would_need_too_many_primes_are_refused_before_any_is_tried() {
    let mut draft = multiplet(5).draft;
    let one = [BigInt::from(1), BigInt::ZERO];
    let axis = &mut draft.axes[0];
    axis.degree = 128;
    axis.pairs.basis[0][0] = BigInt::from(10).pow(2499);
    axis.pairs.coordinates = vec![one.clone(); 65];
    axis.triples.coordinates = vec![one; stored_triples(128).len()];
    let multiplet = ExactMultiplet::new(draft, Vec::new()).unwrap();
    let message = multiplet.prove(&Monitor::new()).unwrap_err().to_string();
    assert!(message.contains("such large integers"), "{message}");
}

#[test]
fn the_product_of_the_degrees_is_limited() {
    let mut draft = multiplet(5).draft;
    assert_eq!(draft.axes[0].degree, 8);
    draft.axes = vec![draft.axes[0].clone(); 8];
    assert!(ExactMultiplet::new(draft.clone(), Vec::new()).is_ok());
    // The last product is past 2⁶⁴.
    for count in [9, 24] {
        draft.axes = vec![draft.axes[0].clone(); count];
        let outcome = ExactMultiplet::new(draft.clone(), Vec::new());
        let message = outcome.unwrap_err().to_string();
        assert!(message.contains("product of the degrees"), "{message}");
    }
}

#[test]
fn a_truncated_file_is_refused() {
    let text = multiplet_text(5);
    for length in 0..text.trim_end().len() {
        let outcome = ExactMultiplet::from_json(&text[..length]);
        assert!(matches!(outcome, Err(Error::Malformed(_))));
    }
}

#[test]
fn each_class_is_the_same_sic_fiducial_at_any_digits() {
    for d in DIMENSIONS {
        let rough = multiplet(d).evaluate(15, &Monitor::new()).unwrap();
        let fine = multiplet(d).evaluate(400, &Monitor::new()).unwrap();
        assert_eq!(rough.len(), multiplet(d).classes());
        for (rough, fine) in rough.iter().zip(&fine) {
            assert!(sic_error(rough) < 1e-13);
            let difference = rough.to_unit() - fine.to_unit();
            assert!(difference.iter().all(|z| z.norm() < 1e-14));
        }
    }
}

#[test]
fn a_wrong_file_or_too_many_digits_is_not_evaluated() {
    let mut wrong = multiplet(5);
    wrong.draft.traces.coordinates[2][0] += 1;
    let outcome = wrong.evaluate(15, &Monitor::new());
    assert!(matches!(outcome, Err(Error::Unproven { .. })));
    let outcome = multiplet(5).evaluate(usize::MAX, &Monitor::new());
    assert!(matches!(outcome, Err(Error::TooLarge { .. })));
}

#[test]
fn a_step_is_the_same_map_on_every_name_of_a_point() {
    for d in DIMENSIONS {
        let ExactMultiplet { draft, places, .. } = multiplet(d);
        for Axis { step, .. } in &draft.axes {
            let permutation = places.permutation(step).unwrap();
            for (class, matrix) in step.matrices.iter().enumerate() {
                for [u, v] in (0..3 * d).flat_map(|u| (0..3 * d).map(move |v| [u, v])) {
                    let image = matrix.map(|[x, y]| x as usize * u + y as usize * v);
                    assert_eq!(
                        permutation.apply(places.overlap(class, [u, v])),
                        places.overlap(step.classes[class], image)
                    );
                }
            }
        }
    }
}

fn dot(left: &[i64], right: &[i64]) -> i64 {
    left.iter().zip(right).map(|(x, y)| x * y).sum()
}

#[test]
fn sums_along_cycles_agree_with_taking_each_step() {
    let ExactMultiplet { draft, places, .. } = multiplet(6);
    let values: Vec<i64> = (0..places.stored() as i64).map(|i| i * i * i + 5).collect();
    for axis in &draft.axes {
        let step = places.permutation(&axis.step).unwrap();
        let weights: Vec<i64> = (0..2 * axis.degree as i64).map(|g| 7 * g * g - 3).collect();
        let sums = step.correlate(&values, &weights, dot, &Monitor::new());
        for (position, sum) in sums.unwrap().into_iter().enumerate() {
            let mut place = Place::stored(position);
            let mut expected = 0;
            for weight in &weights {
                expected += weight * place.value_in(&values);
                place = step.apply(place);
            }
            assert_eq!(sum, expected);
        }
    }
}
