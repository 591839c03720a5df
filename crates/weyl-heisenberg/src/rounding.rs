//! How coarsely a vector is written.
//!
//! Decimals show it by their number of digits. An `f64` shows it by a short print, or by trailing
//! zero bits if it was once an `f32` or an `f16`.

use sic_precision::{Bound, Decimal};

use crate::{Entries, Fiducial};

/// Parts more than this many powers of ten below the largest are passed over: they may be noise,
/// printed in full.
const NEGLIGIBLE_DECADES: i64 = 3;

/// The significant bits of `f16`, `f32` and `f64`.
const BINARY_FORMATS: [u32; 3] = [11, 24, 53];

/// Up to this many digits, the shortest print of an `f64` shows that it was rounded in decimal.
const SHORT_PRINT: usize = 14;

impl Fiducial {
    /// How far rounding may have moved each real or imaginary part, relative to the largest part.
    ///
    /// It is half a unit of the last place in which the entries are written. An `f64` counts as the
    /// short decimal, the `f32` or the `f16` that it is, if all of them are. This is an estimate
    /// from the way of writing, and no proof.
    ///
    /// ```
    /// use weyl_heisenberg::Fiducial;
    ///
    /// let rounded = Fiducial::new(ndarray::array![0.5.into(), 0.125.into(), (-0.333).into()])?;
    /// assert!((rounded.rounding().to_f64() - 0.0005 / 0.5).abs() < 1e-9);
    /// # Ok::<(), weyl_heisenberg::Error>(())
    /// ```
    pub fn rounding(&self) -> Bound {
        match self.entries() {
            Entries::Decimal(entries) => {
                decimal_rounding(&Vec::from_iter(entries.iter().flat_map(|z| [&z.re, &z.im])))
            }
            Entries::Double(entries) => {
                double_rounding(&Vec::from_iter(entries.iter().flat_map(|z| [z.re, z.im])))
            }
        }
    }
}

fn decimal_rounding(parts: &[&Decimal]) -> Bound {
    let top = parts
        .iter()
        .filter_map(|part| part.magnitude())
        .max()
        .unwrap_or(0);
    let mut digits = 1;
    // The largest part over 10^top.
    let mut leading = 1.0f64;
    for part in parts {
        if part
            .magnitude()
            .is_some_and(|magnitude| magnitude >= top - NEGLIGIBLE_DECADES)
        {
            digits = digits.max(part.significant_digits());
        }
        if part.magnitude() == Some(top) {
            leading = leading.max(
                part.times_power_of_ten(-top)
                    .map_or(1.0, |scaled| scaled.to_f64().abs()),
            );
        }
    }
    Bound::power_of_ten(1 - digits as i64) * Bound::from_f64(0.5 / leading).unwrap_or(Bound::ONE)
}

fn double_rounding(parts: &[f64]) -> Bound {
    let most_bits = parts.iter().copied().map(used_bits).max().unwrap_or(0);
    let format = BINARY_FORMATS
        .into_iter()
        .find(|&bits| bits >= most_bits)
        .unwrap_or(f64::MANTISSA_DIGITS);
    let binary = Bound::power_of_two(-i64::from(format));
    let prints: Option<Vec<Decimal>> = parts.iter().copied().map(short_print).collect();
    match prints {
        Some(prints) => binary.max(decimal_rounding(&Vec::from_iter(&prints))),
        None => binary,
    }
}

/// The bits of the mantissa up to its last 1.
fn used_bits(x: f64) -> u32 {
    let unused = x.to_bits().trailing_zeros().min(f64::MANTISSA_DIGITS - 1);
    f64::MANTISSA_DIGITS - unused
}

/// The shortest decimal that reads back as x, if it is short enough to have been rounded.
fn short_print(x: f64) -> Option<Decimal> {
    let print = Decimal::from_f64(x).ok()?;
    (print.significant_digits() <= SHORT_PRINT).then_some(print)
}
