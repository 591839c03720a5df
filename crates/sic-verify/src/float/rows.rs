//! The error of a row of a fiducial's overlaps.

use ndarray::aview1;
use num_complex::Complex64;
use pulp::Arch;
use sic_precision::Bound;
use weyl_heisenberg::Overlaps;

use super::lanes::{LaneRows, LaneScratch};
use super::measure::{measured, worst_deviation};
use crate::scan::RowErrors;
use crate::{MAX_EXHAUSTIVE_DIMENSION, Result};

/// The rows of one unit vector, by the quickest method for its dimension.
pub(super) struct FloatRows(Method);

enum Method {
    Plain(Overlaps),
    Lanes(Box<LaneRows>),
}

#[derive(Default)]
pub(super) struct Scratch {
    row: Vec<Complex64>,
    dft: Vec<Complex64>,
    lanes: LaneScratch,
}

impl FloatRows {
    /// Puts the rows in the order in which they are quickest.
    pub(super) fn arrange(&self, rows: &mut [usize]) {
        if let Method::Lanes(lanes) = &self.0 {
            rows.sort_by_key(|&a| lanes.shift(a));
        }
    }

    pub(super) fn new(psi: &[Complex64]) -> Result<Self> {
        if psi.len() > MAX_EXHAUSTIVE_DIMENSION
            && let Some(lanes) = LaneRows::new(psi, Arch::new())
        {
            return Ok(Self(Method::Lanes(Box::new(lanes))));
        }
        Ok(Self(Method::Plain(Overlaps::new(aview1(psi))?)))
    }
}

impl RowErrors for FloatRows {
    type Scratch = Scratch;
    const PROVEN: bool = false;

    fn error(&self, a: usize, scratch: &mut Scratch) -> Result<Bound> {
        match &self.0 {
            Method::Lanes(lanes) => measured(lanes.error(a, &mut scratch.lanes)),
            Method::Plain(overlaps) => {
                let d = overlaps.dimension();
                scratch.row.resize(d, Complex64::ZERO);
                overlaps.unphased_row_into(a as i64, &mut scratch.row, &mut scratch.dft)?;
                worst_deviation(
                    (d + 1) as f64,
                    scratch.row[usize::from(a == 0)..]
                        .iter()
                        .map(Complex64::norm_sqr),
                )
            }
        }
    }
}
