//! Probabilities, effects and the Naimark unitary.

use ndarray::{Axis, array};
use num_complex::Complex64;
use sic_tomography::{Error, Product, Sic, State, sample};
use weyl_heisenberg::NamedSic::{Hesse, Hoggar, Tetrahedron, TetrahedronPole};
use weyl_heisenberg::{Fiducial, Frame, Monitor, NamedSic};

use crate::dense::{
    Matrix, distance, effects, noisy, product, projector, qubits, random_vector, state,
    trace_of_product,
};

#[test]
fn one_subsystem_at_a_time_agrees_with_kronecker_products() {
    let monitor = Monitor::new();
    let systems: [&[NamedSic]; 6] = [
        &[Hesse],
        &[Hoggar],
        &[Tetrahedron, Hesse],
        &[Hesse, TetrahedronPole, Tetrahedron],
        &[Hesse, Hesse],
        &[Tetrahedron, Hoggar],
    ];
    for names in systems {
        let product = product(names);
        let psi = random_vector(product.dimension().unwrap(), 1);
        let pure = State::pure((&psi * 3.0).view()).unwrap();
        let mixed = noisy(&psi, 0.3);
        for (state, rho) in [(pure, projector(&psi)), (state(&mixed), mixed)] {
            let probabilities = product.probabilities(&state, &monitor).unwrap();
            let effects = effects(&product);
            assert_eq!(probabilities.len(), effects.len());
            for (probability, effect) in probabilities.iter().zip(&effects) {
                assert!((probability - trace_of_product(effect, &rho)).abs() < 1e-15);
            }
            let back = product.matrix_with_traces(probabilities.view(), &monitor);
            assert!(distance(&back.unwrap(), &rho) < 1e-13);
        }
    }
}

#[test]
fn the_unitary_has_the_stated_columns() {
    let monitor = Monitor::new();
    for &name in NamedSic::ALL {
        let system = product(&[name]);
        let sic = &system.parts()[0];
        let d = sic.dimension();
        let unitary = sic.naimark(&monitor).unwrap();
        let gram = unitary.t().mapv(|z| z.conj()).dot(&unitary);
        assert!(distance(&gram, &Matrix::eye(d * d)) < 1e-13);

        let with_ancilla_at_zero = unitary.slice(ndarray::s![.., ..;d]).to_owned();
        let bras = sic.vectors(&monitor).unwrap().mapv(|z| z.conj());
        assert!(distance(&with_ancilla_at_zero, &(bras / (d as f64).sqrt())) < 1e-14);

        let all = sic.effects(&monitor).unwrap();
        for (fast, slow) in all.axis_iter(Axis(0)).zip(effects(&system)) {
            assert!(distance(&fast.to_owned(), &slow) < 1e-15);
        }
    }
}

#[test]
fn what_is_no_sic_is_refused() {
    let monitor = Monitor::new();
    let random = Fiducial::new(random_vector(3, 1)).unwrap();
    assert!(matches!(
        Sic::from_fiducial(&random),
        Err(Error::NotSic { .. })
    ));

    let mut vectors = Hesse.frame(None).unwrap().vectors().to_vec();
    vectors[8] = vectors[0].clone();
    let repeated = Sic::from_frame(&Frame::new(vectors.clone()).unwrap(), &monitor);
    assert!(matches!(repeated, Err(Error::NotSic { .. })));
    vectors.pop();
    let short = Sic::from_frame(&Frame::new(vectors).unwrap(), &monitor);
    assert!(matches!(short, Err(Error::VectorCount { vectors: 8, .. })));
}

/// Why a real matrix is refused as a state.
fn refusal(rho: ndarray::Array2<f64>) -> Error {
    State::mixed(rho.mapv(Complex64::from).view(), &Monitor::new()).unwrap_err()
}

#[test]
fn what_is_no_state_is_refused() {
    let monitor = Monitor::new();
    assert_eq!(refusal(array![[1.0, 0.0], [0.0, 1.0]]), Error::Trace(2.0));
    assert_eq!(refusal(array![[0.5, 0.6], [0.6, 0.5]]), Error::NotPositive);
    assert!(matches!(
        refusal(array![[1.0, 0.0]]),
        Error::NotSquare { .. }
    ));
    for corner in [0.5, f64::NAN, f64::INFINITY] {
        let error = refusal(array![[1.0, corner], [0.0, 0.0]]);
        assert!(matches!(
            error,
            Error::NotHermitian {
                row: 0,
                column: 1,
                ..
            }
        ));
    }

    let qutrit = State::pure(random_vector(3, 1).view()).unwrap();
    let error = qubits(2).probabilities(&qutrit, &monitor).unwrap_err();
    assert!(matches!(error, Error::Dimension { found: 3, .. }));
    let error = qubits(14).probabilities(&qutrit, &monitor).unwrap_err();
    assert!(matches!(error, Error::TooLarge { limit: 8192, .. }));
    assert!(Product::new(Vec::new()).is_err());
    assert!(Product::repeated(&qubits(1).parts()[0], usize::MAX).is_err());
    for bad in [array![0.5, -0.1], array![0.0, 0.0], array![f64::NAN, 1.0]] {
        assert!(sample(bad.view(), 10, 0, &monitor).is_err());
    }
}
