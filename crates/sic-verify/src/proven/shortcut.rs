//! A bound on all overlaps from the rows of a cover.
//!
//! The rows are those of a symmetrised vector φ. The step from φ back to ψ is bounded in up to three ways, each dearer
//! and sharper than the last, until the digits are no longer in doubt.

#[cfg(test)]
mod tests;

use sic_precision::{Bound, Precision};
use weyl_heisenberg::Clifford;

use super::first_order::FirstOrder;
use super::rows::BallRows;
use super::symmetrise::Symmetrised;
use super::{Demand, length};
use crate::candidates::{Candidate, candidates};
use crate::checkpoint::Fingerprint;
use crate::cover::Cover;
use crate::report::{Finding, holds};
use crate::scan::{RowErrors, Rows, Scanner};
use crate::{Coverage, MAX_SHARP_DIMENSION, Result, Shortcut};

/// Below this dimension all rows are as quick as a proof of the symmetry.
const LEAST_DIMENSION: usize = 16;

pub(super) struct Task<'a> {
    /// The rows of ψ itself.
    pub(super) exact: &'a BallRows,
    pub(super) precision: Precision,
    pub(super) demand: Demand,
    /// The error of one row of ψ.
    pub(super) probe: Bound,
    /// All rows.
    pub(super) rows: &'a Rows,
}

impl Task<'_> {
    /// The finding, unless no symmetry holds.
    pub(super) fn check(
        &self,
        hints: &[Clifford],
        scanner: &Scanner<'_>,
    ) -> Result<Option<Finding>> {
        let psi = self.exact.vector();
        if psi.len() < LEAST_DIMENSION {
            return Ok(None);
        }
        for candidate in candidates(psi.len(), hints)? {
            let monitor = scanner.monitor;
            let symmetrised = monitor
                .interruptible(|| Symmetrised::new(psi, &candidate, self.precision, monitor))??;
            if let Some(symmetrised) = symmetrised
                && let Some(cover) = Cover::new(&candidate.operator)?
            {
                return self.check_with(candidate, &symmetrised, &cover, scanner);
            }
        }
        Ok(None)
    }

    fn check_with(
        &self,
        Candidate {
            name,
            operator,
            order,
        }: Candidate,
        Symmetrised {
            vector: phi,
            residual,
            original_residual,
        }: &Symmetrised,
        cover: &Cover,
        scanner: &Scanner<'_>,
    ) -> Result<Option<Finding>> {
        let (psi, d) = (self.exact.vector(), phi.len());
        let difference = psi.sub(phi)?;
        let monitor = scanner.monitor;
        let distance = monitor.interruptible(|| length(&difference))?;
        let phi_length = monitor.interruptible(|| length(phi))?;
        // |χ(ψ) − χ(φ)| ≤ (‖ψ‖ + ‖φ‖)·‖ψ − φ‖.
        let step = (Bound::from(2) + distance) * distance;

        // A checkpoint of these rows holds only for this very φ, which `f64` had a part in.
        let parameters = format!(
            "ball {} {operator} {}",
            self.precision.to_bits(),
            Fingerprint::of_ball(phi)
        );
        let change = monitor.interruptible(|| cover.change.ball_plan(self.precision))??;
        let moved = monitor.interruptible(|| change.apply(phi, &mut Vec::new()))??;
        let moved = self.exact.of(moved);
        drop(change);
        let hopeless = scanner.hopeless.map(|limit| limit + share(limit, step, d));
        let mut finding = Scanner {
            hopeless,
            ..*scanner
        }
        .scan(&parameters, &cover.rows, &moved)?;
        if finding.coverage != Coverage::All {
            return Ok(Some(finding));
        }
        // Every point is within order/2 steps of the cover, and each step changes |χ(φ)| by at most 2‖φ‖·residual.
        let on_cover = finding.error;
        let of_phi = on_cover
            + share(
                on_cover,
                Bound::from(order as usize) * phi_length * *residual,
                d,
            );

        let crude = share(of_phi, step, d);
        let mut floor = self.probe.max(gap(on_cover, crude.min(on_cover)));
        finding.error = of_phi + crude;
        if self.is_in_doubt(finding.error, floor) {
            let Some(first_order) =
                monitor.interruptible(|| FirstOrder::new(psi, &difference))??
            else {
                return Ok(None);
            };
            let scanner = Scanner {
                hopeless: None,
                ..*scanner
            };
            let change = scanner
                .scan(
                    &format!("{parameters} first order"),
                    self.rows,
                    &first_order,
                )?
                .error;
            floor = floor.max(gap(on_cover, change));
            finding.error = finding.error.min(of_phi + change);
            if self.is_in_doubt(finding.error, floor) {
                let digits = floor.digits().min(self.demand.most);
                let doubtful = Doubtful {
                    exact: self.exact,
                    first_order,
                    of_phi,
                    digits,
                };
                // One row of ψ with no more digits than the bound has shows that the bound is sharp after all.
                let below_one = holds(finding.error, 0);
                let hopeless =
                    below_one.then(|| Bound::power_of_ten(-1 - finding.error.digits() as i64));
                let parameters = format!("{parameters} to {digits}");
                let sharper = Scanner {
                    hopeless,
                    ..scanner
                }
                .scan(&parameters, self.rows, &doubtful)?;
                if sharper.coverage == Coverage::All {
                    finding.error = sharper.error;
                }
            }
        }
        let rows = cover.rows.indices.len();
        finding.symmetry = Some(Shortcut {
            name,
            operator,
            order,
            residual: *original_residual,
            rows,
        });
        Ok(Some(finding))
    }

    /// Whether an error between `floor` and `bound` could deserve a better report than `bound` gets.
    fn is_in_doubt(&self, bound: Bound, floor: Bound) -> bool {
        let Demand { required, most } = self.demand;
        let costs_digits = bound.digits() < floor.digits().min(most);
        let changes_verdict = holds(floor, required) && !holds(bound, required);
        changes_verdict || costs_digits && self.exact.vector().len() <= MAX_SHARP_DIMENSION
    }
}

/// The most that an `error` grows if the overlap moves by `step`. With t = step·√(d+1), it is t·(2√(1 + error) + t).
fn share(error: Bound, step: Bound, d: usize) -> Bound {
    let t = step * Bound::from(d + 1).sqrt();
    t * ((Bound::ONE + error).sqrt().mul_pow2(1) + t)
}

/// An estimate of |x − y|.
fn gap(x: Bound, y: Bound) -> Bound {
    let ratio = 10_f64.powf(x.min(y).log10() - x.max(y).log10());
    Bound::from_f64(1.0 - ratio).map_or(Bound::ZERO, |factor| x.max(y) * factor)
}

/// The first-order bound where it gives `digits`, and the row of ψ itself where it does not.
struct Doubtful<'a> {
    exact: &'a BallRows,
    first_order: FirstOrder,
    of_phi: Bound,
    digits: usize,
}

impl RowErrors for Doubtful<'_> {
    type Scratch = (<FirstOrder as RowErrors>::Scratch, Vec<u64>);
    const PROVEN: bool = true;

    fn error(&self, a: usize, scratch: &mut Self::Scratch) -> Result<Bound> {
        let bound = self.of_phi + self.first_order.error(a, &mut scratch.0)?;
        if holds(bound, self.digits) {
            Ok(bound)
        } else {
            self.exact.error(a, &mut scratch.1)
        }
    }
}
