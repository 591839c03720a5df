//! One real number with a bound on its error.
//!
//! Sums and products are those of [`BallVector`], whose radii are proven. A reciprocal or a root is
//! computed in floating point and then checked by multiplying back, so its radius is proven too.
//! The radii of π, exp, ln, sin and cos rest on the errors that [`Real`] documents for them.

use num_complex::Complex as Pair;
use sic_precision::{BallVector, Bound, Complex, Decimal, Precision, Real};

/// The largest relative error for which the first-order bounds below hold, with their factor of 2.
const SMALL: f64 = 0.25;

#[derive(Clone, Debug)]
pub(in crate::read) struct Ball(BallVector);

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Failure {
    /// More digits might help: an operand cannot be told from zero.
    Imprecise,
    /// A value is too large or too small to hold.
    OutOfRange,
    /// The formulas take more operations than the file's size allows.
    TooMuchWork,
    Stopped,
    Undefined(&'static str),
}

impl From<sic_precision::Error> for Failure {
    fn from(error: sic_precision::Error) -> Self {
        match error {
            sic_precision::Error::Undefined(what) => Self::Undefined(what),
            _ => Self::OutOfRange,
        }
    }
}

type Outcome<T = Ball> = Result<T, Failure>;

impl Ball {
    pub(in crate::read) fn from_decimal(x: Decimal, precision: Precision) -> Self {
        Self(BallVector::from_decimals(
            &[Pair::new(x, Decimal::ZERO)],
            precision,
        ))
    }

    /// The number `x`, taken as exact.
    fn exactly(x: Real, precision: Precision) -> Self {
        Self(BallVector::from_complex(&[Complex::from(x)], precision))
    }

    /// A value of one of [`Real`]'s functions, whose error is a few units of the last place of
    /// 1 + |`x`|.
    fn rounded(x: Real, precision: Precision) -> Self {
        let scale = Bound::from(&x) + Bound::ONE;
        Self::exactly(x, precision).widened(scale * last_place(precision))
    }

    pub(in crate::read) fn pi(precision: Precision) -> Self {
        Self::rounded(Real::pi(precision), precision)
    }

    pub(in crate::read) fn midpoint(&self) -> Real {
        self.0.get(0).expect("a ball has one entry").re
    }

    pub(in crate::read) fn radius(&self) -> Bound {
        self.0.radius()
    }

    pub(in crate::read) fn max_abs(&self) -> Bound {
        self.0.max_abs()
    }

    pub(in crate::read) fn may_be_zero(&self) -> bool {
        Bound::from(&self.midpoint()) <= self.radius().mul_pow2(1)
    }

    /// Whether the number is below zero, if the ball shows that.
    pub(in crate::read) fn is_negative(&self) -> Outcome<bool> {
        if self.may_be_zero() {
            return Err(Failure::Imprecise);
        }
        Ok(self.midpoint().is_negative())
    }

    fn widened(self, extra: Bound) -> Self {
        Self(self.0.widen(extra))
    }

    pub(in crate::read) fn negated(&self) -> Self {
        let zero = BallVector::zeros(1, self.0.precision());
        Self(zero.sub(&self.0).expect("both have one entry"))
    }

    pub(in crate::read) fn add(&self, other: &Self) -> Self {
        Self(self.0.add(&other.0).expect("both have one entry"))
    }

    pub(in crate::read) fn mul(&self, other: &Self) -> Self {
        Self(self.0.mul(&other.0).expect("both have one entry"))
    }

    /// A bound on |x − 1|, which must be small.
    fn distance_from_one(&self, precision: Precision) -> Outcome<Bound> {
        let minus_one = Self::exactly(Real::from_i64(-1, precision), precision);
        small(self.add(&minus_one).max_abs())
    }

    pub(in crate::read) fn recip(&self, precision: Precision) -> Outcome {
        self.is_negative()?;
        // If xy = 1 + δ, then |1/x − y| = |y|·|δ|/|1 + δ| ≤ 2|y|·|δ|.
        let guess = Self::exactly(self.midpoint().recip()?, precision);
        let residual = self.mul(&guess).distance_from_one(precision)?;
        let error = (guess.max_abs() * residual).mul_pow2(1);
        Ok(guess.widened(error))
    }

    /// The square root of a number that is not negative.
    pub(in crate::read) fn sqrt(&self, precision: Precision) -> Outcome {
        if self.radius().mul_pow2(4) >= Bound::from(&self.midpoint()) {
            let zero = Self(BallVector::zeros(1, precision));
            return Ok(zero.widened(self.max_abs().sqrt()));
        }
        // If x/s² = 1 + δ, then |√x − s| = s·|√(1 + δ) − 1| ≤ s·|δ|.
        let guess = Self::exactly(self.midpoint().sqrt()?, precision);
        let ratio = self.mul(&guess.mul(&guess).recip(precision)?);
        let error = guess.max_abs() * ratio.distance_from_one(precision)?;
        Ok(guess.widened(error))
    }

    pub(in crate::read) fn exp(&self, precision: Precision) -> Outcome {
        // |e^(m + t) − e^m| ≤ 2|t|·e^m for small t.
        let value = self.midpoint().exp()?;
        let relative = small(self.radius())?.mul_pow2(1) + last_place(precision);
        let error = Bound::from(&value) * relative;
        Ok(Self::exactly(value, precision).widened(error))
    }

    /// The logarithm of a positive number.
    pub(in crate::read) fn ln(&self, precision: Precision) -> Outcome {
        self.is_negative()?;
        // |ln(m + t) − ln m| ≤ 2|t|/m for small t/m.
        let relative = small(self.radius() * self.recip(precision)?.max_abs())?;
        Ok(Self::rounded(self.midpoint().ln()?, precision).widened(relative.mul_pow2(1)))
    }

    pub(in crate::read) fn sin_cos(&self, precision: Precision) -> Outcome<(Self, Self)> {
        // Neither function has a slope above 1.
        let (sin, cos) = self.midpoint().sin_cos()?;
        Ok((
            Self::rounded(sin, precision).widened(self.radius()),
            Self::rounded(cos, precision).widened(self.radius()),
        ))
    }

    /// The angle of the point (`cos`, `sin`) of the unit circle, in (−π, π].
    pub(in crate::read) fn angle(cos: &Self, sin: &Self, precision: Precision) -> Outcome {
        if sin.may_be_zero() && cos.is_negative()? {
            return Err(Failure::Imprecise);
        }
        let start = sin.midpoint().to_f64().atan2(cos.midpoint().to_f64());
        let mut guess = Real::from_f64(start, precision)?;
        // The step θ ← θ + sin(φ − θ) triples the bits that are right.
        let mut bits = f64::MANTISSA_DIGITS as usize - 8;
        while bits < precision.to_bits() {
            bits *= 3;
            let working = Precision::bits(bits.min(precision.to_bits()))?;
            guess = guess.with_precision(working);
            let (guess_sin, guess_cos) = guess.sin_cos()?;
            guess += sin.midpoint() * guess_cos - cos.midpoint() * guess_sin;
        }
        // The arc to the true angle is at most π/2 times the chord.
        let guess = Self::exactly(guess, precision);
        let (guess_sin, guess_cos) = guess.sin_cos(precision)?;
        let chord =
            guess_sin.add(&sin.negated()).max_abs() + guess_cos.add(&cos.negated()).max_abs();
        Ok(guess.widened(small(chord)?.mul_pow2(1)))
    }
}

/// Four units of the last place of 1.
fn last_place(precision: Precision) -> Bound {
    Bound::power_of_two(2 - precision.to_bits() as i64)
}

fn small(bound: Bound) -> Outcome<Bound> {
    if bound.to_f64() <= SMALL {
        Ok(bound)
    } else {
        Err(Failure::Imprecise)
    }
}
