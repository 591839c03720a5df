//! The proposition on d_k, and the degrees of the fields.

use proptest::prelude::*;
use sic_povm::fib_lucas::arith::Factorisation;
use sic_povm::fib_lucas::{BigInt, Golden, dimensions, field_radicand, ray_class_degree};

use crate::{d, f, index, seeded};

#[test]
fn the_first_ten() {
    assert!(
        dimensions()
            .take(10)
            .eq([4, 8, 19, 48, 124, 323, 844, 2208, 5779, 15128])
    );
}

/// The coefficient of z^k in Σ d_k z^k, with d_0 = L_0 + 1.
fn term(k: i64) -> BigInt {
    match k {
        ..0 => BigInt::ZERO,
        0 => BigInt::from(3),
        _ => d(k),
    }
}

#[test]
fn the_generating_function() {
    // (z³ − 4z² + 4z − 1)·Σ d_k z^k = −4z² + 8z − 3.
    let product: Vec<BigInt> = (0..5)
        .map(|k| term(k - 3) - term(k - 2) * 4 + term(k - 1) * 4 - term(k))
        .collect();
    assert_eq!(product, [-3, 8, -4, 0, 0].map(BigInt::from));
}

#[test]
fn the_square_free_part_by_factorising() {
    assert!(dimensions().take(45).all(|d| field_radicand(d) == Ok(5)));
}

fn totient(n: u64) -> u128 {
    Factorisation::of(n).unwrap().totient().into()
}

#[test]
fn the_degrees_of_the_ray_class_fields() {
    let of_323 = ray_class_degree(6).unwrap();
    let of_844 = ray_class_degree(7).unwrap();
    assert_eq!(ray_class_degree(5).unwrap(), 2880);
    assert_eq!(of_323, 10_368);
    assert_eq!(of_844, 100_800);
    assert_eq!(of_323 / totient(19), 576);
    assert_eq!(of_844 / totient(1688), 120);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_definition_by_the_golden_ratio(k in index()) {
        let trace = Golden::phi().pow(2 * k)? + Golden::phi().pow(-2 * k)?;
        prop_assert_eq!(trace + Golden::from(1), d(k).into());
    }

    #[test]
    fn the_recurrences(k in index()) {
        prop_assert_eq!(d(k + 2), d(k + 1) * 3 - d(k) - 1);
        prop_assert_eq!(d(k + 3), d(k + 2) * 4 - d(k + 1) * 4 + d(k));
    }

    #[test]
    fn the_residues_modulo_three_and_nine(k in index()) {
        prop_assert_eq!(d(k) % 3, BigInt::from([0, 1, 2, 1][k as usize % 4]));
        prop_assert_eq!(d(4 * k) % 9, BigInt::from(3));
        prop_assert_eq!(d(4 * k), f(4 * k).pow(2) * 5 + 3);
    }

    #[test]
    fn five_times_a_square(k in index()) {
        prop_assert_eq!((d(k) + 1) * (d(k) - 3), f(2 * k).pow(2) * 5);
    }
}
