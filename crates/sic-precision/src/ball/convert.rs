//! Making balls, and reading their midpoints.
//!
//! Each constructor chooses the exponent from a bound on the largest part, and cuts every part to a
//! whole number of units in exact integer arithmetic. That cut is the only error.

use std::f64::consts::LOG2_10;

use num_bigint::BigUint;
use num_complex::Complex64;
use num_traits::Float;

use super::BallVector;
use super::format::{CUT_ERROR, MIN_SPARE_BITS};
use crate::decimal::power_of_five;
use crate::fixed::Factor;
use crate::interrupt::{ENTRY_WORK, count_work};
use crate::real::{shifted, times_power_of_two};
use crate::{Complex, Decimal, Error, Precision, Real, Result, limbs};

impl BallVector {
    /// A ball that contains these exact decimals.
    ///
    /// ```
    /// use num_complex::Complex;
    /// use sic_precision::{BallVector, Precision};
    ///
    /// // Neither part has a finite binary expansion, but the modulus is exactly 1.
    /// let entries = [Complex::new("0.6".parse()?, "-0.8".parse()?)];
    /// let ball = BallVector::from_decimals(&entries, Precision::digits(50)?);
    /// assert!(ball.max_deviation(1).digits() >= 48);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn from_decimals(entries: &[num_complex::Complex<Decimal>], precision: Precision) -> Self {
        let parts = entries.iter().flat_map(|z| [&z.re, &z.im]);
        let Some(magnitude) = parts.clone().filter_map(Decimal::magnitude).max() else {
            return Self::zeros(entries.len(), precision);
        };
        let mut out = Self::below(bit_above(magnitude), entries.len(), precision);
        let mut fives = PowerOfFive {
            exponent: 0,
            value: 1u8.into(),
        };
        for (part, x) in out.limbs.chunks_exact_mut(out.width).zip(parts) {
            count_work(part.len() * (part.len() + ENTRY_WORK));
            // A part below one unit stays 0, which spares its power of five.
            if x.magnitude()
                .is_none_or(|magnitude| bit_above(magnitude) <= out.exponent)
            {
                continue;
            }
            let mantissa = x.mantissa().magnitude();
            let twos = x.exponent() - out.exponent;
            let fives = fives.move_to(x.exponent().unsigned_abs());
            let units = if x.exponent() >= 0 {
                shifted(mantissa * fives, twos)
            } else {
                shifted(mantissa.clone(), twos) / fives
            };
            limbs::add_signed(part, &units.to_u64_digits(), x.is_negative());
        }
        out.truncated()
    }

    /// A ball that contains these numbers, taken as exact.
    ///
    /// ```
    /// use sic_precision::{BallVector, Complex, Precision, Real};
    ///
    /// let pi = Complex::from(Real::pi(Precision::digits(200)?));
    /// let ball = BallVector::from_complex(&[pi.clone()], Precision::digits(50)?);
    /// let distance = (&ball.to_complex()[0] - pi).abs();
    /// assert!(distance.to_f64() <= ball.radius().to_f64());
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn from_complex(entries: &[Complex], precision: Precision) -> Self {
        let parts = entries.iter().flat_map(|z| [&z.re, &z.im]);
        let nonzero = parts.clone().filter(|x| !x.is_zero());
        let Some(top_bit) = nonzero.map(Real::top_bit).max() else {
            return Self::zeros(entries.len(), precision);
        };
        let mut out = Self::below(top_bit, entries.len(), precision);
        for (part, x) in out.limbs.chunks_exact_mut(out.width).zip(parts) {
            let (magnitude, exponent) = x.magnitude();
            limbs::shift_into(part, magnitude, 0, exponent - out.exponent);
            if x.is_negative() {
                limbs::negate(part);
            }
        }
        out.truncated()
    }

    /// A ball that contains these doubles, taken as exact, if they are finite.
    ///
    /// ```
    /// use num_complex::Complex64;
    /// use sic_precision::{BallVector, Precision};
    ///
    /// let entries = [Complex64::new(0.5, -2.0), Complex64::new(3.0, 0.25)];
    /// let ball = BallVector::from_f64(&entries, Precision::digits(50)?)?;
    /// assert_eq!(ball.sum().to_f64(), [Complex64::new(3.5, -1.75)]);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn from_f64(entries: &[Complex64], precision: Precision) -> Result<Self> {
        let parts = entries.iter().flat_map(|z| [z.re, z.im]);
        if !parts.clone().all(f64::is_finite) {
            return Err(Error::NotFinite);
        }
        let largest = parts.clone().map(f64::abs).fold(0.0, f64::max);
        let (_, last_bit, _) = largest.integer_decode();
        let top_bit = i64::from(last_bit) + i64::from(f64::MANTISSA_DIGITS);
        let mut out = Self::below(top_bit, entries.len(), precision);
        for (part, x) in out.limbs.chunks_exact_mut(out.width).zip(parts) {
            let (mantissa, exponent, sign) = x.integer_decode();
            limbs::shift_into(part, &[mantissa], 0, i64::from(exponent) - out.exponent);
            if sign < 0 {
                limbs::negate(part);
            }
        }
        Ok(out.truncated())
    }

    /// A ball with one entry that contains 1/n, for n > 0.
    pub fn reciprocal(n: usize, precision: Precision) -> Result<Self> {
        let log = n
            .checked_ilog2()
            .ok_or(Error::Undefined("division by zero"))?;
        let mut out = Self::below(-i64::from(log), 1, precision);
        let units = shifted(1u8.into(), -out.exponent) / n;
        limbs::add_signed(&mut out.limbs[..out.width], &units.to_u64_digits(), false);
        Ok(out.truncated())
    }

    /// A ball with one entry that contains 1/√n, for n > 0: the factor that makes a DFT unitary.
    ///
    /// ```
    /// use sic_precision::{BallVector, Precision};
    ///
    /// let precision = Precision::digits(50)?;
    /// let square = BallVector::reciprocal_sqrt(7, precision)?.norm_sqr();
    /// let difference = square.sub(&BallVector::reciprocal(7, precision)?)?;
    /// assert!(difference.max_abs().digits() >= 50);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn reciprocal_sqrt(n: usize, precision: Precision) -> Result<Self> {
        let log = n
            .checked_ilog2()
            .ok_or(Error::Undefined("division by zero"))?;
        let mut out = Self::below(-i64::from(log / 2), 1, precision);
        // ⌊√⌊x⌋⌋ = ⌊√x⌋.
        let units = (shifted(1u8.into(), -2 * out.exponent) / n).sqrt();
        limbs::add_signed(&mut out.limbs[..out.width], &units.to_u64_digits(), false);
        Ok(out.truncated())
    }

    /// Zeros, in the format for parts of at most 2^`top_bit`.
    fn below(top_bit: i64, len: usize, precision: Precision) -> Self {
        let width = Self::width_for(precision);
        Self::blank(len, width, top_bit + MIN_SPARE_BITS - 64 * width as i64)
    }

    /// Accounts for every part having been cut to a whole number of units.
    fn truncated(self) -> Self {
        Self {
            radius: self.units(CUT_ERROR),
            ..self
        }
        .tidied()
    }

    /// The midpoint of an entry, exactly, if there is such an entry.
    pub fn get(&self, index: usize) -> Option<Complex> {
        if index >= self.len() {
            return None;
        }
        let (re, im) = self.entry(index).split_at(self.width);
        Some(Complex::new(self.value_of(re), self.value_of(im)))
    }

    fn value_of(&self, part: &[u64]) -> Real {
        limbs::with_zeros(self.width, |storage| {
            let units = Factor::of(part, storage);
            // A Real of this precision has a limb more than a part, which the shift may need.
            Real::from_limbs(units.magnitude, 0, units.negative, self.precision())
                .mul_pow2(self.exponent)
        })
    }

    /// The midpoints, exactly.
    pub fn to_complex(&self) -> Vec<Complex> {
        (0..).map_while(|index| self.get(index)).collect()
    }

    /// The midpoints as doubles, each accurate relative to the largest.
    pub fn to_f64(&self) -> Vec<Complex64> {
        let (mut entries, power) = self.to_scaled_f64();
        for z in &mut entries {
            z.re = times_power_of_two(z.re, power);
            z.im = times_power_of_two(z.im, power);
        }
        entries
    }

    /// Doubles z and a power e with midpoints ≈ z·2^e. Unless all are zero, the largest part is
    /// between 2⁻¹¹ and 1.
    pub fn to_scaled_f64(&self) -> (Vec<Complex64>, i64) {
        let entries = self.entries().map(|entry| {
            let (re, im) = entry.split_at(self.width);
            Complex64::new(to_fraction(re), to_fraction(im))
        });
        (entries.collect(), self.exponent + 64 * self.width as i64)
    }
}

/// A part over Bⁿ, from its two top limbs.
fn to_fraction(part: &[u64]) -> f64 {
    let width = part.len();
    let top = part[width - 1] as i64;
    let next = if width > 1 { part[width - 2] } else { 0 };
    let wide = i128::from(top) << 64 | i128::from(next);
    times_power_of_two(wide as f64, -128)
}

/// An e with 10^(magnitude + 1) < 2^e, with a bit to spare for the rounding of the logarithm.
fn bit_above(magnitude: i64) -> i64 {
    ((magnitude + 1) as f64 * LOG2_10).ceil() as i64 + 1
}

/// A power of five is made afresh if its exponent moves by more than one part in this many, since
/// the step is then a long product or quotient itself.
const FRESH_POWER_RATIO: u64 = 8;

/// The entries of a vector have nearby exponents, so each power is made from the last.
struct PowerOfFive {
    exponent: u64,
    value: BigUint,
}

impl PowerOfFive {
    fn move_to(&mut self, exponent: u64) -> &BigUint {
        match exponent.abs_diff(self.exponent) {
            0 => {}
            distance if distance > exponent / FRESH_POWER_RATIO => {
                self.value = power_of_five(exponent)
            }
            distance if exponent > self.exponent => self.value *= power_of_five(distance),
            distance => self.value /= power_of_five(distance),
        }
        self.exponent = exponent;
        &self.value
    }
}
