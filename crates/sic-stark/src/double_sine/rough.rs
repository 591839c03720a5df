//! The double sine for τ = β = φ² to about ten digits, in a few nanoseconds.
//!
//! The signs of the family's shortcut need 3k·d values, but few digits of each. So the range of the
//! argument is cut into cells, and a table holds a cubic for each. The table is filled from the
//! power series of log S about the middle.

use std::f64::consts::PI;

use sic_precision::{Precision, Real};
use weyl_heisenberg::Monitor;

use super::series;
use crate::Result;
use crate::numbers::golden_ratio;

/// β = φ².
const BETA: f64 = 2.618_033_988_749_895;
/// The arguments lie between 0 and this.
const WIDTH: f64 = 1.0 + BETA;
/// The error of a cubic falls with the fourth power of this.
const CELLS: usize = 1024;

/// Cubic pieces of S(z) · z/(1 + β − z), which is smooth: the factor cancels the pole at 0 and the
/// zero at 1 + β.
pub(crate) struct RoughDoubleSine {
    cells: Box<[[f64; 4]; CELLS]>,
}

impl RoughDoubleSine {
    pub(crate) fn new() -> Result<Self> {
        let beta = golden_ratio(Precision::bits(128)?)? + 1;
        let series =
            series::log_double_sine(&beta, f64::MANTISSA_DIGITS as usize, &Monitor::new())?;
        let series: Vec<f64> = series.iter().map(Real::to_f64).collect();
        Ok(Self {
            cells: Box::new(std::array::from_fn(|cell| cubic(&series, cell))),
        })
    }

    /// The product of S(1 + (bβ − a)/d) over at most a few hundred points with 0 ≤ a, b < d.
    #[inline]
    pub(crate) fn product(&self, d: i64, points: impl Iterator<Item = [i64; 2]>) -> f64 {
        let scale = CELLS as f64 / (WIDTH * d as f64);
        // Lengths are scaled to at most 2, so that neither product leaves the range of `f64`.
        let mut above = 1.0;
        let mut below = 1.0;
        for [a, b] in points {
            // z and 1 + β − z, in cells. Neither sum cancels.
            let z = ((d - a) as f64 + b as f64 * BETA) * scale;
            let mirror = (a as f64 + (d - b) as f64 * BETA) * scale;
            let cell = z as i32;
            // The remainder changes nothing, and spares a check of bounds.
            let [c0, c1, c2, c3] = self.cells[cell as usize % CELLS];
            let v = z - f64::from(cell);
            let smooth = c0 + c1 * v + (c2 + c3 * v) * (v * v);
            above *= smooth * (mirror * (2.0 / CELLS as f64));
            below *= z * (2.0 / CELLS as f64);
        }
        above / below
    }
}

/// S(z) · z/(1 + β − z), from the odd power series of log S.
fn smooth(series: &[f64], z: f64) -> f64 {
    // S takes reciprocal values at equal distances x on either side of the middle.
    let offset = z - WIDTH / 2.0;
    let mut x = offset.abs();
    let mut value = 1.0;
    // S(z + 1) = 2 sin(πz/β)·S(z) brings x into the range of the series.
    while x > 0.5 {
        value *= 2.0 * (PI * (x - 0.5) / BETA).cos();
        x -= 1.0;
    }
    let even_part = series
        .iter()
        .rev()
        .fold(0.0, |sum, c| sum * 4.0 * x * x + c);
    value *= (2.0 * x * even_part).exp();
    if offset < 0.0 {
        value = value.recip();
    }
    value * z / (WIDTH - z)
}

/// The coefficients of the cubic that matches [`smooth`] at a cell's Chebyshev points, in a
/// variable from 0 to 1.
fn cubic(series: &[f64], cell: usize) -> [f64; 4] {
    let nodes = [1.0, 3.0, 5.0, 7.0].map(|n| 0.5 - 0.5 * (n * PI / 8.0).cos());
    let mut c = nodes.map(|v| smooth(series, (cell as f64 + v) * WIDTH / CELLS as f64));
    // Newton's divided differences.
    for order in 1..4 {
        for i in (order..4).rev() {
            c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - order]);
        }
    }
    // Multiply out Newton's form.
    for start in (0..3).rev() {
        for i in start..3 {
            c[i] -= nodes[start] * c[i + 1];
        }
    }
    c
}
