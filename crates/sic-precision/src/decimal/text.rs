//! Reading and writing decimals.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint, Sign};

use super::{Decimal, check_limits, power_of_five};
use crate::{Error, Result};

/// Reads `[+-] digits [. digits] [(e|E) [+-] digits]`, where one side of the point may be empty.
///
/// The limits are checked before anything is allocated.
impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut rest = text.as_bytes();
        let fault = |rest: &[u8], expected| Error::Syntax {
            offset: text.len() - rest.len(),
            expected,
        };
        let negative = take_sign(&mut rest);
        let whole = take_digits(&mut rest);
        let fraction = if take(&mut rest, b".") {
            take_digits(&mut rest)
        } else {
            &[]
        };
        if whole.is_empty() && fraction.is_empty() {
            return Err(fault(rest, "a digit"));
        }
        let mut exponent = 0i64;
        if take(&mut rest, b"eE") {
            let sign = if take_sign(&mut rest) { -1 } else { 1 };
            let digits = take_digits(&mut rest);
            if digits.is_empty() {
                return Err(fault(rest, "an exponent"));
            }
            exponent = sign
                * digits.iter().fold(0i64, |e, c| {
                    e.saturating_mul(10).saturating_add((c - b'0').into())
                });
        }
        if !rest.is_empty() {
            return Err(fault(rest, "the end of the number"));
        }
        let exponent = exponent.saturating_sub(fraction.len() as i64);
        let significant = whole.iter().chain(fraction).skip_while(|&&c| c == b'0');
        let digits = significant.clone().count();
        check_limits(digits, exponent)?;
        let magnitude = integer(&significant.map(|c| c - b'0').collect::<Vec<_>>());
        let mantissa =
            BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, magnitude);
        Ok(Self {
            mantissa,
            exponent,
            digits,
        })
    }
}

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
    let digits;
    (digits, *rest) = rest.split_at(rest.iter().take_while(|c| c.is_ascii_digit()).count());
    digits
}

/// The integer with these digits. Halving keeps long ones from taking quadratic time.
fn integer(digits: &[u8]) -> BigUint {
    if digits.len() <= 4000 {
        return BigUint::from_radix_be(digits, 10).expect("digits are below ten");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    ((integer(high) * power_of_five(low.len() as u64)) << low.len()) + integer(low)
}

/// Writes every digit, so that reading the text back gives the same mantissa and exponent.
///
/// The notation is positional, unless that needs zeros before the point or more than five right after it.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.exponent > 0 || self.magnitude().is_some_and(|power| power < -6) {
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
        f.pad_integral(
            !self.is_negative(),
            "",
            &format!("{digits}e{}", self.magnitude().unwrap_or(self.exponent)),
        )
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
