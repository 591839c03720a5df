//! The power series behind the double sine.
//!
//! With c = (1 + τ)/2,
//!
//! log S(c + x) = −∫₀^∞ [sinh 2xt / (2 sinh t sinh τt) − x/τt] dt/t.
//!
//! So for m ≥ 1 the coefficient of (2x)^(2m+1) is −M/(2 (2m + 1)!), with the moment
//! M = ∫₀^∞ t^2m / (sinh t sinh τt) dt.
//!
//! The integrand is even, and has only simple poles: at t = iπk and t = iπk/τ. By Poisson's formula
//! the trapezoid rule with step h is then *exact*, once 2πi · residue/(e^(2π|t|/h) − 1) is taken
//! off for each pole above the axis. That leaves three sums of the form Σ wₙ (n·scale)^2m, over the
//! nodes and the two kinds of poles, which need no long products.

use std::f64::consts::{LN_2, PI};

use sic_precision::{Precision, Real};
use weyl_heisenberg::Monitor;

use super::power_sum::PowerSum;
use crate::Result;
use crate::numbers::{quotients, raised};

/// The bits of the weights beyond those of the result, apart from what their recurrences lose.
const WEIGHT_GUARD_BITS: usize = 8;

/// Each node and each pole may be wrong by 2 to the minus this, times the error of the result.
const TERM_GUARD_BITS: f64 = 10.0;

/// The bits beyond those of the result, for the series of the cosine and for that of 2ᵛ.
const COSINE_GUARD_BITS: usize = 16;
const POWER_GUARD_BITS: usize = 8;

/// The bits that each term of [`log_double_sine`] gains: the nearest singularity is at 2x = 1 + τ.
fn bits_per_term(tau: f64) -> f64 {
    2.0 * (1.0 + tau).log2()
}

/// The coefficients of P, where log S(c + u/2) = u·P(u²) for |u| ≤ 1, to an absolute error of
/// 2^−`bits`.
pub(super) fn log_double_sine(tau: &Real, bits: usize, monitor: &Monitor) -> Result<Vec<Real>> {
    // The poles' weights have small denominators, and all the weights come from recurrences.
    let guard = WEIGHT_GUARD_BITS + 2 * bits.ilog2() as usize;
    let precision = raised(Precision::bits(bits)?, guard)?;
    let tau = tau.with_precision(precision);
    let pi = Real::pi(precision);
    let over_tau = tau.recip()?;

    // This step needs about as many nodes as poles.
    let rough_tau = tau.to_f64();
    let rough_step = PI * (2.0 / (rough_tau * (1.0 + rough_tau))).sqrt();
    let step = Real::from_f64(rough_step, precision)?;
    let negligible = -(bits as f64) - TERM_GUARD_BITS;
    let mut sums = [
        sum_over_nodes(&tau, &step, negligible)?,
        sum_over_poles(&pi, &tau, &step, negligible)?,
        sum_over_poles(&(&pi * &over_tau), &over_tau, &step, negligible)?,
    ];

    let terms = (bits as f64 / bits_per_term(rough_tau)) as usize + 2;
    // The first coefficient is found last.
    let mut series = vec![Real::zero(precision)];
    for m in 1..terms {
        monitor.check()?;
        // M/(2m + 1)!.
        let mut moment: Real = sums.iter_mut().map(|sum| sum.advance(m)).sum();
        if m == 1 {
            // Half of the node at t = 0, over 3!.
            moment += &step * &over_tau / 12;
        }
        series.push(-moment.mul_pow2(-1));
    }

    // S(c + ½)/S(c − ½) = 2 and the series is odd, so P(1) = ½ log 2.
    let rest: Real = series.iter().sum();
    series[0] = Real::from_i64(2, precision).ln()?.mul_pow2(-1) - rest;
    Ok(series)
}

/// The nodes t = nh, with the weights h/(sinh t sinh τt).
fn sum_over_nodes(tau: &Real, step: &Real, negligible: f64) -> Result<PowerSum> {
    // A node's terms add up to less than eᵗ times its weight.
    let count = (-negligible * LN_2 / (tau * step).to_f64()) as usize + 1;
    let first = hyperbolic_sines(step, count)?;
    let second = hyperbolic_sines(&(tau * step), count)?;
    let denominators = first.into_iter().zip(second).map(|(x, y)| x * y).collect();
    let weights = quotients(step, denominators)?;
    Ok(PowerSum::new(weights, step.square(), negligible))
}

/// The poles t = ik·`spacing` of one factor, where the other factor is i sin(πk·`ratio`).
///
/// Their weights are −2·spacing·(−1)ᵏ/(sin(πk·ratio) (e^(2πk·spacing/h) − 1)).
fn sum_over_poles(spacing: &Real, ratio: &Real, step: &Real, negligible: f64) -> Result<PowerSum> {
    let precision = step.precision();
    let pi = Real::pi(precision);
    // The weights fall like e^(−k·rate), and a pole's terms add up to less than e^(k·spacing) times
    // its weight.
    let rate = (&pi * spacing / step).mul_pow2(1);
    let count = (-negligible * LN_2 / (&rate - spacing).to_f64()) as usize + 1;

    // The sign (−1)ᵏ is one more half turn each time.
    let (sin, cos) = (pi * (ratio + 1)).sin_cos()?;
    let growth = rate.exp()?;
    let mut power = Real::one(precision);
    let mut denominators = Vec::with_capacity(count);
    for sine in recurrence(sin, &cos, count) {
        power *= &growth;
        denominators.push(sine * (&power - 1));
    }
    let weights = quotients(&-spacing.mul_pow2(1), denominators)?;
    Ok(PowerSum::new(weights, -spacing.square(), negligible))
}

/// sinh t, sinh 2t, ….
fn hyperbolic_sines(t: &Real, count: usize) -> Result<Vec<Real>> {
    let growth = t.exp()?;
    let decay = growth.recip()?;
    let cosh = (&growth + &decay).mul_pow2(-1);
    Ok(recurrence((growth - decay).mul_pow2(-1), &cosh, count))
}

/// sin θ, sin 2θ, … from sin θ and cos θ, or the same for sinh and cosh: Chebyshev's recurrence.
fn recurrence(sin: Real, cos: &Real, count: usize) -> Vec<Real> {
    let twice_cos = cos.mul_pow2(1);
    let mut sines = vec![Real::zero(sin.precision()), sin];
    for k in 1..count {
        let mut next = -&sines[k - 1];
        next.add_product(&twice_cos, &sines[k]);
        sines.push(next);
    }
    sines.split_off(1)
}

/// The coefficients of Q, where 2 cos(πt/2) = Q(1 − t²), to an absolute error of 2^−`bits`.
///
/// All of them are positive. By Bessel's equation for the cosine of a square root,
/// 4(k + 1)(k + 2) q_(k+2) = (4k + 2)(k + 1) q_(k+1) − (π²/4) q_k. That is stable backwards, so it
/// may start from any values beyond the last term that matters (Miller's method).
pub(super) fn cosine(bits: usize) -> Result<Vec<Real>> {
    let precision = Precision::bits(bits + COSINE_GUARD_BITS)?;
    let quarter = Real::pi(precision).mul_pow2(-1).square();
    let terms = cosine_terms(bits + COSINE_GUARD_BITS);
    let mut series = vec![Real::zero(precision); terms + 2];
    series[terms] = Real::one(precision);
    let over_quarter = quarter.recip()?;
    for k in (1..terms).rev() {
        let next = k as i64 + 1;
        let difference =
            &series[k + 1] * ((4 * next - 2) * next) - &series[k + 2] * (4 * next * (next + 1));
        series[k] = difference * &over_quarter;
    }
    // Q(1) = 2 sets the scale.
    let scale = series.iter().sum::<Real>().recip()?.mul_pow2(1);
    Ok(series
        .iter()
        .map(|coefficient| coefficient * &scale)
        .collect())
}

/// How many terms of Q it takes to fall below 2^−`bits`.
fn cosine_terms(bits: usize) -> usize {
    let mut terms = 2;
    let mut log2_term = 1.0;
    while log2_term > -(bits as f64) {
        // About the ratio of two neighbours, by the recurrence without its left side.
        log2_term += (PI * PI / 4.0 / (2 * terms * (2 * terms - 3)) as f64).log2();
        terms += 1;
    }
    terms
}

/// The coefficients of 2ᵛ, to an absolute error of 2^−`bits`.
pub(super) fn power_of_two(bits: usize) -> Result<Vec<Real>> {
    let precision = Precision::bits(bits + POWER_GUARD_BITS)?;
    let log_two = Real::from_i64(2, precision).ln()?;
    let mut series = Vec::new();
    let mut term = Real::one(precision);
    while term.log2_abs() > -(bits as f64) {
        series.push(term.clone());
        term = term * &log_two / series.len() as i64;
    }
    Ok(series)
}
