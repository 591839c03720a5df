//! What is known of each ghost before it is computed, and above all how large it is.
//!
//! The size sets the precision. For large τ, log S(z) is near −τ Cl₂(2πz/(1 + τ))/2π, where Cl₂ is
//! Clausen's function. That gives the logarithm of an overlap in `f64`, and the largest among some
//! evenly spread points stands for the largest of all. Too low a guess only costs another attempt.

use std::f64::consts::{LN_2, TAU};
use std::sync::LazyLock;

use zd_matrix::Matrix;

use super::cycle::Cycle;
use crate::multiplet::coordinates::Coordinates;
use crate::multiplet::{Multiplet, sizes};
use crate::{Result, parallel};

/// The points that are tried in the estimate of the largest overlap.
const SAMPLES: u64 = 1500;

/// 1/ρ and 1/ρ², where ρ³ = ρ + 1. Their multiples spread evenly over the unit square.
const SAMPLE_STEP: [f64; 2] = [0.754_877_666_2, 0.569_840_291];

/// The cells in a whole turn of the table of Clausen's function.
const CELLS: usize = 1024;

/// The ghost of one class, before it is computed.
pub(super) struct Class {
    pub(super) cycle: Cycle,
    /// From the common coordinates to those of the class's lattice.
    pub(super) to_lattice: Matrix,
    /// About log₂ of the largest y.
    pub(super) size: f64,
}

impl Class {
    /// Every class of a multiplet.
    pub(super) fn all(multiplet: &Multiplet, coordinates: &Coordinates) -> Result<Vec<Self>> {
        let classes = parallel::map(coordinates.classes.len(), 1, |class| {
            let basis = &coordinates.classes[class];
            let cycle = Cycle::new(multiplet, basis.form)?;
            let size = log2_largest_overlap(&cycle) + sizes::size_excess(multiplet.dimension());
            Ok(Self {
                cycle,
                to_lattice: basis.to_lattice,
                size,
            })
        });
        classes.into_iter().collect()
    }

    /// About log₂ of the largest y of any of these classes.
    pub(super) fn largest_size(classes: &[Self]) -> f64 {
        classes.iter().map(|class| class.size).fold(0.0, f64::max)
    }
}

/// About log₂ of the largest |ν_p|, apart from a term that grows like log d.
fn log2_largest_overlap(cycle: &Cycle) -> f64 {
    let taus = cycle.rough_taus();
    let mut largest = 0.0f64;
    for sample in 1..=SAMPLES {
        let point = SAMPLE_STEP.map(|x| (x * (sample * cycle.d) as f64) as u64);
        let mut logarithm = 0.0;
        for factor in cycle.factors(point) {
            let [u, v] = factor.point;
            let tau = taus[factor.sine];
            let turns = (u as f64 * tau + v as f64) / (cycle.d as f64 * (1.0 + tau));
            let weight = if factor.inverted { tau } else { -tau };
            logarithm += weight * clausen(turns);
        }
        // ν_−p = 1/ν_p, so a small overlap tells of a large one.
        largest = largest.max(logarithm.abs());
    }
    largest / (TAU * LN_2)
}

/// Cl₂(2π·`turns`), to about two digits.
fn clausen(turns: f64) -> f64 {
    static TABLE: LazyLock<Vec<f64>> = LazyLock::new(clausen_table);
    let nearest = (turns * CELLS as f64 + 0.5) as usize;
    TABLE[nearest.min(CELLS)]
}

/// Cl₂(θ) = −∫ log(2 sin(θ/2)) dθ from 0, at the ends of the cells, by the midpoint rule.
fn clausen_table() -> Vec<f64> {
    let width = TAU / CELLS as f64;
    let mut table = vec![0.0];
    for cell in 0..CELLS {
        let middle = (cell as f64 + 0.5) * width;
        table.push(table[cell] - width * (2.0 * (middle / 2.0).sin()).ln());
    }
    table
}
