//! Scaling to length 1 without losing a digit.

use std::borrow::Cow;

use num_complex::Complex;
use sic_precision::{Decimal, MAX_DIGITS, Precision, Real};
use weyl_heisenberg::{Entries, Fiducial, Monitor};

use super::writer::Writer;
use crate::Result;
use crate::double::{DOUBLE_DIGITS, SAFE_DIGITS, printed_as};

/// Digits added to a product, so that rounding it is small beside the last digit of its factor.
pub(super) const GUARD_DIGITS: usize = 3;

/// Digits with which a product is computed beyond those that it keeps, for the sum of up to 2²⁷
/// squares in it.
const WORKING_DIGITS: usize = 12;

/// A vector counts as normalised if its squared length is 1 in all but this many of its digits.
const SLACK_DIGITS: usize = 5;

/// The same for `f64`, whose sums of squares are this far off at most.
const DOUBLE_SLACK: f64 = 1e-14;

/// With fewer digits than these, rounding would excuse almost any length.
const LEAST_ROUNDED_DIGITS: usize = 3;

/// In which form the vectors of one file are written.
#[derive(Debug)]
pub(super) struct Plan<'a> {
    /// The digits of the input, or `None` if the unit vectors are made in `f64`.
    pub(super) digits: Option<usize>,
    /// The digits that the unit vectors are then rounded to, if that was asked for and can change
    /// them.
    pub(super) rounding: Option<usize>,
    pub(super) digits_lost: bool,
    pub(super) normalised: bool,
    binary: bool,
    monitor: &'a Monitor,
}

impl<'a> Plan<'a> {
    pub(super) fn new(vectors: &[Fiducial], writer: &'a Writer) -> Self {
        let decimals = vectors
            .iter()
            .filter(|vector| matches!(vector.entries(), Entries::Decimal(_)));
        let longest = decimals.clone().map(Fiducial::written_digits).max();
        let digits = longest.filter(|&digits| {
            digits > SAFE_DIGITS || vectors.iter().all(|vector| is_rounded_unit(vector, digits))
        });

        let binary = writer.format.is_binary();
        let lost_to_format =
            binary && digits.is_some() && !decimals.clone().all(is_printed_doubles);
        let digits = digits.filter(|_| !binary);
        let most = digits.map_or(DOUBLE_DIGITS, |digits| digits + GUARD_DIGITS);
        let rounding = writer.digits.filter(|&asked| asked < most);
        let lost_to_rounding =
            rounding.is_some_and(|asked| asked < longest.unwrap_or(DOUBLE_DIGITS));
        Self {
            digits,
            rounding,
            digits_lost: lost_to_format || lost_to_rounding,
            normalised: false,
            binary,
            monitor: &writer.monitor,
        }
    }

    /// The digits to which products are rounded, and a precision that computes them.
    pub(super) fn product_digits(digits: usize) -> Result<(usize, Precision)> {
        let kept = digits + GUARD_DIGITS;
        Ok((
            kept.min(MAX_DIGITS),
            Precision::digits(kept + WORKING_DIGITS)?,
        ))
    }

    /// The unit vector along `vector`, in `f64` unless the plan is for decimals.
    pub(super) fn unit<'v>(&mut self, vector: &'v Fiducial) -> Result<Cow<'v, Fiducial>> {
        match (vector.entries(), self.digits) {
            // The plan keeps so few digits only if every vector is a rounded unit vector.
            (Entries::Decimal(_), Some(..=SAFE_DIGITS)) => return Ok(Cow::Borrowed(vector)),
            (Entries::Decimal(entries), Some(digits)) => {
                let scaled = self
                    .monitor
                    .interruptible(|| scale_decimals(entries, digits))??;
                self.normalised |= scaled.is_some();
                return Ok(scaled.map_or(Cow::Borrowed(vector), Cow::Owned));
            }
            (Entries::Decimal(entries), None) => {
                let doubles = nearest_doubles(entries);
                if is_unit(&doubles)
                    || is_rounded_unit(vector, vector.written_digits()) && self.binary
                {
                    return Ok(Cow::Owned(Fiducial::new(doubles.into())?));
                }
            }
            (Entries::Double(entries), _) => {
                if is_unit(entries) {
                    return Ok(Cow::Borrowed(vector));
                }
            }
        }
        self.normalised = true;
        Ok(Cow::Owned(Fiducial::new(vector.to_unit())?))
    }

    /// The unit vector as the file holds it.
    pub(super) fn rounded<'v>(&self, unit: Cow<'v, Fiducial>) -> Result<Cow<'v, Fiducial>> {
        let Some(digits) = self.rounding else {
            return Ok(unit);
        };
        let mut entries = Vec::with_capacity(unit.dimension());
        for index in 0..unit.dimension() {
            self.monitor.check()?;
            let entry = match unit.entries() {
                Entries::Decimal(entries) => entries[index].clone(),
                Entries::Double(entries) => shortest_decimals(entries[index])?,
            };
            entries.push(rounded_entry(&entry, digits));
        }
        Ok(Cow::Owned(if self.binary {
            Fiducial::new(nearest_doubles(&entries).into())?
        } else {
            Fiducial::from_decimals(entries)?
        }))
    }
}

/// The entry as it is printed.
pub(super) fn shortest_decimals(entry: Complex<f64>) -> Result<Complex<Decimal>> {
    Ok(Complex::new(
        Decimal::from_f64(entry.re)?,
        Decimal::from_f64(entry.im)?,
    ))
}

pub(super) fn rounded_entry(entry: &Complex<Decimal>, digits: usize) -> Complex<Decimal> {
    Complex::new(
        entry.re.round_to_digits(digits),
        entry.im.round_to_digits(digits),
    )
}

fn nearest_doubles(entries: &[Complex<Decimal>]) -> Vec<Complex<f64>> {
    entries
        .iter()
        .map(|z| Complex::new(z.re.to_f64(), z.im.to_f64()))
        .collect()
}

fn is_unit(entries: &[Complex<f64>]) -> bool {
    (squared_length(entries) - 1.0).abs() < DOUBLE_SLACK
}

/// Whether these are decimals that may come from rounding a unit vector to so many digits.
///
/// Such rounding changes each part by up to 5·10^−digits of itself, and so the squared length by
/// twice that.
fn is_rounded_unit(vector: &Fiducial, digits: usize) -> bool {
    let Entries::Decimal(entries) = vector.entries() else {
        return false;
    };
    if !(LEAST_ROUNDED_DIGITS..=SAFE_DIGITS).contains(&digits) {
        return false;
    }
    let defect = squared_length(&nearest_doubles(entries)) - 1.0;
    defect.abs() < 10_f64.powi(1 - digits as i32)
}

/// Summed by halves, so that the rounding error grows as log d.
fn squared_length(entries: &[Complex<f64>]) -> f64 {
    match entries.len() {
        0..=16 => entries.iter().map(Complex::norm_sqr).sum(),
        length => squared_length(&entries[..length / 2]) + squared_length(&entries[length / 2..]),
    }
}

fn is_printed_doubles(vector: &Fiducial) -> bool {
    let Entries::Decimal(entries) = vector.entries() else {
        return true;
    };
    entries
        .iter()
        .all(|z| is_printed_double(&z.re) && is_printed_double(&z.im))
}

fn is_printed_double(x: &Decimal) -> bool {
    let mantissa = u64::try_from(x.mantissa().magnitude());
    mantissa.is_ok_and(|mantissa| printed_as(mantissa, x.exponent()).is_some())
}

/// The normalised vector, or `None` if it is normalised already.
fn scale_decimals(entries: &[Complex<Decimal>], digits: usize) -> Result<Option<Fiducial>> {
    let (kept, precision) = Plan::product_digits(digits)?;
    let mut squared_length = Real::zero(precision);
    for part in entries.iter().flat_map(|z| [&z.re, &z.im]) {
        squared_length += Real::from_decimal(part, precision).square();
    }
    let unit_bits = (digits - SLACK_DIGITS) as f64 * std::f64::consts::LOG2_10;
    if (&squared_length - 1).log2_abs() < DOUBLE_SLACK.log2().min(-unit_bits) {
        return Ok(None);
    }
    let factor = squared_length.sqrt()?.recip()?;
    let mut scaled = Vec::with_capacity(entries.len());
    for z in entries {
        let re = Real::from_decimal(&z.re, precision) * &factor;
        let im = Real::from_decimal(&z.im, precision) * &factor;
        scaled.push(Complex::new(re.to_decimal(kept)?, im.to_decimal(kept)?));
    }
    Ok(Some(Fiducial::from_decimals(scaled)?))
}
