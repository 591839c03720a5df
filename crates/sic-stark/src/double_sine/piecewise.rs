//! A power series on [0, 1] with no negative coefficient, re-expanded in many small cells so that
//! few terms are left.
//!
//! Halving a cell gains a bit for each term, and takes only additions. Whether that pays depends on
//! how often the series is evaluated: the family wants thousands of cells, a general ghost a few.

use num_bigint::BigUint;
use sic_precision::Real;
use weyl_heisenberg::Monitor;

use super::fixed;
use crate::{Result, parallel};

/// Beyond 2 to this many cells, the table no longer fits in a processor's cache.
const MAX_DEPTH: u32 = 12;

/// The bits that the coefficients keep beyond their last limb while the cells are made.
const GUARD_BITS: u64 = 16;

/// The measured cost of an addition of two coefficients, in products of two limbs, apart from their
/// length.
const ADDITION_COST: f64 = 12.0;

/// What else a coefficient of a cell costs, in such additions.
const COEFFICIENT_COST: f64 = 20.0;

/// The cost of a step of Horner's rule, in products of two limbs, apart from its length.
const STEP_COST: f64 = 8.0;

/// The cells that one task packs.
const CELLS_IN_TASK: usize = 16;

/// The passes of a shift by 1 between two looks at the monitor.
const CHECK_INTERVAL: usize = 64;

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
        series: Vec<Real>,
        limbs: usize,
        bits: usize,
        count: usize,
        monitor: &Monitor,
    ) -> Result<Self> {
        // While the cells are made, a coefficient is a whole number of 2^−`scale`.
        let scale = fixed::fraction_bits(limbs) + GUARD_BITS as i64;
        let negligible = (scale - bits as i64) as u64;
        let mut whole = Vec::with_capacity(series.len());
        for term in &series {
            // Rounding may have left a tiny coefficient below 0.
            let rounded = term.mul_pow2(scale).round();
            whole.push(rounded.to_biguint().unwrap_or_default());
        }
        let series = without_small_terms(whole, negligible);

        let depth = cheapest_depth(series.len(), limbs, bits, count);
        let mut cells = vec![series];
        for _ in 0..depth {
            let split = parallel::map(cells.len(), 1, |cell| {
                halves(&cells[cell], negligible, monitor)
            });
            let pairs: Vec<[Vec<BigUint>; 2]> = split.into_iter().collect::<Result<_>>()?;
            cells = pairs.into_flattened();
        }

        let widths = widths(&cells[cells.len() - 1], limbs);
        let mut runs = vec![0; limbs];
        for width in &widths {
            runs[width - 1] += 1;
        }
        Ok(Self {
            depth,
            runs,
            cells: parallel::map(cells.len(), CELLS_IN_TASK, |cell| {
                pack(&cells[cell], &widths)
            }),
        })
    }

    /// Writes the value at v, which has no bits before the point. It overwrites v.
    pub(super) fn evaluate(&self, value: &mut [u64], v: &mut [u64]) {
        // The first bits of v name the cell, and the rest are the variable in it.
        let cell = fixed::shift_left(v, self.depth);
        let mut rest = &self.cells[cell as usize][..];
        value.fill(0);
        // While the sum is small, it fills only the last limbs, and needs only the first of v.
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
    // The bits that a term gains. Each halving adds one.
    let gain = bits as f64 / terms as f64;
    // The width rises evenly, so a step has a third of a short product's limbs²/2, on average.
    let step = STEP_COST + limbs + limbs * limbs / 6.0;
    let mut making = 0.0;
    let mut cheapest = 0;
    let mut least_cost = f64::INFINITY;
    for depth in 0..=MAX_DEPTH {
        let terms = bits as f64 / (gain + f64::from(depth));
        let cost = making + count as f64 * terms * step;
        if cost < least_cost {
            cheapest = depth;
            least_cost = cost;
        }
        // Going deeper halves every cell, which takes terms²/2 additions for each.
        let cells = f64::from(1 << depth);
        let additions = cells * terms * (terms / 2.0 + COEFFICIENT_COST);
        making += additions * (ADDITION_COST + limbs / 2.0);
    }
    cheapest
}

/// For each power, the limbs that hold the sum of its coefficient and all the higher ones.
///
/// With no negative coefficient, all derivatives rise, so the last cell has the largest.
fn widths(last_cell: &[BigUint], limbs: usize) -> Vec<usize> {
    let mut widths = vec![0; last_cell.len()];
    let mut sum = BigUint::ZERO;
    for (width, coefficient) in widths.iter_mut().zip(last_cell).rev() {
        sum += coefficient;
        let bits = (sum.bits() + 1).saturating_sub(GUARD_BITS);
        *width = (bits.div_ceil(64) as usize).clamp(1, limbs);
    }
    widths
}

/// The limbs of a cell's coefficients, highest power first, without their guard bits.
fn pack(cell: &[BigUint], widths: &[usize]) -> Box<[u64]> {
    let mut packed = Vec::with_capacity(widths.iter().sum());
    for (power, &width) in widths.iter().enumerate().rev() {
        let end = packed.len() + width;
        if let Some(coefficient) = cell.get(power) {
            packed.extend((coefficient >> GUARD_BITS).iter_u64_digits());
        }
        packed.resize(end, 0);
    }
    packed.into()
}

/// p(v/2) and p((1 + v)/2).
///
/// A shift by 1 takes only additions, as in Pascal's triangle. It would magnify their roundings, so
/// it is done exactly, on 2ⁿ·p(v/2).
fn halves(series: &[BigUint], negligible: u64, monitor: &Monitor) -> Result<[Vec<BigUint>; 2]> {
    let n = series.len();
    let left: Vec<BigUint> = (0..n).map(|power| &series[power] >> power).collect();
    let mut right: Vec<BigUint> = (0..n).map(|power| &series[power] << (n - power)).collect();
    for start in 0..n {
        if start % CHECK_INTERVAL == 0 {
            monitor.check()?;
        }
        for power in (start + 1..n).rev() {
            let (low, high) = right.split_at_mut(power);
            low[power - 1] += &high[0];
        }
    }
    for coefficient in &mut right {
        *coefficient >>= n;
    }
    Ok([left, right].map(|half| without_small_terms(half, negligible)))
}

/// Drops the last terms, as far as they have no more than the `negligible` bits.
fn without_small_terms(mut series: Vec<BigUint>, negligible: u64) -> Vec<BigUint> {
    let last = series
        .iter()
        .rposition(|coefficient| coefficient.bits() > negligible);
    series.truncate(last.unwrap_or(0) + 1);
    series
}
