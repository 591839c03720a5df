use std::num::NonZeroU64;

use ndarray::Array1;
use num_complex::Complex64;
use weyl_heisenberg::{Dft, Error, MAX_DIMENSION, Orbit, Overlaps, Phases, root_of_unity};

use crate::dense::{close, displacement, inner, state, tau, times};

fn plain_dft(psi: &Array1<Complex64>, sign: i64) -> Array1<Complex64> {
    let d = psi.len();
    (0..d)
        .map(|k| {
            (0..d)
                .map(|j| psi[j] * tau(d, 2 * sign * (j * k) as i64))
                .sum()
        })
        .collect()
}

fn root(k: i64, n: u64) -> Complex64 {
    root_of_unity(k, NonZeroU64::new(n).unwrap())
}

#[test]
fn the_dft_is_the_plain_sum() {
    for d in (1..20).chain([48, 124, 211, 323]) {
        let dft = Dft::new(d).unwrap();
        let psi = state(d, 1);
        let mut scratch = Vec::new();
        let mut twice = psi.to_vec().repeat(2);
        let mut once = psi.to_vec();
        dft.forward(&mut twice, &mut scratch).unwrap();
        dft.inverse(&mut once, &mut scratch).unwrap();
        assert!(
            twice
                .chunks(d)
                .all(|run| close(&run.to_vec().into(), &plain_dft(&psi, -1)))
        );
        assert!(close(&once.into(), &plain_dft(&psi, 1)));
    }
    assert_eq!(Dft::new(0).err(), Some(Error::ZeroDimension));
    assert!(matches!(
        Dft::new(MAX_DIMENSION + 1),
        Err(Error::TooLarge { .. })
    ));
    let odd = Dft::new(4)
        .unwrap()
        .forward(&mut [Complex64::ONE; 6], &mut Vec::new());
    assert_eq!(
        odd,
        Err(Error::DimensionMismatch {
            expected: 4,
            found: 6
        })
    );
}

#[test]
fn roots_keep_their_accuracy_at_any_exponent() {
    assert_eq!(
        [0, 1, 2, 3].map(|k| root(k, 4)),
        [Complex64::ONE, Complex64::I, -Complex64::ONE, -Complex64::I]
    );
    assert_eq!(root(7_000_000_000_000_000_001, 7), root(1, 7));
    assert_eq!(root(-3, 1000), root(3, 1000).conj());
    assert!((root(i64::MIN, u64::MAX) + 1.0).norm() < 1e-18);
    for d in 1..30 {
        let phases = Phases::new(d).unwrap();
        assert!((-70..70).all(|k| (phases.tau(k) - tau(d, k)).norm() < 2e-15));
        assert_eq!(
            phases.omega(i64::MAX),
            phases.tau(2 * (i64::MAX % d as i64))
        );
    }
}

#[test]
fn overlaps_and_orbits_match_dense_matrices() {
    for d in 1..9 {
        let phi = state(d, 2);
        let psi = state(d, 3);
        let n = d as i64;
        let overlaps = Overlaps::between(phi.view(), psi.view()).unwrap();
        let orbit = Orbit::new(psi.view()).unwrap();
        let mut row = vec![Complex64::ZERO; d];
        let mut scratch = Vec::new();
        for a in -2 * n..2 * n {
            let direct = |b| inner(&phi, &times(&displacement(d, a, b), &psi));
            assert!(close(&overlaps.row(a), &(0..n).map(direct).collect()));
            overlaps.row_into(a, &mut row, &mut scratch).unwrap();
            assert_eq!(row, overlaps.row(a).to_vec());
            overlaps
                .unphased_row_into(a, &mut row, &mut scratch)
                .unwrap();
            assert!(close(
                &row.clone().into(),
                &(0..n).map(|b| direct(b) * tau(d, -a * b)).collect()
            ));
            for b in -2 * n..2 * n {
                assert!((overlaps.at(a, b) - direct(b)).norm() < 1e-13);
                assert!(close(
                    &orbit.vector(a, b),
                    &times(&displacement(d, a, b), &psi)
                ));
            }
        }
        let table = Overlaps::new(psi.view()).unwrap().to_matrix().unwrap();
        assert_eq!(orbit.len(), d * d);
        assert!(
            orbit
                .zip(&table)
                .all(|(vector, overlap)| (inner(&psi, &vector) - overlap).norm() < 1e-13)
        );
    }
}

#[test]
fn large_orbits_are_lazy_and_large_tables_refused() {
    let psi = state(100_000, 4);
    let mut orbit = Orbit::new(psi.view()).unwrap();
    assert_eq!(orbit.nth(7_000_000_005), Some(orbit.vector(70_000, 5)));
    assert_eq!(orbit.next_back(), Some(orbit.vector(99_999, 99_999)));
    assert!(matches!(
        Overlaps::new(psi.view()).unwrap().to_matrix(),
        Err(Error::TooLarge { .. })
    ));
    let mismatch = Overlaps::between(state(3, 0).view(), state(4, 0).view());
    assert_eq!(
        mismatch.err(),
        Some(Error::DimensionMismatch {
            expected: 4,
            found: 3
        })
    );
}
