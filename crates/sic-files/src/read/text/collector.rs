//! Where entries go as they are parsed.

use std::mem;

use super::cursor::Cursor;
use super::entry::Entry;
use super::number::Number;
use crate::Result;
use crate::limits::check_entries;
use crate::read::array::{Array, Numbers};

#[derive(Debug)]
pub(super) struct Collector {
    numbers: Numbers,
    /// Whether any entry had an imaginary part. From then on each takes two numbers.
    pub(super) complex: bool,
    /// The power of ten by which every entry is multiplied.
    pub(super) scale: i64,
    /// The most significant digits in any number.
    pub(super) longest: usize,
    /// Whether parsing stopped at a number that is more than an `f64`.
    pub(super) overflowed: bool,
}

impl Collector {
    pub(super) fn new(decimal: bool) -> Self {
        let numbers = if decimal {
            Numbers::Decimal(Vec::new())
        } else {
            Numbers::Double(Vec::new())
        };
        Self {
            numbers,
            complex: false,
            scale: 0,
            longest: 0,
            overflowed: false,
        }
    }

    /// Takes the entry at the cursor, and says whether there was one.
    pub(super) fn take(&mut self, cursor: &mut Cursor<'_>, depth: usize) -> Result<bool> {
        let (start, at) = (cursor.rest, cursor.at());
        let Some(Entry { re, im }) = cursor.entry(depth)? else {
            return Ok(false);
        };
        let closed = start[..start.len() - cursor.rest.len()].ends_with(['"', ')']);
        if !closed && (!cursor.at_boundary() || cursor.peek() == Some(b'(')) {
            cursor.rest = start;
            return Err(cursor.not_a_number());
        }
        if depth == 0 && im.is_none() && start.starts_with('(') {
            return Err(cursor.source.error(
                at,
                "a spreadsheet may mean these parentheses as a minus: write the sign",
            ));
        }
        if im.is_some() && !mem::replace(&mut self.complex, true) {
            match &mut self.numbers {
                Numbers::Double(numbers) => add_imaginary_parts(numbers),
                Numbers::Decimal(numbers) => add_imaginary_parts(numbers),
            }
        }
        for number in [Some(re), self.complex.then(|| im.unwrap_or(Number::ZERO))]
            .into_iter()
            .flatten()
        {
            self.push(number)
                .map_err(|error| cursor.source.error(at, error.to_string()))?;
        }
        check_entries(
            self.numbers.len() as u64 / 2,
            matches!(self.numbers, Numbers::Decimal(_)),
        )?;
        Ok(true)
    }

    fn push(&mut self, number: Number<'_>) -> sic_precision::Result<()> {
        let number = Number {
            exponent: number.exponent.saturating_add(self.scale),
            ..number
        };
        self.longest = self.longest.max(number.significant_digits());
        match &mut self.numbers {
            Numbers::Decimal(numbers) => numbers.push(number.to_decimal()?),
            Numbers::Double(numbers) => {
                let double = number.to_double();
                self.overflowed = double.is_none();
                numbers.push(double.ok_or(sic_precision::Error::TooManyDigits)?);
            }
        }
        Ok(())
    }

    pub(super) fn numbers(&mut self) -> Numbers {
        mem::replace(&mut self.numbers, Numbers::Double(Vec::new()))
    }

    pub(super) fn array(&mut self, shape: &[usize]) -> Result<Array> {
        Array::new(self.numbers(), self.complex, shape)
    }
}

fn add_imaginary_parts<T: Default>(numbers: &mut Vec<T>) {
    *numbers = mem::take(numbers)
        .into_iter()
        .flat_map(|re| [re, T::default()])
        .collect();
}
