//! One real number, as Python, Julia, MATLAB, Mathematica, GP and Fortran spell it.

use sic_precision::{Decimal, MAX_EXPONENT};

use crate::double::PRINTED_DIGITS;
use crate::read::data::Number;

/// `whole`.`fraction` × 10^`exponent`, with the digits still in the text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::read) struct Numeral<'a> {
    whole: &'a str,
    fraction: &'a str,
    exponent: i64,
    /// Whether it is digits and nothing else.
    bare: bool,
}

impl<'a> Numeral<'a> {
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
        // Sage ends the digits that it is sure of with a question mark.
        let rest = rest
            .strip_prefix('?')
            .filter(|_| !fraction.is_empty())
            .unwrap_or(rest);
        let rest = skip_precision_mark(rest);
        let (exponent, rest) = exponent(rest).unwrap_or((0, rest));
        let bare = whole.len() + rest.len() == text.len();
        Some((
            Self {
                whole,
                fraction,
                exponent,
                bare,
            },
            rest,
        ))
    }

    pub(in crate::read) fn to_number(self) -> sic_precision::Result<Number> {
        let Self {
            whole,
            fraction,
            exponent,
            bare,
        } = self;
        let leading = without_leading_zeros(whole);
        let trailing = if leading.is_empty() {
            without_leading_zeros(fraction)
        } else {
            fraction
        };
        let last_place = exponent.saturating_sub(fraction.len() as i64);
        if leading.len() + trailing.len() > PRINTED_DIGITS
            || last_place.unsigned_abs() > MAX_EXPONENT as u64 / 2
        {
            let text = [whole, ".", fraction, "e", &exponent.to_string()].concat();
            return Ok(text.parse::<Decimal>()?.into());
        }
        let mut mantissa = 0;
        for part in [leading, trailing] {
            for digit in part.bytes() {
                mantissa = 10 * mantissa + u64::from(digit - b'0');
            }
        }
        Ok(Number::Short {
            negative: false,
            bare,
            exponent: last_place as i32,
            mantissa,
        })
    }
}

fn without_leading_zeros(digits: &str) -> &str {
    &digits[digits.bytes().take_while(|&digit| digit == b'0').count()..]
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

/// `e-3`; Fortran's `D-3` and `Q-3`; Julia's `f-3`; GP's ` E-3`; Mathematica's `*^-3`.
fn exponent(text: &str) -> Option<(i64, &str)> {
    let rest = match text.as_bytes() {
        [b'e' | b'E' | b'd' | b'D' | b'q' | b'Q' | b'f', ..] => &text[1..],
        [b' ', b'E', ..] | [b'*', b'^', ..] => &text[2..],
        _ => return None,
    };
    let (written, after) = digits(rest.strip_prefix(['+', '-']).unwrap_or(rest));
    let size = written.bytes().fold(0i64, |sum, digit| {
        sum.saturating_mul(10).saturating_add((digit - b'0').into())
    });
    (!written.is_empty()).then_some((if rest.starts_with('-') { -size } else { size }, after))
}
