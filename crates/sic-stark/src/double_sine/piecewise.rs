//! A power series on [0, 1], re-expanded in many small cells so that few terms are left.

use sic_precision::Real;

use super::fixed;
use crate::parallel;

/// Beyond 2 to this many cells, the table no longer fits in a processor's cache.
const MAX_DEPTH: u32 = 12;

/// For each of 2^depth cells, the series in a variable that runs from 0 to 1 across the cell.
///
/// The coefficients are in fixed point, highest power first. Each keeps only the limbs that its size needs, so the
/// precision of Horner's rule rises as it goes.
pub(super) struct Piecewise {
    depth: u32,
    /// How many coefficients have 1, 2, 3, … limbs.
    runs: Vec<usize>,
    cells: Vec<Box<[u64]>>,
}

impl Piecewise {
    /// The table that is cheapest for `count` evaluations, with `len` limbs and an absolute error near 2^−`bits`.
    pub(super) fn new(series: Vec<Real>, len: usize, bits: usize, count: usize) -> Self {
        let terms = |depth: u32| bits as f64 / (f64::from(depth) + 1.9);
        // A cell costs about terms² additions. A step of Horner's rule is worth more of them the longer it is.
        let cost = |depth| {
            terms(depth) * (f64::from(1 << depth) * terms(depth) + (count * len) as f64 / 20.0)
        };
        let depth = (1..=MAX_DEPTH)
            .min_by(|&x, &y| cost(x).total_cmp(&cost(y)))
            .expect("there are depths");
        let halve = |cells: Vec<Vec<Real>>, _| {
            parallel::map(cells.len(), 1, |i| halves(&cells[i], bits)).into_flattened()
        };
        let cells: Vec<Vec<Real>> = (0..depth).fold(vec![series], halve);

        // The limbs for each power hold the sum of its coefficient and all the higher ones, with a sign.
        let (mut widths, mut runs, mut sum) = (Vec::new(), vec![0; len], f64::NEG_INFINITY);
        for power in (0..cells.iter().map(Vec::len).max().unwrap_or(0)).rev() {
            let largest = cells
                .iter()
                .filter_map(|cell| cell.get(power))
                .map(Real::log2_abs)
                .fold(-(bits as f64), f64::max);
            sum =
                largest.max(sum) + (-(largest - sum).abs()).exp2().ln_1p() / std::f64::consts::LN_2;
            let unused = ((f64::from(fixed::INTEGER_BITS) - 2.0 - sum) / 64.0) as usize;
            let width = len - unused.min(len - 1);
            widths.push((power, width));
            runs[width - 1] += 1;
        }
        let pack = |cell: &[Real]| {
            let limbs = |power: usize| {
                cell.get(power)
                    .map_or_else(|| vec![0; len], |c| fixed::from_real(c, len))
            };
            widths
                .iter()
                .flat_map(|&(power, width)| limbs(power).into_iter().take(width))
                .collect()
        };
        Self {
            depth,
            runs,
            cells: parallel::map(cells.len(), 16, |i| pack(&cells[i])),
        }
    }

    /// Writes the value at v · 2^`power`, which must be in [0, 1). It overwrites v.
    #[inline(always)]
    pub(super) fn evaluate(&self, value: &mut [u64], v: &mut [u64], power: i32) {
        let cell = fixed::shift_left(
            v,
            (fixed::INTEGER_BITS + self.depth).wrapping_add_signed(power),
        );
        let mut rest = &self.cells[cell as usize][..];
        value[0] = 0;
        for width in 1..=value.len() {
            if width > 1 {
                value[width - 1] =
                    u64::from(fixed::is_negative(&value[..width - 1])).wrapping_neg();
            }
            let run;
            (run, rest) = rest.split_at(self.runs[width - 1] * width);
            let (value, v) = (&mut value[..width], &v[v.len() - width..]);
            match width {
                1 => horner::<1>(value, v, run),
                2 => horner::<2>(value, v, run),
                3 => horner::<3>(value, v, run),
                4 => horner::<4>(value, v, run),
                5 => horner::<5>(value, v, run),
                6 => horner::<6>(value, v, run),
                _ => fixed::horner(value, v, run),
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

/// p(v/2) and p((1 + v)/2), without the terms below 2^−`bits`. A shift by 1 takes only additions.
fn halves(series: &[Real], bits: usize) -> [Vec<Real>; 2] {
    let left: Vec<_> = series
        .iter()
        .zip(0..)
        .map(|(c, power)| c.mul_pow2(-power))
        .collect();
    let mut right = left.clone();
    for start in 0..right.len() {
        for i in (start + 1..right.len()).rev() {
            let (low, high) = right.split_at_mut(i);
            low[i - 1] += &high[0];
        }
    }
    [left, right].map(|mut half| {
        half.truncate(
            half.iter()
                .rposition(|c| c.log2_abs() > -(bits as f64))
                .map_or(1, |last| last + 1),
        );
        half
    })
}
