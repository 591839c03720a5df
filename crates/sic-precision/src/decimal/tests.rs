use super::*;

fn read(text: &str) -> Decimal {
    text.parse().unwrap()
}

#[test]
fn text_keeps_every_digit() {
    for (text, written, digits) in [
        ("+.190e0", "0.190", 3),
        ("-12.", "-12", 2),
        ("0012.50E+1", "125.0", 4),
        ("-0.000", "0.000", 0),
        ("15e3", "1.5e4", 2),
        ("0.00000012", "1.2e-7", 2),
        ("0e5", "0e5", 0),
    ] {
        let x = read(text);
        assert_eq!(x.to_string(), written);
        assert_eq!(x.significant_digits(), digits);
        for again in [read(written), read(&format!("{x:e}"))] {
            assert_eq!(again.mantissa(), x.mantissa());
            assert_eq!(again.exponent(), x.exponent());
        }
    }
    let long = format!("0.{}", "1234567890".repeat(10_010));
    assert_eq!(read(&long).to_string(), long);
    assert_eq!(read(&long).to_f64(), 0.123_456_789_012_345_68);
}

#[test]
fn bad_text_is_refused() {
    for (text, at) in [
        ("", 0),
        (".", 1),
        ("+-1", 1),
        ("1e", 2),
        ("1.2.3", 3),
        ("1 ", 1),
        ("nan", 0),
        ("1_0", 1),
    ] {
        assert!(
            matches!(text.parse::<Decimal>(), Err(Error::Syntax { offset, .. }) if offset == at),
            "{text}"
        );
    }
    for text in [
        "1e999999999",
        "1e-999999999999999999999999999",
        "0e1000001",
        "10e1000000",
    ] {
        assert_eq!(text.parse::<Decimal>(), Err(Error::ExponentTooLarge));
    }
    assert_eq!(
        "1".repeat(MAX_DIGITS + 1).parse::<Decimal>(),
        Err(Error::TooManyDigits)
    );
    assert_eq!(Decimal::from_f64(f64::NAN), Err(Error::NotFinite));
}

#[test]
fn rounding_goes_to_nearest_even() {
    for (text, digits, rounded) in [
        ("1.25", 2, "1.2"),
        ("-1.35", 2, "-1.4"),
        ("9.996", 3, "10.0"),
        ("1.5", 9, "1.5"),
    ] {
        assert_eq!(read(text).round_to_digits(digits).to_string(), rounded);
    }
    for (text, places, rounded) in [
        ("0.0051", 2, "0.01"),
        ("1e-900000", 2, "0.00"),
        ("2e3", 1, "2e3"),
    ] {
        assert_eq!(read(text).round_to_places(places).to_string(), rounded);
    }
}

#[test]
fn floats_round_trip() {
    for x in [0.0, 0.1, -1.0 / 3.0, 5e-324, f64::MAX, 1e22, 6.0] {
        assert_eq!(Decimal::from_f64(x).unwrap().to_f64(), x);
        assert_eq!(Decimal::from_f64_exact(x).unwrap().to_f64(), x);
    }
    let exact = read("-0.1000000000000000055511151231257827021181583404541015625");
    assert_eq!(Decimal::from_f64_exact(-0.1), Ok(exact));
    assert_eq!(read("1e999999").to_f64(), f64::INFINITY);
    assert_eq!(read("1e-999999").to_f64(), 0.0);
}

#[test]
fn order_is_by_value() {
    let rising = [
        "-1e9",
        "-2.5",
        "-2.49",
        "0e7",
        "1e-900000",
        "0.999",
        "1.00",
        "1e900000",
    ]
    .map(read);
    assert!(rising.windows(2).all(|pair| pair[0] < pair[1]));
    assert_eq!(read("1.50"), read("15e-1"));
}

#[test]
fn lengths_are_right_next_to_powers_of_ten() {
    for n in 1..200 {
        assert_eq!(length(&(power_of_ten(n) - 1u8)), n as usize);
        assert_eq!(length(&power_of_ten(n)), n as usize + 1);
    }
}

#[test]
fn a_long_number_rounds_to_f64_as_its_text_does() {
    let sevenths = "142857".repeat(100);
    // 1 + 2⁻⁵³, which is half way between two doubles.
    let tie = "1.00000000000000011102230246251565404236316680908203125";
    let zeros = "0".repeat(500);
    let mut texts = vec![format!("{tie}{zeros}"), format!("{tie}{zeros}1")];
    for exponent in (-330..330).step_by(3) {
        texts.push(format!("-{}.{sevenths}e{exponent}", exponent * exponent));
    }
    for text in texts {
        assert_eq!(read(&text).to_f64(), text.parse::<f64>().unwrap(), "{text}");
    }
    assert!(read(&sevenths[..300]).nearest_by_estimate().is_some());
}
