//! The symmetries worth trying, and how far they move a vector in `f64`.

use num_complex::Complex64;
use weyl_heisenberg::Clifford;

use crate::Result;

/// The largest order of a symmetry that is tried. The Fibonacci symmetry has order 6k in dimension d_k.
pub const MAX_SYMMETRY_ORDER: u64 = 1024;

/// An operator that may fix the vector. Nothing is known yet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub(crate) name: &'static str,
    pub(crate) operator: Clifford,
    pub(crate) order: u64,
}

/// The two standard symmetries and the hints that fit the dimension, the largest order first.
pub(crate) fn candidates(d: usize, hints: &[Clifford]) -> Result<Vec<Candidate>> {
    let standard = [
        ("fibonacci", Clifford::fibonacci(d)?),
        ("zauner", Clifford::zauner(d)?),
    ];
    let is_new = |hint: &&Clifford| {
        hint.dimension() == d && standard.iter().all(|(_, known)| known != *hint)
    };
    let offered = hints.iter().filter(is_new).map(|&hint| ("hint", hint));
    let mut all: Vec<_> = (standard.into_iter().chain(offered))
        .map(|(name, operator)| Candidate {
            name,
            operator,
            order: operator.order(),
        })
        .filter(|candidate| (2..=MAX_SYMMETRY_ORDER).contains(&candidate.order))
        .collect();
    all.sort_by_key(|candidate| std::cmp::Reverse(candidate.order));
    Ok(all)
}

/// The sine of the angle between the rays of unit vectors: no overlap of x differs from that of y by over twice this.
/// It ignores the length of x, which creeps when a plan is applied again and again.
pub(crate) fn distance(x: &[Complex64], y: &[Complex64]) -> f64 {
    let along = sum_by_halves(0..x.len(), &|j| y[j].conj() * x[j]);
    x.iter()
        .zip(y)
        .map(|(x, y)| (x - along * y).norm_sqr())
        .sum::<f64>()
        .sqrt()
}

/// A sum whose rounding error grows as the logarithm of its length.
pub(crate) fn sum_by_halves(
    range: std::ops::Range<usize>,
    term: &impl Fn(usize) -> Complex64,
) -> Complex64 {
    if range.len() <= 16 {
        return range.map(term).sum();
    }
    let middle = range.start.midpoint(range.end);
    sum_by_halves(range.start..middle, term) + sum_by_halves(middle..range.end, term)
}
