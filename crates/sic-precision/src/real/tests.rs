use num_bigint::BigInt;

use super::*;
use crate::Error;
use crate::limbs::tests::Limbs;

fn bits(n: usize) -> Precision {
    Precision::bits(n).unwrap()
}

fn sample(random: &mut Limbs, precision: Precision) -> Real {
    let len = if random.below(3) == 0 {
        random.below(precision.limbs())
    } else {
        precision.limbs()
    };
    let position = random.below(7) as i64 - 3 - len as i64;
    Real::from_limbs(&random.take(len), position, random.below(2) == 0, precision)
}

/// x · B^`scale` as an integer.
fn exact(x: &Real, scale: usize) -> BigInt {
    let size =
        BigInt::from(limbs::to_biguint(&x.limbs)) << (64 * (x.position + scale as i64).max(0));
    if x.negative { -size } else { size }
}

#[track_caller]
fn assert_close(found: &Real, expected: &Real, slack_bits: f64) {
    let allowed = expected.log2_abs().max(0.0) + slack_bits - found.precision.to_bits() as f64;
    assert!(
        (found - expected).log2_abs() <= allowed,
        "{found} is not {expected}"
    );
}

#[test]
fn arithmetic_keeps_its_bounds_against_exact_integers() {
    let mut random = Limbs(3);
    for case in 0..3000 {
        let p = 1 + random.below(if case % 10 == 0 { 6000 } else { 700 });
        let [a, b, c] = [p, 1 + random.below(p), p].map(|p| sample(&mut random, bits(p)));
        let scale = bits(p).limbs() + 8;
        let [x, y, z] = [&a, &b, &c].map(|x| exact(x, scale));
        let one = BigInt::from(1) << (64 * scale);
        let check = |found: BigInt, terms: &[BigInt]| {
            let largest = terms.iter().map(BigInt::magnitude).max().unwrap();
            assert!(
                (found - terms.iter().sum::<BigInt>()).magnitude() << p <= largest * terms.len(),
                "case {case}"
            );
        };
        check(exact(&(&a + &b), scale), &[x.clone(), y.clone()]);
        check(exact(&(&b - &a), scale), &[-&x, y.clone()]);
        check(exact(&(&b * &a), 2 * scale), &[&x * &y]);
        check(
            exact(&Real::dot([(&a, &b), (&c, &a), (&b, &b)]), 2 * scale),
            &[&x * &y, &z * &x, &y * &y],
        );
        let changed = |change: &dyn Fn(&mut Real)| {
            let mut out = c.clone();
            change(&mut out);
            exact(&out, 2 * scale)
        };
        check(changed(&|c| c.set_product(&a, &b)), &[&x * &y]);
        check(changed(&|c| c.add_product(&a, &b)), &[&z * &one, &x * &y]);
        check(changed(&|c| c.sub_product(&a, &b)), &[&z * &one, -&x * &y]);
        check(
            changed(&|c| c.mul_add_assign(&a, &b)),
            &[&z * &x, &y * &one],
        );
        let cubic = Real::polynomial(&[c.clone(), b.clone(), Real::zero(bits(1)), c.clone()], &a);
        check(
            exact(&cubic, 4 * scale),
            &[&z * one.pow(3), &y * &x * one.pow(2), &z * x.pow(3)],
        );
        if !b.is_zero() {
            check(exact(&(&a / &b), 3 * scale) * &y, &[&x * one.pow(3)]);
        }
        check(
            exact(&a.abs().sqrt().unwrap(), scale).pow(2),
            &[exact(&a.abs(), 2 * scale), BigInt::ZERO],
        );
        assert_eq!(a.cmp(&b), x.cmp(&y));
        assert!((a.round() * &one - &x).magnitude() * 2u8 <= *one.magnitude());
    }
}

#[test]
fn exact_results_come_out_exact() {
    for p in [1, 53, 500, 9000].map(bits) {
        let n = |n| Real::from_i64(n, p);
        assert_eq!(
            (n(6) / 3, n(-7) * 6 + 42, n(144).sqrt(), n(3).pow(5)),
            (n(2), n(0), Ok(n(12)), n(243))
        );
        assert_eq!(
            (n(0).exp(), n(1).ln(), n(0).sin_cos()),
            (Ok(n(1)), Ok(n(0)), Ok((n(0), n(1))))
        );
        assert_eq!(Real::polynomial(&[n(4), n(5)], &n(0)), n(4));
        assert_eq!(Real::polynomial(&[n(0), n(0)], &n(3)), n(0));
        assert_eq!(
            (n(0).round(), n(0).mul_pow2(i64::MAX), -n(0)),
            (BigInt::ZERO, n(0), n(0))
        );
    }
}

#[test]
fn functions_have_their_known_values() {
    let p = Precision::digits(40).unwrap();
    let (sin, cos) = Real::one(p).sin_cos().unwrap();
    for (found, expected) in [
        (Real::pi(p), "3.1415926535897932384626433832795029"),
        (
            Real::one(p).exp().unwrap(),
            "2.7182818284590452353602874713526625",
        ),
        (
            Real::from_i64(2, p).ln().unwrap(),
            "0.69314718055994530941723212145817657",
        ),
        (sin, "0.84147098480789650665250232163029900"),
        (cos, "0.54030230586813971740093660744297660"),
    ] {
        assert_eq!(format!("{found:.35}"), expected);
    }
}

#[test]
fn functions_obey_their_identities() {
    for p in [20, 48, 112, 300, 1008, 4000, 20_000].map(bits) {
        let high = p.plus(200);
        for (numerator, denominator) in [(1, 3), (-22, 7), (1_000_001, 13), (5, 1 << 50)] {
            let x = Real::from_ratio(numerator, denominator, p);
            let precise = x.with_precision(high).exp().unwrap();
            assert!((x.exp().unwrap() / &precise - 1).log2_abs() < -(p.to_bits() as f64));
            assert_close(&precise.with_precision(p).ln().unwrap(), &x, 1.0);
            let (sin, cos) = (Real::pi(high) * numerator / denominator)
                .sin_cos()
                .unwrap();
            let (sin_pi, cos_pi) = Real::sin_cos_pi(numerator, denominator as u64, p).unwrap();
            assert_close(&sin_pi, &sin, 0.0);
            assert_close(&cos_pi, &cos, 0.0);
        }
    }
}

#[test]
fn undefined_values_are_errors() {
    let n = |n| Real::from_i64(n, bits(80));
    for result in [
        n(0).recip(),
        n(-1).sqrt(),
        n(0).ln(),
        Real::sin_cos_pi(1, 0, bits(9)).map(|pair| pair.0),
    ] {
        assert!(matches!(result, Err(Error::Undefined(_))));
    }
    assert_eq!(n(1 << 50).exp(), Err(Error::ExponentTooLarge));
    assert_eq!(
        n(1).mul_pow2(1 << 40).to_decimal(5),
        Err(Error::ExponentTooLarge)
    );
    assert_eq!(Precision::digits(usize::MAX), Err(Error::TooPrecise));
}

#[test]
fn conversions_round_trip() {
    let p = bits(200);
    for x in [0.0, 0.1, -1.0 / 3.0, 5e-324, f64::MAX, 1e22] {
        assert_eq!(Real::from_f64(x, p).unwrap().to_f64(), x);
    }
    for text in ["1.000", "-9.999e-1000000", "1.234e1000", "0.5000", "1000"] {
        assert_eq!(
            Real::from_decimal(&text.parse().unwrap(), p)
                .to_decimal(4)
                .unwrap()
                .to_string(),
            text
        );
    }
    assert_eq!(
        format!("{:.3}", Real::from_ratio(99_999, 10_000, p)),
        "10.0"
    );
    assert_eq!(
        Real::from_ratio(-2, 300, p)
            .to_decimal_places(4)
            .unwrap()
            .to_string(),
        "-0.0067"
    );
    assert_eq!(
        Real::zero(p).to_decimal_places(2).unwrap().to_string(),
        "0.00"
    );

    let numbers = [
        Real::zero(p),
        -Real::pi(p),
        Real::one(bits(9)).mul_pow2(-999),
    ];
    let mut bytes = Vec::new();
    numbers.iter().for_each(|x| x.write_bytes(&mut bytes));
    let read_all = |mut rest: &[u8]| {
        (0..3)
            .map(|_| Real::read_bytes(&mut rest))
            .collect::<crate::Result<Vec<_>>>()
    };
    assert_eq!(read_all(&bytes).unwrap(), numbers);
    assert!((0..bytes.len()).all(|end| read_all(&bytes[..end]) == Err(Error::BadBytes)));
}
