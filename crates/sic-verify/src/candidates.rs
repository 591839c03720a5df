//! The symmetries worth trying, and how far they move a vector in `f64`.

use num_complex::Complex64;
use sic_precision::Bound;
use weyl_heisenberg::Clifford;

use crate::{Result, Shortcut};

/// The largest order of a symmetry that is tried. The Fibonacci symmetry has order 6k in dimension
/// d_k.
pub const MAX_SYMMETRY_ORDER: u64 = 1024;

/// A sum of up to this many terms is not split further.
const SHORT_SUM: usize = 16;

/// An operator that may fix the vector. Nothing is known yet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub(crate) name: &'static str,
    pub(crate) operator: Clifford,
    pub(crate) order: u64,
}

impl Candidate {
    /// What a report says of the operator, once it has held and let `rows` rows stand for all.
    pub(crate) fn established(self, residual: Bound, rows: usize) -> Shortcut {
        Shortcut {
            name: self.name,
            operator: self.operator,
            order: self.order,
            residual,
            rows,
        }
    }
}

/// The two standard symmetries and the hints that fit the dimension, the largest order first.
pub(crate) fn candidates(d: usize, hints: &[Clifford]) -> Result<Vec<Candidate>> {
    let standard = [
        ("fibonacci", Clifford::fibonacci(d)?),
        ("zauner", Clifford::zauner(d)?),
    ];
    let mut named = standard.to_vec();
    for &hint in hints {
        if hint.dimension() == d && standard.iter().all(|&(_, known)| known != hint) {
            named.push(("hint", hint));
        }
    }
    let mut all = Vec::new();
    for (name, operator) in named {
        let order = operator.order();
        if (2..=MAX_SYMMETRY_ORDER).contains(&order) {
            all.push(Candidate {
                name,
                operator,
                order,
            });
        }
    }
    all.sort_by_key(|candidate| std::cmp::Reverse(candidate.order));
    Ok(all)
}

/// The sine of the angle between the rays of unit vectors: no overlap of x differs from that of y
/// by over twice this. It ignores the length of x, which creeps when a plan is applied again and
/// again.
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
    if range.len() <= SHORT_SUM {
        return range.map(term).sum();
    }
    let middle = range.start.midpoint(range.end);
    sum_by_halves(range.start..middle, term) + sum_by_halves(middle..range.end, term)
}
