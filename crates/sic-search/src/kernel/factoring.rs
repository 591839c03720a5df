//! The cheapest way to break up a DFT, by trying every factor with a rough model of the cost.
//!
//! Costs are in cycles for each entry. They decide the order of the additions, and so what a seed
//! gives.

use std::collections::HashMap;

use zd_matrix::arith::{gcd, is_prime};

/// The lengths that have a butterfly, and roughly the cycles that one takes for each entry. Stores
/// make 4 the floor.
#[rustfmt::skip]
const RADICES: [(usize, u32); 14] = [
    (2, 4), (3, 4), (4, 4), (5, 4), (6, 4), (7, 5), (8, 5), (9, 6),
    (11, 10), (13, 12), (16, 8), (17, 17), (19, 19), (23, 23),
];

/// An allowance for multiplying by twiddle factors.
const TWIDDLE_COST: u32 = 3;

/// An allowance for what Rader's method does between its two transforms.
const RADER_COST: u32 = 2;

/// The outermost step of a [`Program`](super::program::Program).
#[derive(Clone, Copy)]
pub(super) enum Method {
    /// The length is 1, or has a butterfly.
    Butterfly,
    /// A product of two lengths, of which this is the outer.
    Product { outer: usize },
    /// A prime with no butterfly.
    Rader,
}

#[derive(Clone, Copy)]
struct Choice {
    method: Method,
    cost: u32,
}

pub(super) fn cheapest_method(n: usize) -> Method {
    cheapest(n, &mut HashMap::new()).method
}

fn cheapest(n: usize, known: &mut HashMap<usize, Choice>) -> Choice {
    if let Some(&choice) = known.get(&n) {
        return choice;
    }
    let choice = match butterfly_cost(n) {
        Some(cost) => Choice {
            method: Method::Butterfly,
            cost,
        },
        None if is_prime(n as u64) => Choice {
            method: Method::Rader,
            cost: 2 * cheapest(n - 1, known).cost + RADER_COST,
        },
        // Ties put the longer factor outside, so a short butterfly with cycles to spare comes last
        // and takes Rader's factors.
        None => (2..n)
            .rev()
            .filter(|&outer| n.is_multiple_of(outer))
            .map(|outer| product(outer, n / outer, known))
            .min_by_key(|choice| choice.cost)
            .expect("a composite number has a factor"),
    };
    known.insert(n, choice);
    choice
}

fn product(outer: usize, inner: usize, known: &mut HashMap<usize, Choice>) -> Choice {
    let mut cost = cheapest(outer, known).cost + cheapest(inner, known).cost;
    if gcd(outer as u64, inner as u64) > 1 {
        cost += TWIDDLE_COST;
    }
    Choice {
        method: Method::Product { outer },
        cost,
    }
}

fn butterfly_cost(n: usize) -> Option<u32> {
    if n == 1 {
        return Some(0);
    }
    RADICES
        .iter()
        .find(|&&(radix, _)| radix == n)
        .map(|&(_, cost)| cost)
}
