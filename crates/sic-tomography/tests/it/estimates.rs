//! The estimators against their definitions.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use ndarray::Array1;
use num_complex::Complex64;
use sic_tomography::{Counts, Error, Estimate, Estimator, MIN_GAP, Reconstruction, State};
use weyl_heisenberg::NamedSic::{Hesse, Hoggar, Tetrahedron, TetrahedronPole};
use weyl_heisenberg::{Monitor, NamedSic, Stopped};

use crate::dense::{
    Matrix, distance, effects, listed, noisy, product, projector, qubits, random_vector, simulated,
    state, trace_of_product,
};

fn estimate(options: Reconstruction, counts: &Counts) -> Estimate {
    options.estimate(counts, &Monitor::new()).unwrap()
}

/// The log-likelihood of one shot, and R = Σ (f/p) E, from dense effects.
fn likelihood_and_ratio(
    effects: &[Matrix],
    frequencies: &Array1<f64>,
    rho: &Matrix,
) -> (f64, Matrix) {
    let mut likelihood = 0.0;
    let mut ratio = Matrix::zeros(rho.dim());
    for (effect, &frequency) in effects.iter().zip(frequencies).filter(|(_, f)| **f > 0.0) {
        let probability = trace_of_product(effect, rho);
        likelihood += frequency * probability.ln();
        ratio.scaled_add((frequency / probability).into(), effect);
    }
    (likelihood, ratio)
}

/// The largest eigenvalue of a positive matrix, by squaring it until only that one is left.
fn largest_eigenvalue(matrix: &Matrix) -> f64 {
    let mut power = matrix.clone();
    for _ in 0..40 {
        power = power.dot(&power);
        power /= power.diag().sum();
    }
    trace_of_product(&power, matrix)
}

#[test]
fn the_most_likely_state_is_a_state_and_its_bound_holds() {
    let systems: [&[NamedSic]; 4] = [
        &[TetrahedronPole],
        &[Hoggar],
        &[Hesse, Tetrahedron],
        &[Tetrahedron; 3],
    ];
    for (seed, names) in systems.into_iter().enumerate() {
        let product = product(names);
        let effects = effects(&product);
        let psi = random_vector(product.dimension().unwrap(), seed as u64);
        for (noise, shots) in [(0.0, 1), (0.0, 30), (0.1, 2000), (0.0, 1_000_000)] {
            let counts = simulated(&product, &noisy(&psi, noise), shots, 5);
            let frequencies = counts.frequencies().unwrap();
            let best = estimate(Reconstruction::new().gap(MIN_GAP), &counts);
            let (most, _) = likelihood_and_ratio(&effects, &frequencies, &best.matrix);
            assert!(best.gap.unwrap() <= MIN_GAP);

            for asked in [1e-2, 1e-5] {
                let found = estimate(Reconstruction::new().gap(asked), &counts);
                let rho = &found.matrix;
                let gap = found.gap.unwrap();
                let (likelihood, ratio) = likelihood_and_ratio(&effects, &frequencies, rho);
                assert!(gap <= asked && most - likelihood <= gap + 1e-13);
                assert!((largest_eigenvalue(&ratio) - 1.0 - gap).abs() < 1e-10);
                assert!((found.fit.unwrap().log_likelihood - likelihood).abs() < 1e-12);

                assert_eq!(*rho, rho.t().mapv(|z| z.conj()));
                assert!((rho.diag().sum().re - 1.0).abs() < 1e-14);
                assert!(largest_eigenvalue(&(Matrix::eye(psi.len()) - rho)) < 1.0 + 1e-13);
                assert!((found.eigenvalues[0] - largest_eigenvalue(rho)).abs() < 1e-10);
                assert!((found.eigenvalues.dot(&found.eigenvalues) - found.purity).abs() < 1e-13);
            }
        }
    }
}

#[test]
fn exact_probabilities_give_back_their_state() {
    let product = product(&[TetrahedronPole; 3]);
    let mut ghz = Array1::zeros(8);
    ghz[0] = Complex64::from(0.5_f64.sqrt());
    ghz[7] = ghz[0];
    for rho in [
        projector(&ghz),
        noisy(&random_vector(8, 1), 0.0),
        noisy(&ghz, 1.0),
    ] {
        let probabilities = product.probabilities(&state(&rho), &Monitor::new());
        let counts = listed(&product, &probabilities.unwrap().to_vec());
        for &estimator in Estimator::ALL {
            let options = Reconstruction::new().estimator(estimator);
            let found = estimate(options.target(state(&rho)), &counts);
            assert!(distance(&found.matrix, &rho) < 1e-12);
            let fidelity = found.fidelity.unwrap();
            assert!((fidelity.value - 1.0).abs() < 1e-12);
            assert_eq!(fidelity.interval, None);
        }
    }
}

#[test]
fn a_start_that_forbids_an_observed_outcome_is_left() {
    // The linear estimate is nearest to |1⟩, which never gives outcome 0.
    let qubit = product(&[TetrahedronPole]);
    let mut counts = [0.0; 16];
    counts[..4].copy_from_slice(&[1.0, 1000.0, 1000.0, 1000.0]);
    let pair = sic_tomography::Product::repeated(&qubit.parts()[0], 2).unwrap();
    let found = estimate(Reconstruction::new(), &listed(&pair, &counts));
    assert!(found.fit.unwrap().log_likelihood.is_finite());
    assert!(found.matrix[(1, 1)].re > 0.99);
}

#[test]
fn the_likelihood_takes_negative_counts_as_zero() {
    let mitigated = listed(&qubits(1), &[-3.5, 352.25, 318.75, 332.5]);
    let clipped = listed(&qubits(1), &[0.0, 352.25, 318.75, 332.5]);
    let one = estimate(Reconstruction::new(), &mitigated);
    let other = estimate(Reconstruction::new(), &clipped);
    assert!(distance(&one.matrix, &other.matrix) < 1e-10);
}

#[test]
fn the_fidelity_of_mixed_qubits_has_its_closed_form() {
    let sigma = noisy(&random_vector(2, 1), 0.4);
    let counts = simulated(&qubits(1), &noisy(&random_vector(2, 2), 0.3), 10_000, 1);
    for &estimator in Estimator::ALL {
        let options = Reconstruction::new().estimator(estimator).resamples(0);
        let found = estimate(options.target(state(&sigma)), &counts);
        // F = tr ρσ + 2√(det ρ · det σ), and 2 det = 1 − purity.
        let mixedness = (1.0 - found.purity) * (1.0 - trace_of_product(&sigma, &sigma));
        let expected = trace_of_product(&found.matrix, &sigma) + mixedness.sqrt();
        assert!((found.fidelity.unwrap().value - expected).abs() < 1e-12);
    }
}

#[test]
fn counts_that_no_state_gives_fit_badly() {
    let impossible = listed(&qubits(1), &[900.0, 50.0, 30.0, 20.0]);
    let fit = estimate(Reconstruction::new(), &impossible).fit.unwrap();
    assert!(fit.p_value_bound.unwrap() < 1e-100);
    assert!((fit.total_variation - 0.4).abs() < 0.01);

    let honest = simulated(&qubits(3), &projector(&random_vector(8, 1)), 1000, 1);
    let fit = estimate(Reconstruction::new(), &honest).fit.unwrap();
    assert!((10.0..100.0).contains(&fit.deviance.unwrap()));
    assert!(fit.p_value_bound.unwrap() > 0.1);
}

#[test]
fn results_depend_on_the_seed_and_not_on_the_threads() {
    let psi = random_vector(64, 1);
    let counts = simulated(&qubits(6), &projector(&psi), 100_000, 1);
    let target = State::pure(psi.view()).unwrap();
    let run = |threads, seed| {
        let options = Reconstruction::new().gap(1e-3).target(target.clone());
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        pool.unwrap()
            .install(|| estimate(options.resamples(19).seed(seed), &counts))
    };
    let first = run(1, 7);
    assert_eq!(first, run(3, 7));
    assert_ne!(first.fidelity, run(1, 8).fidelity);
}

#[test]
fn a_stop_is_heeded_before_the_next_step() {
    let counts = simulated(&qubits(4), &noisy(&random_vector(16, 1), 0.1), 10_000, 1);
    let stop = Arc::new(AtomicBool::new(false));
    let reports = Arc::new(AtomicUsize::new(0));
    let heard = reports.clone();
    let monitor = Monitor::new()
        .cancelled_by(stop.clone())
        .on_progress(move |progress| {
            heard.fetch_add(1, Ordering::Relaxed);
            stop.store(progress.done == 3, Ordering::Relaxed);
        });
    let result = Reconstruction::new().estimate(&counts, &monitor);
    assert_eq!(result, Err(Error::Stopped(Stopped::Cancelled)));
    assert_eq!(reports.load(Ordering::Relaxed), 4);
}

#[test]
fn bad_options_are_refused_before_the_work() {
    for gap in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let refusal = Reconstruction::new().gap(gap).check(&qubits(1));
        assert!(matches!(refusal, Err(Error::Gap(_))));
    }
    let refusal = Reconstruction::new().resamples(5).check(&qubits(1));
    assert!(matches!(refusal, Err(Error::OutOfRange { .. })));
    let refusal = Reconstruction::new().check(&qubits(13));
    assert!(matches!(refusal, Err(Error::TooLarge { .. })));
    let target = State::pure(random_vector(3, 1).view()).unwrap();
    let refusal = Reconstruction::new().target(target).check(&qubits(1));
    assert!(matches!(refusal, Err(Error::Dimension { .. })));
}
