//! The two power series behind the double sine.

use sic_precision::{Precision, Real};

use crate::numbers::golden_ratio;
use crate::{Result, parallel};

/// The coefficients of log S(c + u/2) in u, for |u| ≤ 1.
///
/// log S(c + x) = −∫₀^∞ [sinh 2xt / (2 sinh t sinh βt) − x/βt] dt/t, so for m ≥ 1 the coefficient of u^(2m+1) is
/// −∫ t^2m / (sinh t sinh βt) dt / (2 (2m + 1)!). The trapezoid rule gives these moments after t = sinh w.
pub(super) fn log_double_sine(precision: Precision) -> Result<Vec<Real>> {
    let (phi, digits) = (golden_ratio(precision)?, precision.to_digits() as f64 + 1.0);
    let beta = &phi + 1;
    // The nearest singularity is at u = 2c, which gains log₁₀ (2c)² digits a term.
    let terms = (digits / 1.117) as usize + 2;
    let step = 3.3 / (digits + 12.0);
    let nodes = ((digits + 30.0).asinh() / step) as usize;
    let step = Real::from_f64(step, precision)?;
    let node = |n: i64| -> Result<(Real, Real)> {
        let growth = (&step * n).exp()?;
        let t = (&growth - growth.recip()?).mul_pow2(-1);
        let twice_sinh = |x: &Real| x.exp().and_then(|e| Ok(&e - e.recip()?));
        let weight = (growth - &t) * &step * 4 / (twice_sinh(&t)? * twice_sinh(&(&beta * &t))?);
        Ok((weight, t.square()))
    };
    let mut nodes = parallel::map(nodes - 1, 16, |n| node(n as i64 + 1))
        .into_iter()
        .collect::<Result<Vec<_>>>()?;

    let (mut series, mut factorial) = (
        vec![Real::zero(precision); 2 * terms],
        Real::from_i64(-2, precision),
    );
    for m in 1..terms {
        parallel::update(&mut nodes, 256, |_, (weight, square)| *weight *= &*square);
        let mut moment: Real = nodes.iter().map(|(weight, _)| weight).sum();
        if m == 1 {
            moment += (&step / &beta).mul_pow2(-1);
        }
        factorial *= (2 * m * (2 * m + 1)) as i64;
        series[2 * m + 1] = moment / &factorial;
    }
    // The linear term comes from S(2) = 2 sin(π/β) S(1) and S(1) = 1/φ, at u = 4 − 2c.
    let u = -&beta + 3;
    let value = ((Real::pi(precision) / &beta).sin_cos()?.0 * 2 / phi).ln()?;
    series[1] = (value - Real::polynomial(&series, &u)) / u;
    Ok(series)
}

/// The coefficients of 2 cos(2πv/β) in v, for |v| ≤ 1.
pub(super) fn cosine(precision: Precision) -> Result<Vec<Real>> {
    let square = -(Real::pi(precision) * 2 / (golden_ratio(precision)? + 1)).square();
    let (mut series, mut term) = (Vec::new(), Real::from_i64(2, precision));
    while term.log2_abs() > -(precision.to_bits() as f64) {
        series.extend([term.clone(), Real::zero(precision)]);
        term = term * &square / (series.len() * (series.len() - 1)) as i64;
    }
    Ok(series)
}
