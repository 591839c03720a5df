//! Proven upper bounds, in ball arithmetic from the exact entries. `docs/verification.md` has the analysis.
//!
//! Estimates decide how much work is done, and never enter a bound.

mod bluestein;
mod first_order;
mod frame;
mod rows;
mod shortcut;
mod symmetrise;
#[cfg(test)]
mod tests;

use sic_precision::{BallVector, Bound, Precision};
use weyl_heisenberg::{Clifford, Entries, Fiducial};

use crate::report::Finding;
use crate::scan::{RowErrors, Rows, Scanner};
use crate::{Error, MAX_TOTAL_DIGITS, Result};
pub(crate) use frame::check_frame;
use rows::BallRows;

/// No lower precision is worth a trial, in digits.
const LEAST_TRIAL_DIGITS: usize = 12;

/// What a proof must achieve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand {
    /// The digits that make a SIC.
    pub(crate) required: usize,
    /// The most digits that the report may claim.
    pub(crate) most: usize,
}

/// Bounds the rows, or with `hints` fewer that stand for them.
pub(crate) fn check_fiducial(
    fiducial: &Fiducial,
    demand: Demand,
    rows: &Rows,
    hints: Option<&[Clifford]>,
    scanner: &Scanner<'_>,
) -> Result<Finding> {
    let d = fiducial.dimension();
    let plan = |precision| BallRows::new(unit_ball(fiducial, precision)?, precision);
    let Planned {
        errors,
        precision,
        probe,
    } = plan_for(demand, [1, d], rows, scanner, plan)?;
    if let Some(hints) = hints.filter(|_| scanner.hopeless.is_none_or(|limit| probe < limit))
        && let Some(finding) = (shortcut::Task {
            exact: &errors,
            precision,
            demand,
            probe,
            rows,
        })
        .check(hints, scanner)?
    {
        return Ok(finding);
    }
    scanner.scan(&format!("ball {}", precision.to_bits()), rows, &errors)
}

pub(crate) fn check_total_digits(digits: usize, entries: usize) -> Result<()> {
    Error::unless_within(
        "the number of entries times digits",
        digits.saturating_mul(entries),
        MAX_TOTAL_DIGITS,
    )
}

/// A ball that contains the exact vector divided by its exact length.
fn unit_ball(fiducial: &Fiducial, precision: Precision) -> Result<BallVector> {
    let ball = match fiducial.entries() {
        Entries::Double(entries) => BallVector::from_f64(entries, precision)?,
        Entries::Decimal(entries) => BallVector::from_decimals(entries, precision),
    };
    Ok(ball.normalise()?)
}

struct Planned<E> {
    errors: E,
    precision: Precision,
    /// The error of one row.
    probe: Bound,
}

/// Plans at a precision that resolves the error. One row shows when far fewer digits hold than are written or asked
/// for, and then far fewer are carried.
fn plan_for<E: RowErrors>(
    demand: Demand,
    [vectors, d]: [usize; 2],
    rows: &Rows,
    scanner: &Scanner<'_>,
    plan: impl Fn(Precision) -> Result<E>,
) -> Result<Planned<E>> {
    // Radii grow by about d² from the entries to the error.
    let guard = 7 + 2 * d.ilog10() as usize;
    let row = rows.indices[1.min(rows.indices.len() - 1)];
    let mut shift = (demand.most / LEAST_TRIAL_DIGITS)
        .checked_ilog(4)
        .unwrap_or(0)
        * 2;
    loop {
        scanner.monitor.report("choosing the precision", 0, None)?;
        let digits = demand.most >> shift;
        check_total_digits(digits, vectors * d)?;
        let precision = Precision::digits(digits + guard)?;
        let errors = scanner.monitor.interruptible(|| plan(precision))??;
        let probe = scanner
            .monitor
            .interruptible(|| errors.error(row, &mut Default::default()))??;
        if shift == 0 || probe.digits() < digits {
            return Ok(Planned {
                errors,
                precision,
                probe,
            });
        }
        shift -= 2;
    }
}

/// An upper bound on the length of every vector in the ball.
fn length(ball: &BallVector) -> Bound {
    let midpoints = ball.clone().midpoint().norm_sqr().sum().max_abs().sqrt();
    midpoints + ball.radius() * Bound::from(ball.len()).sqrt()
}
