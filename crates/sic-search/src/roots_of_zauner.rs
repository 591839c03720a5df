//! The rule that predicts symmetries larger than Zauner's.
//!
//! Zauner's symmetry has trace −1 and determinant 1 modulo d, and so order 3. If F^j has that trace
//! and determinant, then F has order 3j, and imposing it leaves about j times fewer unknowns. The
//! rule tries the matrices F = `[[0, −N], [1, t]]` with N = ±1. For t = 1 and N = −1 that is the
//! Fibonacci symmetry of Grassl and Scott (arXiv:1707.02944). That a fiducial with such a symmetry
//! exists is a conjecture.

use crate::Symmetry;

/// The slowest growth of a trace, that of the Lucas numbers, passes the largest dimension by this
/// power.
const MAX_EXPONENT: u32 = 81;

/// Every F for which some j ≥ 2 has N^j = 1 and trace(F^j) = d − 1 over the integers, by falling j.
pub(crate) fn roots_of_zauner(d: u64) -> Vec<Symmetry> {
    let mut roots = Vec::new();
    for exponent in (2..=MAX_EXPONENT).rev() {
        for norm in [-1, 1] {
            if norm == -1 && exponent % 2 == 1 {
                continue;
            }
            match trace_of_root(d, exponent, norm) {
                Some(1) => roots.push(Symmetry::Fibonacci),
                Some(trace) => roots.push(Symmetry::Matrix([0, -norm, 1, trace])),
                None => {}
            }
        }
    }
    roots
}

/// The t for which trace(F^j) = d − 1. That trace grows with t, so bisection finds the only one.
fn trace_of_root(d: u64, exponent: u32, norm: i64) -> Option<i64> {
    let target = i128::from(d) - 1;
    // Below `low` the traces do not grow with j. From `high` on, even trace(F²) = t² − 2N is too
    // large.
    let mut low = 2 + norm;
    let mut high = d.isqrt() as i64 + 2;
    while low < high {
        let middle = low.midpoint(high);
        if trace_of_power(middle, norm, exponent, target) < target {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    (trace_of_power(low, norm, exponent, target) == target).then_some(low)
}

/// trace(F^j), by F² = tF − N, or `i128::MAX` if a lower power's has passed `limit`.
fn trace_of_power(trace: i64, norm: i64, exponent: u32, limit: i128) -> i128 {
    let mut previous = 2;
    let mut current = i128::from(trace);
    for _ in 1..exponent {
        if current > limit {
            return i128::MAX;
        }
        let next = i128::from(trace) * current - i128::from(norm) * previous;
        previous = current;
        current = next;
    }
    current
}
