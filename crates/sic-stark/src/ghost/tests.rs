//! The ghost against its overlaps.

use super::*;

/// The ket and the bra come from a few rows of overlaps. That their product has all the other
/// overlaps too, and the right trace, says that Σ ν_p D_p / (d√(d + 1)) is an idempotent of rank
/// one.
#[test]
fn the_ghost_is_ket_times_bra() {
    let precision = Precision::bits(160).unwrap();
    let monitor = Monitor::new();
    for d in [4, 8, 19, 48, 124, 323] {
        let member = Member::new(d).unwrap();
        let Member { s, tt, .. } = member;
        let ghost = Ghost::new(&member, precision, &monitor).unwrap();
        let overlaps = Overlaps::new(&member);
        let labels: Vec<_> = (0..80)
            .map(|n| ([n % tt, n * n / 3 % tt], [n * 5 % s, n * n * n / 7 % s]))
            .collect();
        let points: Vec<_> = labels
            .iter()
            .map(|&(q, split)| overlaps.point(q, split))
            .collect();
        let roots = Complex::roots_of_unity(s as usize, precision);
        let values = overlaps
            .precise(&points, precision, "test", &monitor)
            .unwrap();
        for (&(q, [a, b]), expected) in labels.iter().zip(values) {
            let frequency = member.frequency(a);
            let terms = (0..s).map(|j| {
                ghost.pair(q, ghost.bra(j), (j + a) % s)
                    * roots[b as usize * frequency(j) % s as usize].conj()
            });
            let sum: Complex = terms.sum();
            assert!(
                (sum - expected * s as i64).log2_abs() < -120.0,
                "d = {d}, q = {q:?}, ({a}, {b})"
            );
            assert!((ghost.f(q, a, a) - ghost.pair(q, ghost.bra(a), a)).log2_abs() < -120.0);
        }
    }
}
