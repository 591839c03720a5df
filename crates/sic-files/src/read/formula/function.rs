//! Roots, powers and the elementary functions of a complex number, each on its principal branch.

use super::calculator::{Calculator, Outcome};
use crate::read::data::{Ball, Entry, Failure, Number};

/// What a square root costs, in products: the root itself, and a reciprocal and products to check
/// it.
const ROOT_COST: u64 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Function {
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    ArcSin,
    ArcCos,
    ArcTan,
    /// e^(ix).
    Cis,
    Abs,
    Conjugate,
    RealPart,
    ImaginaryPart,
}

impl Function {
    /// The function with this name, which is in lower case.
    pub(in crate::read) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "sqrt" => Self::Sqrt,
            "exp" => Self::Exp,
            "log" | "ln" => Self::Log,
            "sin" => Self::Sin,
            "cos" => Self::Cos,
            "tan" => Self::Tan,
            "asin" | "arcsin" => Self::ArcSin,
            "acos" | "arccos" => Self::ArcCos,
            "atan" | "arctan" => Self::ArcTan,
            "cis" | "expj" => Self::Cis,
            "abs" => Self::Abs,
            "conj" | "conjugate" => Self::Conjugate,
            "re" | "real" => Self::RealPart,
            "im" | "imag" => Self::ImaginaryPart,
            _ => return None,
        })
    }
}

fn integer(value: i64) -> Entry {
    Entry::real(Number::integer(value))
}

fn times_i(z: &Entry) -> Entry {
    Entry {
        re: z.im.negated(),
        im: z.re.clone(),
    }
}

fn or_zero(x: &Number) -> Number {
    if x.is_absent() {
        Number::integer(0)
    } else {
        x.clone()
    }
}

impl Calculator {
    pub(in crate::read) fn apply(&mut self, function: Function, z: &Entry) -> Outcome {
        match function {
            Function::Sqrt => self.sqrt(z),
            Function::Exp => self.exp(z),
            Function::Cis => self.exp(&times_i(z)),
            Function::Log => self.log(z),
            Function::Abs => Ok(Entry::real(self.modulus(z)?)),
            Function::Conjugate => Ok(z.conjugated()),
            Function::RealPart => Ok(Entry::real(or_zero(&z.re))),
            Function::ImaginaryPart => Ok(Entry::real(or_zero(&z.im))),
            _ if !z.im.is_zero() => Err(Failure::Undefined(
                "a trigonometric function needs a real argument here",
            )),
            Function::Sin => Ok(Entry::real(self.turn(&z.re)?.im)),
            Function::Cos => Ok(Entry::real(self.turn(&z.re)?.re)),
            Function::Tan => {
                let turn = self.turn(&z.re)?;
                self.divide(&Entry::real(turn.im), &Entry::real(turn.re))
            }
            Function::ArcTan => Ok(Entry::real(self.angle(&Entry {
                re: Number::integer(1),
                im: z.re.clone(),
            })?)),
            Function::ArcSin => Ok(Entry::real(self.arcsine(&z.re)?)),
            Function::ArcCos => {
                let pi = Entry::real(self.pi()?);
                let right_angle = self.divide(&pi, &integer(2))?;
                let arcsine = self.arcsine(&z.re)?;
                self.add(right_angle, Entry::real(arcsine.negated()))
            }
        }
    }

    pub(in crate::read) fn power(&mut self, base: &Entry, exponent: &Entry) -> Outcome {
        if let Some(exponent) = exponent.bare_integer() {
            return self.integer_power(base, exponent);
        } else if base.re.is_zero() && base.im.is_zero() && exponent.re.to_f64() > 0.0 {
            return Ok(integer(0));
        }
        let log = self.log(base)?;
        let product = self.multiply(exponent, &log)?;
        self.exp(&product)
    }

    /// The root of a number that is not negative.
    fn sqrt_real(&mut self, x: &Number) -> Outcome<Number> {
        if x.is_zero() || x.bare_integer() == Some(1) {
            return Ok(or_zero(x));
        }
        self.spend(ROOT_COST)?;
        let root = self.ball(x)?.sqrt(self.precision)?;
        self.result(root)
    }

    fn modulus(&mut self, z: &Entry) -> Outcome<Number> {
        let square = self.squared_modulus(z)?;
        self.sqrt_real(&square)
    }

    fn sqrt(&mut self, z: &Entry) -> Outcome {
        let leftward = self.ball(&z.re)?.is_negative() == Ok(true);
        if z.im.is_zero() && leftward {
            return Ok(Entry::imaginary(self.sqrt_real(&z.re.negated())?));
        } else if z.im.is_zero() {
            return Ok(Entry::real(self.sqrt_real(&z.re)?));
        }
        // The larger part is √((|z| + |Re z|)/2), which does not cancel, and twice the product of
        // the parts is Im z.
        let modulus = self.modulus(z)?;
        let size_of_re = if leftward {
            z.re.negated()
        } else {
            z.re.clone()
        };
        let sum = self.add_reals(modulus, size_of_re)?;
        let half = self.divide(&Entry::real(sum), &integer(2))?;
        let large = Entry::real(self.sqrt_real(&half.re)?);
        let twice = self.multiply(&large, &integer(2))?;
        let small = self.divide(&Entry::real(z.im.clone()), &twice)?;
        if !leftward {
            return Ok(Entry {
                re: large.re,
                im: small.re,
            });
        }
        let mut root = Entry {
            re: small.re,
            im: large.re,
        };
        if self.ball(&z.im)?.is_negative()? {
            root.negate();
        }
        Ok(root)
    }

    /// e^(ix).
    fn turn(&mut self, x: &Number) -> Outcome {
        let (sin, cos) = self.argument(x)?.sin_cos(self.precision)?;
        Ok(Entry {
            re: self.result(cos)?,
            im: self.result(sin)?,
        })
    }

    fn exp(&mut self, z: &Entry) -> Outcome {
        let mut value = integer(1);
        if !z.re.is_zero() {
            let size = self.argument(&z.re)?.exp(self.precision)?;
            value = Entry::real(self.result(size)?);
        }
        if z.im.is_zero() {
            return Ok(value);
        }
        let turn = self.turn(&z.im)?;
        self.multiply(&value, &turn)
    }

    fn log(&mut self, z: &Entry) -> Outcome {
        let modulus = self.modulus(z)?;
        if modulus.is_zero() {
            return Err(Failure::Undefined("the logarithm of zero"));
        }
        let size = self.argument(&modulus)?.ln(self.precision)?;
        Ok(Entry {
            re: self.result(size)?,
            im: self.angle(z)?,
        })
    }

    /// The angle of a number that is not zero.
    fn angle(&mut self, z: &Entry) -> Outcome<Number> {
        if z.im.is_zero() {
            let negative = self.ball(&z.re)?.is_negative()?;
            return if negative {
                self.pi()
            } else {
                Ok(Number::Absent)
            };
        }
        let modulus = Entry::real(self.modulus(z)?);
        let unit = self.divide(z, &modulus)?;
        let angle = Ball::angle(
            &self.argument(&unit.re)?,
            &self.argument(&unit.im)?,
            self.precision,
        )?;
        self.result(angle)
    }

    fn arcsine(&mut self, x: &Number) -> Outcome<Number> {
        let square = self.multiply_reals(x, x)?;
        let rest = self.add_reals(Number::integer(1), square.negated())?;
        if self.ball(&rest)?.is_negative() == Ok(true) {
            return Err(Failure::Undefined(
                "no angle has a sine or a cosine beyond 1",
            ));
        }
        let cosine = self.sqrt_real(&rest)?;
        let angle = self.angle(&Entry {
            re: cosine,
            im: x.clone(),
        })?;
        Ok(or_zero(&angle))
    }
}
