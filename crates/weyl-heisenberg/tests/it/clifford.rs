use std::collections::HashSet;

use ndarray::{Array1, Array2};
use num_complex::Complex64;
use proptest::prelude::*;
use weyl_heisenberg::{Clifford, Dft, Displacement, Error, MAX_OPERATOR_DIMENSION};

use crate::dense::{close, config, inner, operator, same_ray, state, tau, times};

/// U_F for every matrix of determinant ±1 modulo d′.
fn all_matrices(d: usize) -> impl Iterator<Item = Clifford> {
    let n = if d.is_multiple_of(2) { 2 * d } else { d } as i64;
    (0..n.pow(4)).filter_map(move |i| {
        Clifford::from_entries(d, [[i % n, i / n % n], [i / n / n % n, i / n.pow(3)]]).ok()
    })
}

fn intertwines(c: &Clifford, w: &Displacement, psi: &Array1<Complex64>) -> bool {
    let plan = c.plan().unwrap();
    let image = plan.apply(psi.view()).unwrap();
    let left = plan.apply(w.apply(psi.view()).unwrap().view()).unwrap();
    (inner(&image, &image).re - 1.0).abs() < 1e-12
        && close(&left, &c.conjugate(w).unwrap().apply(image.view()).unwrap())
}

#[test]
fn every_small_matrix_moves_displacements_as_it_should() {
    for d in 1..=7 {
        let psi = state(d, 3);
        for c in all_matrices(d) {
            let [[alpha, beta], [gamma, delta]] = c
                .matrix()
                .entries()
                .map(|row| row.map(|entry| entry as i64));
            for (w, [a, b]) in [
                (Displacement::x(d), [alpha, gamma]),
                (Displacement::z(d), [beta, delta]),
            ] {
                let w = w.unwrap();
                assert_eq!(c.conjugate(&w), Displacement::new(d, a, b));
                assert!(intertwines(&c, &w, &psi), "{c:?}");
            }
        }
    }
}

#[test]
fn matrices_with_no_invertible_entry_work() {
    for d in [6, 30, 210, 2310, 90_000] {
        let rows = [[14, 15], [-15, -16]];
        let c = Clifford::from_entries(d, rows).unwrap().displaced(1, 2);
        assert!(
            rows.as_flattened()
                .iter()
                .all(|entry| zd_matrix::arith::gcd(entry.unsigned_abs(), d as u64) > 1)
        );
        for w in [Displacement::x(d), Displacement::z(d)] {
            assert!(intertwines(&c, &w.unwrap(), &state(d, 4)));
        }
    }
}

/// τ^{tr² + 2rs}/√d.
fn chirped_fourier(d: usize, t: usize) -> Array2<Complex64> {
    Array2::from_shape_fn((d, d), |(r, s)| {
        tau(d, (t * r * r + 2 * r * s) as i64) / (d as f64).sqrt()
    })
}

#[test]
fn named_operators_have_the_documented_phase() {
    for d in (1..10).chain([19, 48]) {
        let psi = state(d, 5);
        let fibonacci = Clifford::fibonacci(d).unwrap();
        let conjugate = psi.mapv(|entry| entry.conj());
        assert!(close(
            &Clifford::fourier(d).unwrap().to_matrix().unwrap(),
            &chirped_fourier(d, 0)
        ));
        assert!(close(
            &Clifford::zauner(d).unwrap().to_matrix().unwrap(),
            &chirped_fourier(d, 1)
        ));
        assert!(close(
            &fibonacci.apply(psi.view()).unwrap(),
            &times(&chirped_fourier(d, 1), &conjugate)
        ));
        assert!(close(
            &Clifford::conjugation(d).unwrap().apply(psi.view()).unwrap(),
            &conjugate
        ));
        assert_eq!(Ok(fibonacci.unitary_part()), Clifford::zauner(d));
    }
}

#[test]
fn the_fibonacci_operator_has_order_6k_with_no_phase_left() {
    for (k, d) in (1..).zip([4, 8, 19, 48, 124, 323, 844, 2208]) {
        let fibonacci = Clifford::fibonacci(d).unwrap();
        let psi = state(d, 6);
        let plan = fibonacci.plan().unwrap();
        let mut image = psi.to_vec();
        let mut scratch = Vec::new();
        assert_eq!(fibonacci.order(), 6 * k);
        (0..6 * k).for_each(|_| plan.apply_in_place(&mut image, &mut scratch).unwrap());
        assert!(close(&image.into(), &psi));
    }
}

#[test]
fn equality_is_that_of_operators_up_to_a_phase() {
    // The extended Clifford group has 2d⁵ Π(1 − 1/p²) elements.
    for (d, size) in [(2, 48), (3, 432), (4, 1536)] {
        let n = d as i64;
        let named: Vec<_> = all_matrices(d)
            .flat_map(|c| (0..n * n).map(move |p| c.displaced(p / n, p % n)))
            .collect();
        let distinct: HashSet<_> = named.iter().copied().collect();
        assert_eq!(distinct.len(), size);
        let psi = state(d, 7);
        for c in named.iter().step_by(7) {
            let image = c.apply(psi.view()).unwrap();
            assert!(same_ray(
                &image,
                &distinct.get(c).unwrap().apply(psi.view()).unwrap()
            ));
            assert_eq!(c.is_identity(), same_ray(&image, &psi));
        }
    }
    assert_ne!(Clifford::conjugation(1), Clifford::identity(1));
    assert_eq!(Clifford::conjugation(1).unwrap().order(), 2);
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn products_and_inverses_act_as_such(d in 1..64_usize, seeds: [u64; 2], w: [i64; 3]) {
        let [f, g] = seeds.map(|seed| operator(d, seed));
        let psi = state(d, 8);
        let in_turn = f.apply(g.apply(psi.view())?.view())?;
        prop_assert!(same_ray(&f.compose(&g)?.apply(psi.view())?, &in_turn));
        prop_assert!(same_ray(&f.inverse().apply(f.apply(psi.view())?.view())?, &psi));
        prop_assert!(intertwines(&f, &Displacement::new(d, w[0], w[1])?.times_tau(w[2]), &psi));
    }

    #[test]
    fn the_displacement_and_the_dense_matrix_keep_the_phase(d in 1..20_usize, seed: u64) {
        let c = operator(d, seed);
        let psi = state(d, 9);
        let [a, b] = c.displacement().map(|entry| entry as i64);
        let image = c.apply(psi.view())?;
        let shift = Displacement::new(d, a, b)?;
        prop_assert!(close(&image, &shift.apply(c.displaced(-a, -b).apply(psi.view())?.view())?));
        let input = if c.is_antiunitary() { psi.mapv(|entry| entry.conj()) } else { psi };
        prop_assert!(close(&image, &times(&c.unitary_part().to_matrix()?, &input)));
        prop_assert_eq!(Clifford::from(shift).as_displacement(), Some(shift));
    }

    #[test]
    fn orders_agree_with_stepping(d in 1..40_usize, seed: u64) {
        let c = operator(d, seed);
        let mut power = Clifford::identity(d)?;
        let order = c.order();
        for n in 1..=order {
            power = power.compose(&c)?;
            prop_assert_eq!(power, c.pow(n as i64));
            prop_assert_eq!(power.is_identity(), n == order);
        }
    }

    #[test]
    fn group_laws_hold_up_to_the_limit(d in 1..=MAX_OPERATOR_DIMENSION, seeds: [u64; 3]) {
        let [f, g, h] = seeds.map(|seed| operator(d as usize, seed));
        prop_assert_eq!(f.compose(&g)?.compose(&h)?, f.compose(&g.compose(&h)?)?);
        prop_assert_eq!(f.pow(i64::MIN).compose(&f.pow(i64::MAX))?, f.inverse());
        prop_assert!(f.pow(f.order() as i64).is_identity());
    }
}

#[test]
fn bad_input_is_named() {
    let small = Clifford::identity(3).unwrap();
    let large = Clifford::identity(6).unwrap();
    let mismatch = Some(Error::DimensionMismatch {
        expected: 3,
        found: 6,
    });
    assert_ne!(small, large);
    assert_eq!(small.compose(&large).err(), mismatch);
    assert_eq!(
        small.conjugate(&Displacement::x(6).unwrap()).err(),
        mismatch
    );
    assert_eq!(small.apply(state(6, 0).view()).err(), mismatch);
    assert_eq!(small.plan_with(&Dft::new(6).unwrap()).err(), mismatch);
    assert_eq!(
        small
            .plan()
            .unwrap()
            .apply_in_place(&mut [Complex64::ONE; 6], &mut Vec::new())
            .err(),
        mismatch
    );
    assert_eq!(
        Clifford::new(6, small.matrix()),
        Err(Error::WrongModulus {
            dimension: 6,
            expected: 12,
            found: 3
        })
    );
    assert_eq!(
        Clifford::from_entries(5, [[1, 2], [2, 4]]),
        Err(Error::Determinant {
            determinant: 0,
            modulus: 5
        })
    );
    assert_eq!(
        Clifford::from_entries(4, [[1, 0], [0, 5]]),
        Err(Error::Determinant {
            determinant: 5,
            modulus: 8
        })
    );
    assert_eq!(Clifford::fibonacci(0), Err(Error::ZeroDimension));
    assert_eq!(
        Clifford::fibonacci(4).unwrap().to_matrix(),
        Err(Error::Antiunitary)
    );
    assert!(matches!(
        Clifford::zauner(1 << 30).unwrap().plan(),
        Err(Error::TooLarge { .. })
    ));
    assert!(matches!(
        Clifford::zauner(1 << 20).unwrap().to_matrix(),
        Err(Error::TooLarge { .. })
    ));
}
