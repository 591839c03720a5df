//! Evaluates formulas again and again, with more digits, until their values can be rounded as
//! asked.
//!
//! The first pass is short, and counts the operations. So the cost of a long pass is known, and
//! refused, before it starts.

use sic_precision::{Bound, MAX_DIGITS, MAX_EXPONENT, Precision};
use weyl_heisenberg::Monitor;

use super::calculator::Calculator;
use crate::double::{DOUBLE_DIGITS, PRINTED_DIGITS};
use crate::limits::{FORMULA_OPERATIONS_PER_BYTE, MAX_FORMULA_OPERATIONS, MAX_FORMULA_WORK};
use crate::read::data::{Array, Number, Numbers};
use crate::{Error, Result};

/// The digits of the first pass, and those that a later pass has to spare.
const SPARE_DIGITS: usize = 32;

/// The digits beyond those asked for that a value keeps, so that overlaps in any dimension hold to
/// all that were.
const GUARD_DIGITS: usize = 8;

/// How often the digits are doubled for a formula that cancels, or divides by what may be zero.
const MAX_DOUBLINGS: usize = 5;

/// What is asked of the formulas of one file.
#[derive(Clone, Copy)]
pub(in crate::read) struct Demand<'a> {
    /// The digits that must hold. With none, an `f64` will do, unless the file itself has more.
    pub(in crate::read) digits: Option<usize>,
    /// The size of the input in bytes, which the work may be proportional to.
    pub(in crate::read) size: usize,
    pub(in crate::read) monitor: &'a Monitor,
}

/// Runs `compute`, and rounds the arrays that `arrays_of` finds in its result.
pub(in crate::read) fn evaluate<T>(
    demand: Demand<'_>,
    compute: &dyn Fn(&mut Calculator) -> Result<T>,
    arrays_of: fn(&mut T) -> Vec<&mut Array>,
) -> Result<T> {
    let allowance = MAX_FORMULA_OPERATIONS + FORMULA_OPERATIONS_PER_BYTE * demand.size as u64;
    let mut working = SPARE_DIGITS;
    let mut doublings = 0;
    loop {
        let mut calculator =
            Calculator::new(Precision::digits(working)?, allowance, demand.monitor);
        let mut outcome = demand.monitor.interruptible(|| compute(&mut calculator))?;
        demand.monitor.check()?;
        calculator.check_allowance()?;
        if calculator.operations == 0 {
            return outcome;
        }
        let mut arrays = outcome.as_mut().map(arrays_of).unwrap_or_default();
        arrays.retain(|array| has_formulas(array));
        let written = arrays
            .iter()
            .map(|array| longest(array))
            .fold(calculator.longest_operand, usize::max);
        let asked = demand.digits.unwrap_or(0);
        let beyond_double = written > PRINTED_DIGITS || demand.digits.is_some();
        let digits = beyond_double.then(|| {
            written
                .max(asked + GUARD_DIGITS)
                .clamp(DOUBLE_DIGITS, MAX_DIGITS)
        });
        let needed = digits.unwrap_or(DOUBLE_DIGITS);

        let accurate = arrays.iter().all(|array| is_accurate(array, needed));
        let last = doublings == MAX_DOUBLINGS;
        if accurate && (last || !calculator.imprecise) {
            for array in arrays {
                round(array, digits, &mut calculator)?;
            }
            return outcome;
        } else if last {
            return Err(Error::Layout(format!(
                "the formulas give zero, or cancel in more than {} digits",
                working - needed
            )));
        }
        doublings += usize::from(working >= needed);
        working = (needed + SPARE_DIGITS).max(2 * working);
        check_work(calculator.operations, working)?;
    }
}

/// Refuses a pass that would take too long. Karatsuba's product of n words takes n^1.585 products
/// of words.
fn check_work(operations: u64, digits: usize) -> Result<()> {
    let words = (digits / PRINTED_DIGITS + 1) as f64;
    if operations as f64 * words.powf(3f64.log2()) > MAX_FORMULA_WORK as f64 {
        return Err(Error::TooLarge {
            limit: MAX_FORMULA_WORK,
            what: "products of words in its formulas, at these digits",
        });
    }
    Ok(())
}

fn written(array: &Array) -> &[Number] {
    match &array.numbers {
        Numbers::Written(numbers) => numbers,
        Numbers::Double(_) => &[],
    }
}

fn has_formulas(array: &Array) -> bool {
    written(array).iter().any(Number::is_formula)
}

fn longest(array: &Array) -> usize {
    written(array)
        .iter()
        .map(Number::significant_digits)
        .max()
        .unwrap_or(0)
}

/// The power of ten of the leading digit of the largest number that is surely not zero.
fn magnitude(array: &Array) -> Option<i64> {
    written(array).iter().filter_map(leading_power).max()
}

fn leading_power(number: &Number) -> Option<i64> {
    match number {
        Number::Formula(ball) if ball.may_be_zero() => None,
        Number::Formula(ball) => Some(ball.max_abs().log10().floor() as i64),
        _ => number.to_decimal().ok()?.magnitude(),
    }
}

/// Whether every radius is below the last of so many digits of the largest number. A lone number
/// may be zero.
fn is_accurate(array: &Array, digits: usize) -> bool {
    let Some(magnitude) = magnitude(array).or((array.cells() == 1).then_some(0)) else {
        return false;
    };
    let tolerance = Bound::power_of_ten(magnitude - digits as i64 - 1);
    written(array)
        .iter()
        .all(|number| !matches!(number, Number::Formula(ball) if ball.radius() > tolerance))
}

/// Replaces each ball by its midpoint: as an `f64`, or down to the last of so many digits of the
/// largest number.
fn round(array: &mut Array, digits: Option<usize>, calculator: &mut Calculator) -> Result<()> {
    let top = magnitude(array).unwrap_or(0);
    let in_range = top.abs() < i64::from(f64::MAX_10_EXP) - 2 * DOUBLE_DIGITS as i64;
    let digits = digits.or((!in_range).then_some(DOUBLE_DIGITS));
    for number in array.numbers.written() {
        let Number::Formula(ball) = number else {
            continue;
        };
        let own = ball.max_abs().log10().floor().max(-MAX_EXPONENT as f64) as i64;
        *number = match digits.map(|digits| digits as i64 - (top - own).max(0)) {
            _ if ball.may_be_zero() => Number::integer(0),
            None => Number::Double(ball.midpoint().to_f64()),
            Some(..=0) => Number::integer(0),
            Some(kept) => {
                calculator.pay_for_exponent(own)?;
                ball.midpoint().to_decimal(kept as usize)?.into()
            }
        };
    }
    Ok(())
}
