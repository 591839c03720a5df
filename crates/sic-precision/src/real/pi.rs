//! π, by the Chudnovskys' series:
//!
//! 426880·√10005 / π = Σ (13591409 + 545140134·k) · r₁⋯r_k,
//! where r_k = −24(6k − 5)(2k − 1)(6k − 1) / (640320·k)³.
//!
//! The sum is taken exactly, as one fraction, by binary splitting: a run of terms is made from its
//! two halves, so that the integers in each product are of equal size.

use num_bigint::BigInt;

use super::Real;
use crate::Precision;

/// |r_k| < 1728 / 640320³ < 2⁻⁴⁷.
const BITS_PER_TERM: u64 = 47;

/// Guard bits for the few roundings after the exact sum.
const GUARD_BITS: usize = 16;

impl Real {
    /// The number π. It is computed afresh on each call.
    ///
    /// ```
    /// use sic_precision::{Precision, Real};
    ///
    /// assert_eq!(Real::pi(Precision::digits(20)?).to_string(), "3.1415926535897932385");
    /// # Ok::<(), sic_precision::Error>(())
    /// ```
    pub fn pi(precision: Precision) -> Self {
        let working = precision.plus(GUARD_BITS);
        let terms = Terms::new(0, working.to_bits() as u64 / BITS_PER_TERM + 2);
        let sum = Self::from_bigint(&terms.sum, working);
        let denominator = Self::from_bigint(&terms.denominator, working);
        let root = Self::from_i64(10_005, working)
            .sqrt()
            .expect("10005 is positive");
        let pi = root * 426_880 * denominator / sum;
        pi.with_precision(precision)
    }
}

/// A run of terms of the series.
struct Terms {
    /// The product of the run's ratios is `numerator / denominator`.
    numerator: BigInt,
    denominator: BigInt,
    /// The run's sum, without the ratios before it, is `sum / denominator`.
    sum: BigInt,
}

impl Terms {
    /// The terms with `first` ≤ k < `end`, of which there must be one.
    fn new(first: u64, end: u64) -> Self {
        if end - first == 1 {
            return Self::single(first.into());
        }
        let middle = first.midpoint(end);
        let left = Self::new(first, middle);
        let right = Self::new(middle, end);
        Self {
            sum: left.sum * &right.denominator + &left.numerator * right.sum,
            numerator: left.numerator * right.numerator,
            denominator: left.denominator * right.denominator,
        }
    }

    fn single(k: i128) -> Self {
        // The first term has no ratio.
        let mut numerator = 1;
        let mut denominator = 1;
        if k > 0 {
            numerator = -(6 * k - 5) * (2 * k - 1) * (6 * k - 1);
            denominator = k.pow(3) * (640_320i128.pow(3) / 24);
        }
        let sum: i128 = numerator * (13_591_409 + 545_140_134 * k);
        Self {
            numerator: BigInt::from(numerator),
            denominator: BigInt::from(denominator),
            sum: BigInt::from(sum),
        }
    }
}
