use num_bigint::BigInt;

use super::*;
use crate::Error;
use crate::limbs::tests::Limbs;

fn bits(n: usize) -> Precision {
    Precision::bits(n).unwrap()
}

fn integer(n: i64, precision: Precision) -> Real {
    Real::from_i64(n, precision)
}

/// A number within a few limbs of 1. One in three is short, and may be 0.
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

/// Checks that `found` is the sum of the terms, to within 2⁻ᵖ times the largest for each term.
#[track_caller]
fn assert_sum(found: BigInt, terms: &[BigInt], p: usize) {
    let largest = terms.iter().map(BigInt::magnitude).max().unwrap();
    let error = found - terms.iter().sum::<BigInt>();
    assert!(
        error.magnitude() << p <= largest * terms.len(),
        "at {p} bits"
    );
}

/// What `change` makes of a copy of x.
fn changed(x: &Real, change: impl FnOnce(&mut Real)) -> Real {
    let mut out = x.clone();
    change(&mut out);
    out
}

#[test]
fn arithmetic_keeps_its_bounds_against_exact_integers() {
    let mut random = Limbs(3);
    for case in 0..3000 {
        let p = 1 + random.below(if case % 10 == 0 { 6000 } else { 700 });
        let lower = 1 + random.below(p);
        let a = sample(&mut random, bits(p));
        let b = sample(&mut random, bits(lower));
        let c = sample(&mut random, bits(p));

        // The same numbers as integers. A product of k of them has k times the scale.
        let scale = bits(p).limbs() + 8;
        let x = exact(&a, scale);
        let y = exact(&b, scale);
        let z = exact(&c, scale);
        let one = BigInt::from(1) << (64 * scale);

        assert_sum(exact(&(&a + &b), scale), &[x.clone(), y.clone()], p);
        assert_sum(exact(&(&b - &a), scale), &[-&x, y.clone()], p);
        assert_sum(exact(&(&b * &a), 2 * scale), &[&x * &y], p);
        let dot = Real::dot([(&a, &b), (&c, &a), (&b, &b)]);
        assert_sum(exact(&dot, 2 * scale), &[&x * &y, &z * &x, &y * &y], p);

        let set = changed(&c, |c| c.set_product(&a, &b));
        assert_sum(exact(&set, 2 * scale), &[&x * &y], p);
        let added = changed(&c, |c| c.add_product(&a, &b));
        assert_sum(exact(&added, 2 * scale), &[&z * &one, &x * &y], p);
        let subtracted = changed(&c, |c| c.sub_product(&a, &b));
        assert_sum(exact(&subtracted, 2 * scale), &[&z * &one, -&x * &y], p);
        let horner = changed(&c, |c| c.mul_add_assign(&a, &b));
        assert_sum(exact(&horner, 2 * scale), &[&z * &x, &y * &one], p);

        let cubic = Real::polynomial(&[c.clone(), b.clone(), Real::zero(bits(1)), c.clone()], &a);
        let terms = [&z * one.pow(3), &y * &x * one.pow(2), &z * x.pow(3)];
        assert_sum(exact(&cubic, 4 * scale), &terms, p);

        if !b.is_zero() {
            assert_sum(exact(&(&a / &b), 3 * scale) * &y, &[&x * one.pow(3)], p);
        }
        // Squaring doubles the error of the root, which a second term of 0 allows for.
        let root = a.abs().sqrt().unwrap();
        let terms = [exact(&a.abs(), 2 * scale), BigInt::ZERO];
        assert_sum(exact(&root, scale).pow(2), &terms, p);

        assert_eq!(a.cmp(&b), x.cmp(&y));
        assert!((a.round() * &one - &x).magnitude() * 2u8 <= *one.magnitude());
    }
}

#[test]
fn exact_results_come_out_exact() {
    for p in [1, 53, 500, 9000].map(bits) {
        let zero = Real::zero(p);
        let one = Real::one(p);
        assert_eq!(integer(6, p) / 3, integer(2, p));
        assert_eq!(integer(-7, p) * 6 + 42, zero);
        assert_eq!(integer(144, p).sqrt(), Ok(integer(12, p)));
        assert_eq!(integer(3, p).pow(5), integer(243, p));

        assert_eq!(zero.exp().unwrap(), one);
        assert_eq!(one.ln().unwrap(), zero);
        assert_eq!(zero.sin_cos().unwrap(), (zero.clone(), one));

        let line = [integer(4, p), integer(5, p)];
        assert_eq!(Real::polynomial(&line, &zero), integer(4, p));
        let nothing = [zero.clone(), zero.clone()];
        assert_eq!(Real::polynomial(&nothing, &integer(3, p)), zero);

        assert_eq!(zero.round(), BigInt::ZERO);
        assert_eq!(zero.mul_pow2(i64::MAX), zero);
        assert_eq!(-&zero, zero);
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
    let p = bits(80);
    for result in [
        integer(0, p).recip(),
        integer(-1, p).sqrt(),
        integer(0, p).ln(),
        Real::sin_cos_pi(1, 0, bits(9)).map(|pair| pair.0),
    ] {
        assert!(matches!(result, Err(Error::Undefined(_))));
    }
    assert_eq!(integer(1 << 50, p).exp(), Err(Error::ExponentTooLarge));
    let huge = Real::one(p).mul_pow2(1 << 40);
    assert_eq!(huge.to_decimal(5), Err(Error::ExponentTooLarge));
    assert_eq!(Precision::digits(usize::MAX), Err(Error::TooPrecise));
}

#[test]
fn conversions_round_trip() {
    let p = bits(200);
    for x in [0.0, 0.1, -1.0 / 3.0, 5e-324, f64::MAX, 1e22] {
        assert_eq!(Real::from_f64(x, p).unwrap().to_f64(), x);
    }
    for text in ["1.000", "-9.999e-1000000", "1.234e1000", "0.5000", "1000"] {
        let x = Real::from_decimal(&text.parse().unwrap(), p);
        assert_eq!(x.to_decimal(4).unwrap().to_string(), text);
    }
    let nearly_ten = Real::from_ratio(99_999, 10_000, p);
    assert_eq!(format!("{nearly_ten:.3}"), "10.0");
    let small = Real::from_ratio(-2, 300, p);
    assert_eq!(small.to_decimal_places(4).unwrap().to_string(), "-0.0067");
    let zero = Real::zero(p);
    assert_eq!(zero.to_decimal_places(2).unwrap().to_string(), "0.00");
}

fn read_numbers(mut bytes: &[u8], count: usize) -> crate::Result<Vec<Real>> {
    (0..count).map(|_| Real::read_bytes(&mut bytes)).collect()
}

#[test]
fn bytes_round_trip_and_are_refused_if_cut() {
    let p = bits(200);
    let numbers = [
        Real::zero(p),
        -Real::pi(p),
        Real::one(bits(9)).mul_pow2(-999),
    ];
    let mut bytes = Vec::new();
    for x in &numbers {
        x.write_bytes(&mut bytes);
    }
    assert_eq!(read_numbers(&bytes, 3).unwrap(), numbers);
    for end in 0..bytes.len() {
        assert_eq!(read_numbers(&bytes[..end], 3), Err(Error::BadBytes));
    }
}
