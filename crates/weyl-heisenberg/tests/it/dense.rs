//! The slow, obvious definitions, and what the tests share.

use std::f64::consts::PI;

use ndarray::{Array, Array1, Array2, Dimension};
use num_complex::Complex64;
use proptest::test_runner::{Config, RngSeed};
use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use weyl_heisenberg::{Clifford, random_state};

pub(crate) fn config() -> Config {
    Config {
        cases: 200,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

pub(crate) fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub(crate) fn state(d: usize, seed: u64) -> Array1<Complex64> {
    random_state(d, &mut rng(seed)).unwrap()
}

pub(crate) fn operator(d: usize, seed: u64) -> Clifford {
    Clifford::random(d, &mut rng(seed)).unwrap()
}

/// τ^k.
pub(crate) fn tau(d: usize, k: i64) -> Complex64 {
    let k = k.rem_euclid(2 * d as i64);
    Complex64::cis(PI * k as f64 / d as f64) * if k % 2 == 0 { 1.0 } else { -1.0 }
}

/// τ^{ab} X^a Z^b.
pub(crate) fn displacement(d: usize, a: i64, b: i64) -> Array2<Complex64> {
    Array2::from_shape_fn((d, d), |(r, s)| {
        match (s as i64 + a - r as i64) % d as i64 {
            0 => tau(d, a * b + 2 * b * s as i64),
            _ => Complex64::ZERO,
        }
    })
}

pub(crate) fn times(matrix: &Array2<Complex64>, psi: &Array1<Complex64>) -> Array1<Complex64> {
    matrix
        .outer_iter()
        .map(|row| row.iter().zip(psi).map(|(x, y)| x * y).sum())
        .collect()
}

pub(crate) fn inner(phi: &Array1<Complex64>, psi: &Array1<Complex64>) -> Complex64 {
    phi.iter().zip(psi).map(|(x, y)| x.conj() * y).sum()
}

pub(crate) fn close<D: Dimension>(x: &Array<Complex64, D>, y: &Array<Complex64, D>) -> bool {
    x.shape() == y.shape() && x.iter().zip(y).all(|(x, y)| (x - y).norm() < 1e-12)
}

/// Whether two unit vectors differ by a phase.
pub(crate) fn same_ray(phi: &Array1<Complex64>, psi: &Array1<Complex64>) -> bool {
    let phase = inner(phi, psi);
    close(&phi.mapv(|x| x * phase), psi)
}
