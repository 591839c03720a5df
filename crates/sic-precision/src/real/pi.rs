//! π, by the Chudnovskys' series.

use num_bigint::BigInt;

use super::Real;
use crate::Precision;

impl Real {
    /// The number π. It is computed afresh on each call.
    pub fn pi(precision: Precision) -> Self {
        let working = precision.plus(16);
        // Each term gains 47 bits.
        let Terms {
            denominator, sum, ..
        } = terms(0, working.to_bits() as u64 / 47 + 2);
        let root = Self::from_i64(10_005, working)
            .sqrt()
            .expect("10005 is positive");
        let pi = root * 426_880 * Self::from_bigint(&denominator, working)
            / Self::from_bigint(&sum, working);
        pi.with_precision(precision)
    }
}

/// A run of terms of Σ (13591409 + 545140134 k) · r₁⋯r_k, where r_k = −24(6k − 5)(2k − 1)(6k − 1) / (640320 k)³.
struct Terms {
    /// The product of the run's ratios is `numerator / denominator`.
    numerator: BigInt,
    denominator: BigInt,
    /// The run's sum, without the ratios before it, is `sum / denominator`.
    sum: BigInt,
}

fn terms(first: u64, end: u64) -> Terms {
    if end - first == 1 {
        let k = i128::from(first);
        let (numerator, denominator) = match k {
            0 => (1, 1),
            _ => (
                -(6 * k - 5) * (2 * k - 1) * (6 * k - 1),
                k.pow(3) * (640_320i128.pow(3) / 24),
            ),
        };
        let sum = numerator * (13_591_409 + 545_140_134 * k);
        return Terms {
            numerator: numerator.into(),
            denominator: denominator.into(),
            sum: sum.into(),
        };
    }
    let (left, right) = (
        terms(first, first.midpoint(end)),
        terms(first.midpoint(end), end),
    );
    Terms {
        sum: left.sum * &right.denominator + &left.numerator * right.sum,
        numerator: left.numerator * right.numerator,
        denominator: left.denominator * right.denominator,
    }
}
