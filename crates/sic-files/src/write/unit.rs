//! Scaling to length 1 without losing a digit.

use std::borrow::Cow;

use num_complex::Complex;
use sic_precision::{Decimal, MAX_DIGITS, Precision, Real};
use weyl_heisenberg::{Entries, Fiducial};

use crate::double::{SAFE_DIGITS, printed_as};
use crate::{Format, Result};

/// Digits added to a product, so that rounding it is small beside the last digit of its factor.
pub(super) const GUARD_DIGITS: usize = 3;

/// A vector counts as normalised if its squared length is 1 in all but this many of its digits.
const SLACK_DIGITS: usize = 5;

/// The same for `f64`, whose sums of squares are this far off at most.
const DOUBLE_SLACK: f64 = 1e-14;

/// In which form the vectors of one file are written.
#[derive(Debug)]
pub(super) struct Plan {
    /// The digits of the input, or `None` if the output is in `f64`.
    pub(super) digits: Option<usize>,
    pub(super) digits_lost: bool,
    pub(super) normalised: bool,
}

impl Plan {
    pub(super) fn new(vectors: &[Fiducial], format: Format) -> Self {
        let decimals = || {
            vectors
                .iter()
                .filter(|vector| matches!(vector.entries(), Entries::Decimal(_)))
        };
        let digits = decimals()
            .map(Fiducial::written_digits)
            .max()
            .filter(|&digits| digits > SAFE_DIGITS);
        let binary = format == Format::Npy;
        let digits_lost = binary && digits.is_some() && !decimals().all(is_printed_doubles);
        Self {
            digits: digits.filter(|_| !binary),
            digits_lost,
            normalised: false,
        }
    }

    /// The digits to which products are rounded, and a precision that computes them.
    pub(super) fn rounding(digits: usize) -> Result<(usize, Precision)> {
        Ok((
            (digits + GUARD_DIGITS).min(MAX_DIGITS),
            Precision::digits(digits + GUARD_DIGITS + 12)?,
        ))
    }

    /// The unit vector along `vector`, in `f64` unless the plan is for decimals.
    pub(super) fn unit<'a>(&mut self, vector: &'a Fiducial) -> Result<Cow<'a, Fiducial>> {
        let doubles = match (vector.entries(), self.digits) {
            (Entries::Decimal(entries), Some(digits)) => {
                let scaled = scale_decimals(entries, digits)?;
                self.normalised |= scaled.is_some();
                return Ok(scaled.map_or(Cow::Borrowed(vector), Cow::Owned));
            }
            (Entries::Decimal(entries), None) => Fiducial::new(
                entries
                    .iter()
                    .map(|z| Complex::new(z.re.to_f64(), z.im.to_f64()))
                    .collect(),
            )
            .ok()
            .map(Cow::Owned),
            (Entries::Double(_), _) => Some(Cow::Borrowed(vector)),
        };
        let is_unit = |vector: &Cow<'_, Fiducial>| matches!(vector.entries(), Entries::Double(entries) if (squared_length(entries) - 1.0).abs() < DOUBLE_SLACK);
        if let Some(unit) = doubles.filter(is_unit) {
            return Ok(unit);
        }
        self.normalised = true;
        Ok(Cow::Owned(Fiducial::new(vector.to_unit())?))
    }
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
    let fits = |x: &Decimal| {
        u64::try_from(x.mantissa().magnitude())
            .ok()
            .and_then(|m| printed_as(m, x.exponent()))
    };
    entries
        .iter()
        .all(|z| fits(&z.re).and(fits(&z.im)).is_some())
}

/// The normalised vector, or `None` if it is normalised already.
fn scale_decimals(entries: &[Complex<Decimal>], digits: usize) -> Result<Option<Fiducial>> {
    let (rounded, precision) = Plan::rounding(digits)?;
    let real = |x: &Decimal| Real::from_decimal(x, precision);
    let mut sum = Real::zero(precision);
    for part in entries.iter().flat_map(|z| [&z.re, &z.im]) {
        sum += real(part).square();
    }
    let slack =
        (-((digits - SLACK_DIGITS) as f64) * std::f64::consts::LOG2_10).min(DOUBLE_SLACK.log2());
    if (&sum - 1).log2_abs() < slack {
        return Ok(None);
    }
    let factor = sum.sqrt()?.recip()?;
    let scale = |x: &Decimal| (real(x) * &factor).to_decimal(rounded);
    let scaled = entries
        .iter()
        .map(|z| Ok(Complex::new(scale(&z.re)?, scale(&z.im)?)));
    Ok(Some(Fiducial::from_decimals(
        scaled.collect::<Result<_>>()?,
    )?))
}
