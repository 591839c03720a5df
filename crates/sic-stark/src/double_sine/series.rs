//! The two power series behind the double sine. Both are given in the square of their variable.
//!
//! With c = (1 + τ)/2,
//!
//! log S(c + x) = −∫₀^∞ [sinh 2xt / (2 sinh t sinh τt) − x/τt] dt/t.
//!
//! So for m ≥ 1 the coefficient of (2x)^(2m+1) is −M/(2 (2m + 1)!), with the moment
//! M = ∫₀^∞ t^2m / (sinh t sinh τt) dt.
//!
//! The integrand is even, and has only simple poles: at t = iπk and t = iπk/τ. By Poisson's formula
//! the trapezoid rule with step h is then *exact*, once 2πi · residue/(e^(2π|t|/h) − 1) is taken off
//! for each pole above the axis. That leaves three sums of the form Σ wₙ (n·scale)^2m, over the
//! nodes and the two kinds of poles. From one moment to the next each term is multiplied by the
//! small integer n², which is far cheaper than a long product.

use std::collections::VecDeque;
use std::f64::consts::{LN_2, PI};

use sic_precision::{Precision, Real};
use weyl_heisenberg::Monitor;

use crate::Result;
use crate::numbers::raised;

/// The bits that each term of [`log_double_sine`] gains: the nearest singularity is at 2x = 1 + τ.
pub(super) fn bits_per_term(tau: f64) -> f64 {
    2.0 * (1.0 + tau).log2()
}

/// The coefficients of P, where log S(c + u/2) = u·P(u²) for |u| ≤ 1, to an absolute error of 2^−`bits`.
pub(super) fn log_double_sine(tau: &Real, bits: usize, monitor: &Monitor) -> Result<Vec<Real>> {
    // The poles' weights have small denominators, and all the weights come from recurrences.
    let guard = 8 + 2 * bits.ilog2() as usize;
    let precision = raised(Precision::bits(bits)?, guard)?;
    let tau = tau.with_precision(precision);
    let pi = Real::pi(precision);
    let over_tau = tau.recip()?;

    // This step needs about as many nodes as poles.
    let rough_tau = tau.to_f64();
    let step = Real::from_f64(
        PI * (2.0 / (rough_tau * (1.0 + rough_tau))).sqrt(),
        precision,
    )?;
    let negligible = -(bits as f64) - 10.0;
    let mut sums = [
        PowerSum::of_nodes(&tau, &step, negligible)?,
        PowerSum::of_poles(&pi, &tau, &step, negligible)?,
        PowerSum::of_poles(&(&pi * &over_tau), &over_tau, &step, negligible)?,
    ];

    let terms = (bits as f64 / bits_per_term(rough_tau)) as usize + 2;
    let mut series = vec![Real::zero(precision)];
    for m in 1..terms {
        monitor.check()?;
        let mut moment: Real = sums.iter_mut().map(|sum| sum.advance(m, negligible)).sum();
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

/// Σₙ wₙ (n·scale)^2m/(2m + 1)!, for m = 1, 2, … in turn.
struct PowerSum {
    /// wₙ n^2m, for n = `first`, `first` + 1, ….
    terms: VecDeque<Real>,
    first: i64,
    scale_squared: Real,
    /// scale^2m/(2m + 1)!.
    factor: Real,
}

impl PowerSum {
    fn new(weights: Vec<Real>, scale_squared: Real) -> Self {
        Self {
            terms: weights.into(),
            first: 1,
            factor: Real::one(scale_squared.precision()),
            scale_squared,
        }
    }

    /// The nodes t = nh, with the weights h/(sinh t sinh τt).
    fn of_nodes(tau: &Real, step: &Real, negligible: f64) -> Result<Self> {
        // A node's terms add up to less than eᵗ times its weight.
        let count = (-negligible * LN_2 / (tau * step).to_f64()) as usize + 1;
        let [first, second] = [step.clone(), tau * step].map(|t| hyperbolic_sines(&t, count));
        let denominators = first?
            .into_iter()
            .zip(second?)
            .map(|(x, y)| x * y)
            .collect();
        Ok(Self::new(quotients(step, denominators)?, step.square()))
    }

    /// The poles t = ik·`spacing` of one factor, where the other factor is i sin(πk·`ratio`).
    ///
    /// Their weights are −2·spacing·(−1)ᵏ/(sin(πk·ratio) (e^(2πk·spacing/h) − 1)).
    fn of_poles(spacing: &Real, ratio: &Real, step: &Real, negligible: f64) -> Result<Self> {
        let precision = step.precision();
        let pi = Real::pi(precision);
        let rate = (&pi * spacing / step).mul_pow2(1);
        let count = (-negligible * LN_2 / (&rate - spacing).to_f64()) as usize + 1;

        // The sign (−1)ᵏ is one more half turn each time.
        let (sin, cos) = (pi * (ratio + 1)).sin_cos()?;
        let sines = recurrence(sin, &cos, count);
        let growth = rate.exp()?;
        let mut power = Real::one(precision);
        let mut denominators = Vec::with_capacity(count);
        for sine in sines {
            power *= &growth;
            denominators.push(sine * (&power - 1));
        }
        let weights = quotients(&-spacing.mul_pow2(1), denominators)?;
        Ok(Self::new(weights, -spacing.square()))
    }

    /// The sum for this m, which must be one more than the last.
    fn advance(&mut self, m: usize, negligible: f64) -> Real {
        self.factor *= &self.scale_squared;
        self.factor /= (2 * m * (2 * m + 1)) as i64;
        // The term of t peaks at 2m = |t|, and then falls for good.
        let spacing = self.scale_squared.to_f64().abs().sqrt();
        let least = negligible - self.factor.log2_abs();
        while (self.first as f64 * spacing) < 2.0 * m as f64
            && self
                .terms
                .front()
                .is_some_and(|term| term.log2_abs() + 2.0 * (self.first as f64).log2() < least)
        {
            self.terms.pop_front();
            self.first += 1;
        }
        for (term, n) in self.terms.iter_mut().zip(self.first..) {
            *term *= n * n;
        }
        self.terms.iter().sum::<Real>() * &self.factor
    }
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

/// `numerator` over each denominator, with one division in all: Montgomery's trick.
fn quotients(numerator: &Real, mut denominators: Vec<Real>) -> Result<Vec<Real>> {
    let mut products = vec![Real::one(numerator.precision())];
    for (k, denominator) in denominators.iter().enumerate() {
        products.push(&products[k] * denominator);
    }
    let mut rest = products[denominators.len()].recip()? * numerator;
    for (denominator, earlier) in denominators.iter_mut().zip(products).rev() {
        let quotient = &rest * earlier;
        rest *= &*denominator;
        *denominator = quotient;
    }
    Ok(denominators)
}

/// The coefficients of Q, where 2 cos(πt/2) = Q(t²) for |t| ≤ 1, to an absolute error of 2^−`bits`.
pub(super) fn cosine(bits: usize) -> Result<Vec<Real>> {
    let precision = Precision::bits(bits)?;
    let ratio = -Real::pi(precision).mul_pow2(-1).square();
    let mut series = Vec::new();
    let mut term = Real::from_i64(2, precision);
    while term.log2_abs() > -(bits as f64) {
        series.push(term.clone());
        let power = 2 * series.len() as i64;
        term = term * &ratio / (power * (power - 1));
    }
    Ok(series)
}
