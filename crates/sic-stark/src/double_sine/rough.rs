//! The double sine for τ = β = φ² to about ten digits, in a few nanoseconds.

use std::f64::consts::PI;

use sic_precision::{Precision, Real};
use weyl_heisenberg::Monitor;

use super::series;
use crate::Result;
use crate::numbers::golden_ratio;

const BETA: f64 = 2.618_033_988_749_895;
const WIDTH: f64 = 1.0 + BETA;
const CELLS: usize = 1024;

/// Cubic pieces of S(z) · z/(1 + β − z), which is smooth: the factor cancels the pole at 0 and the zero at 1 + β.
pub(crate) struct RoughDoubleSine {
    cells: Box<[[f64; 4]; CELLS]>,
}

impl RoughDoubleSine {
    pub(crate) fn new() -> Result<Self> {
        let beta = golden_ratio(Precision::bits(128)?)? + 1;
        let series = series::log_double_sine(&beta, 53, &Monitor::new())?;
        let series: Vec<f64> = series.iter().map(Real::to_f64).collect();
        let smooth = |z: f64| {
            let offset = z - WIDTH / 2.0;
            let (mut x, mut value) = (offset.abs(), 1.0);
            while x > 0.5 {
                value *= 2.0 * (PI * (x - 0.5) / BETA).cos();
                x -= 1.0;
            }
            let even_part = series
                .iter()
                .rev()
                .fold(0.0, |sum, c| sum * 4.0 * x * x + c);
            value *= (2.0 * x * even_part).exp();
            (if offset < 0.0 { value.recip() } else { value }) * z / (WIDTH - z)
        };
        let cubic = |cell: usize| {
            // Newton's divided differences at the Chebyshev points, then multiplied out.
            let nodes = [1.0, 3.0, 5.0, 7.0].map(|n| 0.5 - 0.5 * (n * PI / 8.0).cos());
            let mut c = nodes.map(|v| smooth((cell as f64 + v) * WIDTH / CELLS as f64));
            for order in 1..4 {
                (order..4)
                    .rev()
                    .for_each(|i| c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - order]));
            }
            for start in (0..3).rev() {
                (start..3).for_each(|i| c[i] -= nodes[start] * c[i + 1]);
            }
            c
        };
        Ok(Self {
            cells: Box::new(std::array::from_fn(cubic)),
        })
    }

    /// The product of S(1 + (bβ − a)/d) over at most a few hundred points (a, b) with 0 ≤ a, b < d.
    #[inline]
    pub(crate) fn product(&self, d: i64, points: impl Iterator<Item = [i64; 2]>) -> f64 {
        let scale = CELLS as f64 / (WIDTH * d as f64);
        let (mut above, mut below) = (1.0, 1.0);
        for [a, b] in points {
            // z and 1 + β − z, in cells. Neither sum cancels.
            let z = ((d - a) as f64 + b as f64 * BETA) * scale;
            let mirror = (a as f64 + (d - b) as f64 * BETA) * scale;
            let cell = z as i32;
            let ([c0, c1, c2, c3], v) = (self.cells[cell as usize % CELLS], z - f64::from(cell));
            above *= (c0 + c1 * v + (c2 + c3 * v) * (v * v)) * (mirror * (2.0 / CELLS as f64));
            below *= z * (2.0 / CELLS as f64);
        }
        above / below
    }
}
