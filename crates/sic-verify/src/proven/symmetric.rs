//! A bound on all overlaps from the rows of a cover.
//!
//! The rows are those of a symmetrised vector φ. The step from φ back to ψ is bounded in up to
//! three ways, each dearer and sharper than the last, until the digits are no longer in doubt. The
//! steps are numbered as under "With a symmetry" in `docs/methods/error-bounds.md`, which proves
//! them.

#[cfg(test)]
mod tests;

use sic_precision::{BallVector, Bound, Precision};
use weyl_heisenberg::Clifford;

use super::ball::length;
use super::first_order::FirstOrder;
use super::plan::Demand;
use super::rows::BallRows;
use super::symmetrise::Symmetrised;
use crate::candidates::{Candidate, candidates};
use crate::checkpoint::Fingerprint;
use crate::cover::Cover;
use crate::report::{Finding, holds};
use crate::scan::{RowErrors, Rows, Scanner};
use crate::{Coverage, MAX_SHARP_DIMENSION, Result};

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

/// What steps 1 to 4 have shown.
struct FirstBound {
    /// ψ − φ.
    difference: BallVector,
    /// Identifies φ in a checkpoint.
    parameters: String,
    /// E₀, the error of φ on the rows of the cover.
    on_cover: Bound,
    /// E₁, the error of φ.
    of_phi: Bound,
    /// The error of ψ.
    of_psi: Bound,
    /// An estimate of the least that the error of ψ may be. It only steers the work.
    floor: Bound,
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
            // Step 1.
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

    /// The finding, unless it is in doubt and φ is too far from ψ to sharpen it.
    fn check_with(
        &self,
        candidate: Candidate,
        symmetrised: &Symmetrised,
        cover: &Cover,
        scanner: &Scanner<'_>,
    ) -> Result<Option<Finding>> {
        let phi = &symmetrised.vector;
        let d = phi.len();
        let monitor = scanner.monitor;
        let difference = self.exact.vector().sub(phi)?;
        let distance = monitor.interruptible(|| length(&difference))?;
        let phi_length = monitor.interruptible(|| length(phi))?;
        // |χ(ψ) − χ(φ)| ≤ (‖ψ‖ + ‖φ‖)·‖ψ − φ‖.
        let step = (Bound::from(2) + distance) * distance;

        // Step 2. A checkpoint of these rows holds only for this very φ, which `f64` had a part in.
        let parameters = format!(
            "ball {} {} {}",
            self.precision.to_bits(),
            candidate.operator,
            Fingerprint::of_ball(phi)
        );
        let change = monitor.interruptible(|| cover.change.ball_plan(self.precision))??;
        let moved = monitor.interruptible(|| change.apply(phi, &mut Vec::new()))??;
        let moved = self.exact.of(moved);
        drop(change);
        let hopeless = scanner.hopeless.map(|limit| limit + share(limit, step, d));
        let mut finding = scanner
            .ending_at(hopeless)
            .scan(&parameters, &cover.rows, &moved)?;
        if finding.coverage != Coverage::All {
            return Ok(Some(finding));
        }
        let on_cover = finding.error;

        // Step 3. Every point is within order/2 steps of the cover, and each step changes |χ(φ)| by
        // at most 2‖φ‖·residual.
        let along_orbit = Bound::from(candidate.order as usize) * phi_length * symmetrised.residual;
        let of_phi = on_cover + share(on_cover, along_orbit, d);

        // Step 4.
        let crude = share(of_phi, step, d);
        let first = FirstBound {
            difference,
            parameters,
            on_cover,
            of_phi,
            of_psi: of_phi + crude,
            floor: self.probe.max(gap(on_cover, crude.min(on_cover))),
        };

        let Some(error) = self.sharpened(&first, scanner)? else {
            return Ok(None);
        };
        finding.error = error;
        finding.symmetry =
            Some(candidate.established(symmetrised.original_residual, cover.rows.indices.len()));
        Ok(Some(finding))
    }

    /// A bound on the error of ψ that is not in doubt, unless step 5 is needed and does not apply.
    fn sharpened(&self, first: &FirstBound, scanner: &Scanner<'_>) -> Result<Option<Bound>> {
        if !self.is_in_doubt(first.of_psi, first.floor) {
            return Ok(Some(first.of_psi));
        }

        // Step 5.
        let psi = self.exact.vector();
        let first_order = scanner
            .monitor
            .interruptible(|| FirstOrder::new(psi, &first.difference))??;
        let Some(first_order) = first_order else {
            return Ok(None);
        };
        let parameters = format!("{} first order", first.parameters);
        let change = scanner
            .ending_at(None)
            .scan(&parameters, self.rows, &first_order)?
            .error;
        let floor = first.floor.max(gap(first.on_cover, change));
        let bound = first.of_psi.min(first.of_phi + change);
        if !self.is_in_doubt(bound, floor) {
            return Ok(Some(bound));
        }

        // Step 6.
        let digits = floor.digits().min(self.demand.most);
        let doubtful = Doubtful {
            exact: self.exact,
            first_order,
            of_phi: first.of_phi,
            digits,
        };
        // One row of ψ with no more digits than the bound has shows that the bound is sharp after
        // all.
        let hopeless = holds(bound, 0).then(|| Bound::power_of_ten(-1 - bound.digits() as i64));
        let parameters = format!("{} to {digits}", first.parameters);
        let sharper = scanner
            .ending_at(hopeless)
            .scan(&parameters, self.rows, &doubtful)?;
        Ok(Some(match sharper.coverage {
            Coverage::All => sharper.error,
            _ => bound,
        }))
    }

    /// Whether an error between `floor` and `bound` could deserve a better report than `bound`
    /// gets.
    fn is_in_doubt(&self, bound: Bound, floor: Bound) -> bool {
        let Demand { required, most } = self.demand;
        let costs_digits = bound.digits() < floor.digits().min(most);
        let changes_verdict = holds(floor, required) && !holds(bound, required);
        changes_verdict || costs_digits && self.exact.vector().len() <= MAX_SHARP_DIMENSION
    }
}

/// The most that an `error` grows if the overlap moves by `step`. With t = step·√(d+1), it is
/// t·(2√(1 + error) + t).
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
