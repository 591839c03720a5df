//! The ghost as a ket times a bra, from a few rows of its overlaps.
//!
//! With y_p = √(d + 1) ν_p and y₀ = d + 1, the matrix Σ y_p D_p / d has rank one. The DFT of row u
//! of the overlaps is its band of the entries ket(j + u) bra(j). So the ratio of bands 1 and 0 is
//! ket(j + 1)/ket(j). Where the ket has zeros, further bands bridge them.
//!
//! The overlaps are real, which makes bra(j) equal to ± the conjugate of ket(−j). That is not used
//! in finding the ket, so it measures how many bits were lost.

use sic_precision::{BallDft, BallVector, Complex, Precision, Real};
use weyl_heisenberg::Monitor;
use zd_matrix::Matrix;

use super::overlaps::{Cycle, Overlaps, SharedTables};
use crate::multiplet::invariants;
use crate::numbers::quotients;
use crate::precision::{Attempt, with_enough_bits};
use crate::{Error, Result, parallel};

/// The bands that may be needed to get past the zeros of a ket.
const MAX_BANDS: usize = 32;

/// The overlaps in one task, which share one division.
const BATCH: usize = 32;

/// The ghost of one class, in the common coordinates.
pub(in crate::multiplet) struct Ket {
    pub(super) entries: Vec<Complex>,
    /// Whether bra(j) is minus the conjugate of ket(−j).
    pub(super) negative: bool,
}

impl Ket {
    /// The ket whose overlaps, of about `size` bits, are right to 2^−`fraction_bits`.
    pub(in crate::multiplet) fn new(
        cycle: &Cycle,
        shared: &SharedTables,
        to_lattice: Matrix,
        d: usize,
        [size, fraction_bits]: [f64; 2],
        monitor: &Monitor,
    ) -> Result<Self> {
        // The size is an overestimate, and the arithmetic has guard bits of its own.
        let first = (size + fraction_bits) as usize;
        with_enough_bits(first, 3 * first, |bits| {
            let precision = Precision::bits(bits)?;
            let bands = Bands {
                d,
                overlaps: cycle.overlaps(precision, d + d / 2, shared, monitor)?,
                to_lattice,
                precision,
                dft: BallDft::new(d, precision)?,
                monitor,
            };
            let diagonal = bands.band(0)?;
            let is_zero: Vec<bool> = diagonal
                .iter()
                .map(|z| z.log2_abs() < -0.75 * fraction_bits)
                .collect();
            let (ket, error) = Self::scaled(bands.chain(&diagonal, &is_zero)?, &diagonal)?;
            let missing = error + fraction_bits;
            Ok(if missing > 0.0 {
                Attempt::Wanting {
                    step: "the ghost is not a ket times a bra",
                    bits: bits + missing as usize + 16,
                }
            } else {
                Attempt::Done(ket)
            })
        })
    }

    /// Scales a multiple of the ket to fit the diagonal, and gives log₂ of the likely error of its overlaps.
    fn scaled(mut entries: Vec<Complex>, diagonal: &[Complex]) -> Result<(Self, f64)> {
        let d = entries.len();
        let pivot = largest(diagonal);
        let product = &entries[pivot] * entries[(d - pivot) % d].conj();
        let square = (&diagonal[pivot] * product.recip()?).re;
        let scale = square.abs().sqrt()?;
        for entry in &mut entries {
            *entry *= &scale;
        }

        let ket = Self {
            entries,
            negative: square.is_negative(),
        };
        // A relative error of the entries moves an overlap by up to that share of the squared length.
        let mut relative = f64::NEG_INFINITY;
        for j in (0..=d / 2).filter(|&j| !ket.entries[j].is_zero()) {
            let misfit = &ket.entries[j] * ket.bra(j) - &diagonal[j];
            relative = relative.max(misfit.log2_abs() - diagonal[j].log2_abs());
        }
        let error = relative + ket.log2_length_squared();
        Ok((ket, error))
    }

    pub(super) fn bra(&self, j: usize) -> Complex {
        let d = self.entries.len();
        let conjugate = self.entries[(d - j % d) % d].conj();
        if self.negative { -conjugate } else { conjugate }
    }

    /// log₂ Σ |ket(j)|², which bounds every overlap.
    pub(in crate::multiplet) fn log2_length_squared(&self) -> f64 {
        let top = self.entries[largest(&self.entries)].log2_abs();
        let relative = self
            .entries
            .iter()
            .map(|z| (2.0 * (z.log2_abs() - top)).exp2());
        2.0 * top + relative.sum::<f64>().log2()
    }

    /// The sum from which the first invariant of the class comes: see [`invariants::terms`].
    pub(in crate::multiplet) fn invariant(&self) -> Real {
        let mut sum = Complex::zero(self.entries[0].precision());
        for [ahead, behind] in invariants::terms(self.entries.len()) {
            sum.add_product(&self.entries[ahead], &self.bra(behind));
        }
        sum.re
    }
}

fn largest(values: &[Complex]) -> usize {
    let sizes = values.iter().map(Complex::log2_abs).enumerate();
    sizes
        .max_by(|x, y| x.1.total_cmp(&y.1))
        .map_or(0, |(place, _)| place)
}

/// Computes the bands of a ghost.
struct Bands<'a> {
    d: usize,
    overlaps: Overlaps<'a>,
    to_lattice: Matrix,
    precision: Precision,
    dft: BallDft,
    monitor: &'a Monitor,
}

impl Bands<'_> {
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

    fn values(&self, u: usize, columns: std::ops::Range<usize>, scale: &Real) -> Result<Vec<Real>> {
        let columns: Vec<usize> = columns.collect();
        let batches: Vec<&[usize]> = columns.chunks(BATCH).collect();
        let values = parallel::map(batches.len(), 1, |batch| {
            let points = batches[batch]
                .iter()
                .map(|&v| self.to_lattice.map([u as u64, v as u64]));
            self.overlaps.values(points, scale, self.monitor)
        });
        Ok(values.into_iter().collect::<Result<Vec<_>>>()?.concat())
    }

    /// ket(j + u) bra(j) = Σ_v y(u, v) τ^(uv) ω^(jv) / d, for each j.
    fn band(&self, u: usize) -> Result<Vec<Complex>> {
        let d = self.d;
        let row: Vec<Complex> = self.row(u)?.into_iter().map(Complex::from).collect();
        let mut band = BallVector::from_complex(&row, self.precision);
        // With u ≡ 2h + e, the phase τ^(uv) is τ^(ev) and a shift by h.
        let half = if d.is_multiple_of(2) {
            u / 2
        } else {
            u * d.div_ceil(2) % d
        };
        if d.is_multiple_of(2) && u % 2 == 1 {
            let roots = BallVector::roots_of_unity(2 * d, self.precision)?;
            band = band.mul(&roots.gather((0..d).map(|v| v * (d + 1))))?;
        }
        self.dft.inverse(&mut band, &mut Vec::new())?;
        let share = BallVector::reciprocal(d, self.precision)?;
        Ok(band.gather(half..half + d).mul(&share)?.to_complex())
    }

    /// A multiple of the ket, spread out from its largest entry along as few bands as will do.
    fn chain(&self, diagonal: &[Complex], is_zero: &[bool]) -> Result<Vec<Complex>> {
        let d = self.d;
        let mut ket: Vec<Option<Complex>> = is_zero
            .iter()
            .map(|&zero| zero.then(|| Complex::zero(self.precision)))
            .collect();
        let mut reached = vec![largest(diagonal)];
        ket[reached[0]] = Some(Complex::one(self.precision));
        let reciprocals = reciprocals(diagonal, is_zero)?;

        let mut bands = Vec::new();
        while ket.iter().any(Option::is_none) {
            if bands.len() == MAX_BANDS.min(d - 1) {
                return Err(Error::failed(
                    "the entries of the ghost are not linked",
                    self.precision,
                ));
            }
            bands.push(self.band(bands.len() + 1)?);
            let mut next = 0;
            while let Some(&from) = reached.get(next) {
                self.monitor.check()?;
                for (distance, band) in (1..).zip(&bands) {
                    let to = (from + distance) % d;
                    if let (Some(known), None) = (&ket[from], &ket[to]) {
                        ket[to] = Some(known * &band[from] * &reciprocals[from]);
                        reached.push(to);
                    }
                }
                next += 1;
            }
        }
        Ok(ket.into_iter().flatten().collect())
    }
}

/// 1/z for each entry that is not zero.
fn reciprocals(values: &[Complex], is_zero: &[bool]) -> Result<Vec<Complex>> {
    let one = Real::one(values[0].precision());
    let squares = values
        .iter()
        .zip(is_zero)
        .map(|(z, &zero)| if zero { one.clone() } else { z.norm_sqr() });
    let factors = quotients(&one, squares.collect())?;
    Ok(values
        .iter()
        .zip(factors)
        .map(|(z, factor)| z.conj() * factor)
        .collect())
}
