//! What a check found.

use sic_precision::Bound;
use weyl_heisenberg::{Clifford, Group};

/// The outcome of checking a fiducial or a frame.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The dimension d.
    pub dimension: usize,
    /// The number of vectors, for a frame. A SIC has d².
    pub vectors: Option<usize>,
    /// The group whose orbit was checked, for a fiducial.
    pub group: Option<Group>,
    /// The largest |(d+1)·|overlap|² − 1| of the normalised vectors, over the overlaps that `coverage` names.
    ///
    /// It includes the share of a symmetry's residual. It is a proven upper bound if `rigorous`, else a measurement.
    pub error: Bound,
    /// The largest N with `error` < 10^−N, or 0. A check in `f64` vouches for no more than 15.
    pub digits: usize,
    /// Whether `error` is a proven upper bound over all overlaps.
    pub rigorous: bool,
    /// Whether this is a SIC to the digits asked for. A sample that passes leaves it open.
    pub is_sic: Option<bool>,
    /// The overlaps that `error` speaks of.
    pub coverage: Coverage,
    /// The symmetry that shortened the work.
    pub symmetry: Option<Shortcut>,
    /// The most significant digits written in any entry, or 17 for `f64`.
    pub written_digits: usize,
}

/// The overlaps that a [`Report`] speaks of.
///
/// A row is the d overlaps ⟨ψ|D_(a,b)|ψ⟩ with one a, or in a frame those of one vector with the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coverage {
    /// Every overlap, directly or through a symmetry.
    All,
    /// A sample, as was asked for. Other rows may be worse.
    Sampled {
        /// The rows checked.
        rows: usize,
    },
    /// The first rows of a large input, which already showed that it is no SIC. Other rows may be worse.
    StoppedEarly {
        /// The rows checked.
        rows: usize,
    },
}

/// A symmetry that was established on the data and then let a few rows stand for all.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shortcut {
    /// `fibonacci`, `zauner`, or `hint` for another operator that the caller offered.
    pub name: &'static str,
    /// The operator.
    pub operator: Clifford,
    /// Its order, up to a phase.
    pub order: u64,
    /// How far the operator moves the unit vector, up to a phase: proven in a rigorous check, else measured.
    pub residual: Bound,
    /// The rows that stood for all.
    pub rows: usize,
}

impl Report {
    /// The size of the sample, if the check was one.
    pub fn sampled_rows(&self) -> Option<usize> {
        match self.coverage {
            Coverage::Sampled { rows } => Some(rows),
            _ => None,
        }
    }

    /// Whether far fewer digits hold than are written: more than rounding the entries can explain.
    pub fn overstates_digits(&self) -> bool {
        let lost_to_rounding = 5 + self.dimension.checked_ilog10().unwrap_or(0) as usize;
        self.digits + lost_to_rounding < self.written_digits
    }
}

/// What one of the checks hands back, before it is judged.
pub(crate) struct Finding {
    pub(crate) error: Bound,
    pub(crate) proven: bool,
    pub(crate) coverage: Coverage,
    pub(crate) symmetry: Option<Shortcut>,
}

/// Whether `error` is certainly below 10^−`digits`.
pub(crate) fn holds(error: Bound, digits: usize) -> bool {
    error < Bound::ONE && error.digits() >= digits
}
