//! The arithmetic and the DFT against PARI/GP.

use std::io::Write;
use std::process::{Command, Stdio};

use sic_precision::{BallDft, BallVector, Bound, Complex, Decimal, Precision, Real};

/// GP's values of the expressions, with `digits` significant digits.
fn gp(digits: usize, expressions: &[String]) -> Vec<Real> {
    let mut command = Command::new("gp");
    command
        .args(["-q", "-f", "-s", "200M"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut child = command.spawn().expect("gp is on PATH");
    let script = format!(
        "default(realprecision, {digits});\nforeach([{}], x, print(1. * x))\n",
        expressions.join(",")
    );
    child
        .stdin
        .take()
        .unwrap()
        .write_all(script.as_bytes())
        .unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let read = |line: &str| {
        Real::from_decimal(
            &line.replace(' ', "").parse().unwrap(),
            Precision::digits(digits).unwrap(),
        )
    };
    let values: Vec<_> = output.lines().map(read).collect();
    assert_eq!(values.len(), expressions.len());
    values
}

#[test]
#[ignore = "needs gp"]
fn gp_agrees_on_arithmetic_and_functions() {
    for digits in [10, 45, 150, 260, 1500, 16_000, 100_000] {
        let p = Precision::digits(digits).unwrap();
        let (x, y) = (
            Real::from_ratio(5, 7, p),
            Real::from_i64(3, p).sqrt().unwrap(),
        );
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
            let ((sin, cos), z) = (y.sin_cos().unwrap(), Complex::new(-&x, y.clone()));
            cases.extend([
                ("exp(-5/7)", (-&x).exp().unwrap()),
                ("log(sqrt(3))", y.ln().unwrap()),
            ]);
            cases.extend([
                ("sin(sqrt(3))", sin),
                ("cos(sqrt(3))", cos),
                ("imag(sqrt(-5/7 + sqrt(-3)))", z.sqrt().im),
            ]);
        }
        let expected = gp(
            digits + 30,
            &cases
                .iter()
                .map(|(text, _)| text.to_string())
                .collect::<Vec<_>>(),
        );
        for ((text, found), expected) in cases.iter().zip(expected) {
            assert!(
                Bound::from(&(found - &expected)).digits() >= digits,
                "{text} to {digits} digits"
            );
            let [found, expected] = [found, &expected].map(|x| x.to_decimal(digits - 5).unwrap());
            assert_eq!(found, expected);
        }
    }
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
        let part = |n: usize| Decimal::new((n % 1999).into(), -3).unwrap();
        let entries: Vec<_> = (0..len)
            .map(|j| num_complex::Complex::new(part(j * j), -part(7 * j + 1)))
            .collect();
        let mut vector = BallVector::from_decimals(&entries, p);
        BallDft::new(len, p)
            .unwrap()
            .forward(&mut vector, &mut Vec::new())
            .unwrap();
        assert!(vector.radius().digits() >= digits - 2);

        let ks = [0, 1, 2, len / 3, len / 2 + 1, len - 1];
        let entry = "(j^2 % 1999 - I * ((7*j + 1) % 1999)) / 1000";
        let sum = |k| {
            format!(
                "subst(Polrev(vector({len}, i, my(j = i - 1); {entry})), 'x, exp(-2*Pi*I*{k}/{len}))"
            )
        };
        let sums = ks.map(|k| [format!("real({})", sum(k)), format!("imag({})", sum(k))]);
        for (k, expected) in ks
            .into_iter()
            .zip(gp(digits + 60, sums.as_flattened()).chunks(2))
        {
            let distance =
                vector.get(k).unwrap() - Complex::new(expected[0].clone(), expected[1].clone());
            assert!(
                Bound::from(&distance.abs()) <= vector.radius(),
                "entry {k} of {len}"
            );
        }
    }
}
