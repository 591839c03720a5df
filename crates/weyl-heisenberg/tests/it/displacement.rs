use ndarray::Array1;
use proptest::prelude::*;
use weyl_heisenberg::{Displacement, Error, MAX_OPERATOR_DIMENSION};

use crate::dense::{self, close, config, state, tau, times};

fn element(d: usize, [a, b, k]: [i64; 3]) -> Displacement {
    Displacement::new(d, a, b).unwrap().times_tau(k)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn matches_the_definition(
        d in 1..13_usize,
        a in -60..60_i64,
        b in -60..60_i64,
        k in -60..60_i64,
    ) {
        let operator = element(d, [a, b, k]);
        let psi = state(d, 1);
        let matrix = dense::displacement(d, a, b).mapv(|entry| entry * tau(d, k));
        prop_assert!(close(&operator.to_matrix()?, &matrix));
        prop_assert!(close(&operator.apply(psi.view())?, &times(&matrix, &psi)));
    }

    #[test]
    fn products_have_the_exact_phase(d in 1..13_usize, p: [i64; 3], q: [i64; 3]) {
        let p = element(d, p);
        let q = element(d, q);
        let psi = state(d, 2);
        let in_turn = p.apply(q.apply(psi.view())?.view())?;
        prop_assert!(close(&p.compose(&q)?.apply(psi.view())?, &in_turn));
        prop_assert_eq!(p.compose(&q)?, q.compose(&p)?.times_tau(2 * p.commutator(&q)? as i64));
    }

    #[test]
    fn powers_and_orders_agree_with_stepping(d in 1..13_usize, p: [i64; 3]) {
        let p = element(d, p);
        let identity = Displacement::identity(d)?;
        let mut power = identity;
        for n in 1..=p.order() {
            power = power.compose(&p)?;
            prop_assert_eq!(power, p.pow(n as i64));
            prop_assert_eq!(power.inverse(), p.pow(-(n as i64)));
            prop_assert_eq!(power == identity, n == p.order());
        }
    }

    #[test]
    fn group_laws_hold_up_to_the_limit(d in 1..=MAX_OPERATOR_DIMENSION, elements: [[i64; 3]; 3]) {
        let [p, q, r] = elements.map(|entries| element(d as usize, entries));
        prop_assert_eq!(p.compose(&q)?.compose(&r)?, p.compose(&q.compose(&r)?)?);
        prop_assert_eq!(p.compose(&p.inverse())?, Displacement::identity(d as usize)?);
    }
}

#[test]
fn exponents_are_reduced_modulo_d_or_twice_d() {
    for d in 1..9 {
        let x = Displacement::x(d).unwrap();
        let z = Displacement::z(d).unwrap();
        let n = d as i64;
        assert_eq!([x.order(), z.order()], [d as u64; 2]);
        assert_eq!(element(d, [1 + 2 * n, 1, 0]), element(d, [1, 1, 0]));
        assert_eq!(
            element(d, [1 + n, 1, 0]) == element(d, [1, 1, 0]),
            d % 2 == 1
        );
        for (a, b) in [(1, 1), (2, 3), (-1, 5)] {
            let xz = x.pow(a).compose(&z.pow(b)).unwrap();
            let zx = z.pow(b).compose(&x.pow(a)).unwrap();
            assert_eq!(xz.times_tau(2 * a * b), zx);
            assert_eq!(xz.times_tau(a * b), element(d, [a, b, 0]));
        }
    }
}

#[test]
fn dimensions_never_mix() {
    // Both have d′ = 6 or a divisor of it, and the same point.
    let p = element(3, [1, 0, 0]);
    let q = element(6, [1, 0, 0]);
    let mismatch = Error::DimensionMismatch {
        expected: 3,
        found: 6,
    };
    assert_ne!(p, q);
    assert_ne!(Displacement::identity(1), Displacement::identity(2));
    assert_eq!(p.compose(&q), Err(mismatch.clone()));
    assert_eq!(p.commutator(&q), Err(mismatch.clone()));
    assert_eq!(p.apply(Array1::zeros(6).view()), Err(mismatch));
    assert_eq!(Displacement::x(0), Err(Error::ZeroDimension));
    assert!(matches!(
        Displacement::x(usize::MAX),
        Err(Error::TooLarge { .. })
    ));
    assert!(matches!(
        element(1 << 20, [1, 0, 0]).to_matrix(),
        Err(Error::TooLarge { .. })
    ));
}
