//! Arithmetic on the numbers of a file.
//!
//! A number stays as it was written for as long as that is exact, as it is in `0.5*I` or
//! `2.5*10^-3`. Otherwise it becomes a ball. A part that is absent is an exact zero, which is how a
//! value is known to be real.

use sic_precision::{Decimal, MAX_EXPONENT, Precision};
use weyl_heisenberg::Monitor;

use crate::read::data::{Ball, Entry, Failure, Number};

/// What exp, ln, sine and cosine cost, in products. It is about their cost at a thousand digits.
const FUNCTION_COST: u64 = 32;

/// A reciprocal is a division, and a product to check it.
const RECIPROCAL_COST: u64 = 4;

/// Converting a decimal costs about one more product for each so many units of its exponent.
const EXPONENT_PER_OPERATION: u64 = 16;

pub(super) type Outcome<T = Entry> = Result<T, Failure>;

pub(in crate::read) struct Calculator {
    pub(super) precision: Precision,
    monitor: Monitor,
    allowance: u64,
    /// The work so far, in products.
    pub(super) operations: u64,
    /// The most digits of any number that went into a formula.
    pub(super) longest_operand: usize,
    /// Whether any result was lost for want of digits.
    pub(super) imprecise: bool,
    pi: Option<Ball>,
}

impl Calculator {
    pub(super) fn new(precision: Precision, allowance: u64, monitor: &Monitor) -> Self {
        Self {
            precision,
            monitor: monitor.clone(),
            allowance,
            operations: 0,
            longest_operand: 0,
            imprecise: false,
            pi: None,
        }
    }

    fn is_exhausted(&self) -> bool {
        self.operations > self.allowance
    }

    /// Accounts for work that is about to be done.
    pub(in crate::read) fn spend(&mut self, operations: u64) -> Outcome<()> {
        self.operations = self.operations.saturating_add(operations);
        if self.is_exhausted() {
            return Err(Failure::TooMuchWork);
        }
        self.monitor.check().map_err(|_| Failure::Stopped)
    }

    /// The words for a failure, which is also noted if more digits might mend it.
    pub(in crate::read) fn explain(&mut self, failure: Failure) -> String {
        self.imprecise |= failure == Failure::Imprecise;
        match failure {
            Failure::Imprecise => {
                "this cannot be evaluated: a divisor cannot be told from zero, or a root from its branch cut".into()
            }
            Failure::OutOfRange => format!("this formula is too large: the limit is a value of 10^±{MAX_EXPONENT}"),
            Failure::TooMuchWork => "the formulas take too much work".into(),
            Failure::Stopped => "reading was stopped".into(),
            Failure::Undefined(what) => format!("this has no value: {what}"),
        }
    }

    pub(super) fn ball(&mut self, x: &Number) -> Outcome<Ball> {
        let decimal = match x {
            Number::Formula(ball) => return Ok((**ball).clone()),
            Number::Double(x) => Decimal::from_f64_exact(*x)?,
            _ => x.to_decimal()?,
        };
        self.longest_operand = self.longest_operand.max(x.significant_digits());
        self.spend(1 + decimal.magnitude().unwrap_or(0).unsigned_abs() / EXPONENT_PER_OPERATION)?;
        Ok(Ball::from_decimal(decimal, self.precision))
    }

    /// Accounts for making a decimal with this exponent, once the formulas are evaluated.
    pub(super) fn pay_for_exponent(&mut self, exponent: i64) -> crate::Result<()> {
        self.monitor.check()?;
        self.operations += exponent.unsigned_abs() / EXPONENT_PER_OPERATION;
        self.check_allowance()
    }

    pub(super) fn check_allowance(&self) -> crate::Result<()> {
        if self.is_exhausted() {
            let what = "operations in the formulas of a file of this size";
            return Err(crate::Error::TooLarge {
                limit: self.allowance,
                what,
            });
        }
        Ok(())
    }

    /// The operand of exp, ln, sine or cosine, with the work of that function paid.
    pub(super) fn argument(&mut self, x: &Number) -> Outcome<Ball> {
        self.spend(FUNCTION_COST)?;
        self.ball(x)
    }

    /// A result, if its size is one that a decimal can have.
    pub(super) fn result(&mut self, ball: Ball) -> Outcome<Number> {
        let magnitude = ball.max_abs().log10();
        if magnitude == f64::NEG_INFINITY {
            return Ok(Number::integer(0));
        } else if magnitude.abs() > MAX_EXPONENT as f64 {
            return Err(Failure::OutOfRange);
        }
        self.spend(1)?;
        Ok(Number::Formula(Box::new(ball)))
    }

    pub(in crate::read) fn pi(&mut self) -> Outcome<Number> {
        if self.pi.is_none() {
            self.spend(FUNCTION_COST)?;
        }
        let pi = self
            .pi
            .get_or_insert_with(|| Ball::pi(self.precision))
            .clone();
        self.result(pi)
    }

    pub(super) fn add_reals(&mut self, a: Number, b: Number) -> Outcome<Number> {
        if b.is_absent() || (b.is_zero() && !a.is_absent()) {
            return Ok(a);
        } else if a.is_zero() {
            return Ok(b);
        }
        let sum = self.ball(&a)?.add(&self.ball(&b)?);
        self.result(sum)
    }

    pub(super) fn multiply_reals(&mut self, a: &Number, b: &Number) -> Outcome<Number> {
        if a.is_absent() || b.is_absent() {
            return Ok(Number::Absent);
        } else if let Some(shifted) = times_power_of_ten(a, b).or_else(|| times_power_of_ten(b, a))
        {
            return shifted;
        } else if a.is_zero() || b.is_zero() {
            return Ok(Number::integer(0));
        }
        let product = self.ball(a)?.mul(&self.ball(b)?);
        self.result(product)
    }

    fn reciprocal_real(&mut self, x: &Number) -> Outcome<Number> {
        if x.is_zero() {
            return Err(Failure::Undefined("division by zero"));
        }
        self.spend(RECIPROCAL_COST)?;
        let reciprocal = self.ball(x)?.recip(self.precision)?;
        self.result(reciprocal)
    }

    pub(in crate::read) fn add(&mut self, a: Entry, b: Entry) -> Outcome {
        Ok(Entry {
            re: self.add_reals(a.re, b.re)?,
            im: self.add_reals(a.im, b.im)?,
        })
    }

    pub(in crate::read) fn multiply(&mut self, a: &Entry, b: &Entry) -> Outcome {
        let re_re = self.multiply_reals(&a.re, &b.re)?;
        let im_im = self.multiply_reals(&a.im, &b.im)?;
        let re_im = self.multiply_reals(&a.re, &b.im)?;
        let im_re = self.multiply_reals(&a.im, &b.re)?;
        Ok(Entry {
            re: self.add_reals(re_re, im_im.negated())?,
            im: self.add_reals(re_im, im_re)?,
        })
    }

    pub(in crate::read) fn squared_modulus(&mut self, z: &Entry) -> Outcome<Number> {
        let re_re = self.multiply_reals(&z.re, &z.re)?;
        let im_im = self.multiply_reals(&z.im, &z.im)?;
        self.add_reals(re_re, im_im)
    }

    pub(in crate::read) fn reciprocal(&mut self, z: &Entry) -> Outcome {
        if z.is_real() {
            return Ok(Entry::real(self.reciprocal_real(&z.re)?));
        }
        let square = self.squared_modulus(z)?;
        let scale = Entry::real(self.reciprocal_real(&square)?);
        self.multiply(&z.conjugated(), &scale)
    }

    pub(in crate::read) fn divide(&mut self, a: &Entry, b: &Entry) -> Outcome {
        let reciprocal = self.reciprocal(b)?;
        self.multiply(a, &reciprocal)
    }

    /// A power by repeated squaring. A power of ten stays a written number.
    pub(super) fn integer_power(&mut self, base: &Entry, exponent: i64) -> Outcome {
        if base.bare_integer() == Some(10) && exponent.abs() <= MAX_EXPONENT {
            let power = Number::Short {
                negative: false,
                bare: false,
                exponent: exponent as i32,
                mantissa: 1,
            };
            return Ok(Entry::real(power));
        }
        let mut power = Entry::real(Number::integer(1));
        let size = exponent.unsigned_abs();
        for bit in (0..u64::BITS - size.leading_zeros()).rev() {
            power = self.multiply(&power, &power)?;
            if size >> bit & 1 == 1 {
                power = self.multiply(&power, base)?;
            }
        }
        if exponent < 0 {
            self.reciprocal(&power)
        } else {
            Ok(power)
        }
    }
}

/// `x` times `factor`, if that is ±10ⁿ and so changes no digit.
fn times_power_of_ten(x: &Number, factor: &Number) -> Option<Outcome<Number>> {
    let &Number::Short {
        negative,
        exponent: shift,
        mantissa: 1,
        ..
    } = factor
    else {
        return None;
    };
    let mut product = x.clone();
    match &mut product {
        _ if shift == 0 => {}
        Number::Short { bare, exponent, .. }
            if i64::from(*exponent + shift).abs() < MAX_EXPONENT / 2 =>
        {
            *bare = false;
            *exponent += shift;
        }
        Number::Long(decimal) => match decimal.times_power_of_ten(shift.into()) {
            Ok(shifted) => **decimal = shifted,
            Err(error) => return Some(Err(error.into())),
        },
        _ => return None,
    }
    if negative {
        product.negate();
    }
    Some(Ok(product))
}
