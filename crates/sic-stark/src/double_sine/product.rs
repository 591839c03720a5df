//! A product of values of the double sine, while it is being gathered.
//!
//! The values of the series are summed as logarithms. The cosines are multiplied, with those that
//! divide kept apart. So a whole product takes one exponential, and at most one division.

use sic_precision::{Precision, Real};

use super::fixed;
use super::tables::SineTables;
use crate::Result;

/// 2^`logarithm` times the first of the `factors` over the second.
///
/// Each value adds at most ½ to the logarithm, which must stay below 128. So 200 values are safe.
pub(crate) struct SineProduct<'a> {
    pub(super) tables: &'a SineTables,
    pub(super) logarithm: Vec<u64>,
    pub(super) factors: [Factors; 2],
    /// Room for an argument, its square and a value, so that no value allocates.
    pub(super) scratch: [Vec<u64>; 3],
    /// The last cosine, and its difference from the one before.
    pub(super) recurrence: [Vec<u64>; 2],
}

impl<'a> SineProduct<'a> {
    pub(crate) fn one(tables: &'a SineTables) -> Self {
        let limbs = tables.format.limbs;
        let zero = vec![0; limbs];
        Self {
            tables,
            factors: [Factors::one(limbs), Factors::one(limbs)],
            scratch: [zero.clone(), zero.clone(), zero.clone()],
            recurrence: [zero.clone(), zero.clone()],
            logarithm: zero,
        }
    }

    pub(crate) fn value(mut self) -> Result<Real> {
        let [above, below] = self.take_fraction();
        Ok(above * below.recip()?)
    }

    /// The product as a numerator and a denominator. It leaves 1, ready for the next product.
    pub(crate) fn take_fraction(&mut self) -> [Real; 2] {
        // The bits before the point are the floor of the logarithm, in two's complement.
        let whole = fixed::shift_left(&mut self.logarithm, fixed::INTEGER_BITS) as i8;
        let power = &mut self.scratch[0];
        self.tables
            .power_of_two
            .evaluate(power, &mut self.logarithm);
        self.logarithm.fill(0);

        let [above, below] = &mut self.factors;
        above.multiply(power);
        above.exponent += i64::from(whole);
        let precision = self.tables.format.precision;
        [above.take(precision), below.take(precision)]
    }
}

/// A product of positive fixed-point numbers: `mantissa`, read without a sign, times 2^`exponent`.
///
/// The top bit of the mantissa is kept set, so that small factors lose no bits of the product.
pub(super) struct Factors {
    mantissa: Vec<u64>,
    exponent: i64,
}

impl Factors {
    /// 1, less a unit in the last place.
    fn one(limbs: usize) -> Self {
        Self {
            mantissa: vec![u64::MAX; limbs],
            exponent: -i64::from(fixed::INTEGER_BITS),
        }
    }

    /// Multiplies by a factor whose top limb is not zero, and overwrites it.
    #[inline(always)]
    pub(super) fn multiply(&mut self, factor: &mut [u64]) {
        self.exponent += i64::from(fixed::INTEGER_BITS) - normalise(factor);
        fixed::multiply_high(&mut self.mantissa, factor);
        self.exponent -= normalise(&mut self.mantissa);
    }

    /// The product. It leaves 1.
    fn take(&mut self, precision: Precision) -> Real {
        let value = fixed::to_real(&self.mantissa, self.exponent, precision);
        self.mantissa.fill(u64::MAX);
        self.exponent = -i64::from(fixed::INTEGER_BITS);
        value
    }
}

/// Shifts x left until its top bit is set, and says by how many bits.
#[inline(always)]
fn normalise(x: &mut [u64]) -> i64 {
    let zeros = x[x.len() - 1].leading_zeros();
    fixed::shift_left(x, zeros);
    i64::from(zeros)
}
