//! Bounds on the overlaps of all pairs in a frame.

use sic_precision::{BallVector, Bound, Precision};
use weyl_heisenberg::Frame;

use super::{Demand, Planned, plan_for, unit_ball};
use crate::Result;
use crate::report::Finding;
use crate::scan::{RowErrors, Rows, Scanner, partners};

pub(crate) fn check_frame(
    frame: &Frame,
    demand: Demand,
    rows: &Rows,
    scanner: &Scanner<'_>,
) -> Result<Finding> {
    let plan = |precision| Pairs::new(frame, precision, rows.sampled, scanner);
    let Planned {
        errors, precision, ..
    } = plan_for(
        demand,
        [frame.vectors().len(), frame.dimension()],
        rows,
        scanner,
        plan,
    )?;
    scanner.scan(
        &format!("ball frame {}", precision.to_bits()),
        rows,
        &errors,
    )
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
        let unit = |vector| {
            scanner
                .monitor
                .check()
                .map_err(Into::into)
                .and_then(|()| unit_ball(vector, precision))
        };
        let vectors = frame
            .vectors()
            .iter()
            .map(unit)
            .collect::<Result<Vec<_>>>()?;
        let radius = vectors
            .iter()
            .map(BallVector::radius)
            .fold(Bound::ZERO, Bound::max);
        let column = |k| {
            let entries: Vec<_> = vectors
                .iter()
                .map(|vector| vector.get(k).expect("k is below d"))
                .collect();
            BallVector::from_complex(&entries, precision).widen(radius)
        };
        Ok(Self {
            columns: (0..frame.dimension()).map(column).collect(),
            sampled,
        })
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
            overlaps = overlaps.add(
                &column
                    .gather(others.iter().copied())
                    .mul(&column.gather([row]).conj())?,
            )?;
        }
        Ok(overlaps.max_deviation(self.columns.len() + 1))
    }
}
