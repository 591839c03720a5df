//! Check 4: modulo a prime, each automorphism takes a root of its polynomial once round all roots.
//!
//! From the stated root r₀, put r_{i+1} = Q(r_i)/P′(r_i). If each r_i is a simple root of P, and
//! the first return to r₀ is r_n, then these are n distinct roots, and P(Q/P′) vanishes at all of
//! them. Modulo enough primes, that makes x ↦ Q(x)/P′(x) an automorphism of order n.

use crate::draft::{Axis, Draft};
use crate::modular::Field;
use crate::modular::polynomial::{derivative, evaluate};
use crate::{Check, Error, Result};

/// A simple root r of a polynomial P modulo a prime.
#[derive(Clone, Copy)]
pub(super) struct Root {
    pub(super) value: u64,
    /// 1/P′(r).
    pub(super) inverse_slope: u64,
}

/// The roots of each axis modulo one prime, in the order in which its automorphism visits them.
pub(crate) struct Cycles {
    pub(super) field: Field,
    pub(super) axes: Vec<Vec<Root>>,
}

impl Cycles {
    /// The cycles from these roots, one on each axis, if they pass the check.
    pub(crate) fn new(draft: &Draft, field: Field, starts: &[u64]) -> Result<Self> {
        let mut axes = Vec::new();
        for (a, (axis, &start)) in draft.axes.iter().zip(starts).enumerate() {
            let cycle = follow(field, axis, a, field.word(start))?;
            let half_turn = cycle[axis.degree() / 2];
            if a == 0 && field.add(cycle[0].value, half_turn.value) != 0 {
                return Err(failure(field, a, "half a turn is not x ↦ −x"));
            }
            axes.push(cycle);
        }
        Ok(Self { field, axes })
    }
}

/// The n roots through which the automorphism of axis `a` takes `start`.
fn follow(field: Field, axis: &Axis, a: usize, start: u64) -> Result<Vec<Root>> {
    let n = axis.degree();
    let polynomial = field.residues(&axis.polynomial);
    let automorphism = field.residues(&axis.automorphism);
    let slope = derivative(&field, &polynomial);

    let mut cycle = Vec::with_capacity(n);
    let mut value = start;
    for i in 0..n {
        let is_root = evaluate(&field, &polynomial, value) == 0;
        let inverse_slope = field.invert(evaluate(&field, &slope, value));
        let Some(inverse_slope) = inverse_slope.filter(|_| is_root) else {
            let what = match i {
                0 => "the stated root is not a simple root of the polynomial",
                _ => "the automorphism takes a root to a number that is not a simple root",
            };
            return Err(failure(field, a, what));
        };
        cycle.push(Root {
            value,
            inverse_slope,
        });

        value = field.mul(evaluate(&field, &automorphism, value), inverse_slope);
        // A first return after n steps makes the roots on the way distinct.
        let has_returned = value == start;
        let should_return = i == n - 1;
        if has_returned != should_return {
            let what = "the automorphism does not permute the roots in one cycle";
            return Err(failure(field, a, what));
        }
    }
    Ok(cycle)
}

fn failure(field: Field, a: usize, what: &str) -> Error {
    Check::Automorphisms.fails(format!("on axis {a}, modulo {}, {what}", field.p))
}
