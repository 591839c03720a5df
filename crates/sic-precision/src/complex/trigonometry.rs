//! The sine and cosine of a real number, as the parts of e^(ix).
//!
//! As for the exponential, the argument is halved until Taylor's series is short. That gives the
//! sine, and a square root gives the cosine. Each square of cos + i·sin then doubles the angle.

use super::Complex;
use crate::real::series;
use crate::{Precision, Real, Result};

impl Real {
    /// (sin x, cos x) for |x| < 2⁴⁸, each with an error below 2⁻ᵖ · min(1, |x|) and 2⁻ᵖ.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// let (sin, cos) = Real::one(Precision::digits(30)?).sin_cos()?;
    /// assert_eq!(format!("{sin:.10} {cos:.10}"), "0.8414709848 0.5403023059");
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn sin_cos(&self) -> Result<(Self, Self)> {
        let (small, halvings) = self.halved()?;
        // sin x = x · Σ (−x²)ᵏ / (2k + 1)!.
        let sin = series(&-small.square(), |k| 2 * k * (2 * k + 1)) * &small;
        let cos = (Self::one(small.precision()) - sin.square()).sqrt()?;
        let mut point = Complex::new(cos, sin);
        for _ in 0..halvings {
            point = point.square();
        }
        let point = point.with_precision(self.precision());
        Ok((point.im, point.re))
    }

    /// (sin, cos) of π · `numerator` / `denominator`, each with an error below 2⁻ᵖ.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// let (sin, _) = Real::sin_cos_pi(1, 6, Precision::digits(100)?)?;
    /// assert!((sin * 2 - 1).abs().to_f64() < 1e-99);
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn sin_cos_pi(
        numerator: i64,
        denominator: u64,
        precision: Precision,
    ) -> Result<(Self, Self)> {
        let point = Complex::turn(numerator.into(), 2 * u128::from(denominator), precision)?;
        Ok((point.im, point.re))
    }
}
