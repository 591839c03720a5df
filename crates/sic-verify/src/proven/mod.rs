//! Proven upper bounds, in ball arithmetic from the exact entries. `docs/methods/error-bounds.md`
//! has the analysis.
//!
//! Estimates decide how much work is done, and never enter a bound.

mod ball;
mod bluestein;
mod first_order;
mod frame;
mod plan;
mod rows;
mod symmetric;
mod symmetrise;
#[cfg(test)]
mod tests;

use weyl_heisenberg::{Clifford, Fiducial};

use crate::Result;
use crate::report::Finding;
use crate::scan::{Rows, Scanner};
use ball::unit_ball;
pub(crate) use frame::check_frame;
pub(crate) use plan::Demand;
use plan::{Planned, plan_for};
use rows::BallRows;

/// Bounds the rows, or with `hints` fewer that stand for them.
pub(crate) fn check_fiducial(
    fiducial: &Fiducial,
    demand: Demand,
    rows: &Rows,
    hints: Option<&[Clifford]>,
    scanner: &Scanner<'_>,
) -> Result<Finding> {
    let shape = [1, fiducial.dimension()];
    let Planned {
        errors,
        precision,
        probe,
    } = plan_for(demand, shape, rows, scanner, |precision| {
        BallRows::new(unit_ball(fiducial, precision)?, precision)
    })?;
    if let Some(hints) = hints
        && !scanner.is_hopeless(probe)
    {
        let task = symmetric::Task {
            exact: &errors,
            precision,
            demand,
            probe,
            rows,
        };
        if let Some(finding) = task.check(hints, scanner)? {
            return Ok(finding);
        }
    }
    scanner.scan(&format!("ball {}", precision.to_bits()), rows, &errors)
}
