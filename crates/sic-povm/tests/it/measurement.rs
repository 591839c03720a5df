//! The fast transforms against sums of dense matrices.

use sic_povm::ndarray::linalg::kron;
use sic_povm::ndarray::{Array2, Axis, array};
use sic_povm::num_complex::Complex64;
use sic_povm::rand::SeedableRng;
use sic_povm::rand::rngs::ChaCha8Rng;
use sic_povm::weyl_heisenberg::random_state;
use sic_povm::{
    Error, Fiducial, Frame, Measurement, MeasurementError, Monitor, NamedSic, Product, State,
};

fn measurement(d: usize) -> Measurement {
    Measurement::new(sic_povm::solve(d).unwrap().fiducial()).unwrap()
}

/// The projector on a random state.
fn pure(d: usize, seed: u64) -> Array2<Complex64> {
    let state = random_state(d, &mut ChaCha8Rng::seed_from_u64(seed)).unwrap();
    Array2::from_shape_fn((d, d), |(j, k)| state[j] * state[k].conj())
}

fn distance(a: &Array2<Complex64>, b: &Array2<Complex64>) -> f64 {
    (a - b).mapv(|z| z.norm_sqr()).sum().sqrt()
}

#[test]
fn the_fast_paths_agree_with_the_effects() {
    for d in [1, 2, 3, 4, 7, 12] {
        let sic = measurement(d);
        let rho = pure(d, 1) * 0.25 + pure(d, 2) * 0.75;
        let mixed = sic.probabilities_of_mixed(rho.view()).unwrap();
        let column = pure(d, 1).column(0).to_owned();
        let of_vector = sic.probabilities_of_pure(column.view()).unwrap();
        let mut sum = Array2::zeros((d, d));
        for ((a, b), probability) in mixed.indexed_iter() {
            let effect = sic.effect(a as i64, b as i64);
            assert!((effect.dot(&rho).diag().sum() - probability).norm() < 1e-14);
            assert!((effect.dot(&pure(d, 1)).diag().sum() - of_vector[(a, b)]).norm() < 1e-14);
            assert!((sic.projector(a as i64, b as i64).diag().sum() - 1.0).norm() < 1e-14);
            sum += &effect;
        }
        assert!(distance(&sum, &Array2::eye(d)) < 1e-13);
        assert!(distance(&sic.reconstruct(mixed.view()).unwrap(), &rho) < 1e-10);
        // A transposed view is the conjugate state, whatever its layout in memory.
        let of_conjugate = sic.probabilities_of_mixed(rho.t()).unwrap();
        let transposed = of_conjugate.t().as_standard_layout().into_owned();
        let conjugate = sic.reconstruct(transposed.t()).unwrap();
        assert!(distance(&conjugate, &rho.mapv(|z| z.conj())) < 1e-10);
    }
}

#[test]
fn shots_are_seeded_and_have_the_multinomial_error() {
    const SEEDS: u64 = 400;
    let sic = measurement(5);
    let rho = pure(5, 3);
    let probabilities = sic.probabilities_of_mixed(rho.view()).unwrap();
    let first = sic.sample(probabilities.view(), 1000, 1).unwrap();
    assert_eq!(sic.sample(probabilities.view(), 1000, 1).unwrap(), first);

    for shots in [10, 10_000, 10_000_000_000] {
        let mut squared_errors = 0.0;
        for seed in 0..SEEDS {
            let counts = sic.sample(probabilities.view(), shots, seed).unwrap();
            assert_eq!(counts.sum(), shots);
            let estimate = sic.reconstruct_from_counts(counts.view()).unwrap();
            squared_errors += distance(&estimate, &rho).powi(2);
        }
        // The mean squared error is (d² + d − 1 − tr ρ²) / shots.
        let expected = 28.0 / shots as f64;
        let ratio = squared_errors / SEEDS as f64 / expected;
        assert!((0.9..1.1).contains(&ratio), "{shots} shots: {ratio}");
    }

    let certain = array![[0.0, 1.0], [0.0, 0.0]];
    let counts = measurement(2).sample(certain.view(), 9, 0).unwrap();
    assert_eq!(counts, array![[0, 9], [0, 0]]);
}

/// Why a qubit's measurement refuses this real matrix as a state.
fn fault_of(rho: Array2<f64>) -> MeasurementError {
    let rho = rho.mapv(Complex64::from);
    match measurement(2).probabilities_of_mixed(rho.view()) {
        Err(Error::Measurement(fault)) => fault,
        other => panic!("{other:?}"),
    }
}

#[test]
fn bad_data_is_refused() {
    let too_large = fault_of(Array2::eye(3));
    assert!(matches!(too_large, MeasurementError::Shape { .. }));
    let of_trace_two = fault_of(Array2::eye(2));
    assert!(matches!(
        of_trace_two,
        MeasurementError::NotNormalised { .. }
    ));
    let lopsided = fault_of(array![[1.0, 0.5], [0.0, 0.0]]);
    assert_eq!(lopsided, MeasurementError::NotHermitian);
    let not_finite = fault_of(array![[f64::NAN, 0.0], [0.0, 0.0]]);
    assert_eq!(not_finite, MeasurementError::NotHermitian);
    let indefinite = fault_of(array![[9.0, 0.0], [0.0, -8.0]]);
    assert!(matches!(indefinite, MeasurementError::Negative { .. }));

    let sic = measurement(2);
    assert!(matches!(
        sic.reconstruct_from_counts(Array2::zeros((2, 2)).view()),
        Err(Error::Measurement(MeasurementError::NoCounts))
    ));
    let no_probabilities = array![[f64::NAN, 1.0], [0.0, 0.0]];
    assert!(sic.sample(no_probabilities.view(), 1, 0).is_err());
    let basis_vector = Fiducial::new(array![Complex64::ONE, Complex64::ZERO]).unwrap();
    assert!(matches!(
        Measurement::new(&basis_vector),
        Err(Error::Unverified { .. })
    ));
}

#[test]
fn large_parts_agree_as_fiducials_as_frames_and_with_their_effects() {
    let monitor = Monitor::new();
    let by_dft = measurement(9);
    let mut rows = by_dft.sic().vectors(&monitor).unwrap();
    rows.invert_axis(Axis(0));
    let backwards =
        Measurement::from_frame(&Frame::from_rows(rows.view()).unwrap(), &monitor).unwrap();
    let qubit = measurement(2);

    let rho = pure(18, 1) * 0.25 + pure(18, 2) * 0.75;
    let state = State::mixed(rho.view(), &monitor).unwrap();
    for pair in [
        [&by_dft, &qubit],
        [&qubit, &by_dft],
        [&backwards, &qubit],
        [&qubit, &backwards],
    ] {
        let product = Product::new(pair.map(|part| part.sic().clone()).to_vec()).unwrap();
        let probabilities = product.probabilities(&state, &monitor).unwrap();
        let [first, second] = pair.map(|part| part.sic().effects(&monitor).unwrap());
        let mut probability = probabilities.iter();
        for left in first.outer_iter() {
            for right in second.outer_iter() {
                let expected = (kron(&left, &right) * rho.t()).sum();
                assert!((expected - probability.next().unwrap()).norm() < 1e-14);
            }
        }
        let back = product.matrix_with_traces(probabilities.view(), &monitor);
        assert!(distance(&back.unwrap(), &rho) < 1e-10);
    }
    assert!(distance(&backwards.projector(0, 1), &by_dft.projector(8, 7)) < 1e-14);
}

#[test]
fn hoggars_fiducial_measures_with_the_pauli_group() {
    let hoggar = Measurement::named(NamedSic::Hoggar).unwrap();
    let vectors = NamedSic::Hoggar.frame(None).unwrap().to_unit_rows();
    let difference = hoggar.vector(5, 3) - vectors.row(5 * 8 + 3);
    assert!(difference.iter().all(|z| z.norm() < 1e-15));
    let probabilities = hoggar.probabilities_of_mixed(pure(8, 1).view()).unwrap();
    let rho = hoggar.reconstruct(probabilities.view()).unwrap();
    assert!(distance(&rho, &pure(8, 1)) < 1e-13);
}

#[test]
fn a_frame_must_pass_the_verifier() {
    // This is near enough for the guard in `sic_tomography`, but not for three digits.
    let mut rows = NamedSic::Hesse.frame(None).unwrap().to_unit_rows();
    rows[(0, 0)] += 0.002;
    let frame = Frame::from_rows(rows.view()).unwrap();
    assert!(sic_povm::sic_tomography::Sic::from_frame(&frame, &Monitor::new()).is_ok());
    let refusal = Measurement::from_frame(&frame, &Monitor::new()).unwrap_err();
    assert!(refusal.is_negative_answer(), "{refusal}");
}
