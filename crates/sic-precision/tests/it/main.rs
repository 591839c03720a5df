//! The arithmetic and the DFT against PARI/GP.

use std::io::Write;
use std::process::{Command, Stdio};

use sic_precision::{BallDft, BallVector, Bound, Complex, Decimal, Precision, Real};

/// GP's values of the expressions, with `digits` significant digits.
fn gp(digits: usize, expressions: &[String]) -> Vec<Real> {
    let mut child = Command::new("gp")
        .args(["-q", "-f", "-s", "200M"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("gp is on PATH");
    let script = format!(
        "default(realprecision, {digits});\nforeach([{}], x, print(1. * x))\n",
        expressions.join(",")
    );
    let mut input = child.stdin.take().unwrap();
    input.write_all(script.as_bytes()).unwrap();
    // GP ends when its input does.
    drop(input);
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();

    let precision = Precision::digits(digits).unwrap();
    let mut values = Vec::new();
    for line in output.lines() {
        // GP writes a space before an exponent.
        let decimal: Decimal = line.replace(' ', "").parse().unwrap();
        values.push(Real::from_decimal(&decimal, precision));
    }
    assert_eq!(values.len(), expressions.len());
    values
}

#[test]
#[ignore = "needs gp"]
fn gp_agrees_on_arithmetic_and_functions() {
    for digits in [10, 45, 150, 260, 1500, 16_000, 100_000] {
        let p = Precision::digits(digits).unwrap();
        let x = Real::from_ratio(5, 7, p);
        let y = Real::from_i64(3, p).sqrt().unwrap();
        let root = Complex::root_of_unity(5, 211, p).unwrap();
        let mut cases = vec![
            ("5/7 + sqrt(3)", &x + &y),
            ("5/7 * sqrt(3)", &x * &y),
            ("5/7 / sqrt(3)", &x / &y),
            ("Pi", Real::pi(p)),
            ("cos(10 * Pi / 211)", root.re),
            ("sin(10 * Pi / 211)", root.im),
        ];
        if digits < 100_000 {
            let (sin, cos) = y.sin_cos().unwrap();
            let z = Complex::new(-&x, y.clone());
            cases.extend([
                ("exp(-5/7)", (-&x).exp().unwrap()),
                ("log(sqrt(3))", y.ln().unwrap()),
                ("sin(sqrt(3))", sin),
                ("cos(sqrt(3))", cos),
                ("imag(sqrt(-5/7 + sqrt(-3)))", z.sqrt().im),
            ]);
        }
        let expressions: Vec<_> = cases.iter().map(|(text, _)| text.to_string()).collect();
        let expected = gp(digits + 30, &expressions);
        for ((text, found), expected) in cases.iter().zip(expected) {
            assert!(
                Bound::from(&(found - &expected)).digits() >= digits,
                "{text} to {digits} digits"
            );
            assert_eq!(
                found.to_decimal(digits - 5).unwrap(),
                expected.to_decimal(digits - 5).unwrap()
            );
        }
    }
}

/// Entry j of the vector that is transformed. [`ENTRY_IN_GP`] is the same.
fn entry(j: usize) -> num_complex::Complex<Decimal> {
    let re = Decimal::new((j * j % 1999).into(), -3).unwrap();
    let im = Decimal::new(((7 * j + 1) % 1999).into(), -3).unwrap();
    num_complex::Complex::new(re, -im)
}

const ENTRY_IN_GP: &str = "(j^2 % 1999 - I * ((7*j + 1) % 1999)) / 1000";

/// GP's expressions for the real and the imaginary part of output k, from the defining sum.
fn output_in_gp(k: usize, len: usize) -> [String; 2] {
    let polynomial = format!("Polrev(vector({len}, i, my(j = i - 1); {ENTRY_IN_GP}))");
    let sum = format!("subst({polynomial}, 'x, exp(-2*Pi*I*{k}/{len}))");
    [format!("real({sum})"), format!("imag({sum})")]
}

#[test]
#[ignore = "needs gp"]
fn the_dft_encloses_the_sums_of_gp() {
    for (len, digits) in [
        (12, 20_000),
        (124, 1500),
        (844, 170),
        (2208, 60),
        (5779, 170),
        (15_128, 100),
        (39_604, 40),
    ] {
        let p = Precision::digits(digits).unwrap();
        let entries: Vec<_> = (0..len).map(entry).collect();
        let mut vector = BallVector::from_decimals(&entries, p);
        BallDft::new(len, p)
            .unwrap()
            .forward(&mut vector, &mut Vec::new())
            .unwrap();
        assert!(vector.radius().digits() >= digits - 2);

        let ks = [0, 1, 2, len / 3, len / 2 + 1, len - 1];
        let expressions = ks.map(|k| output_in_gp(k, len));
        let values = gp(digits + 60, expressions.as_flattened());
        for (k, parts) in ks.into_iter().zip(values.chunks(2)) {
            let expected = Complex::new(parts[0].clone(), parts[1].clone());
            let distance = vector.get(k).unwrap() - expected;
            assert!(
                Bound::from(&distance.abs()) <= vector.radius(),
                "entry {k} of {len}"
            );
        }
    }
}
