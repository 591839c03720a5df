//! A product of values of the double sine, while it is being gathered.

use sic_precision::{Precision, Real};

use super::{SineFormat, fixed};
use crate::Result;

/// e^`logarithm` times the first of the `factors` over the second. It holds at most 300 values.
pub(crate) struct SineProduct {
    precision: Precision,
    pub(super) logarithm: Vec<u64>,
    pub(super) factors: [Factors; 2],
    pub(super) scratch: [Vec<u64>; 3],
    /// The last cosine, and its difference from the one before.
    pub(super) recurrence: [Vec<u64>; 2],
}

impl SineProduct {
    pub(crate) fn one(format: SineFormat) -> Self {
        let zero = vec![0; format.limbs];
        Self {
            precision: format.precision,
            factors: [(); 2].map(|()| Factors::one(format.limbs)),
            scratch: [(); 3].map(|()| zero.clone()),
            recurrence: [(); 2].map(|()| zero.clone()),
            logarithm: zero,
        }
    }

    pub(crate) fn value(self) -> Result<Real> {
        let [above, below] = self.fraction()?;
        Ok(above * below.recip()?)
    }

    /// The product as a numerator and a denominator.
    pub(crate) fn fraction(mut self) -> Result<[Real; 2]> {
        let negative = fixed::is_negative(&self.logarithm);
        fixed::complement_if(&mut self.logarithm, negative);
        let mut fraction = self.factors.map(|factors| factors.value(self.precision));
        fraction[usize::from(negative)] *= fixed::to_real(&self.logarithm, self.precision).exp()?;
        Ok(fraction)
    }
}

/// A product of positive fixed-point numbers: `mantissa`, read without a sign, times 2^`exponent`.
pub(super) struct Factors {
    mantissa: Vec<u64>,
    exponent: i64,
}

impl Factors {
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

    fn value(&self, precision: Precision) -> Real {
        fixed::to_real(&self.mantissa, precision).mul_pow2(self.exponent)
    }
}

/// Shifts x left until its top bit is set, and says by how many bits.
#[inline(always)]
fn normalise(x: &mut [u64]) -> i64 {
    let zeros = x[x.len() - 1].leading_zeros();
    fixed::shift_left(x, zeros);
    i64::from(zeros)
}
