//! One real number, as Python, Julia, MATLAB, Mathematica, GP and Fortran spell it.

use sic_precision::Decimal;

use crate::double::{PRINTED_DIGITS, printed_as};

/// ±`whole`.`fraction` × 10^`exponent`, with the digits still in the text.
#[derive(Clone, Copy, Debug)]
pub(in crate::read) struct Number<'a> {
    pub(in crate::read) negative: bool,
    pub(in crate::read) whole: &'a str,
    pub(in crate::read) fraction: &'a str,
    pub(in crate::read) exponent: i64,
}

impl<'a> Number<'a> {
    pub(super) const ZERO: Self = Self {
        negative: false,
        whole: "0",
        fraction: "",
        exponent: 0,
    };
    pub(super) const ONE: Self = Self {
        whole: "1",
        ..Self::ZERO
    };

    /// The unsigned number at the start of `text`, and what follows it.
    pub(in crate::read) fn scan(text: &'a str, decimal_comma: bool) -> Option<(Self, &'a str)> {
        let (whole, mut rest) = digits(text);
        let mut fraction = "";
        match rest.as_bytes() {
            [b'.', b'.', ..] => {}
            [b'.', ..] => (fraction, rest) = digits(&rest[1..]),
            [b',', b'0'..=b'9', ..] if decimal_comma && !whole.is_empty() => {
                (fraction, rest) = digits(&rest[1..])
            }
            _ => {}
        }
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let rest = skip_precision_mark(rest);
        let (exponent, rest) = exponent(rest).unwrap_or((0, rest));
        Some((
            Self {
                negative: false,
                whole,
                fraction,
                exponent,
            },
            rest,
        ))
    }

    fn significant(&self) -> [&'a str; 2] {
        let whole = self.whole.trim_start_matches('0');
        [
            whole,
            if whole.is_empty() {
                self.fraction.trim_start_matches('0')
            } else {
                self.fraction
            },
        ]
    }

    pub(super) fn significant_digits(&self) -> usize {
        self.significant().iter().map(|part| part.len()).sum()
    }

    /// The `f64` of which this is a print, if any.
    pub(in crate::read) fn to_double(self) -> Option<f64> {
        let [whole, fraction] = self.significant();
        if whole.len() + fraction.len() > PRINTED_DIGITS {
            return None;
        }
        let mantissa = whole
            .bytes()
            .chain(fraction.bytes())
            .fold(0, |sum, digit| 10 * sum + u64::from(digit - b'0'));
        let x = printed_as(
            mantissa,
            self.exponent.saturating_sub(self.fraction.len() as i64),
        )?;
        Some(if self.negative { -x } else { x })
    }

    pub(super) fn to_decimal(self) -> sic_precision::Result<Decimal> {
        let Self {
            negative,
            whole,
            fraction,
            exponent,
        } = self;
        format!(
            "{}{whole}.{fraction}e{exponent}",
            if negative { "-" } else { "" }
        )
        .parse()
    }
}

fn digits(text: &str) -> (&str, &str) {
    text.split_at(
        text.bytes()
            .position(|byte| !byte.is_ascii_digit())
            .unwrap_or(text.len()),
    )
}

/// Mathematica's `` ` ``, `` `150. `` and ``` ``-3.2 ```.
fn skip_precision_mark(text: &str) -> &str {
    let Some(rest) = text.strip_prefix('`') else {
        return text;
    };
    let rest = rest
        .strip_prefix("`-")
        .or(rest.strip_prefix('`'))
        .unwrap_or(rest);
    let rest = digits(rest).1;
    rest.strip_prefix('.').map_or(rest, |rest| digits(rest).1)
}

/// `e-3`; Fortran's `D-3` and `Q-3`; Julia's `f-3`; GP's ` E-3`; Mathematica's `*^-3`; and `*10^-3`.
fn exponent(text: &str) -> Option<(i64, &str)> {
    let rest = match text.as_bytes() {
        [b'e' | b'E' | b'd' | b'D' | b'q' | b'Q' | b'f', ..] => &text[1..],
        [b' ', b'E', ..] | [b'*', b'^', ..] => &text[2..],
        [b'*', ..] | [b' ', b'*', ..] => text.trim_start_matches([' ', '*']).strip_prefix("10^")?,
        _ => return None,
    };
    let (written, after) = digits(rest.strip_prefix(['+', '-']).unwrap_or(rest));
    let size = written.bytes().fold(0i64, |sum, digit| {
        sum.saturating_mul(10).saturating_add((digit - b'0').into())
    });
    (!written.is_empty()).then_some((if rest.starts_with('-') { -size } else { size }, after))
}
