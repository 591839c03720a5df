//! Sums of the form Σₙ wₙ (n·scale)^2m/(2m + 1)!, for m = 1, 2, … in turn.
//!
//! From one m to the next each term is multiplied by the small integer n². That and the sum take
//! two passes over its limbs, where a long product would take one for each limb. The factor that
//! all terms share is applied once, to their sum.

use std::f64::consts::LOG2_E;

use num_bigint::Sign;
use sic_precision::Real;

use super::fixed;

/// One such sum, at the last m that was asked for.
pub(super) struct PowerSum {
    terms: Vec<Term>,
    scale_squared: Real,
    /// scale^2m/(2m + 1)!.
    factor: Real,
    /// log₂ of the error that is allowed in each term of the result.
    negligible: f64,
}

/// wₙ n^2m, as ±`limbs` · 2^(64·`position`). It keeps a fixed number of limbs.
struct Term {
    limbs: Vec<u64>,
    position: i64,
    negative: bool,
    n: u64,
    /// The m at which its share of the result is largest, and after which it falls for good.
    peak: usize,
}

impl PowerSum {
    /// For the weights w₁, w₂, ….
    pub(super) fn new(weights: Vec<Real>, scale_squared: Real, negligible: f64) -> Self {
        let scale = scale_squared.to_f64().abs().sqrt();
        let mut terms = Vec::new();
        for (weight, n) in weights.iter().zip(1..) {
            // Over all m, the shares of the point t = n·scale add up to less than eᵗ times its
            // weight. They grow until 2m is about t.
            let t = n as f64 * scale;
            let bits = weight.log2_abs() + t * LOG2_E - negligible;
            if bits > 0.0 {
                let peak = t as usize / 2 + 1;
                terms.push(Term::new(weight, bits, n, peak));
            }
        }
        Self {
            terms,
            factor: Real::one(scale_squared.precision()),
            scale_squared,
            negligible,
        }
    }

    /// The sum for this m, which must be one more than the last.
    pub(super) fn advance(&mut self, m: usize) -> Real {
        self.factor *= &self.scale_squared;
        self.factor /= (2 * m * (2 * m + 1)) as i64;

        // Only the limbs from the position `bottom` to `top` matter.
        let bottom = ((self.negligible - self.factor.log2_abs()) / 64.0).floor() as i64;
        let mut top = bottom;
        for term in &mut self.terms {
            term.multiply();
            top = top.max(term.top());
        }
        self.terms
            .retain(|term| m < term.peak || term.top() > bottom);

        // The positive and the negative terms are added apart, each with a limb for the carries.
        let length = (top - bottom) as usize + 1;
        let mut sums = [vec![0; length], vec![0; length]];
        for term in self.terms.iter().filter(|term| term.top() > bottom) {
            let offset = term.position - bottom;
            let kept = &term.limbs[(-offset).max(0) as usize..];
            let sum = &mut sums[usize::from(term.negative)];
            fixed::add_shorter(&mut sum[offset.max(0) as usize..], kept);
        }
        let [positive, negative] = sums.map(|sum| fixed::to_whole(&sum));
        let sum = Real::from_bigint(&(positive - negative), self.factor.precision());
        sum.mul_pow2(64 * bottom) * &self.factor
    }
}

impl Term {
    /// The weight to this many significant `bits`.
    fn new(weight: &Real, bits: f64, n: u64, peak: usize) -> Self {
        // The top limb may hold a single bit.
        let length = (bits / 64.0).ceil() as usize + 1;
        let position = (weight.log2_abs() / 64.0).floor() as i64 + 1 - length as i64;
        let (sign, limbs) = weight.mul_pow2(-64 * position).round().to_u64_digits();
        Self {
            limbs,
            position,
            negative: sign == Sign::Minus,
            n,
            peak,
        }
    }

    /// The position just above its highest limb.
    fn top(&self) -> i64 {
        self.position + self.limbs.len() as i64
    }

    /// Multiplies by n². A new limb at the top pushes out the lowest.
    fn multiply(&mut self) {
        let square = self.n * self.n;
        let mut carry = 0;
        for limb in &mut self.limbs {
            (*limb, carry) = limb.carrying_mul(square, carry);
        }
        if carry > 0 {
            self.limbs.remove(0);
            self.limbs.push(carry);
            self.position += 1;
        }
    }
}
