//! One number, exactly as a file gives it.

use sic_precision::Decimal;

use super::ball::Ball;
use crate::double::{PRINTED_DIGITS, nearest, printed_as};

/// A real number. Text keeps its digits, so that nothing is rounded before it is known what the
/// number is for.
#[derive(Clone, Debug, Default)]
pub(in crate::read) enum Number {
    /// A part that was not written, such as the imaginary part of `0.5`. It is exactly zero.
    #[default]
    Absent,
    /// ±`mantissa` × 10^`exponent`. A bare one has neither point nor exponent, as an index or a
    /// size has not.
    Short {
        negative: bool,
        bare: bool,
        exponent: i32,
        mantissa: u64,
    },
    /// A decimal with more digits than an `f64` is ever printed with.
    Long(Box<Decimal>),
    /// From a binary file, or the rounded value of a formula.
    Double(f64),
    /// The value of a formula, before it is rounded.
    Formula(Box<Ball>),
}

/// A real or complex number.
#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Entry {
    pub(in crate::read) re: Number,
    pub(in crate::read) im: Number,
}

impl Number {
    pub(in crate::read) fn integer(value: i64) -> Self {
        Self::Short {
            negative: value < 0,
            bare: true,
            exponent: 0,
            mantissa: value.unsigned_abs(),
        }
    }

    pub(in crate::read) fn is_absent(&self) -> bool {
        matches!(self, Self::Absent)
    }

    pub(in crate::read) fn is_formula(&self) -> bool {
        matches!(self, Self::Formula(_))
    }

    pub(in crate::read) fn is_finite(&self) -> bool {
        !matches!(self, Self::Double(x) if !x.is_finite())
    }

    /// Whether the number is known to be exactly zero.
    pub(in crate::read) fn is_zero(&self) -> bool {
        match self {
            Self::Absent => true,
            Self::Short { mantissa, .. } => *mantissa == 0,
            Self::Long(decimal) => decimal.is_zero(),
            Self::Double(x) => *x == 0.0,
            Self::Formula(_) => false,
        }
    }

    /// The value of an integer that is written with digits alone.
    pub(in crate::read) fn bare_integer(&self) -> Option<i64> {
        let &Self::Short {
            negative,
            bare: true,
            mantissa,
            ..
        } = self
        else {
            return None;
        };
        let size = i64::try_from(mantissa).ok()?;
        Some(if negative { -size } else { size })
    }

    pub(in crate::read) fn negate(&mut self) {
        match self {
            Self::Absent => {}
            Self::Short { negative, .. } => *negative = !*negative,
            Self::Long(decimal) => **decimal = -&**decimal,
            Self::Double(x) => *x = -*x,
            Self::Formula(ball) => **ball = ball.negated(),
        }
    }

    pub(in crate::read) fn negated(&self) -> Self {
        let mut copy = self.clone();
        copy.negate();
        copy
    }

    /// The digits that were written, from the first that is not zero.
    pub(in crate::read) fn significant_digits(&self) -> usize {
        match self {
            Self::Short { mantissa, .. } => {
                mantissa.checked_ilog10().map_or(0, |log| log as usize + 1)
            }
            Self::Long(decimal) => decimal.significant_digits(),
            Self::Absent | Self::Double(_) | Self::Formula(_) => 0,
        }
    }

    /// What a copy of it costs, in the units of a short number.
    pub(in crate::read) fn weight(&self) -> u64 {
        1 + (self.significant_digits() / PRINTED_DIGITS) as u64
    }

    /// The nearest `f64`.
    pub(in crate::read) fn to_f64(&self) -> f64 {
        match self {
            Self::Absent => 0.0,
            &Self::Short {
                negative,
                exponent,
                mantissa,
                ..
            } => signed(negative, nearest(mantissa, exponent.into())),
            Self::Long(decimal) => decimal.to_f64(),
            Self::Double(x) => *x,
            Self::Formula(ball) => ball.midpoint().to_f64(),
        }
    }

    /// The `f64` that this is, or is a print of.
    pub(in crate::read) fn as_double(&self) -> Option<f64> {
        match *self {
            Self::Absent => Some(0.0),
            Self::Short {
                negative,
                exponent,
                mantissa,
                ..
            } => Some(signed(negative, printed_as(mantissa, exponent.into())?)),
            Self::Double(x) => Some(x),
            Self::Long(_) | Self::Formula(_) => None,
        }
    }

    /// The same as [`to_decimal`](Self::to_decimal), with no copy of a long number.
    pub(in crate::read) fn into_decimal(self) -> sic_precision::Result<Decimal> {
        match self {
            Self::Long(decimal) => Ok(*decimal),
            other => other.to_decimal(),
        }
    }

    /// The number as it was written. An `f64` gives its shortest print.
    pub(in crate::read) fn to_decimal(&self) -> sic_precision::Result<Decimal> {
        match self {
            Self::Absent => Ok(Decimal::ZERO),
            &Self::Short {
                negative,
                exponent,
                mantissa,
                ..
            } => {
                let size = Decimal::new(mantissa.into(), exponent.into())?;
                Ok(if negative { -size } else { size })
            }
            Self::Long(decimal) => Ok((**decimal).clone()),
            Self::Double(_) | Self::Formula(_) => Decimal::from_f64(self.to_f64()),
        }
    }
}

impl From<Decimal> for Number {
    fn from(decimal: Decimal) -> Self {
        Self::Long(Box::new(decimal))
    }
}

fn signed(negative: bool, size: f64) -> f64 {
    if negative { -size } else { size }
}

impl Entry {
    pub(in crate::read) fn real(re: Number) -> Self {
        Self {
            re,
            im: Number::Absent,
        }
    }

    pub(in crate::read) fn imaginary(im: Number) -> Self {
        Self {
            re: Number::Absent,
            im,
        }
    }

    pub(in crate::read) fn conjugated(&self) -> Self {
        Self {
            re: self.re.clone(),
            im: self.im.negated(),
        }
    }

    /// Whether no imaginary part was written.
    pub(in crate::read) fn is_real(&self) -> bool {
        self.im.is_absent()
    }

    /// Whether this is a real number as it was written, and not the value of a formula.
    pub(in crate::read) fn is_plain_real(&self) -> bool {
        self.is_real() && !self.re.is_formula()
    }

    pub(in crate::read) fn bare_integer(&self) -> Option<i64> {
        self.re.bare_integer().filter(|_| self.is_real())
    }

    pub(in crate::read) fn negate(&mut self) {
        self.re.negate();
        self.im.negate();
    }
}
