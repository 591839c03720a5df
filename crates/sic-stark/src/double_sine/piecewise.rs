//! A power series on [0, 1], re-expanded in many small cells so that few terms are left.

use rayon::prelude::*;
use sic_precision::{Precision, Real};

/// The cells take at most about this many bytes.
const MAX_TABLE_BYTES: f64 = 32e6;

/// For each of 2^depth cells, the series in a variable that runs from 0 to 1 across the cell.
pub(super) struct Piecewise {
    depth: u32,
    cells: Vec<Vec<Real>>,
}

impl Piecewise {
    /// The table that is cheapest for `count` evaluations with an absolute error of about 2^−`precision`.
    pub(super) fn new(series: Vec<Real>, precision: Precision, count: usize) -> Self {
        let bits = precision.to_bits() as f64;
        let terms = |depth: u32| bits / (f64::from(depth) + 1.9);
        // A cell costs about terms² additions, and a step of Horner's rule is worth more the longer the numbers are.
        let cost =
            |depth: u32| terms(depth) * (f64::from(1 << depth) * terms(depth) + count as f64 * (1.0 + bits / 1e3));
        let fits = |&depth: &u32| f64::from(1 << depth) * terms(depth) * (64.0 + bits / 8.0) < MAX_TABLE_BYTES;
        let depth = (1..16).take_while(fits).min_by(|&x, &y| cost(x).total_cmp(&cost(y))).unwrap_or(0);
        let cells = (0..depth)
            .fold(vec![series], |cells, _| cells.into_par_iter().flat_map_iter(|cell| halves(&cell, bits)).collect());
        Self { depth, cells }
    }

    /// The value at v, which may be outside [0, 1] by a rounding error.
    pub(super) fn at(&self, v: &Real) -> Real {
        let mut scaled = v.mul_pow2(self.depth.into());
        let cell = (scaled.to_f64() as usize).min(self.cells.len() - 1);
        scaled -= cell as i64;
        Real::polynomial(&self.cells[cell], &scaled)
    }
}

/// p(v/2) and p((1 + v)/2), without the terms below 2^−`bits`. A shift by 1 takes only additions.
fn halves(series: &[Real], bits: f64) -> [Vec<Real>; 2] {
    let left: Vec<_> = series.iter().zip(0..).map(|(c, power)| c.mul_pow2(-power)).collect();
    let mut right = left.clone();
    for start in 0..right.len() {
        for i in (start + 1..right.len()).rev() {
            let (low, high) = right.split_at_mut(i);
            low[i - 1] += &high[0];
        }
    }
    [left, right].map(|mut half| {
        half.truncate(half.iter().rposition(|c| c.log2_abs() > -bits).map_or(1, |last| last + 1));
        half
    })
}
