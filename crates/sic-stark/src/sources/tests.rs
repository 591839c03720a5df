//! The flip where its result is known.

use sic_precision::Real;

use super::*;
use crate::galois::Ring;
use crate::numbers::golden_ratio;

/// The group of the n-th roots of unity.
fn group(n: u64) -> Galois {
    Galois::quotient(Ring { inert: 1, split: n }, Element { u: 1, v: 0, l: 1 })
}

/// One of three polynomials in φ and ζˡ, given the powers of ζ. The last lies in the field of the
/// `divisor`-th roots of unity.
fn polynomial(place: usize, roots: &[Complex], divisor: u64, l: u64, phi: &Real) -> Complex {
    let n = roots.len() as u64;
    let power = |e: u64| &roots[(e * l % n) as usize];
    match place {
        0 => power(1).clone(),
        1 => {
            let sum: Complex = (1..n).filter(|&e| n.is_multiple_of(e)).map(power).sum();
            sum * &(phi * 7 + 2) + power(1)
        }
        _ => power(n / divisor) * &phi.pow(9) + phi,
    }
}

/// In Q(√5, ζ) with ζ = e^{2πi/n}, the flip of a polynomial in φ and ζ is known: φ ↦ 1 − φ, and
/// ζ ↦ some ζˡ.
#[test]
fn cyclotomic_integers_are_flipped_by_one_embedding() {
    let precisions =
        Precisions::golden(Precision::bits(200).unwrap(), Precision::bits(400).unwrap());
    let monitor = Monitor::new();
    for (n, divisor) in [(3, 3), (23, 23), (7 * 13, 13), (16 * 19, 19), (9 * 29, 9)] {
        let roots = Complex::roots_of_unity(n as usize, precisions.flipped);
        let phi = golden_ratio(precisions.flipped).unwrap();
        let groups = vec![group(n), group(n), group(divisor)];
        let sources = Source::tabulate(groups, &monitor, |place, g| {
            Ok(polynomial(place, &roots, divisor, g.l, &phi).with_precision(precisions.ghost))
        })
        .unwrap();
        let flipped = flip(&group(n), &sources, precisions, ("test", n), &monitor).unwrap();
        let twist = roots
            .iter()
            .position(|root| (root - &flipped[0].conjugates[0]).log2_abs() < -100.0)
            .unwrap() as u64;
        for (place, source) in flipped.iter().enumerate() {
            for g in source.group.elements() {
                let expected = polynomial(place, &roots, divisor, g.l * twist, &(-&phi + 1));
                assert!((source.at(g) - expected).log2_abs() < -370.0, "n = {n}");
            }
        }
    }
}
