//! Counts in every form give the same frequencies, or an error that names the fault.

use ndarray::{Array, ArrayD, array};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sic_tomography::{Counts, CountsReader, Error, KeyFormat, Product, Result, Warning};
use weyl_heisenberg::Monitor;
use weyl_heisenberg::NamedSic::{Hesse, Tetrahedron};

use crate::dense::{listed, product, qubits};

fn read(product: &Product, keys: &[&str]) -> Result<Counts> {
    let entries: Vec<_> = keys.iter().map(|key| (key, 1.0)).collect();
    CountsReader::new(product).dictionary(&entries, &Monitor::new())
}

fn table(product: &Product, table: ArrayD<f64>) -> Result<Counts> {
    CountsReader::new(product).table(table.view(), &Monitor::new())
}

/// Why a list is refused as the counts of a qubit.
fn refusal(counts: &[f64]) -> Error {
    CountsReader::new(&qubits(1))
        .list(counts, &Monitor::new())
        .unwrap_err()
}

/// The outcomes that occurred.
fn seen(counts: Result<Counts>) -> Vec<usize> {
    let frequencies = counts.unwrap().frequencies().unwrap();
    (0..frequencies.len())
        .filter(|&k| frequencies[k] != 0.0)
        .collect()
}

#[test]
fn keys_are_read_in_each_spelling() {
    let spellings = [
        ["110110", "000001"],
        ["11 01 10", "00 00 01"],
        ["110 110", "000 001"],
        ["0b110110", "0b1"],
        ["0x36", "0x1"],
        ["54", "1"],
        ["312", "001"],
        ["3 1 2", "0 0 1"],
        ["(3, 1, 2)", "(0, 0, 1)"],
        ["110110", "1"],
    ];
    for keys in spellings {
        assert_eq!(seen(read(&qubits(3), &keys)), [1, 54], "{keys:?}");
    }
    let qutrits = product(&[Hesse, Hesse]);
    for key in ["1001101", "1000 0101", "8 5", "10 10 01 10", "0x4d", "4D"] {
        assert_eq!(seen(read(&qutrits, &[key])), [77], "{key}");
    }
}

#[test]
fn doubtful_keys_are_never_guessed() {
    let ambiguous = read(&qubits(2), &["10", "11"]);
    assert!(matches!(ambiguous, Err(Error::AmbiguousKeys { .. })));
    let stated = CountsReader::new(&qubits(2)).keys(Some(KeyFormat::Decimal));
    assert_eq!(
        seen(stated.dictionary(&[("10", 1.0)], &Monitor::new())),
        [10]
    );

    let qutrits = product(&[Hesse, Hesse]);
    for (system, key, words) in [
        (&qubits(3), "011", "has 3 bits"),
        (&qubits(3), "1 0 1", "has 3 bits"),
        (&qubits(1), "0100", "out of range"),
        (&qubits(1), "0x4", "out of range"),
        (&qubits(1), "-1", "no outcome"),
        (&qubits(1), "", "no outcome"),
        (&qubits(1), "shots", "no outcome"),
        (&qubits(2), "4 0", "out of range"),
        (&qutrits, "00010001", "put spaces"),
        (&qutrits, "1 2 3", "3 groups"),
    ] {
        let error = read(system, &[key]).unwrap_err();
        assert!(matches!(&error, Error::Key { key: named, .. } if named == key));
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn tables_of_every_shape_and_layout_agree() {
    let system = product(&[Tetrahedron, Hesse]);
    let row = Array::range(0.0, 36.0, 1.0);
    let expected = &row / row.sum();
    for shape in [
        &[36][..],
        &[1, 36],
        &[36, 1],
        &[6, 6],
        &[4, 9],
        &[2, 2, 3, 3],
    ] {
        let shaped = row.to_shape(shape).unwrap();
        let by_columns = shaped.t().as_standard_layout().into_owned().reversed_axes();
        let counts = table(&system, by_columns).unwrap();
        assert_eq!(counts.frequencies().unwrap(), expected);
    }
    let wrong = table(
        &system,
        row.to_shape((3, 12)).unwrap().into_owned().into_dyn(),
    );
    assert!(matches!(wrong, Err(Error::CountsShape { .. })));

    let pairs = array![[35.0, 2.0], [7.0, 1.0], [35.0, 1.0]];
    let counts = table(&system, pairs.into_dyn()).unwrap();
    assert_eq!(counts.frequencies().unwrap()[35], 0.75);

    let either = array![[0.0, 40.0], [3.0, 60.0]].into_dyn();
    let as_table = table(&qubits(1), either.clone()).unwrap();
    assert_eq!(as_table.warnings(), [Warning::CouldBePairs]);
    let reader = CountsReader::new(&qubits(1)).keys(Some(KeyFormat::Decimal));
    assert_eq!(seen(reader.table(either.view(), &Monitor::new())), [0, 3]);
}

#[test]
fn the_reverse_order_suits_parts_that_differ() {
    let monitor = Monitor::new();
    let reader = CountsReader::new(&product(&[Tetrahedron, Hesse])).reversed(true);
    // Outcome 2 of the qubit and 7 of the qutrit.
    let mut list = [0.0; 36];
    list[7 * 4 + 2] = 5.0;
    assert_eq!(seen(reader.list(&list, &monitor)), [2 * 9 + 7]);
    assert_eq!(
        seen(reader.pairs(&[(7 * 4 + 2, 5.0)], &monitor)),
        [2 * 9 + 7]
    );
    assert_eq!(
        seen(reader.dictionary(&[("7 2", 5.0)], &monitor)),
        [2 * 9 + 7]
    );
}

#[test]
fn shots_are_claimed_only_where_they_are_known() {
    let monitor = Monitor::new();
    let qubit = qubits(1);
    assert_eq!(listed(&qubit, &[1.0, 2.0, 3.0, 4.0]).shots(), Some(10.0));

    let rounded = [0.1, 0.2, 0.3, 0.3999];
    assert_eq!(listed(&qubit, &rounded).shots(), None);
    assert_eq!(listed(&qubit, &rounded).warnings(), []);
    let stated = CountsReader::new(&qubit).shots(Some(500));
    assert_eq!(
        stated.list(&rounded, &monitor).unwrap().shots(),
        Some(500.0)
    );
    let contradicted = stated.list(&[1.0, 2.0, 3.0, 4.0], &monitor);
    assert!(matches!(contradicted, Err(Error::ShotsDiffer { .. })));

    let short = listed(&qubit, &[0.25, 0.25, 0.25, 0.0]);
    assert_eq!(short.warnings(), [Warning::FrequencySum(0.75)]);
    let mitigated = listed(&qubit, &[-3.5, 352.25, 318.75, 332.5]);
    let negative = Warning::Negative {
        outcomes: 1,
        sum: -3.5,
    };
    assert_eq!(mitigated.warnings(), [negative, Warning::Fractional]);
}

#[test]
fn useless_counts_are_refused() {
    assert!(matches!(refusal(&[1.0; 5]), Error::CountsShape { .. }));
    assert!(matches!(refusal(&[]), Error::CountsShape { .. }));
    assert_eq!(refusal(&[0.0; 4]), Error::Sum(0.0));
    assert!(matches!(refusal(&[0.1, 0.2, -0.3, 0.0]), Error::Sum(_)));
    assert_eq!(refusal(&[f64::MAX; 4]), Error::Sum(f64::INFINITY));
    let not_finite = refusal(&[1.0, 1.0, f64::NAN, 1.0]);
    assert!(matches!(not_finite, Error::NotFinite { outcome, .. } if outcome == "2"));
    assert_eq!(read(&qubits(1), &[]).unwrap_err(), Error::Sum(0.0));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_key_is_its_outcomes_number(outcome in 0_usize..324) {
        let system = product(&[Hesse, Tetrahedron, Hesse]);
        for key in [format!("{outcome:09b}"), format!("{outcome:#x}")] {
            prop_assert_eq!(seen(read(&system, &[&key])), [outcome]);
        }
    }

    #[test]
    fn any_key_gives_one_outcome_or_an_error_about_it(key in "[0-3bx é,_]{0,9}") {
        match read(&product(&[Hesse, Tetrahedron]), &[&key]) {
            Err(error) => {
                let is_about_key = matches!(error, Error::Key { .. } | Error::AmbiguousKeys { .. });
                prop_assert!(is_about_key, "{error}");
            }
            counts => prop_assert_eq!(seen(counts).len(), 1),
        }
    }
}
