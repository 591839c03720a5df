use std::f64::consts::GOLDEN_RATIO;

use fib_lucas::{Error, Golden};
use num_traits::{One, Signed, Zero};
use proptest::prelude::*;

use crate::seeded;

fn any_golden() -> impl Strategy<Value = Golden> {
    prop_oneof![(-3..=3i64, -3..=3i64), any::<(i64, i64)>()].prop_map(|(a, b)| Golden::new(a, b))
}

#[test]
fn powers_of_phi_keep_their_value_and_order_despite_cancellation() {
    for n in (-1400..=1400).step_by(35) {
        let power = Golden::phi_power(n).unwrap();
        assert_eq!(Golden::phi().pow(n).as_ref(), Ok(&power));
        assert!(
            (power.to_f64() / GOLDEN_RATIO.powf(n as f64) - 1.0).abs() < 1e-12,
            "n = {n}"
        );
        assert!(Golden::zero() < power && power < Golden::phi_power(n + 1).unwrap());
    }
    assert_eq!(
        [-5000, 5000].map(|n| Golden::phi_power(n).unwrap().to_f64()),
        [0.0, f64::INFINITY]
    );
    assert_eq!([0, -7].map(|a| Golden::from(a).to_f64()), [0.0, -7.0]);
}

#[test]
fn edge_cases() {
    assert_eq!(Golden::sqrt5().pow(2), Ok(5.into()));
    assert_eq!(Golden::sqrt5().pow(-1), Err(Error::NotInvertible));
    assert_eq!(
        Golden::phi().pow(i64::MIN),
        Err(Error::IndexTooLarge(i64::MIN))
    );
    assert_eq!(
        [-1, 0].map(|a| Golden::from(a).pow(i64::MAX)),
        [Ok((-1).into()), Ok(0.into())]
    );
    assert_eq!(
        (
            Golden::one().div_rem(&Golden::zero()),
            Golden::zero().inverse()
        ),
        (None, None)
    );
    assert_eq!(Golden::new(2, -3).to_string(), "2 - 3φ");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn ring_laws(x in any_golden(), y in any_golden(), z in any_golden()) {
        prop_assert_eq!(&x * (&y + &z), &y * &x + &z * &x);
        prop_assert_eq!(&x * (&y * &z), &x * &y * &z);
        prop_assert_eq!((&x * &y).conjugate(), x.conjugate() * y.conjugate());
        prop_assert_eq!(&x * x.conjugate(), x.norm().into());
        prop_assert_eq!(&x + x.conjugate(), x.trace().into());
        let product = (&x * &y).to_f64();
        prop_assert!((product - x.to_f64() * y.to_f64()).abs() <= 1e-15 * product.abs());
        prop_assert_eq!(Some(x.cmp(&y)), (-&y + &x).to_f64().partial_cmp(&0.0));
    }

    #[test]
    fn division_is_euclidean(x in any_golden(), y in any_golden(), z in any_golden()) {
        prop_assume!(!y.is_zero() && !z.is_zero());
        let (quotient, remainder) = x.div_rem(&y).unwrap();
        prop_assert!(remainder.norm().abs() * 16 <= y.norm().abs() * 5);
        prop_assert_eq!(&(quotient * &y + remainder), &x);
        let xz = &x * &z;
        let yz = &y * &z;
        let gcd = xz.gcd(&yz);
        prop_assert!(xz.checked_div(&gcd).is_some());
        prop_assert!(yz.checked_div(&gcd).is_some());
        prop_assert!(gcd.checked_div(&z).is_some());
    }
}
