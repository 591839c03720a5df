//! Finding a + bφ from its value, when its conjugate is not too large.

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use sic_precision::{Precision, Real};

use crate::Result;
use crate::numbers::golden_ratio;

const LOG2_PHI: f64 = 0.694_241_913_630_617_3;

/// A scaled value must be within 2 to the minus this of an integer.
const MARGIN: f64 = 16.0;

/// Recognises integers of Q(√5) whose values are known to a given absolute error.
///
/// Multiplying x by φⁿ divides its conjugate by φⁿ. Once that is negligible, xφⁿ and xφⁿ⁺¹ round to their traces,
/// which determine x. The largest n that the error allows is taken, so a conjugate up to about 2⁻³⁴/error is found.
pub(crate) struct Recogniser {
    /// φⁿ and φⁿ⁺¹.
    scales: [Real; 2],
    /// φ⁻ⁿ.
    unscale: Golden,
}

impl Recogniser {
    /// For values whose error is below 2^`log2_error`.
    pub(crate) fn new(precision: Precision, log2_error: f64) -> Result<Self> {
        let n = ((-log2_error - MARGIN - 2.0) / LOG2_PHI)
            .clamp(0.0, 4.0 * precision.to_bits() as f64) as u64;
        let phi = golden_ratio(precision)?;
        let scale = phi.pow(n);
        let unscale =
            Golden::phi_power(-(n as i64)).map_err(|_| sic_precision::Error::TooPrecise)?;
        Ok(Self {
            scales: [scale.clone(), scale * phi],
            unscale,
        })
    }

    /// The integer with this value. `None` means that more precision is needed, or that there is no such integer.
    pub(crate) fn recognise(&self, value: &Real) -> Option<Golden> {
        let trace = |scale: &Real| -> Option<BigInt> {
            let (scaled, precision) = (value * scale, value.precision());
            let nearest = scaled.round();
            let has_fraction = scaled.log2_abs() < precision.to_bits() as f64 - MARGIN;
            (has_fraction && (scaled - Real::from_bigint(&nearest, precision)).log2_abs() < -MARGIN)
                .then_some(nearest)
        };
        // The traces of a + bφ and of (a + bφ)φ are 2a + b and a + 3b.
        let (first, second) = (trace(&self.scales[0])?, trace(&self.scales[1])?);
        let (a, rest) = (&first * 3u32 - second).div_rem(&BigInt::from(5));
        let b = first - (&a << 1u32);
        rest.is_zero().then(|| &Golden::new(a, b) * &self.unscale)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_are_found_and_other_numbers_are_not() {
        let precision = Precision::bits(200).unwrap();
        let (phi, recogniser) = (
            golden_ratio(precision).unwrap(),
            Recogniser::new(precision, -130.0).unwrap(),
        );
        for (a, b) in [
            (0, 0),
            (1, 0),
            (-7, 3),
            (1 << 60, -(1 << 59) - 12345),
            (-832_040, 514_229),
        ] {
            assert_eq!(
                recogniser.recognise(&(&phi * b + a)),
                Some(Golden::new(a, b))
            );
            assert_eq!(
                recogniser.recognise(&(&phi * b + a + Real::from_ratio(1, 7, precision))),
                None
            );
        }
        let coarse = Recogniser::new(precision, -60.0).unwrap();
        assert_eq!(coarse.recognise(&(&phi * ((1 << 60) + 1) + 3)), None);
        assert_eq!(
            recogniser.recognise(&Real::pi(precision).mul_pow2(400)),
            None
        );
    }
}
