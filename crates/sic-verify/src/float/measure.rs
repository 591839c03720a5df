//! From measured numbers to an error, so that a NaN is never dropped.

use sic_precision::Bound;

use crate::{Error, Result};

/// The largest |scale · x − 1|.
pub(super) fn worst_deviation(
    scale: f64,
    squared_moduli: impl Iterator<Item = f64>,
) -> Result<Bound> {
    largest_modulus(squared_moduli.map(|x| scale * x - 1.0))
}

/// The largest |x|, or 0 if there are no values. A NaN is an error.
pub(crate) fn largest_modulus(values: impl Iterator<Item = f64>) -> Result<Bound> {
    // Numbers without a sign are ordered as their bits are, with NaN above infinity.
    measured(f64::from_bits(
        values.map(|x| x.abs().to_bits()).fold(0, u64::max),
    ))
}

pub(super) fn measured(error: f64) -> Result<Bound> {
    Bound::from_f64(error).map_err(|_| Error::NotFinite)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_nan_is_never_dropped() {
        for bad in [f64::NAN, -f64::NAN, f64::INFINITY] {
            for values in [[bad, 1.0, 7.0], [1.0, bad, 7.0], [7.0, 1.0, bad]] {
                assert_eq!(
                    worst_deviation(1.0, values.into_iter()),
                    Err(Error::NotFinite)
                );
            }
        }
        assert_eq!(
            worst_deviation(2.0, [0.5, 0.125, 0.75].into_iter())
                .unwrap()
                .to_f64(),
            0.75
        );
    }
}
