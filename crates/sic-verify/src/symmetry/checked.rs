//! A vector known to be near a SIC fiducial, and how near.

use std::ops::Range;

use ndarray::{Array1, ArrayView1};
use num_complex::Complex64;
use rayon::prelude::*;
use sic_precision::Decimal;
use weyl_heisenberg::{Clifford, Entries, Fiducial, Monitor, Overlaps};

use super::{Error, Result};

/// An input must have three digits, the least that verification calls a SIC by default.
const LARGEST_ERROR: f64 = 1e-3;

/// A vector at distance ε from a regular solution has a root-mean-square error near 2ε, and above 1.2ε in every
/// direction for the solutions measured. This many times that error is taken to bound ε.
const CONDITION: f64 = 4.0;

/// Covers the rounding of `f64` in the error and in applying operators.
const ROUNDING: f64 = 1e-13;

/// Entries of work below which a thread is not worth waking.
pub(super) const GRAIN: usize = 1 << 14;

/// A unit vector whose overlaps have been checked.
#[derive(Clone, Debug)]
pub(super) struct Checked {
    pub(super) psi: Array1<Complex64>,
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
        match Self::on_rows(
            fiducial,
            (fiducial.dimension() / 2 + 1).min(64),
            input,
            monitor,
        ) {
            Ok(_) | Err(Error::TooCoarse { .. }) => Ok(()),
            Err(error) => Err(error),
        }
    }

    fn on_rows(fiducial: &Fiducial, rows: usize, input: usize, monitor: &Monitor) -> Result<Self> {
        let (psi, d) = (fiducial.to_unit(), fiducial.dimension());
        let overlaps = Overlaps::new(psi.view())?;
        let digits = written_digits(fiducial);
        // A rough SIC has a root-mean-square error up to this. Most other vectors have about 1.
        let near = if digits <= 2 { 0.4 } else { 0.05 };
        let (mut error, mut squares, mut spread) = (0.0_f64, 0.0, 0.0);
        for batch in batches(rows, d) {
            monitor.report("checking overlaps", batch.start as u64, Some(rows as u64))?;
            let done = batch.end;
            let space = || (vec![Complex64::ZERO; d], Vec::new());
            let parts = batch
                .into_par_iter()
                .with_min_len(GRAIN.div_ceil(d))
                .map_init(space, |(row, scratch), a| {
                    overlaps
                        .unphased_row_into(a as i64, row, scratch)
                        .map(|()| deviations(&row[usize::from(a == 0)..], d))
                });
            for (largest, sum) in parts.collect::<Result<Vec<_>, _>>()? {
                (error, squares) = (error.max(largest), squares + sum);
            }
            spread = (squares / (done * d - 1).max(1) as f64).sqrt();
            if spread > near {
                return Err(Error::NotSic { input, error });
            }
        }
        if error >= LARGEST_ERROR {
            return Err(Error::TooCoarse { input, error });
        }
        let mut uncertainty = CONDITION * spread;
        if d == 3 {
            // Rounding along the family of solutions adds no error. Entries as short as 0 and 1 are meant exactly.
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
        .take(16)
        .flat_map(|entry| [entry.re, entry.im]);
    parts
        .flat_map(Decimal::from_f64)
        .map(|part| part.significant_digits())
        .fold(0, usize::max)
}

/// The largest |(d + 1)|χ|² − 1| in a row, and the sum of its squares.
fn deviations(row: &[Complex64], d: usize) -> (f64, f64) {
    let (mut largest, mut sums) = ([0.0; 4], [0.0; 4]);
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

/// For d = 3 the solutions are double roots, so the error may be the square of the distance. But they are known:
/// the vectors whose moduli are 0, 1/√2 and 1/√2 in one of the four stabiliser bases.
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
        least = least
            .min(moduli[0].hypot((moduli[1] - 0.5_f64.sqrt()).hypot(moduli[2] - 0.5_f64.sqrt())));
    }
    Ok(least)
}

/// Ranges that cover 0..count. They start short, so that an early result saves work, and grow to some milliseconds'
/// worth of DFTs of length d for each of many threads.
pub(super) fn batches(count: usize, d: usize) -> impl Iterator<Item = Range<usize>> {
    let longest = (64 * GRAIN / d).max(64);
    let after = move |start: usize| start..count.min(start + (start / 2).clamp(4, longest));
    std::iter::successors(Some(after(0)), move |last| Some(after(last.end)))
        .take_while(|batch| !batch.is_empty())
}
