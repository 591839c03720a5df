//! Newton's method at doubling precision. Accuracies are in bits.
//!
//! A step from a bits to 2a needs the residual at 2a bits, but the solution of its linear system
//! only to a. That system is solved by halves: find the first half of the bits, subtract their
//! image, and solve for what is left. The recursion ends at systems that `f64` can solve with the
//! one Jacobian of the polished vector. So most of the work is at low precision, and no long matrix
//! is ever formed.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::f64::consts::{LOG2_10, LOG10_2};

use num_complex::Complex64;
use sic_precision::{BallVector, Precision};
use weyl_heisenberg::Monitor;

use super::error::{Error, Result};
use super::jacobian::TOLERANCE;
use super::polish::Polished;
use super::precise::{Plans, Point};

/// A step takes an accuracy of a bits to at least 2a less this.
const LOSS: usize = 8;

/// How many bits a step may fall short of its goal without costing a further step.
const SLACK: usize = 6;

/// Bits computed beyond those that are needed.
const GUARD: usize = 12;

/// Takes `psi`, which may be accurate to `accuracy` bits, to `target` bits.
pub(super) fn converge(
    polished: &Polished,
    mut psi: BallVector,
    mut accuracy: usize,
    target: usize,
    monitor: &Monitor,
) -> Result<BallVector> {
    let mut newton = Newton {
        polished,
        monitor,
        plans: BTreeMap::new(),
    };
    // Every step must get beyond this.
    let mut floor = 2 * (LOSS + SLACK);
    loop {
        let reach = goal(accuracy, target);
        let (point, residual) = newton.plans(reach)?.evaluate(&psi, monitor)?;
        let found = reach.min(accuracy_of(&residual));
        monitor.report(
            "refining",
            digits(found.min(target)) as u64,
            Some(digits(target) as u64),
        )?;
        if found >= target {
            return Ok(psi);
        } else if found <= floor {
            return Err(Error::Stalled {
                digits: digits(found),
            });
        }
        accuracy = reach.min(goal(found, target));
        floor = found;
        let step = newton.solve(&point, &residual, accuracy - found)?;
        psi = psi
            .with_precision(Precision::bits(accuracy + GUARD)?)
            .sub(&step)?
            .midpoint();
    }
}

fn digits(bits: usize) -> usize {
    (bits as f64 * LOG10_2) as usize
}

/// The accuracy to aim for from `accuracy`. Halving down from the target wastes nothing on the
/// last, dearest step.
fn goal(accuracy: usize, target: usize) -> usize {
    let mut goal = target + SLACK;
    while goal > 2 * accuracy - LOSS {
        goal = (goal + LOSS) / 2 + SLACK;
    }
    goal
}

/// The bits to which the equations hold. Their terms are of size 1/d, or larger for the symmetry.
fn accuracy_of(residual: &[BallVector]) -> usize {
    let bits = residual.iter().map(|part| {
        let log2_largest = part.clone().midpoint().max_abs().log10() * LOG2_10;
        (-log2_largest - (part.len() as f64).log2()) as usize
    });
    bits.min().unwrap_or(0)
}

struct Newton<'a> {
    polished: &'a Polished,
    monitor: &'a Monitor,
    /// By their precision.
    plans: BTreeMap<usize, Plans>,
}

impl Newton<'_> {
    /// Plans for results good to `bits`. Nearby precisions share theirs.
    fn plans(&mut self, bits: usize) -> Result<&Plans> {
        let jacobian = &self.polished.jacobian;
        // The rounding of a DFT grows as √d.
        let bits = bits + GUARD + jacobian.point().len().ilog2() as usize / 2;
        // Rounding up by under 1%, or to 32 bits, leaves few different precisions.
        let bits = bits.next_multiple_of((bits.next_power_of_two() / 256).max(32));
        Ok(match self.plans.entry(bits) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let precision = Precision::bits(bits)?;
                entry.insert(
                    self.monitor
                        .interruptible(|| Plans::new(jacobian, precision))??,
                )
            }
        })
    }

    /// The step whose derivative at `point` is `residual`, to `bits`: the first half of them, then
    /// what that leaves.
    fn solve(&mut self, point: &Point, residual: &[BallVector], bits: usize) -> Result<BallVector> {
        let gain = self.polished.gain;
        let monitor = self.monitor;
        if bits <= gain {
            return self.solve_in_f64(residual, bits);
        }
        // A whole number of solves in `f64`.
        let half = bits.div_ceil(gain) / 2 * gain;
        let precision = Precision::bits(bits + GUARD)?;
        let first = self.solve(point, residual, half)?;
        let done = self.plans(bits)?.derivative(point, &first, monitor)?;
        let mut rest = Vec::new();
        for (part, done) in residual.iter().zip(done) {
            rest.push(part.with_precision(precision).sub(&done)?);
        }
        let second = self.solve(point, &rest, bits - half)?;
        Ok(first.with_precision(precision).add(&second)?)
    }

    fn solve_in_f64(&self, residual: &[BallVector], bits: usize) -> Result<BallVector> {
        let Polished { jacobian, gain } = self.polished;
        // The residual may be far below the range of f64, so all parts are scaled by one power of
        // two.
        let parts: Vec<_> = residual.iter().map(BallVector::to_scaled_f64).collect();
        let top = parts.iter().map(|(_, power)| *power).max().unwrap_or(0);
        let scaled = parts.iter().flat_map(|(part, power)| {
            let scale = ((power - top) as f64).exp2();
            part.iter().map(move |z| z * scale)
        });
        let scaled: Vec<Complex64> = scaled.collect();
        let (rows, asymmetry) = scaled.split_at(jacobian.rows().len() * jacobian.point().len());
        let rows: Vec<_> = rows.iter().map(|z| z.re).collect();
        let tolerance = TOLERANCE * ((gain - bits) as f64).exp2();
        let step = jacobian.step(&rows, asymmetry, tolerance, self.monitor)?;
        Ok(BallVector::from_f64(&step, Precision::DOUBLE)?
            .midpoint()
            .mul_pow2(top))
    }
}
