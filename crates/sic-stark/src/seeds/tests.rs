use sic_precision::Real;

use super::*;
use crate::galois::Ring;
use crate::numbers::golden_ratio;

/// In Q(√5, ζ) with ζ = e^{2πi/n}, the flip of a polynomial in φ and ζ is known: φ ↦ 1 − φ, and ζ ↦ some ζˡ.
#[test]
fn cyclotomic_integers_are_flipped_by_one_embedding() {
    let precisions =
        Precisions::golden(Precision::bits(200).unwrap(), Precision::bits(400).unwrap());
    let monitor = Monitor::new();
    for (n, divisor) in [(3, 3), (23, 23), (7 * 13, 13), (16 * 19, 19), (9 * 29, 9)] {
        let group =
            |split| Galois::quotient(Ring { inert: 1, split }, Element { u: 1, v: 0, l: 1 });
        let (roots, phi) = (
            Complex::roots_of_unity(n as usize, precisions.flipped),
            golden_ratio(precisions.flipped).unwrap(),
        );
        let number = |place: usize, l: u64, phi: &Real| {
            let power = |e: u64| &roots[(e * l % n) as usize];
            match place {
                0 => power(1).clone(),
                1 => {
                    (1..n).filter(|e| n % e == 0).map(power).sum::<Complex>() * &(phi * 7 + 2)
                        + power(1)
                }
                _ => power(n / divisor) * &phi.pow(9) + phi,
            }
        };
        let ghost =
            |place, g: Element| Ok(number(place, g.l, &phi).with_precision(precisions.ghost));
        let seeds =
            Seed::tabulate(vec![group(n), group(n), group(divisor)], &monitor, ghost).unwrap();
        let flipped = flip(&group(n), &seeds, precisions, ("test", n), &monitor).unwrap();
        let twist = roots
            .iter()
            .position(|root| (root - &flipped[0].conjugates[0]).log2_abs() < -100.0)
            .unwrap() as u64;
        for (place, seed) in flipped.iter().enumerate() {
            for g in seed.group.elements() {
                assert!(
                    (seed.at(g) - number(place, g.l * twist, &(-&phi + 1))).log2_abs() < -370.0,
                    "n = {n}"
                );
            }
        }
    }
}
