//! Roots of unity, and of other numbers.

use std::f64::consts::TAU;

use num_complex::Complex64;
use num_integer::Integer;

use super::Complex;
use crate::interrupt::{ENTRY_WORK, count_work};
use crate::{BigInt, Error, Precision, Real, Result};

impl Complex {
    /// An n-th root, by Newton's iteration.
    ///
    /// The branch cut is at one radian, where no algebraic number lies, so that rounding never changes the choice.
    ///
    /// # Errors
    /// If n is 0, or above 2³².
    pub fn root(&self, n: usize) -> Result<Self> {
        if n == 0 || n as u64 > 1 << 32 {
            return Err(Error::Undefined("a root of order 0, or above 2^32"));
        }
        if self.is_zero() {
            return Ok(self.clone());
        }
        let precision = self.precision();
        let size = self.log2_abs().floor() as i64;
        let (modulus, angle) = self.mul_pow2(-size).to_f64().to_polar();
        let angle = if angle > 1.0 { angle - TAU } else { angle };
        let rest = size.rem_euclid(n as i64);
        let guess = Complex64::from_polar(
            ((modulus.log2() + rest as f64) / n as f64).exp2(),
            angle / n as f64,
        );
        let mut x = Self::from_f64(guess, precision)?.mul_pow2(size.div_euclid(n as i64));
        let order = Real::from_i64(n as i64, precision);
        let less_one = Real::from_i64(n as i64 - 1, precision);
        for _ in 0..(precision.to_bits() / 32 + 1).ilog2() + 2 {
            x = (self * x.pow(n as u64 - 1).recip()? + &x * &less_one) / &order;
        }
        Ok(x)
    }

    /// e^(2πi·k/n), for n > 0. The powers of i are exact.
    pub fn root_of_unity(k: i64, n: u64, precision: Precision) -> Result<Self> {
        Self::turn(k.into(), n.into(), precision)
    }

    /// e^(2πi·k/n) for k = 0, …, n − 1, at the cost of at most n/2 products.
    pub fn roots_of_unity(n: usize, precision: Precision) -> Vec<Self> {
        let working = precision.plus(n.max(1).ilog2() as usize + 4);
        let Ok(step) = Self::turn(1, n as u128, working) else {
            return Vec::new();
        };
        let mut power = Self::one(working);
        let mut roots: Vec<Self> = Vec::with_capacity(n);
        for k in 0..n {
            count_work(ENTRY_WORK * precision.limbs());
            roots.push(if 2 * k > n {
                roots[n - k].conj()
            } else if n.is_multiple_of(2) && 4 * k > n {
                -roots[n / 2 - k].conj()
            } else if n.is_multiple_of(4) && 8 * k > n {
                Self::new(roots[n / 4 - k].im.clone(), roots[n / 4 - k].re.clone())
            } else {
                let root = power.with_precision(precision);
                power *= &step;
                root
            });
        }
        roots
    }

    /// The fraction k/n of a whole turn.
    pub(crate) fn turn(k: i128, n: u128, precision: Precision) -> Result<Self> {
        if n == 0 {
            return Err(Error::Undefined("an angle with denominator zero"));
        }
        let k = k.rem_euclid(n as i128) as u128;
        let (k, n) = (k / k.gcd(&n), n / k.gcd(&n));
        if 4u128.is_multiple_of(n) {
            let (re, im) = [(1, 0), (0, 1), (-1, 0), (0, -1)][(4 * k / n) as usize];
            return Ok(Self::new(
                Real::from_i64(re, precision),
                Real::from_i64(im, precision),
            ));
        }
        let working = precision.plus(8);
        let Ok(order) = u32::try_from(n) else {
            let whole = |n: u128| Real::from_bigint(&BigInt::from(n), working);
            let (sin, cos) = (Real::pi(working) * whole(2 * k) / whole(n)).sin_cos()?;
            return Ok(Self::new(cos, sin).with_precision(precision));
        };
        // Newton's method on zⁿ = 1: z ← z − z(zⁿ − 1)/n takes an error ε to about nε².
        let mut root =
            Self::from_f64(Complex64::cis(TAU * k as f64 / n as f64), Precision::DOUBLE)?;
        for step in working.newton_steps(48, order.ilog2() as usize + 4) {
            root = root.with_precision(step);
            let defect =
                (root.pow(order.into()) - Real::one(step)) / Real::from_i64(order.into(), step);
            root -= &root * defect;
        }
        Ok(root.with_precision(precision))
    }
}
