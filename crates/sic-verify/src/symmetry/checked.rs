//! A vector known to be near a SIC fiducial, and how near.
//!
//! The distance is estimated from the errors of all overlaps. "Accuracy and refusals" in
//! `docs/reference/symmetry.md` has the evidence for that.

use ndarray::{Array1, ArrayView1};
use num_complex::Complex64;
use sic_precision::Decimal;
use weyl_heisenberg::{Clifford, Entries, Fiducial, Monitor, Overlaps, parallel};

use super::batch::{batches, grain};
use super::{Error, Result};
use crate::spare::Spare;

/// An input must have three digits, the least that verification calls a SIC by default.
const LARGEST_ERROR: f64 = 1e-3;

/// A vector at distance ε from a regular solution has a root-mean-square error near 2ε, and above
/// 1.2ε in every direction for the solutions measured. This many times that error is taken to bound
/// ε.
const CONDITION: f64 = 4.0;

/// Covers the rounding of `f64` in the error and in applying operators.
const ROUNDING: f64 = 1e-13;

/// A rough SIC has a root-mean-square error up to this. Most other vectors have about 1.
const ROUGH_SPREAD: f64 = 0.05;

/// The same for entries of one or two digits.
const VERY_ROUGH_SPREAD: f64 = 0.4;

/// The rows on which a vector is screened.
const SCREENED_ROWS: usize = 64;

/// The entries of an `f64` vector from which its written digits are judged.
const JUDGED_ENTRIES: usize = 16;

/// A unit vector whose overlaps have been checked.
#[derive(Clone, Debug)]
pub(super) struct Checked {
    pub(super) psi: Array1<Complex64>,
    /// Which argument it was, for an error to name.
    input: usize,
    /// The largest |(d + 1)|χ_p|² − 1|.
    error: f64,
    /// The root mean square of the same.
    pub(super) spread: f64,
    /// A bound on the distance to the fiducial that this stands for.
    pub(super) uncertainty: f64,
}

impl Checked {
    /// Checks every overlap: χ_{−p} is the conjugate of χ_p, so rows 0 to d/2 are enough.
    pub(super) fn new(fiducial: &Fiducial, input: usize, monitor: &Monitor) -> Result<Self> {
        Self::on_rows(fiducial, fiducial.dimension() / 2 + 1, input, monitor)
    }

    /// Fails if a few rows show that the vector is no SIC.
    pub(super) fn screen(fiducial: &Fiducial, input: usize, monitor: &Monitor) -> Result<()> {
        let rows = (fiducial.dimension() / 2 + 1).min(SCREENED_ROWS);
        match Self::on_rows(fiducial, rows, input, monitor) {
            Ok(_) | Err(Error::TooCoarse { .. }) => Ok(()),
            Err(error) => Err(error),
        }
    }

    fn on_rows(fiducial: &Fiducial, rows: usize, input: usize, monitor: &Monitor) -> Result<Self> {
        let psi = fiducial.to_unit();
        let d = fiducial.dimension();
        let overlaps = Overlaps::new(psi.view())?;
        let digits = written_digits(fiducial);
        let near = if digits <= 2 {
            VERY_ROUGH_SPREAD
        } else {
            ROUGH_SPREAD
        };
        let mut error = 0.0_f64;
        let mut squares = 0.0;
        let mut spread = 0.0;
        let spare = Spare::<(Vec<_>, Vec<_>)>::default();
        for batch in batches(rows, d) {
            monitor.report("checking overlaps", batch.start as u64, Some(rows as u64))?;
            let results = parallel::map(batch.len(), grain(d), |i| {
                spare
                    .lend(|(row, scratch)| row_deviations(&overlaps, batch.start + i, row, scratch))
            });
            for result in results {
                let (largest, sum) = result?;
                error = error.max(largest);
                squares += sum;
            }
            spread = (squares / (batch.end * d - 1).max(1) as f64).sqrt();
            if spread > near {
                return Err(Error::NotSic { input, error });
            }
        }
        if error >= LARGEST_ERROR {
            return Err(Error::TooCoarse { input, error });
        }
        let mut uncertainty = CONDITION * spread;
        if d == 3 {
            // Rounding along the family of solutions adds no error. Entries as short as 0 and 1 are
            // meant exactly.
            let along = if digits > 3 {
                5.0 * 0.1_f64.powi(digits as i32)
            } else {
                0.0
            };
            uncertainty = uncertainty
                .max(along)
                .max(2.0 * distance_to_qutrit_family(psi.view())?);
        }
        Ok(Self {
            psi,
            input,
            error,
            spread,
            uncertainty: uncertainty + ROUNDING,
        })
    }

    pub(super) fn too_coarse(&self) -> Error {
        Error::TooCoarse {
            input: self.input,
            error: self.error,
        }
    }

    pub(super) fn dimension(&self) -> usize {
        self.psi.len()
    }
}

/// The digits that the vector was rounded to. Doubles show it in their shortest decimal form.
fn written_digits(fiducial: &Fiducial) -> usize {
    let Entries::Double(entries) = fiducial.entries() else {
        return fiducial.written_digits();
    };
    let parts = entries
        .iter()
        .take(JUDGED_ENTRIES)
        .flat_map(|entry| [entry.re, entry.im]);
    parts
        .flat_map(Decimal::from_f64)
        .map(|part| part.significant_digits())
        .fold(0, usize::max)
}

/// The [`deviations`] of row a, the origin left out.
fn row_deviations(
    overlaps: &Overlaps,
    a: usize,
    row: &mut Vec<Complex64>,
    scratch: &mut Vec<Complex64>,
) -> Result<(f64, f64)> {
    let d = overlaps.dimension();
    row.resize(d, Complex64::ZERO);
    overlaps.unphased_row_into(a as i64, row, scratch)?;
    Ok(deviations(&row[usize::from(a == 0)..], d))
}

/// The largest |(d + 1)|χ|² − 1| in a row, and the sum of its squares.
fn deviations(row: &[Complex64], d: usize) -> (f64, f64) {
    // Four independent sums, which vector instructions can share.
    let mut largest = [0.0; 4];
    let mut sums = [0.0; 4];
    let mut add = |chunk: &[Complex64]| {
        for ((overlap, largest), sum) in chunk.iter().zip(&mut largest).zip(&mut sums) {
            let square = ((d + 1) as f64 * overlap.norm_sqr() - 1.0).powi(2);
            *largest = if square > *largest { square } else { *largest };
            *sum += square;
        }
    };
    let (chunks, rest) = row.as_chunks::<4>();
    chunks.iter().for_each(|chunk| add(chunk));
    add(rest);
    (
        largest.into_iter().fold(0.0, f64::max).sqrt(),
        sums.iter().sum(),
    )
}

/// For d = 3 the solutions are double roots, so the error may be the square of the distance. But
/// they are known: the vectors whose moduli are 0, 1/√2 and 1/√2 in one of the four stabiliser
/// bases.
fn distance_to_qutrit_family(psi: ArrayView1<'_, Complex64>) -> Result<f64> {
    let mut least = f64::INFINITY;
    for rows in [
        [[1, 0], [0, 1]],
        [[0, -1], [1, 0]],
        [[1, -1], [1, 0]],
        [[2, -1], [1, 0]],
    ] {
        let mut moduli = Clifford::from_entries(3, rows)?
            .apply(psi)?
            .mapv(Complex64::norm)
            .to_vec();
        moduli.sort_by(f64::total_cmp);
        let half_root = 0.5_f64.sqrt();
        let off_large = (moduli[1] - half_root).hypot(moduli[2] - half_root);
        least = least.min(moduli[0].hypot(off_large));
    }
    Ok(least)
}
