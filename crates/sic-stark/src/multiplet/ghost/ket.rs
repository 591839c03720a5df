//! The ghost as a ket times a bra, from a few rows of its overlaps.
//!
//! A ghost's matrix has rank one, like a SIC's projector. So band u of it has the entries
//! ket(j + u) bra(j), and the ratio of bands 1 and 0 is ket(j + 1)/ket(j). Where the ket has zeros,
//! further bands bridge them. That takes the double sines of 3d/2 overlaps, in place of d².
//!
//! The overlaps are real, which makes bra(j) equal to ± the conjugate of ket(−j). That is not used
//! in finding the ket, so it measures how many bits the arithmetic lost. It is nearly blind to the
//! errors of the overlaps themselves, which are real too. Those are judged by the smallest entries
//! of the bands, whose ratios magnify them.

use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;

use super::bands::Bands;
use super::class::Class;
use super::overlaps::SharedTables;
use crate::multiplet::invariants;
use crate::numbers::quotients;
use crate::precision::{Attempt, with_enough_bits};
use crate::{Error, Result};

/// The bands that may be needed to get past the zeros of a ket.
const MAX_BANDS: usize = 32;

/// The precision is raised to at most this many times the first guess.
const MOST_GROWTH: usize = 3;

/// A retry takes so many bits more than were found missing.
const RETRY_SPARE_BITS: usize = 16;

/// The bits by which the overlaps are taken to be better than they promise. Against kets of higher
/// precision, they were better by 6 to 32.
const OVERLAP_SLACK_BITS: f64 = 12.0;

/// An entry of the diagonal counts as zero if this share of its bits after the point vanish. The
/// rest are left to rounding.
const ZERO_SHARE: f64 = 0.75;

/// The ghost of one class, in the common coordinates.
pub(super) struct Ket {
    pub(super) entries: Vec<Complex>,
    /// Whether bra(j) is minus the conjugate of ket(−j).
    pub(super) negative: bool,
}

impl Ket {
    /// The ket whose overlaps are right to 2^−`fraction_bits`.
    pub(super) fn new(
        class: &Class,
        shared: &SharedTables,
        fraction_bits: f64,
        monitor: &Monitor,
    ) -> Result<Self> {
        // The size is an overestimate, and the arithmetic has guard bits of its own.
        let first = (class.size + fraction_bits) as usize;
        with_enough_bits(first, MOST_GROWTH * first, |bits| {
            let bands = Bands::new(class, shared, Precision::bits(bits)?, monitor)?;
            let diagonal = bands.band(0)?;
            let is_zero: Vec<bool> = diagonal
                .iter()
                .map(|z| z.log2_abs() < -ZERO_SHARE * fraction_bits)
                .collect();
            let chain = chain(&bands, &diagonal, &is_zero, monitor)?;
            let ket = Self::scaled(chain.entries, &diagonal)?;

            let overlap_bits = bands.overlap_bits() as f64 + OVERLAP_SLACK_BITS;
            let inherited = chain.log2_spread - overlap_bits;
            let relative_error = ket.log2_misfit(&diagonal).max(inherited);
            // A relative error of the entries moves an overlap by up to that share of the squared
            // length.
            let missing = relative_error + ket.log2_length_squared() + fraction_bits;
            if missing > 0.0 {
                return Ok(Attempt::Wanting {
                    step: "the ghost is not a ket times a bra",
                    bits: bits + missing as usize + RETRY_SPARE_BITS,
                });
            }
            Ok(Attempt::Done(ket))
        })
    }

    /// Scales a multiple of the ket to fit the largest entry of the diagonal.
    fn scaled(mut entries: Vec<Complex>, diagonal: &[Complex]) -> Result<Self> {
        let d = entries.len();
        let pivot = largest(diagonal);
        let product = &entries[pivot] * entries[(d - pivot) % d].conj();
        let square = (&diagonal[pivot] * product.recip()?).re;
        let scale = square.abs().sqrt()?;
        for entry in &mut entries {
            *entry *= &scale;
        }
        Ok(Self {
            entries,
            negative: square.is_negative(),
        })
    }

    /// log₂ of the largest share by which it misses an entry of the diagonal.
    fn log2_misfit(&self, diagonal: &[Complex]) -> f64 {
        let d = self.entries.len();
        let mut relative = f64::NEG_INFINITY;
        for j in (0..=d / 2).filter(|&j| !self.entries[j].is_zero()) {
            let misfit = &self.entries[j] * self.bra(j) - &diagonal[j];
            relative = relative.max(misfit.log2_abs() - diagonal[j].log2_abs());
        }
        relative
    }

    /// bra(j), for any j modulo d.
    pub(super) fn bra(&self, j: usize) -> Complex {
        let d = self.entries.len();
        let conjugate = self.entries[(d - j % d) % d].conj();
        if self.negative { -conjugate } else { conjugate }
    }

    /// log₂ Σ |ket(j)|², which bounds every overlap.
    pub(super) fn log2_length_squared(&self) -> f64 {
        // The squares themselves may be past the range of `f64`.
        let top = self.entries[largest(&self.entries)].log2_abs();
        let sizes = self.entries.iter().map(Complex::log2_abs);
        let relative = sizes.map(|size| (2.0 * (size - top)).exp2());
        2.0 * top + relative.sum::<f64>().log2()
    }

    /// The sum from which the first invariant of the class comes: see [`invariants::terms`].
    pub(super) fn invariant(&self) -> Real {
        let mut sum = Complex::zero(self.entries[0].precision());
        for [ahead, behind] in invariants::terms(self.entries.len()) {
            sum.add_product(&self.entries[ahead], &self.bra(behind));
        }
        sum.re
    }
}

/// The place of the largest modulus.
fn largest(values: &[Complex]) -> usize {
    let sizes = values.iter().map(Complex::log2_abs).enumerate();
    sizes
        .max_by(|x, y| x.1.total_cmp(&y.1))
        .map_or(0, |(place, _)| place)
}

/// A multiple of the ket, and how much its making magnified the errors of the bands.
struct Chain {
    entries: Vec<Complex>,
    /// log₂ of the largest entry of the bands over the least that was used.
    log2_spread: f64,
}

/// A multiple of the ket, spread out from the diagonal's largest entry along as few bands as will
/// do.
fn chain(
    bands: &Bands,
    diagonal: &[Complex],
    is_zero: &[bool],
    monitor: &Monitor,
) -> Result<Chain> {
    let d = diagonal.len();
    let precision = bands.precision;
    let mut ket: Vec<Option<Complex>> = is_zero
        .iter()
        .map(|&zero| zero.then(|| Complex::zero(precision)))
        .collect();
    let start = largest(diagonal);
    ket[start] = Some(Complex::one(precision));
    let mut reached = vec![start];
    let reciprocals = reciprocals(diagonal, is_zero)?;

    let mut log2_top = diagonal[start].log2_abs();
    let mut log2_least = log2_top;
    let mut links = Vec::new();
    while ket.iter().any(Option::is_none) {
        if links.len() == MAX_BANDS.min(d - 1) {
            let step = "the entries of the ghost are not linked";
            return Err(Error::failed(step, precision));
        }
        let band = bands.band(links.len() + 1)?;
        log2_top = log2_top.max(band[largest(&band)].log2_abs());
        links.push(band);
        // With one band more, go on from every entry that has been reached, old or new.
        let mut next = 0;
        while let Some(&from) = reached.get(next) {
            monitor.check()?;
            for (distance, band) in (1..).zip(&links) {
                let to = (from + distance) % d;
                if let (Some(known), None) = (&ket[from], &ket[to]) {
                    ket[to] = Some(known * &band[from] * &reciprocals[from]);
                    reached.push(to);
                    log2_least = log2_least.min(band[from].log2_abs());
                    log2_least = log2_least.min(diagonal[from].log2_abs());
                }
            }
            next += 1;
        }
    }
    Ok(Chain {
        entries: ket.into_iter().flatten().collect(),
        log2_spread: log2_top - log2_least,
    })
}

/// 1/z for each entry that is not zero.
fn reciprocals(values: &[Complex], is_zero: &[bool]) -> Result<Vec<Complex>> {
    let one = Real::one(values[0].precision());
    let squares = values
        .iter()
        .zip(is_zero)
        .map(|(z, &zero)| if zero { one.clone() } else { z.norm_sqr() });
    let factors = quotients(&one, squares.collect())?;
    let pairs = values.iter().zip(factors);
    Ok(pairs.map(|(z, factor)| z.conj() * factor).collect())
}
