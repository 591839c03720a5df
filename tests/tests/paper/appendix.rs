//! The relations between Fibonacci and Lucas numbers.

use proptest::prelude::*;
use sic_povm::fib_lucas::{BigInt, Golden};

use crate::{f, index, l, seeded};

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn closed_formulas(n in index()) {
        let power = Golden::phi().pow(n)?;
        let conjugate = (Golden::from(1) - Golden::phi()).pow(n)?;
        prop_assert_eq!(&conjugate, &(-Golden::phi()).pow(-n)?);
        prop_assert_eq!((&power - &conjugate).checked_div(&Golden::sqrt5()), Some(f(n).into()));
        prop_assert_eq!(power + conjugate, l(n).into());
    }

    #[test]
    fn i_divisibility(n in index(), k in 1..40i64) {
        prop_assert_eq!(f(k * n) % f(n), BigInt::ZERO);
    }

    #[test]
    fn ii_lucas_from_fibonacci(n in index()) {
        prop_assert_eq!(l(n), f(n - 1) + f(n + 1));
    }

    #[test]
    fn iii_pell_equation(n in index()) {
        prop_assert_eq!(l(2 * n).pow(2), f(2 * n).pow(2) * 5 + 4);
    }

    #[test]
    fn iv_tripling(n in index()) {
        prop_assert_eq!(f(6 * n), f(2 * n) * (l(4 * n) + 1));
    }

    #[test]
    fn v_a_square_less_one(n in index()) {
        prop_assert_eq!(l(4 * n) + 1, (l(2 * n) + 1) * (l(2 * n) - 1));
        prop_assert_eq!(l(4 * n) + 1, l(2 * n).pow(2) - 1);
    }

    #[test]
    fn vi_the_term_before_tripling(n in index()) {
        prop_assert_eq!(f(6 * n - 1) + l(2 * n), f(2 * n - 1) * (l(4 * n) + 1));
    }
}
