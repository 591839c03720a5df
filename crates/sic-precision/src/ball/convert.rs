//! Making balls, and reading their midpoints.

use std::f64::consts::LOG2_10;

use num_bigint::BigUint;
use num_complex::Complex64;

use super::BallVector;
use crate::decimal::power_of_five;
use crate::fixed::Factor;
use crate::interrupt::{ENTRY_WORK, count_work};
use crate::real::{shifted, times_power_of_two};
use crate::{Complex, Decimal, Error, Precision, Real, Result, limbs};

impl BallVector {
    /// A ball that contains these exact decimals.
    pub fn from_decimals(entries: &[num_complex::Complex<Decimal>], precision: Precision) -> Self {
        let parts = || entries.iter().flat_map(|z| [&z.re, &z.im]);
        let Some(magnitude) = parts().filter_map(Decimal::magnitude).max() else {
            return Self::zeros(entries.len(), precision);
        };
        // |x| < 10^(magnitude + 1) < 2^top_bit(magnitude), with a bit to spare for the rounding of the logarithm.
        let top_bit = |magnitude: i64| ((magnitude + 1) as f64 * LOG2_10).ceil() as i64 + 1;
        let mut out = Self::below(top_bit(magnitude), entries.len(), precision);
        let mut fives = PowerOfFive {
            exponent: 0,
            value: 1u8.into(),
        };
        for (part, x) in out.limbs.chunks_exact_mut(out.width).zip(parts()) {
            count_work(part.len() * (part.len() + ENTRY_WORK));
            if x.magnitude()
                .is_some_and(|magnitude| top_bit(magnitude) > out.exponent)
            {
                let (mantissa, twos) = (x.mantissa().magnitude(), x.exponent() - out.exponent);
                let fives = fives.move_to(x.exponent().unsigned_abs());
                let units = match x.exponent() {
                    0.. => shifted(mantissa * fives, twos),
                    _ => shifted(mantissa.clone(), twos) / fives,
                };
                limbs::add_signed(part, &units.to_u64_digits(), x.is_negative());
            }
        }
        out.truncated()
    }

    /// A ball that contains these numbers, taken as exact.
    pub fn from_complex(entries: &[Complex], precision: Precision) -> Self {
        let parts = || entries.iter().flat_map(|z| [&z.re, &z.im]);
        let Some(top_bit) = parts().filter(|x| !x.is_zero()).map(Real::top_bit).max() else {
            return Self::zeros(entries.len(), precision);
        };
        let mut out = Self::below(top_bit, entries.len(), precision);
        for (part, x) in out.limbs.chunks_exact_mut(out.width).zip(parts()) {
            let (magnitude, exponent) = x.magnitude();
            limbs::shift_into(part, magnitude, 0, exponent - out.exponent);
            if x.is_negative() {
                limbs::negate(part);
            }
        }
        out.truncated()
    }

    /// A ball that contains these doubles, taken as exact, if they are finite.
    pub fn from_f64(entries: &[Complex64], precision: Precision) -> Result<Self> {
        let parts = || entries.iter().flat_map(|z| [z.re, z.im]);
        if !parts().all(f64::is_finite) {
            return Err(Error::NotFinite);
        }
        let (_, exponent, _) =
            num_traits::Float::integer_decode(parts().fold(0.0, |max, x| x.abs().max(max)));
        let mut out = Self::below(i64::from(exponent) + 53, entries.len(), precision);
        for (part, x) in out.limbs.chunks_exact_mut(out.width).zip(parts()) {
            let (mantissa, exponent, sign) = num_traits::Float::integer_decode(x);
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
        Self::blank(len, width, top_bit + 2 - 64 * width as i64)
    }

    /// Accounts for every part having been cut to a whole number of units.
    fn truncated(self) -> Self {
        Self {
            radius: self.units(1.5),
            ..self
        }
        .tidied()
    }

    /// The midpoint of an entry, exactly, if there is such an entry.
    pub fn get(&self, index: usize) -> Option<Complex> {
        let real = |part: &[u64]| {
            limbs::with_zeros(self.width, |storage| {
                let Factor {
                    magnitude,
                    negative,
                } = Factor::of(part, storage);
                // A Real of this precision has a limb more than a part, which the shift may need.
                Real::from_limbs(magnitude, 0, negative, self.precision()).mul_pow2(self.exponent)
            })
        };
        let (re, im) = (index < self.len()).then(|| self.entry(index).split_at(self.width))?;
        Some(Complex::new(real(re), real(im)))
    }

    /// The midpoints, exactly.
    pub fn to_complex(&self) -> Vec<Complex> {
        (0..).map_while(|index| self.get(index)).collect()
    }

    /// The midpoints as doubles, each accurate relative to the largest.
    pub fn to_f64(&self) -> Vec<Complex64> {
        let (entries, power) = self.to_scaled_f64();
        entries
            .iter()
            .map(|z| {
                Complex64::new(
                    times_power_of_two(z.re, power),
                    times_power_of_two(z.im, power),
                )
            })
            .collect()
    }

    /// Doubles z and a power e with midpoints ≈ z·2^e. Unless all are zero, the largest part is between 2⁻¹¹ and 1.
    pub fn to_scaled_f64(&self) -> (Vec<Complex64>, i64) {
        let fraction = |part: &[u64]| {
            let next = if self.width > 1 {
                part[self.width - 2]
            } else {
                0
            };
            times_power_of_two(
                (i128::from(part[self.width - 1] as i64) << 64 | i128::from(next)) as f64,
                -128,
            )
        };
        let entries = self
            .entries()
            .map(|z| Complex64::new(fraction(&z[..self.width]), fraction(&z[self.width..])));
        (entries.collect(), self.exponent + 64 * self.width as i64)
    }
}

/// The entries of a vector have nearby exponents, so each power is made from the last.
struct PowerOfFive {
    exponent: u64,
    value: BigUint,
}

impl PowerOfFive {
    fn move_to(&mut self, exponent: u64) -> &BigUint {
        match exponent.abs_diff(self.exponent) {
            0 => {}
            distance if distance > exponent / 8 => self.value = power_of_five(exponent),
            distance if exponent > self.exponent => self.value *= power_of_five(distance),
            distance => self.value /= power_of_five(distance),
        }
        self.exponent = exponent;
        &self.value
    }
}
