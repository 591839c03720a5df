//! A power series on [0, 1] with no negative coefficient, re-expanded in many small cells so that few terms are left.
//!
//! Halving a cell gains a bit for each term, and takes only additions. Whether that pays depends on
//! how often the series is evaluated: the family wants thousands of cells, a general ghost a few.

use std::f64::consts::LN_2;

use sic_precision::Real;
use weyl_heisenberg::Monitor;

use super::fixed;
use crate::{Result, parallel};

/// Beyond 2 to this many cells, the table no longer fits in a processor's cache.
const MAX_DEPTH: u32 = 12;

/// The measured cost of an addition of two `Real`s, in products of two limbs, apart from their length.
const ADDITION_COST: f64 = 45.0;

/// The same for a step of Horner's rule.
const STEP_COST: f64 = 8.0;

/// For each of 2^depth cells, the series in a variable that runs from 0 to 1 across the cell.
///
/// The coefficients are in fixed point, highest power first. Each keeps only the limbs that its
/// size needs, so the precision of Horner's rule rises as it goes.
pub(super) struct Piecewise {
    depth: u32,
    /// How many coefficients have 1, 2, 3, … limbs.
    runs: Vec<usize>,
    cells: Vec<Box<[u64]>>,
}

impl Piecewise {
    /// The table that is cheapest for `count` evaluations, with an absolute error near 2^−`bits`.
    pub(super) fn new(
        mut series: Vec<Real>,
        limbs: usize,
        bits: usize,
        count: usize,
        monitor: &Monitor,
    ) -> Result<Self> {
        drop_small_terms(&mut series, bits);
        let depth = cheapest_depth(series.len(), limbs, bits, count);
        let mut cells = vec![series];
        for _ in 0..depth {
            let split = parallel::map(cells.len(), 1, |cell| halves(&cells[cell], bits, monitor));
            cells = split
                .into_iter()
                .collect::<Result<Vec<_>>>()?
                .into_flattened();
        }

        let widths = widths(&cells, limbs, bits);
        let mut runs = vec![0; limbs];
        for width in &widths {
            runs[width - 1] += 1;
        }
        Ok(Self {
            depth,
            runs,
            cells: parallel::map(cells.len(), 16, |cell| pack(&cells[cell], &widths, limbs)),
        })
    }

    /// Writes the value at v, which has no bits before the point. It overwrites v.
    pub(super) fn evaluate(&self, value: &mut [u64], v: &mut [u64]) {
        let cell = fixed::shift_left(v, self.depth);
        let mut rest = &self.cells[cell as usize][..];
        value.fill(0);
        for width in 1..=value.len() {
            let run;
            (run, rest) = rest.split_at(self.runs[width - 1] * width);
            let value = &mut value[..width];
            let variable = &v[v.len() - width..];
            match width {
                1 => horner::<1>(value, variable, run),
                2 => horner::<2>(value, variable, run),
                3 => horner::<3>(value, variable, run),
                4 => horner::<4>(value, variable, run),
                5 => horner::<5>(value, variable, run),
                6 => horner::<6>(value, variable, run),
                7 => horner::<7>(value, variable, run),
                8 => horner::<8>(value, variable, run),
                _ => fixed::horner(value, variable, run),
            }
        }
    }
}

/// [`fixed::horner`] unrolled, with the value in registers.
fn horner<const WIDTH: usize>(value: &mut [u64], v: &[u64], coefficients: &[u64]) {
    let mut local: [u64; WIDTH] = std::array::from_fn(|i| value[i]);
    fixed::horner(&mut local, &v[..WIDTH], coefficients);
    value.copy_from_slice(&local);
}

/// The depth at which making the cells and evaluating in them cost the least together.
fn cheapest_depth(terms: usize, limbs: usize, bits: usize, count: usize) -> u32 {
    let limbs = limbs as f64;
    let gain = bits as f64 / terms as f64;
    // The width rises evenly, so a step has a third of a short product's limbs²/2, on average.
    let step = STEP_COST + limbs + limbs * limbs / 6.0;
    let mut making = 0.0;
    let mut best = (0, f64::INFINITY);
    for depth in 0..=MAX_DEPTH {
        let terms = bits as f64 / (gain + f64::from(depth));
        let cost = making + count as f64 * terms * step;
        if cost < best.1 {
            best = (depth, cost);
        }
        making += f64::from(1 << depth) * terms * (terms / 2.0 + 10.0) * (ADDITION_COST + limbs);
    }
    best.0
}

/// For each power, the limbs that hold the sum of its coefficient and all the higher ones.
fn widths(cells: &[Vec<Real>], limbs: usize, bits: usize) -> Vec<usize> {
    let mut widths = vec![0; cells.iter().map(Vec::len).max().unwrap_or(0)];
    let mut log2_sum = f64::NEG_INFINITY;
    for (power, width) in widths.iter_mut().enumerate().rev() {
        let coefficients = cells.iter().filter_map(|cell| cell.get(power));
        let largest = coefficients
            .map(Real::log2_abs)
            .fold(-(bits as f64), f64::max);
        log2_sum = largest.max(log2_sum) + (-(largest - log2_sum).abs()).exp2().ln_1p() / LN_2;
        let unused = ((f64::from(fixed::INTEGER_BITS) - 1.0 - log2_sum) / 64.0) as usize;
        *width = limbs - unused.min(limbs - 1);
    }
    widths
}

fn pack(cell: &[Real], widths: &[usize], limbs: usize) -> Box<[u64]> {
    let mut packed = Vec::new();
    for (power, &width) in widths.iter().enumerate().rev() {
        match cell.get(power) {
            // Rounding may have left a tiny coefficient below 0.
            Some(coefficient) if !coefficient.is_negative() => {
                packed.extend(&fixed::from_real(coefficient, limbs)[..width])
            }
            _ => packed.resize(packed.len() + width, 0),
        }
    }
    packed.into()
}

/// p(v/2) and p((1 + v)/2). A shift by 1 takes only additions.
fn halves(series: &[Real], bits: usize, monitor: &Monitor) -> Result<[Vec<Real>; 2]> {
    let mut left: Vec<Real> = series
        .iter()
        .zip(0..)
        .map(|(c, power)| c.mul_pow2(-power))
        .collect();
    let mut right = left.clone();
    for start in 0..right.len() {
        if start % 64 == 0 {
            monitor.check()?;
        }
        for i in (start + 1..right.len()).rev() {
            let (low, high) = right.split_at_mut(i);
            low[i - 1] += &high[0];
        }
    }
    drop_small_terms(&mut left, bits);
    drop_small_terms(&mut right, bits);
    Ok([left, right])
}

/// Drops the last terms, as far as they are below 2^−`bits`.
fn drop_small_terms(series: &mut Vec<Real>, bits: usize) {
    let last = series.iter().rposition(|c| c.log2_abs() > -(bits as f64));
    series.truncate(last.unwrap_or(0) + 1);
}
