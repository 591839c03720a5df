//! Bounds on the overlaps of all pairs in a frame.
//!
//! The vectors are stored by columns, so that a row of overlaps is d products of long balls.

use sic_precision::{BallVector, Bound, Precision};
use weyl_heisenberg::Frame;

use super::ball::unit_ball;
use super::plan::{Demand, plan_for};
use crate::Result;
use crate::report::Finding;
use crate::scan::{RowErrors, Rows, Scanner, partners};

pub(crate) fn check_frame(
    frame: &Frame,
    demand: Demand,
    rows: &Rows,
    scanner: &Scanner<'_>,
) -> Result<Finding> {
    let shape = [frame.vectors().len(), frame.dimension()];
    let planned = plan_for(demand, shape, rows, scanner, |precision| {
        Pairs::new(frame, precision, rows.sampled, scanner)
    })?;
    let parameters = format!("ball frame {}", planned.precision.to_bits());
    scanner.scan(&parameters, rows, &planned.errors)
}

struct Pairs {
    /// Entry k of every unit vector, for each k.
    columns: Vec<BallVector>,
    sampled: bool,
}

impl Pairs {
    fn new(
        frame: &Frame,
        precision: Precision,
        sampled: bool,
        scanner: &Scanner<'_>,
    ) -> Result<Self> {
        let mut vectors = Vec::new();
        let mut radius = Bound::ZERO;
        for vector in frame.vectors() {
            scanner.monitor.check()?;
            let unit = unit_ball(vector, precision)?;
            radius = radius.max(unit.radius());
            vectors.push(unit);
        }
        let mut columns = Vec::new();
        for k in 0..frame.dimension() {
            let entries: Vec<_> = vectors
                .iter()
                .map(|vector| vector.get(k).expect("k is below d"))
                .collect();
            columns.push(BallVector::from_complex(&entries, precision).widen(radius));
        }
        Ok(Self { columns, sampled })
    }
}

impl RowErrors for Pairs {
    type Scratch = ();
    const PROVEN: bool = true;

    fn error(&self, row: usize, _: &mut ()) -> Result<Bound> {
        let others: Vec<_> = partners(row, self.columns[0].len(), self.sampled).collect();
        if others.is_empty() {
            return Ok(Bound::ZERO);
        }
        let mut overlaps = BallVector::zeros(others.len(), self.columns[0].precision());
        for column in &self.columns {
            let own = column.gather([row]).conj();
            let terms = column.gather(others.iter().copied()).mul(&own)?;
            overlaps = overlaps.add(&terms)?;
        }
        Ok(overlaps.max_deviation(self.columns.len() + 1))
    }
}
