//! Reading and writing decimals.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint, Sign};

use super::{Decimal, check_limits, power_of_five};
use crate::{Error, Result};

/// The most digits that are read one after another, in quadratic time. It is tuned for speed.
const MOST_DIGITS_AT_ONCE: usize = 4000;

/// The smallest magnitude that is written without an exponent: that of 0.000001.
const LEAST_POSITIONAL_MAGNITUDE: i64 = -6;

/// Reads `[+-] digits [. digits] [(e|E) [+-] digits]`, where one side of the point may be empty.
///
/// The limits are checked before anything is allocated.
impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut rest = text.as_bytes();
        let negative = take_sign(&mut rest);
        let whole = take_digits(&mut rest);
        let fraction = if take(&mut rest, b".") {
            take_digits(&mut rest)
        } else {
            &[]
        };
        if whole.is_empty() && fraction.is_empty() {
            return Err(syntax_error(text, rest, "a digit"));
        }
        let Some(written_exponent) = take_exponent(&mut rest) else {
            return Err(syntax_error(text, rest, "an exponent"));
        };
        if !rest.is_empty() {
            return Err(syntax_error(text, rest, "the end of the number"));
        }

        let exponent = written_exponent.saturating_sub(fraction.len() as i64);
        let significant = whole.iter().chain(fraction).skip_while(|&&c| c == b'0');
        let digits = significant.clone().count();
        check_limits(digits, exponent)?;
        let values: Vec<u8> = significant.map(|c| c - b'0').collect();
        let sign = if negative { Sign::Minus } else { Sign::Plus };
        Ok(Self {
            mantissa: BigInt::from_biguint(sign, integer(&values)),
            exponent,
            digits,
        })
    }
}

/// The error for a `text` that was read as far as its `rest`.
fn syntax_error(text: &str, rest: &[u8], expected: &'static str) -> Error {
    Error::Syntax {
        offset: text.len() - rest.len(),
        expected,
    }
}

/// Passes over the next byte if it is one of these, and says whether it was.
fn take(rest: &mut &[u8], any_of: &[u8]) -> bool {
    let found = rest.first().is_some_and(|c| any_of.contains(c));
    *rest = &rest[usize::from(found)..];
    found
}

/// Whether the sign, if there is one, is a minus.
fn take_sign(rest: &mut &[u8]) -> bool {
    !take(rest, b"+") && take(rest, b"-")
}

fn take_digits<'a>(rest: &mut &'a [u8]) -> &'a [u8] {
    let count = rest.iter().take_while(|c| c.is_ascii_digit()).count();
    let (digits, after) = rest.split_at(count);
    *rest = after;
    digits
}

/// The exponent, which is 0 if none is written and saturates if huge. `None` is an e with no
/// digits.
fn take_exponent(rest: &mut &[u8]) -> Option<i64> {
    if !take(rest, b"eE") {
        return Some(0);
    }
    let negative = take_sign(rest);
    let digits = take_digits(rest);
    if digits.is_empty() {
        return None;
    }
    let mut size = 0i64;
    for digit in digits {
        size = size
            .saturating_mul(10)
            .saturating_add((digit - b'0').into());
    }
    Some(if negative { -size } else { size })
}

/// The integer with these digits. Halving keeps long ones from taking quadratic time.
fn integer(digits: &[u8]) -> BigUint {
    if digits.len() <= MOST_DIGITS_AT_ONCE {
        return BigUint::from_radix_be(digits, 10).expect("digits are below ten");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    ((integer(high) * power_of_five(low.len() as u64)) << low.len()) + integer(low)
}

/// Writes every digit, so that reading the text back gives the same mantissa and exponent.
///
/// The notation is positional, unless that needs zeros before the point or more than five right
/// after it.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_tiny = self
            .magnitude()
            .is_some_and(|power| power < LEAST_POSITIONAL_MAGNITUDE);
        if self.exponent > 0 || is_tiny {
            return fmt::LowerExp::fmt(self, f);
        }
        let places = self.exponent.unsigned_abs() as usize;
        let digits = self.mantissa.magnitude().to_string();
        let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        f.pad_integral(!self.is_negative(), "", &text)
    }
}

/// Writes every digit in scientific notation, such as `-1.250e-3`.
impl fmt::LowerExp for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = self.mantissa.magnitude().to_string();
        if digits.len() > 1 {
            digits.insert(1, '.');
        }
        let exponent = self.magnitude().unwrap_or(self.exponent);
        f.pad_integral(!self.is_negative(), "", &format!("{digits}e{exponent}"))
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
