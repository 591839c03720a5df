//! Formulas, against identities and against `f64`.

use num_complex::Complex64;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sic_files::{Error, Reader};
use sic_precision::{Precision, Real};
use weyl_heisenberg::Monitor;

use crate::support::{assert_faults, distance, document, fiducial, values};

/// Each is the qubit fiducial (√(3 + √3), e^(iπ/4)·√(3 − √3))/√6.
pub(crate) const FORMULAS: &[&str] = &[
    "{Sqrt[(3 + Sqrt[3])/6], Sqrt[(3 - Sqrt[3])/6] Exp[I Pi/4]}",
    "[sqrt((3+sqrt(3))/6), exp(I*pi/4)*sqrt((3-sqrt(3))/6)]",
    "(√(3+√3), e^{iπ/4}√(3−√3))/√6",
    "{Sqrt[3 + Sqrt[3]], (-1)^(1/4) Sqrt[3 - Sqrt[3]]}/Sqrt[6]",
    "1/√6 [(3 + 3**0.5)**(1/2), sqrt(I*(3 - sqrt(3)))]",
    "[cos(acos(1/sqrt(3))/2); sin(atan(sqrt(2))/2)*exp(-1i*pi/4)]'",
    "w = np.exp(2j*np.pi/8)\npsi = np.array([1, w*np.sqrt(2)/(1 + np.sqrt(3))])\npsi /= np.linalg.norm(psi)\nprint(psi)",
    "r1 = sqrt(3)\npsi0 = sqrt(1/2 + 1/6*r1)\npsi1 = (1 + I)*sqrt(1/4 - 1/12*r1)\n",
    // Its terms cancel in 200 digits.
    "[sqrt(((10^200 + 3 + sqrt(3)) - 10^200)/6), exp(log(I)/2)*sqrt((3-sqrt(3))/6)]",
];

#[test]
fn formulas_hold_to_the_digits_asked_for() {
    for digits in [20, 300] {
        let precision = Precision::digits(digits + 20).unwrap();
        let root = Real::from_i64(3, precision).sqrt().unwrap();
        let first = ((&root + 3) / 6).sqrt().unwrap();
        let second = ((-&root + 3) / 12).sqrt().unwrap();
        for text in FORMULAS {
            let found = fiducial(
                Reader::new()
                    .digits(digits)
                    .read_bytes(text.as_bytes())
                    .expect(text),
            );
            let [a, b] = [0, 1].map(|index| found.decimal(index).unwrap());
            assert!(a.im.is_zero(), "{text}");
            for (part, wanted) in [(&a.re, &first), (&b.re, &second), (&b.im, &second)] {
                let error = Real::from_decimal(part, precision) - wanted;
                assert!(error.log2_abs() < -3.33 * digits as f64, "{text}: {part}");
            }
        }
    }
}

#[test]
fn written_numbers_keep_their_digits_in_a_formula() {
    let long = format!("0.{}", "3".repeat(60));
    assert!(fiducial(document(format!("[{long}, 1j, 1]/sqrt(2)"))).written_digits() >= 60);
    assert_eq!(
        values(&fiducial(document("[1/2*10^3, 2^3^2, -2^2]"))),
        [500.0, 512.0, -4.0].map(Complex64::from)
    );
}

#[test]
fn formulas_without_one_value_are_refused() {
    assert_faults(&[
        ("9^9^9^9", "the limit is a value of 10^±1000000"),
        ("[exp(-10^9), 1, 2]", "too large"),
        (
            "[1/0, 1, 2]",
            "line 1, column 3: this has no value: division by zero",
        ),
        ("[1/(sqrt(2)^2 - 2), 1, 2]", "cannot be told from zero"),
        ("[1/2i, 1, 2]", "above or below the line"),
        ("[1 -sqrt(2), 1, 2]", "a new entry or part of the last"),
        ("[sin(pi), cos(pi/2), 0]", "give zero"),
        ("[1, 2, 3] + 1", "an array can only be scaled"),
        (
            &format!("[2{}]", "^1".repeat(40)),
            "nested more than 32 deep",
        ),
    ]);
}

#[test]
fn work_past_the_limits_is_refused() {
    let doubling: String = (0..60)
        .map(|k| format!("a{} = [a{k}, a{k}]\n", k + 1))
        .collect();
    let outcome = Reader::new().read_bytes(format!("a0 = [1, 2]\n{doubling}").as_bytes());
    assert!(matches!(outcome, Err(Error::TooLarge { what, .. }) if what.starts_with("operations")));

    let many = format!("[{}]", "exp(1/3), ".repeat(1000));
    let outcome = Reader::new().digits(100_000).read_bytes(many.as_bytes());
    assert!(matches!(outcome, Err(Error::TooLarge { what, .. }) if what.starts_with("products")));

    let monitor = Monitor::new();
    monitor.cancel();
    assert!(matches!(
        Reader::new().monitor(&monitor).read_bytes(many.as_bytes()),
        Err(Error::Stopped(_))
    ));
}

/// A formula and its value in `f64`. Sizes stay near 1, and no root is taken near the negative
/// axis.
fn formula() -> impl Strategy<Value = (String, Complex64)> {
    let leaf = (-9..10, 1..10).prop_map(|(re, im): (i32, i32)| {
        (
            format!("({re}/7 + {im}/9*I)"),
            Complex64::new(f64::from(re) / 7.0, f64::from(im) / 9.0),
        )
    });
    leaf.prop_recursive(3, 12, 2, |inner| {
        (inner.clone(), inner, 0..7).prop_map(|((a, x), (b, y), operation)| {
            let is_safe = x.im.abs() > 0.1 && y.norm() > 0.1 && x.norm() < 3.0 && y.norm() < 3.0;
            match operation {
                1 if is_safe => (format!("({a}*{b})"), x * y),
                2 if is_safe => (format!("({a}/{b})"), x / y),
                3 if is_safe => (format!("sqrt({a})"), x.sqrt()),
                4 if is_safe => (format!("exp({a})"), x.exp()),
                5 if is_safe => (format!("log({a})"), x.ln()),
                6 if is_safe => (format!("({a}^{b})"), x.powc(y)),
                _ => (format!("({a} - {b})"), x - y),
            }
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn formulas_agree_with_f64((text, value) in formula()) {
        let found = values(&fiducial(document(format!("[{text}, I]"))));
        prop_assert!(distance(&found, &[value, Complex64::I]) < 1e-11 * (1.0 + value.norm()), "{}", text);
    }
}
