//! The named SICs, and the Pauli group against Kronecker products.

use ndarray::linalg::kron;
use ndarray::{Array2, array};
use num_complex::Complex64;
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use weyl_heisenberg::{Fiducial, Group, NamedSic, Orbit, pauli_orbit, random_state};

#[test]
fn each_named_frame_is_equiangular_and_is_its_fiducials_orbit() {
    for &sic in NamedSic::ALL {
        assert_eq!(NamedSic::from_name(sic.name()), Some(sic));
        let d = sic.dimension();
        let vectors = sic.frame(None).unwrap().to_unit_rows();
        assert_eq!(vectors.dim(), (d * d, d));
        let gram = vectors.mapv(|z| z.conj()).dot(&vectors.t());
        for ((j, k), overlap) in gram.indexed_iter() {
            let expected = if j == k { 1.0 } else { 1.0 / (d + 1) as f64 };
            assert!((overlap.norm_sqr() - expected).abs() < 1e-15, "{sic}");
        }

        let fiducial = sic.fiducial(None).unwrap();
        assert_eq!(fiducial.as_ref().map(Group::suiting), sic.group());
        if sic.group() == Some(Group::WeylHeisenberg) {
            let orbit = Orbit::new(fiducial.unwrap().to_unit().view()).unwrap();
            for (row, displaced) in vectors.outer_iter().zip(orbit) {
                assert!((&row - &displaced).iter().all(|z| z.norm() < 1e-15));
            }
        }
    }
    assert!(NamedSic::Hesse.fiducial(Some(usize::MAX)).is_err());
}

/// The product over three qubits of `matrix` where `bits` has a one, and of the identity elsewhere.
fn on_qubits(matrix: Array2<f64>, bits: usize) -> Array2<Complex64> {
    let mut product = Array2::eye(1);
    for place in [4, 2, 1] {
        let factor = if bits & place == 0 {
            &Array2::eye(2)
        } else {
            &matrix
        };
        product = kron(&product, factor);
    }
    product.mapv(Complex64::from)
}

#[test]
fn the_pauli_orbit_is_that_of_the_matrices() {
    let psi = random_state(8, &mut ChaCha8Rng::seed_from_u64(1)).unwrap();
    let fiducial = Fiducial::new(psi.clone()).unwrap();
    let vectors = pauli_orbit(&fiducial).unwrap().to_unit_rows();
    for (position, vector) in vectors.outer_iter().enumerate() {
        let x = on_qubits(array![[0.0, 1.0], [1.0, 0.0]], position / 8);
        let z = on_qubits(array![[1.0, 0.0], [0.0, -1.0]], position % 8);
        let difference = x.dot(&z).dot(&psi) - vector;
        assert!(difference.iter().all(|z| z.norm() < 1e-15));
    }
    assert_eq!(Group::suiting(&fiducial), Group::WeylHeisenberg);
    assert!(pauli_orbit(&Fiducial::new(array![Complex64::ONE]).unwrap()).is_err());
}
