//! The bands of a ghost's matrix, from the double sine.
//!
//! With y_p = √(d + 1) ν_p and y₀ = d + 1, the matrix is Σ y_p D_p / d. The displacements of row u
//! all shift by u, so the DFT of row u of the overlaps is the band of the entries at (j + u, j).

use std::ops::Range;

use sic_precision::{BallDft, BallVector, Complex, Precision, Real};
use weyl_heisenberg::Monitor;
use zd_matrix::Matrix;

use super::class::Class;
use super::overlaps::{Overlaps, SharedTables};
use crate::multiplet::centring::Centring;
use crate::numbers::quotients;
use crate::{Result, parallel};

/// The overlaps in one task, which share one division.
const BATCH: usize = 32;

/// Computes the bands of one ghost, in the common coordinates.
pub(super) struct Bands<'a> {
    d: usize,
    overlaps: Overlaps<'a>,
    to_lattice: Matrix,
    pub(super) precision: Precision,
    dft: BallDft,
    monitor: &'a Monitor,
}

impl<'a> Bands<'a> {
    pub(super) fn new(
        class: &'a Class,
        shared: &SharedTables,
        precision: Precision,
        monitor: &'a Monitor,
    ) -> Result<Self> {
        let d = class.cycle.d as usize;
        // Most kets need only half of row 0, and row 1.
        let count = d + d / 2;
        Ok(Self {
            d,
            overlaps: Overlaps::new(&class.cycle, precision, count, shared, monitor)?,
            to_lattice: class.to_lattice,
            precision,
            dft: BallDft::new(d, precision)?,
            monitor,
        })
    }

    /// The bits of each overlap that are right.
    pub(super) fn overlap_bits(&self) -> usize {
        self.overlaps.bits
    }

    /// Σ_v y(u, v) τ^(uv) ω^(jv) / d, for each j.
    pub(super) fn band(&self, u: usize) -> Result<Vec<Complex>> {
        let d = self.d;
        let row: Vec<Complex> = self.row(u)?.into_iter().map(Complex::from).collect();
        let mut band = BallVector::from_complex(&row, self.precision);
        // With u ≡ 2h + e, the phase τ^(uv) is τ^(ev) and a shift by h.
        let Centring { half, excess } = Centring::new(d, u);
        if excess == 1 {
            let roots = BallVector::roots_of_unity(2 * d, self.precision)?;
            band = band.mul(&roots.gather((0..d).map(|v| v * (d + 1))))?;
        }
        self.dft.inverse(&mut band, &mut Vec::new())?;
        let share = BallVector::reciprocal(d, self.precision)?;
        Ok(band.gather(half..half + d).mul(&share)?.to_complex())
    }

    /// The y at (u, v) for 0 ≤ v < d.
    fn row(&self, u: usize) -> Result<Vec<Real>> {
        let scale = Real::from_i64(self.d as i64 + 1, self.precision).sqrt()?;
        if u > 0 {
            return self.values(u, 0..self.d, &scale);
        }
        // ν_p ν_−p = 1 gives the second half of row 0.
        let mut row = vec![scale.square()];
        row.extend(self.values(0, 1..self.d / 2 + 1, &scale)?);
        let first_half = row[1..self.d.div_ceil(2)].iter().rev().cloned().collect();
        row.extend(quotients(&row[0], first_half)?);
        Ok(row)
    }

    /// `scale` · ν at (u, v), for the v of these columns.
    fn values(&self, u: usize, columns: Range<usize>, scale: &Real) -> Result<Vec<Real>> {
        let points: Vec<[u64; 2]> = columns
            .map(|v| self.to_lattice.map([u as u64, v as u64]))
            .collect();
        let batches: Vec<&[[u64; 2]]> = points.chunks(BATCH).collect();
        let values = parallel::map(batches.len(), 1, |batch| {
            self.overlaps.values(batches[batch], scale, self.monitor)
        });
        Ok(values.into_iter().collect::<Result<Vec<_>>>()?.concat())
    }
}
