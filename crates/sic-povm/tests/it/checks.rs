//! A check speaks of the numbers in the file, and never of a vector that was made from them.

use sic_povm::fib_lucas::arith::is_prime;
use sic_povm::num_bigint::BigInt;
use sic_povm::{Content, ExactMultiplet, Monitor, Report, Result, RunOptions, Verdict, Verifier};

fn multiplet(dimension: u64) -> ExactMultiplet {
    let predicted = sic_povm::sic_stark::multiplets(dimension).unwrap()[0];
    predicted.exact(&Monitor::new()).unwrap()
}

fn numerical_report(multiplet: &ExactMultiplet, verifier: &Verifier) -> Result<Report> {
    let content = Content::Multiplet(Box::new(multiplet.clone()));
    sic_povm::check_numerically(&content, verifier, &RunOptions::new(), &Monitor::new())
}

fn first_prime(multiplet: &ExactMultiplet) -> u64 {
    let file: serde_json::Value = serde_json::from_str(&multiplet.to_json()).unwrap();
    file["moduli"][0].as_str().unwrap().parse().unwrap()
}

/// The multiplet of d = 5 with traces that are wrong from about the 50th digit on, and yet right
/// modulo the first prime p, which is all that an evaluation screens.
fn slightly_wrong_multiplet() -> ExactMultiplet {
    let sound = multiplet(5);
    let prime = first_prime(&sound);
    let mut draft = sound.draft().clone();
    assert_eq!(draft.discriminant, 12);

    // a + b√3 = p·(2 − √3)¹³⁰, which is below 10⁻⁵⁶.
    let mut a = BigInt::from(prime);
    let mut b = BigInt::ZERO;
    for _ in 0..130 {
        let next_a = &a * 2_u32 - &b * 3_u32;
        b = &b * 2_u32 - &a;
        a = next_a;
    }
    draft.traces.basis[0][0] += a;
    draft.traces.basis[0][1] += b;

    // The longer integers need more primes, which must be 1 modulo 5, 8 and 12.
    let candidates = (1_u64 << 52..1 << 53).map(|multiple| 120 * multiple + 1);
    let primes = std::iter::once(prime).chain(candidates.filter(|&number| is_prime(number)));
    draft.complete(primes, &Monitor::new()).unwrap()
}

#[test]
fn a_multiplet_passes_only_to_the_digits_that_its_own_numbers_have() {
    let wrong = slightly_wrong_multiplet();
    let coarse = numerical_report(&wrong, &Verifier::new().digits(20)).unwrap();
    assert_eq!(coarse.is_sic, Some(true));

    let fine = Verifier::new().digits(100);
    assert!(numerical_report(&multiplet(5), &fine).unwrap().digits >= 100);
    for verifier in [fine.clone(), fine.sample(2)] {
        let refusal = numerical_report(&wrong, &verifier).unwrap_err();
        assert!(refusal.is_negative_answer(), "{refusal}");
    }

    let content = Content::Multiplet(Box::new(wrong));
    let run = RunOptions::new();
    let verdict = sic_povm::check(&content, &Verifier::new(), &run, &Monitor::new());
    assert!(matches!(verdict, Ok(Verdict::Unproven { .. })));
}

#[test]
fn the_report_on_a_multiplet_is_that_of_its_worst_fiducial() {
    let monitor = Monitor::new();
    let multiplet = multiplet(13);
    let verifier = Verifier::new().digits(30);
    let mut errors = Vec::new();
    for fiducial in multiplet.evaluate(30, &monitor).unwrap() {
        errors.push(verifier.verify(&fiducial, &monitor).unwrap().error);
    }
    assert_eq!(errors.len(), 2);
    let report = numerical_report(&multiplet, &verifier).unwrap();
    assert_eq!(report.error, errors[0].max(errors[1]));
}
