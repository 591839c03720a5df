//! Means, and how often the error bars hold the truth.

use std::collections::HashMap;

use ndarray::array;
use ndarray::linalg::kron;
use num_complex::Complex64;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use sic_tomography::{CountsReader, Error, Estimator, Observable, Reconstruction, State};
use weyl_heisenberg::Monitor;
use weyl_heisenberg::NamedSic::{Hesse, Hoggar, TetrahedronPole};

use crate::dense::{
    Matrix, listed, noisy, product, qubits, random_vector, simulated, trace_of_product,
};

/// The half-width of a normal 95% interval, in standard errors.
const NORMAL_95: f64 = 1.96;

/// X ⊗ Y ⊗ Z.
fn xyz() -> Matrix {
    let x = array![[0.0, 1.0], [1.0, 0.0]].mapv(Complex64::from);
    let z = array![[1.0, 0.0], [0.0, -1.0]].mapv(Complex64::from);
    let y = x.dot(&z) * Complex64::I;
    kron(&kron(&x, &y), &z)
}

#[test]
fn a_mean_is_that_of_the_linear_estimate() {
    let monitor = Monitor::new();
    let rho = noisy(&random_vector(8, 1), 0.1);
    for system in [qubits(3), product(&[Hoggar])] {
        let table = simulated(&system, &rho, 100, 1);
        let frequencies = table.frequencies().unwrap();
        let pairs = (0..).zip(frequencies).filter(|&(_, f)| f > 0.0);
        let pairs: Vec<_> = pairs.map(|(k, f)| (k, (100.0 * f).round())).collect();
        let sparse = CountsReader::new(&system).pairs(&pairs, &monitor).unwrap();

        let linear = Reconstruction::new().estimator(Estimator::Linear);
        let expected = trace_of_product(&linear.estimate(&table, &monitor).unwrap().matrix, &xyz());
        let string = Observable::pauli("XYZ").unwrap();
        let error = string
            .mean(&table, &monitor)
            .unwrap()
            .standard_error
            .unwrap();
        for observable in [string, Observable::matrix(xyz().view(), &monitor).unwrap()] {
            for counts in [&table, &sparse] {
                let mean = observable.mean(counts, &monitor).unwrap();
                assert!((mean.value - expected).abs() < 1e-13);
                assert!((mean.standard_error.unwrap() - error).abs() < 1e-13);
            }
        }
    }
}

#[test]
fn about_95_of_100_intervals_hold_an_observables_mean() {
    const TRIALS: u64 = 4000;
    let system = qubits(3);
    let rho = noisy(&random_vector(8, 2), 0.05);
    let truth = trace_of_product(&rho, &xyz());
    let observable = Observable::pauli("XYZ").unwrap();
    let mut held = 0.0;
    for seed in 0..TRIALS {
        let counts = simulated(&system, &rho, 1000, seed);
        let mean = observable.mean(&counts, &Monitor::new()).unwrap();
        held += f64::from((mean.value - truth).abs() <= NORMAL_95 * mean.standard_error.unwrap());
    }
    // The share has a standard deviation of 0.0034.
    let share = held / TRIALS as f64;
    assert!((0.94..0.96).contains(&share), "{share}");
}

#[test]
fn most_intervals_hold_the_fidelity_even_at_a_pure_state() {
    const TRIALS: u64 = 150;
    let system = qubits(1);
    for &estimator in Estimator::ALL {
        for noise in [0.0, 0.3] {
            let truth = 1.0 - noise / 2.0;
            let mut held = 0.0;
            let mut width = 0.0;
            for seed in 0..TRIALS {
                let psi = random_vector(2, seed);
                let counts = simulated(&system, &noisy(&psi, noise), 1000, TRIALS + seed);
                let options = Reconstruction::new()
                    .estimator(estimator)
                    .resamples(39)
                    .seed(seed);
                let options = options.target(State::pure(psi.view()).unwrap());
                let estimate = options.estimate(&counts, &Monitor::new()).unwrap();
                let [low, high] = estimate.fidelity.unwrap().interval.unwrap();
                held += f64::from((low..=high).contains(&truth)) / TRIALS as f64;
                width += (high - low) / TRIALS as f64;
            }
            assert!(
                held > 0.88 && width < 0.12,
                "{estimator:?}, {noise}: {held}, {width}"
            );
        }
    }
}

#[test]
fn pauli_strings_work_on_fifty_qubits() {
    const SHOTS: usize = 20_000;
    // Every third qubit is in |1⟩, which gives the outcomes 1 to 3 alike. |0⟩ gives outcome 0 half
    // of the time.
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut dictionary = HashMap::new();
    for _ in 0..SHOTS {
        let mut outcome = 0_u128;
        for qubit in 0..50 {
            let gives_zero = qubit % 3 != 0 && rng.random_bool(0.5);
            let local = if gives_zero {
                0
            } else {
                rng.random_range(1..4)
            };
            outcome = 4 * outcome + local;
        }
        *dictionary.entry(outcome).or_insert(0.0) += 1.0;
    }

    let monitor = Monitor::new();
    let reader = CountsReader::new(&product(&[TetrahedronPole; 50]));
    let binary: Vec<_> = dictionary
        .iter()
        .map(|(k, &n)| (format!("{k:0100b}"), n))
        .collect();
    let counts = reader.dictionary(&binary, &monitor).unwrap();
    let pairs: Vec<_> = dictionary.into_iter().collect();
    let same = reader.pairs(&pairs, &monitor).unwrap();
    for (start, end, truth) in [("ZZ", "I", -1.0), ("IZ", "Z", 1.0), ("IX", "Z", 0.0)] {
        let observable = Observable::pauli(&format!("{start:I<49}{end}")).unwrap();
        let mean = observable.mean(&counts, &monitor).unwrap();
        let error = mean.standard_error.unwrap();
        assert!((mean.value - truth).abs() < 4.0 * error && error < 0.04);
        assert_eq!(observable.mean(&same, &monitor).unwrap(), mean);
    }
    assert!(matches!(counts.frequencies(), Err(Error::TooLarge { .. })));
}

#[test]
fn an_observable_must_suit_the_system() {
    let monitor = Monitor::new();
    assert!(Observable::pauli("ZQ").is_err());
    let qubit = listed(&qubits(1), &[0.25; 4]);
    let qutrit = listed(&product(&[Hesse]), &[1.0; 9]);
    for (string, counts) in [("ZZ", &qubit), ("Z", &qutrit)] {
        let mean = Observable::pauli(string).unwrap().mean(counts, &monitor);
        assert!(matches!(mean, Err(Error::Pauli { .. })));
    }
    let matrix = Observable::matrix(xyz().view(), &monitor).unwrap();
    assert!(matches!(
        matrix.mean(&qubit, &monitor),
        Err(Error::Dimension { .. })
    ));
    let of_frequencies = Observable::pauli("z").unwrap().mean(&qubit, &monitor);
    assert_eq!(of_frequencies.unwrap().standard_error, None);
}
