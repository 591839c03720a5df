//! The displacement and Clifford operators, against the paper's formulas.

use std::f64::consts::PI;

use proptest::prelude::*;
use sic_povm::ndarray::{Array1, Array2};
use sic_povm::num_complex::Complex64;
use sic_povm::rand::SeedableRng;
use sic_povm::rand::rngs::ChaCha8Rng;
use sic_povm::weyl_heisenberg::{Clifford, Displacement, random_state};
use sic_povm::zd_matrix::{Group, Modulus};

use crate::seeded;

pub(crate) type Vector = Array1<Complex64>;

/// τ^n, where τ = −exp(iπ/d).
fn tau(d: usize, n: usize) -> Complex64 {
    Complex64::cis(PI * (n * (d + 1) % (2 * d)) as f64 / d as f64)
}

/// τ^{ab} X^a Z^b ψ.
pub(crate) fn displace(point: [u64; 2], psi: &Vector) -> Vector {
    let d = psi.len();
    let [a, b] = point.map(|x| x as usize);
    (0..d)
        .map(|r| (r + d - a % d) % d)
        .map(|s| tau(d, a * b + 2 * b * s) * psi[s])
        .collect()
}

/// The unitary τ^{−r² − 2rs}/√d of F_f′, followed by conjugation.
pub(crate) fn fibonacci(psi: &Vector) -> Vector {
    let d = psi.len();
    let unitary = Array2::from_shape_fn((d, d), |(r, s)| {
        tau(d, r * r + 2 * r * s).conj() / (d as f64).sqrt()
    });
    unitary.dot(psi).mapv(|z| z.conj())
}

pub(crate) fn inner(x: &Vector, y: &Vector) -> Complex64 {
    x.iter().zip(y).map(|(x, y)| x.conj() * y).sum()
}

pub(crate) fn close(x: &Vector, y: &Vector) -> bool {
    x.iter().zip(y).all(|(x, y)| (x - y).norm() < 1e-12)
}

/// Whether two unit vectors differ by a phase.
pub(crate) fn parallel(x: &Vector, y: &Vector) -> bool {
    close(&(x * inner(x, y)), y)
}

#[test]
fn the_fibonacci_operator_is_the_printed_one_and_has_order_six_k() {
    for (d, k) in [4, 8, 19, 48, 124].into_iter().zip(1..) {
        let operator = Clifford::fibonacci(d).unwrap();
        let psi = random_state(d, &mut ChaCha8Rng::seed_from_u64(k)).unwrap();
        assert!(close(
            &operator.apply(psi.view()).unwrap(),
            &fibonacci(&psi)
        ));
        let images = std::iter::successors(Some(fibonacci(&psi)), |image| Some(fibonacci(image)));
        assert_eq!(
            images.take(100).position(|image| parallel(&image, &psi)),
            Some(6 * k as usize - 1)
        );
        assert_eq!(operator.order(), 6 * k);
        assert!(operator.is_antiunitary());
    }
}

proptest! {
    #![proptest_config(seeded())]

    /// U_F D_p U_F† = D_{Fp} with no phase, antiunitaries included. Each case takes a dimension of
    /// either parity.
    #[test]
    fn operators_move_displacements_by_their_matrix(
        half in 1..25usize,
        p in [0..100u64, 0..100],
        seed: u64,
    ) {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        for d in [2 * half, 2 * half + 1] {
            let modulus = Modulus::new(d as u64)?.doubled_if_even()?;
            let matrix = Group::Extended.sample(modulus, &mut rng);
            let u = Clifford::new(d, matrix)?;
            let psi = random_state(d, &mut rng)?;
            let displaced_first = u.apply(displace(p, &psi).view())?;
            let displaced_last = displace(matrix.map(p), &u.apply(psi.view())?);
            prop_assert!(close(&displaced_first, &displaced_last));
        }
    }

    #[test]
    fn displacements_compose_by_the_symplectic_form(
        d in 1..50usize,
        p in [0..100u64, 0..100],
        q in [0..100u64, 0..100],
    ) {
        let psi = random_state(d, &mut ChaCha8Rng::seed_from_u64(0))?;
        let twice = displace(p, &displace(q, &psi));
        let phase = tau(d, (p[1] * q[0]) as usize) / tau(d, (p[0] * q[1]) as usize);
        prop_assert!(close(&twice, &(displace([p[0] + q[0], p[1] + q[1]], &psi) * phase)));
        let first = Displacement::new(d, p[0] as i64, p[1] as i64)?;
        let second = Displacement::new(d, q[0] as i64, q[1] as i64)?;
        prop_assert!(close(&twice, &first.compose(&second)?.apply(psi.view())?));
    }

    #[test]
    fn operators_form_a_group_up_to_phases(half in 1..25usize, seed: u64) {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        for d in [2 * half, 2 * half + 1] {
            let u = Clifford::random(d, &mut rng)?;
            let v = Clifford::random(d, &mut rng)?;
            let w = Clifford::random(d, &mut rng)?;
            let product = u.compose(&v)?;
            let psi = random_state(d, &mut rng)?;
            prop_assert_eq!(product.matrix(), (u.matrix() * v.matrix())?);
            prop_assert_eq!(product.compose(&w)?, u.compose(&v.compose(&w)?)?);
            let in_turn = u.apply(v.apply(psi.view())?.view())?;
            prop_assert!(parallel(&product.apply(psi.view())?, &in_turn));
            prop_assert!(parallel(&u.inverse().apply(u.apply(psi.view())?.view())?, &psi));
        }
    }
}
