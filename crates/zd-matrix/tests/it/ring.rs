use proptest::prelude::*;
use zd_matrix::{BigUint, Error, Group, MAX_MODULUS, Matrix, Modulus, Point};

use crate::{all_matrices, any_modulus, modulus, rng, seeded};

#[test]
fn moduli_out_of_range_are_refused() {
    assert_eq!(Modulus::new(0), Err(Error::ZeroModulus));
    assert_eq!(
        Modulus::new(MAX_MODULUS + 1),
        Err(Error::ModulusTooLarge((1 << 63) + 1))
    );
    assert_eq!(
        modulus(MAX_MODULUS).doubled_if_even(),
        Err(Error::ModulusTooLarge(1 << 64))
    );
    assert_eq!(
        [1, 2, 19, 48].map(|d| modulus(d).doubled_if_even().unwrap().get()),
        [1, 4, 19, 96]
    );
    let parts = [MAX_MODULUS, 3].map(|n| Matrix::zauner(modulus(n)));
    assert_eq!(Matrix::join(parts), Err(Error::ModulusTooLarge(3 << 63)));
}

#[test]
fn the_powers_of_a_primitive_root_are_the_units_of_a_prime() {
    for n in 1..200 {
        let powers = modulus(n).primitive_root_powers();
        if !zd_matrix::arith::is_prime(n) {
            assert_eq!(powers.err(), Some(Error::NotPrime(n)));
            continue;
        }
        let mut powers: Vec<_> = powers.unwrap().collect();
        powers.sort_unstable();
        assert!(powers.into_iter().eq(1..n), "modulo {n}");
    }
    let least_root = modulus(191).primitive_root_powers().unwrap().nth(1);
    assert_eq!(least_root, Some(19));
}

#[test]
fn different_moduli_never_mix() {
    let a = Matrix::identity(modulus(4));
    let b = Matrix::identity(modulus(6));
    let p = Point::origin(modulus(4));
    let q = Point::origin(modulus(6));
    let mismatch = Error::ModulusMismatch(4, 6);
    assert!(a != b && p != q);
    for result in [a * b, a * a * b, a + b, a - b, Matrix::from_columns(p, q)] {
        assert_eq!(result, Err(mismatch.clone()));
    }
    for result in [p + q, p - q, a.apply(q)] {
        assert_eq!(result, Err(mismatch.clone()));
    }
    assert_eq!(p.symplectic(q), Err(mismatch));
    for result in [a.lift(modulus(6)), b.reduce(modulus(4))] {
        assert_eq!(result, Err(Error::NotADivisor(4, 6)));
    }
    assert_eq!(Matrix::join([a, b]), Err(Error::NotCoprime(4, 6)));
}

#[test]
fn lifts_reduce_back_and_keep_the_sign() {
    for (n, factor) in (1..=6).flat_map(|n| [1, 2, 3, 10].map(|factor| (n, factor))) {
        for a in all_matrices(n) {
            let lift = a.lift(modulus(n * factor));
            if !a.is_invertible() {
                assert_eq!(lift, Err(Error::Singular(a)));
                continue;
            }
            let lift = lift.unwrap();
            assert!(
                lift.is_invertible() && lift.reduce(modulus(n)) == Ok(a),
                "{a} to {lift}"
            );
            assert_eq!(
                lift.determinant_sign(),
                a.determinant_sign(),
                "{a} to {lift}"
            );
        }
    }
}

#[test]
fn f_a_needs_lifting_in_even_dimensions() {
    let f_a = Matrix::type_a(modulus(48)).unwrap();
    assert_eq!((f_a.entries(), f_a.order()), ([[1, 3], [15, 46]], Ok(3)));
    assert_eq!(
        Matrix::new(modulus(96), [[1, 3], [15, -2]]).determinant(),
        49
    );
    assert_eq!(f_a.lift(modulus(96)).unwrap().determinant(), 1);
    assert_eq!(Matrix::type_a(modulus(15)), Err(Error::NoTypeA(15)));
}

fn big_dot(row: [u64; 2], column: [u64; 2], n: Modulus) -> u64 {
    let sum = BigUint::from(row[0]) * column[0] + BigUint::from(row[1]) * column[1];
    u64::try_from(sum % n.get()).unwrap()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn scalars_agree_with_wide_integers(n in any_modulus(), a: u64, b: u64, wide: i128) {
        let m = i128::from(n.get());
        let x = i128::from(a) % m;
        let y = i128::from(b) % m;
        for (found, expected) in [
            (n.add(a, b), x + y),
            (n.sub(a, b), x - y),
            (n.mul(a, b), x * y),
            (n.neg(a), -x),
            (n.reduce(wide), wide),
            (n.reduce(wide as i64), (wide as i64).into()),
        ] {
            prop_assert_eq!(i128::from(found), expected.rem_euclid(m));
        }
        let power = BigUint::from(a).modpow(&b.into(), &n.get().into());
        prop_assert_eq!(BigUint::from(n.pow(a, b)), power);
        let times_inverse = n.inverse(a).map(|inverse| n.mul(a, inverse));
        prop_assert_eq!(times_inverse, n.is_unit(a).then(|| n.reduce(1)));
        prop_assert_eq!(n.reduce(n.signed(a)), n.reduce(a));
        prop_assert!(n.signed(a).unsigned_abs() <= n.get() / 2);
    }

    #[test]
    fn products_agree_with_big_integers(n in any_modulus(), x: [[u64; 2]; 2], y: [[u64; 2]; 2]) {
        let expected = x.map(|row| [0, 1].map(|j| big_dot(row, [y[0][j], y[1][j]], n)));
        let a = Matrix::new(n, x);
        let b = Matrix::new(n, y);
        prop_assert_eq!((a * b)?.entries(), expected);
        prop_assert_eq!(a.map([y[0][0], y[1][0]]), [expected[0][0], expected[1][0]]);
        prop_assert_eq!((a * b)?.determinant(), n.mul(a.determinant(), b.determinant()));
        prop_assert_eq!(a.pow(2), (a.scaled(a.trace()) - Matrix::scalar(n, a.determinant()))?);
        prop_assert_eq!(Matrix::join(a.split())?, a);

        let [p, q] = y.map(|[first, second]| Point::new(n, first, second));
        let form_of_images = a.apply(p)?.symplectic(a.apply(q)?)?;
        prop_assert_eq!(form_of_images, n.mul(a.determinant(), p.symplectic(q)?));
        prop_assert_eq!(a.apply((p.scaled(3) - q)?)?, (a.scaled(3).apply(p)? + a.apply(-q)?)?);
    }

    #[test]
    fn powers_add_their_exponents(n in any_modulus(), seed: u64, i: i64, j: i64) {
        let a = Group::General.sample(n, &mut rng(seed));
        let i = i128::from(i);
        let j = i128::from(j);
        prop_assert_eq!((a.powi(i)? * a.powi(j)?)?, a.powi(i + j)?);
        prop_assert!((a * a.inverse()?)?.is_identity());
    }
}
