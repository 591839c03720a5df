//! Choosing the precision of a proof. Any precision gives a true bound; too low a one gives a poor
//! one.

use sic_precision::{Bound, Precision};

use crate::Result;
use crate::limits::check_total_digits;
use crate::scan::{RowErrors, Rows, Scanner};

/// No lower precision is worth a trial, in digits.
const LEAST_TRIAL_DIGITS: usize = 12;

/// Digits carried beyond those that can hold and those that the radii use up, so that the radii add
/// only a small fraction to the error.
const GUARD_DIGITS: usize = 7;

/// What a proof must achieve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand {
    /// The digits that make a SIC.
    pub(crate) required: usize,
    /// The most digits that the report may claim.
    pub(crate) most: usize,
}

pub(super) struct Planned<E> {
    pub(super) errors: E,
    pub(super) precision: Precision,
    /// The error of one row.
    pub(super) probe: Bound,
}

/// Plans at a precision that resolves the error. One row shows when far fewer digits hold than are
/// written or asked for, and then far fewer are carried.
pub(super) fn plan_for<E: RowErrors>(
    demand: Demand,
    [vectors, d]: [usize; 2],
    rows: &Rows,
    scanner: &Scanner<'_>,
    plan: impl Fn(Precision) -> Result<E>,
) -> Result<Planned<E>> {
    // Radii grow by about d² from the entries to the error.
    let guard = GUARD_DIGITS + 2 * d.ilog10() as usize;
    // Row 0 tests only the moduli of the entries, so the probe is the next row if there is one.
    let row = rows.indices[1.min(rows.indices.len() - 1)];
    // The trials have `demand.most` digits over a power of 4.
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
