use super::*;

/// The ket and the bra come from a few rows of overlaps. That their product has all the other overlaps too, and the
/// right trace, says that Σ ν_p D_p / (d√(d + 1)) is an idempotent of rank one.
#[test]
fn the_ghost_is_ket_times_bra() {
    let (precision, monitor) = (Precision::bits(160).unwrap(), Monitor::new());
    for d in [4, 8, 19, 48, 124, 323] {
        let member = Member::new(d).unwrap();
        let Member { s, tt, .. } = member;
        let (ghost, overlaps) = (
            Ghost::new(&member, precision, &monitor).unwrap(),
            Overlaps::new(&member),
        );
        let labels: Vec<_> = (0..80)
            .map(|n| ([n % tt, n * n / 3 % tt], [n * 5 % s, n * n * n / 7 % s]))
            .collect();
        let points: Vec<_> = labels
            .iter()
            .map(|&(q, split)| overlaps.point(q, split))
            .collect();
        let roots = Complex::roots_of_unity(s as usize, precision);
        for (&(q, [a, b]), expected) in labels.iter().zip(
            overlaps
                .precise(&points, precision, "test", &monitor)
                .unwrap(),
        ) {
            let frequency = member.frequency(a);
            let term = |j| {
                ghost.pair(q, ghost.bra(j), (j + a) % s)
                    * roots[b as usize * frequency(j) % s as usize].conj()
            };
            let sum: Complex = (0..s).map(term).sum();
            assert!(
                (sum - expected * s as i64).log2_abs() < -120.0,
                "d = {d}, q = {q:?}, ({a}, {b})"
            );
            assert!((ghost.f(q, a, a) - ghost.pair(q, ghost.bra(a), a)).log2_abs() < -120.0);
        }
    }
}
