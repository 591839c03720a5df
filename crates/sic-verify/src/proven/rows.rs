//! A bound on the error of a row of a fiducial's overlaps.

use std::sync::Arc;

use sic_precision::{BallDft, BallVector, Bound, Precision};

use crate::Result;
use crate::scan::RowErrors;

/// Bounds |(d+1)·|⟨v|D_(a,b)|v⟩|² − 1| for every v in a ball, which is not normalised here.
pub(super) struct BallRows {
    ket: BallVector,
    bra: BallVector,
    dft: Arc<BallDft>,
}

impl BallRows {
    pub(super) fn new(ket: BallVector, precision: Precision) -> Result<Self> {
        Ok(Self {
            bra: ket.conj(),
            dft: Arc::new(BallDft::new(ket.len(), precision)?),
            ket,
        })
    }

    /// The rows of another vector, on the same plan.
    pub(super) fn of(&self, ket: BallVector) -> Self {
        Self {
            bra: ket.conj(),
            dft: self.dft.clone(),
            ket,
        }
    }

    pub(super) fn vector(&self) -> &BallVector {
        &self.ket
    }
}

impl RowErrors for BallRows {
    type Scratch = Vec<u64>;
    const PROVEN: bool = true;

    fn error(&self, a: usize, scratch: &mut Vec<u64>) -> Result<Bound> {
        let d = self.ket.len();
        // |χ_(a,b)| = |Σ_j ω^{bj} conj(v_{j+a}) v_j|, and `gather` takes its indices modulo d.
        let mut row = self.bra.gather(a..a + d).mul(&self.ket)?;
        self.dft.inverse(&mut row, scratch)?;
        if a == 0 {
            row = row.gather(1..d);
        }
        Ok(if row.is_empty() {
            Bound::ZERO
        } else {
            row.max_deviation(d + 1)
        })
    }
}
