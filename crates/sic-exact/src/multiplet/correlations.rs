//! Where each correlation of an axis is stored.
//!
//! Σ_j x_j x_(j+g) x_(j+h) depends only on the three indices 0, g and h up to order and
//! translation. So it stays the same under (g, h) ↦ (h, g) and (g, h) ↦ (−g, h − g), and about a
//! sixth of the n² values are stored.

/// The \[g, h\] at which the triple correlations of an axis of degree n are stored, in the file's
/// order.
///
/// Each is the first, in lexicographic order, of the pairs that must have the same value.
///
/// ```
/// assert_eq!(sic_exact::multiplet::stored_triples(3), [[0, 0], [0, 1], [0, 2], [1, 2]]);
/// ```
pub fn stored_triples(n: usize) -> Vec<[usize; 2]> {
    let pairs = (0..n).flat_map(|g| (g..n).map(move |h| [g, h]));
    pairs.filter(|&pair| first_alike(n, pair) == pair).collect()
}

/// For each (g, h), at gn + h, the position of its value among the stored ones.
pub(super) fn triple_positions(n: usize) -> Vec<usize> {
    let mut positions = Vec::with_capacity(n * n);
    let mut stored = 0;
    for pair in (0..n).flat_map(|g| (0..n).map(move |h| [g, h])) {
        let [g, h] = first_alike(n, pair);
        if [g, h] == pair {
            positions.push(stored);
            stored += 1;
        } else {
            positions.push(positions[g * n + h]);
        }
    }
    positions
}

/// The position of Σ_j x_j x_(j+g) among the stored ones.
pub(super) fn pair_position(n: usize, g: usize) -> usize {
    g.min(n - g)
}

fn first_alike(n: usize, [g, h]: [usize; 2]) -> [usize; 2] {
    let from_g = [(n - g) % n, (n + h - g) % n];
    let from_h = [(n - h) % n, (n + g - h) % n];
    let sorted = [[g, h], from_g, from_h].map(|[x, y]| [x.min(y), x.max(y)]);
    sorted[0].min(sorted[1]).min(sorted[2])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn correlation(x: &[u128], g: usize, h: usize) -> u128 {
        let n = x.len();
        (0..n).map(|j| x[j] * x[(j + g) % n] * x[(j + h) % n]).sum()
    }

    #[test]
    fn two_triples_share_a_position_exactly_if_they_are_always_equal() {
        for n in 1..20usize {
            let x: Vec<u128> = (0..n as u32)
                .map(|j| 7u128.pow(j + 20) % 1_000_003)
                .collect();
            let triples = stored_triples(n);
            let mut stored: Vec<u128> = triples
                .iter()
                .map(|&[g, h]| correlation(&x, g, h))
                .collect();
            for (at, position) in triple_positions(n).into_iter().enumerate() {
                assert_eq!(stored[position], correlation(&x, at / n, at % n));
            }
            stored.sort_unstable();
            stored.dedup();
            assert_eq!(stored.len(), triples.len());
        }
    }
}
