//! Each bound against its formula, on numbers for which no term is negligible.

use super::*;
use crate::multiplet::Step;

/// ω = (1 + √13)/2.
const DISCRIMINANT: u64 = 13;

fn table(basis: [[i64; 2]; 2], coordinates: &[[i64; 2]]) -> Table {
    Table {
        basis: basis.map(|pair| pair.map(BigInt::from)),
        coordinates: coordinates
            .iter()
            .map(|pair| pair.map(BigInt::from))
            .collect(),
    }
}

fn axis(degree: usize, sum: [i64; 2], pairs: Table, triples: Table) -> Axis {
    Axis {
        degree,
        step: Step {
            classes: Vec::new(),
            matrices: Vec::new(),
            power: 1,
        },
        sum: sum.map(BigInt::from),
        pairs,
        triples,
    }
}

/// The bounds look at the numbers alone, so the rest need not be well formed.
fn draft() -> Draft {
    let first = axis(
        3,
        [4, -1],
        table([[2, 1], [-1, 3]], &[[5, -2], [-1, 3]]),
        table([[1, -2], [3, 1]], &[[1, 1], [-4, 2], [0, 1], [1, 0]]),
    );
    let second = axis(
        4,
        [-2, 3],
        table([[1, 0], [0, 1]], &[[9, 0], [0, -7], [-3, 0]]),
        table([[1, 0], [0, 1]], &[[2, -1]]),
    );
    Draft {
        dimension: 7,
        discriminant: DISCRIMINANT,
        classes: 1,
        labels: Vec::new(),
        symmetry: [[1, 0], [0, 1]],
        axes: vec![first, second],
        traces: table([[1, 1], [2, -1]], &[[1, 0], [-2, 1], [0, 1]]),
    }
}

fn to_f64(size: Size) -> f64 {
    let scaled = size.times_power_of_two(64).ceiling();
    num_traits::ToPrimitive::to_f64(&scaled).unwrap() / 2f64.powi(64)
}

#[test]
fn every_term_is_there() {
    for (flipped, root) in [(false, 13f64.sqrt()), (true, -13f64.sqrt())] {
        let size = |a: f64, b: f64| (a + b * (1.0 + root) / 2.0).abs();
        let sums = [size(4.0, -1.0), size(-2.0, 3.0)];
        let lambdas = [
            (5.0 + 2.0) * size(2.0, 1.0) + (2.0 + 2.0 * 3.0) * size(-1.0, 3.0),
            9.0 + 2.0 * 7.0 * size(0.0, 1.0) + 3.0,
        ];
        let triples = [
            4.0 * size(1.0, -2.0) + 2.0 * size(3.0, 1.0),
            2.0 + size(0.0, 1.0),
        ];
        let trace = 2.0 * size(1.0, 1.0) + size(2.0, -1.0);

        let mut expected = Vec::new();
        for (a, n) in [3f64, 4.0].into_iter().enumerate() {
            expected.push(lambdas[a] + sums[a].powi(2));
            expected.push(n * n * triples[a] + sums[a] * lambdas[a]);
            expected.push(2.0 * n.powi(4) * triples[a].powi(2) * lambdas[a]);
        }
        let denominator = 9.0 * lambdas[0].powi(5) * 16.0 * lambdas[1].powi(6);
        let numerator = trace.powi(2) * 81.0 * lambdas[0].powi(4) * 256.0 * lambdas[1].powi(5);
        assert!((0.01..100.0).contains(&(numerator / denominator)));
        expected.push(4.0 * 49.0 * (numerator + denominator));

        let embedding = Embedding {
            discriminant: DISCRIMINANT,
            flipped,
        };
        let bounds = embedding.bounds(&draft());
        assert_eq!(bounds.len(), expected.len());
        for (bound, expected) in bounds.into_iter().zip(expected) {
            let excess = to_f64(bound) / expected - 1.0;
            assert!((-1e-14..1e-6).contains(&excess), "{expected}: {excess}");
        }
    }
}

#[test]
fn the_primes_must_pass_both_signs_of_the_largest_family() {
    let huge = BigInt::from(1) << 1000u32;

    // S² under both signs. The second sign is 2⁻⁷⁰ of the first, since this is (1 + ω)²⁰, a unit,
    // times 2¹⁰⁰⁰.
    let mut with_sum = draft();
    let mut sum = [huge.clone(), BigInt::ZERO];
    for _ in 0..20 {
        sum = [&sum[0] + 3 * &sum[1], &sum[0] + 2 * &sum[1]];
    }
    with_sum.axes[1].sum = sum;
    assert!((4000..=4001).contains(&needed_bits(&with_sum).unwrap()));

    // 2n⁴M²Λ, where Λ is 44.2 and 30.2.
    let mut with_triple = draft();
    with_triple.axes[1].triples.coordinates[0] = [huge.clone(), BigInt::ZERO];
    assert_eq!(needed_bits(&with_triple), Ok(4000 + 18 + 11));

    // 4d²(T² + 1), with no axes.
    let mut with_trace = draft();
    with_trace.axes.clear();
    with_trace.traces.basis = [[huge, BigInt::ZERO], [BigInt::ZERO, BigInt::ZERO]];
    assert_eq!(needed_bits(&with_trace), Ok(4000 + 4 + 16));
}

#[test]
fn signs_are_right_however_far_the_terms_cancel() {
    // 2 − ω = −0.30… is a unit, so its powers are tiny and alternate.
    let mut power = [BigInt::from(1), BigInt::ZERO];
    for exponent in 0..300 {
        assert_eq!(is_positive(DISCRIMINANT, &power), Some(exponent % 2 == 0));
        power = [2 * &power[0] - 3 * &power[1], &power[1] - &power[0]];
    }
    assert_eq!(is_positive(DISCRIMINANT, &[BigInt::ZERO; 2]), None);
}
