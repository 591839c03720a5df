//! The powers of A, and the proposition on F_f: over big integers for any k, and with `zd-matrix`
//! while d_k fits.

use proptest::prelude::*;
use sic_povm::fib_lucas::arith::Factorisation;
use sic_povm::fib_lucas::{BigInt, dimensions};
use sic_povm::zd_matrix::{CanonicalType, Group, MAX_MODULUS, Matrix, Modulus};

use crate::{d, f, index, l, seeded};

type Whole = [[BigInt; 2]; 2];

fn times(x: &Whole, y: &Whole) -> Whole {
    [0, 1].map(|i| [0, 1].map(|j| &x[i][0] * &y[0][j] + &x[i][1] * &y[1][j]))
}

/// A^n over the integers, by matrix products alone.
fn power(n: i64) -> Whole {
    let a = [[0, 1], [1, 1]].map(|row| row.map(BigInt::from));
    let mut power = a.clone();
    for bit in (0..n.ilog2()).rev() {
        power = times(&power, &power);
        if (n >> bit) & 1 == 1 {
            power = times(&power, &a);
        }
    }
    power
}

/// Whether A^n is this scalar modulo m.
fn is_scalar(n: i64, scalar: BigInt, m: &BigInt) -> bool {
    let [[a, b], [c, e]] = power(n);
    [a - &scalar, b, c, e - &scalar]
        .iter()
        .all(|x| x % m == BigInt::ZERO)
}

#[test]
fn the_proposition_for_every_dimension_below_two_to_the_63() {
    for (d, k) in dimensions().take_while(|&d| d <= MAX_MODULUS).zip(1..) {
        let d = Modulus::new(d).unwrap();
        let fibonacci = Matrix::fibonacci(d);
        let zauner = Matrix::zauner(d);
        let j = Matrix::conjugation(d);
        assert_eq!(zauner * j, Ok(fibonacci));
        assert_eq!(j * Matrix::new(d, [[0, 1], [-1, -1]]), Ok(fibonacci));

        let canonical = fibonacci.pow(2 * k);
        assert_eq!(canonical.trace(), d.reduce(-1));
        assert_eq!(canonical.order(), Ok(3));
        assert_eq!(fibonacci.pow(3 * k).is_scalar(), k % 2 == 0);
        assert_eq!(fibonacci.order(), Ok(6 * k));

        let (class, standard) = match k % 4 {
            0 => (CanonicalType::A, Matrix::type_a(d).unwrap()),
            _ => (CanonicalType::Z, zauner),
        };
        assert_eq!(canonical.canonical_type(), Some(class));
        let witness = canonical
            .conjugator(standard, Group::Extended)
            .unwrap()
            .unwrap();
        assert_eq!(canonical.conjugated_by(witness), Ok(standard));
        assert_eq!(
            canonical
                .conjugator(zauner, Group::General)
                .unwrap()
                .is_some(),
            k % 4 != 0
        );
    }
}

/// The paper says that F_z is the only class unless d ≡ 3 (mod 9), and overlooks d ≡ 6 (mod 9).
#[test]
fn a_canonical_matrix_of_neither_type() {
    let d = Modulus::new(15).unwrap();
    let matrix = Matrix::new(d, [[1, 3], [9, 13]]);
    assert_eq!(matrix.determinant(), 1);
    assert_eq!(matrix.trace(), 14);
    assert_eq!(matrix.order(), Ok(3));
    assert_eq!(
        matrix.conjugator(Matrix::zauner(d), Group::General),
        Ok(None)
    );
    assert!(Matrix::type_a(d).is_err());
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_powers_of_a(n in index()) {
        prop_assert_eq!(power(n), [[f(n - 1), f(n)], [f(n), f(n + 1)]]);
    }

    #[test]
    fn the_trace_is_minus_one(k in index()) {
        let [[a, _], [_, e]] = power(2 * k);
        prop_assert_eq!(a + e + 1, d(k));
    }

    #[test]
    fn the_half_way_power_is_scalar_for_even_k(half in index()) {
        prop_assert!(is_scalar(6 * half, -l(2 * half), &d(2 * half)));
    }

    #[test]
    fn the_order_is_six_k(k in index()) {
        prop_assert!(is_scalar(6 * k, 1.into(), &d(k)));
        for prime in Factorisation::of(6 * k as u64)?.primes() {
            prop_assert!(!is_scalar(6 * k / prime as i64, 1.into(), &d(k)));
        }
    }

    /// A canonical matrix is of type a if 3 divides d and it is the identity modulo 3, which F_z is
    /// not.
    #[test]
    fn the_type_is_a_exactly_when_four_divides_k(k in index()) {
        let is_type_a = d(k) % 3 == BigInt::ZERO && is_scalar(2 * k, 1.into(), &3.into());
        prop_assert_eq!(is_type_a, k % 4 == 0);
    }
}
