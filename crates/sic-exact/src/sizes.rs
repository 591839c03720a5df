//! Upper bounds on the complex values of a draft's polynomials, under every embedding of its field.
//!
//! An embedding takes φ to (1 ± √5)/2, and each generator to some root of its polynomial P. Fix the
//! sign. If ρⁿ ≥ Σ_{m<n} |P_m| ρ^m, then past ρ the top term of P outweighs all the others, so no
//! root is larger than ρ. For any polynomial F in the generators, write ‖F‖ for its value with the
//! absolute value of each coefficient, and with ρ for each generator. By the triangle inequality,
//! that bounds F under all embeddings with this sign, and no root has to be found.
//!
//! The names are those of "The bounds" in `docs/methods/exact-family.md`. All rounding is upwards,
//! and no bound is ever read from the file.

use fib_lucas::Golden;
use weyl_heisenberg::parallel;

use crate::draft::{Axis, Draft};
use crate::error::at_most;
use crate::real::{Scale, Size};
use crate::{MAX_INTEGER_DIGITS, Result};

/// The bits that φ carries beyond those of its multiplier, so that a + bφ errs by less than 2⁻³².
const GUARD_BITS: usize = 32;

/// The significant bits of ρ. Eight put it within 1% of the least that would do.
const RADIUS_BITS: i64 = 8;

/// The bounds for both signs of φ.
pub(crate) struct Sizes {
    /// Where φ = (1 + √5)/2.
    pub(crate) positive: Side,
    /// Where φ = (1 − √5)/2.
    pub(crate) negative: Side,
}

/// The bounds for one sign of φ.
pub(crate) struct Side {
    pub(crate) axes: Vec<AxisSizes>,
    /// ‖δ‖, the product of the ‖P′‖.
    pub(crate) denominator: Size,
    /// ‖Y‖ for each numerator Y.
    pub(crate) numerators: Vec<Size>,
    /// max ‖Y‖.
    pub(crate) largest_numerator: Size,
    /// max ‖Z‖ over the numerators Z of the powers. Where no powers are stated, Z is Y.
    pub(crate) largest_power: Size,
}

/// The bounds for one axis and one sign of φ.
pub(crate) struct AxisSizes {
    /// |P_m| for m = 0, 1, …, n.
    pub(crate) coefficients: Vec<Size>,
    /// ρ.
    pub(crate) radius: Size,
    /// ‖P‖.
    polynomial: Size,
    /// ‖P′‖.
    pub(crate) slope: Size,
    /// ‖Q‖.
    pub(crate) automorphism: Size,
}

/// The sign of the value that φ takes.
#[derive(Clone, Copy)]
enum Sign {
    Positive,
    Negative,
}

impl Sizes {
    /// The bounds, unless one is past the limit on digits.
    pub(crate) fn of(draft: &Draft) -> Result<Self> {
        let sizes = Self {
            positive: Side::new(draft, Sign::Positive),
            negative: Side::new(draft, Sign::Negative),
        };
        // As log₁₀ 2 > 0.3, this does not overstate the digits.
        let digits = sizes.largest_bits() * 3 / 10;
        at_most(
            digits,
            MAX_INTEGER_DIGITS,
            "the number of digits in the bound on a numerator",
        )?;
        Ok(sizes)
    }

    /// A bound on the roots of axis `a` where φ is positive, as it is in the theorem's embedding.
    pub(crate) fn radius(&self, a: usize) -> Size {
        self.positive.axes[a].radius
    }

    /// The bits of the largest bound. An evaluation may lose so many when its terms cancel.
    pub(crate) fn largest_bits(&self) -> usize {
        self.positive.largest().max(self.negative.largest()).bits()
    }
}

impl Side {
    fn new(draft: &Draft, sign: Sign) -> Self {
        let mut axes = Vec::new();
        let mut denominator = Size::from(1);
        for axis in &draft.axes {
            let sizes = AxisSizes::new(axis, sign);
            denominator = denominator * sizes.slope;
            axes.push(sizes);
        }
        let numerators = numerator_sizes(&draft.seeds, &axes, sign);
        let largest_numerator = maximum(&numerators);
        let largest_power = match &draft.powers {
            Some(powers) => maximum(&numerator_sizes(&powers.numerators, &axes, sign)),
            None => largest_numerator,
        };
        Self {
            axes,
            denominator,
            numerators,
            largest_numerator,
            largest_power,
        }
    }

    /// The largest of all the ‖P‖, ‖Q‖, ‖Y‖ and ‖Z‖, and ‖δ‖.
    fn largest(&self) -> Size {
        let mut largest = maximum(&[self.denominator, self.largest_numerator, self.largest_power]);
        for axis in &self.axes {
            largest = largest.max(axis.polynomial).max(axis.automorphism);
        }
        largest
    }
}

impl AxisSizes {
    fn new(axis: &Axis, sign: Sign) -> Self {
        let coefficients = magnitudes(&axis.polynomial, sign);
        let radius = root_bound(&coefficients);
        let derivative: Vec<Size> = (1..coefficients.len())
            .map(|m| coefficients[m] * Size::from(m))
            .collect();
        Self {
            radius,
            polynomial: evaluate(&coefficients, radius),
            slope: evaluate(&derivative, radius),
            automorphism: evaluate(&magnitudes(&axis.automorphism, sign), radius),
            coefficients,
        }
    }

    /// n.
    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }
}

/// ‖Y‖ for each of these polynomials Y in all the generators.
fn numerator_sizes(numerators: &[Vec<Golden>], axes: &[AxisSizes], sign: Sign) -> Vec<Size> {
    parallel::map(numerators.len(), 1, |i| {
        // The last exponent changes fastest. So each run of n coefficients is a polynomial in the
        // last generator, and the values of those are the coefficients for the other generators.
        let mut sizes = magnitudes(&numerators[i], sign);
        for axis in axes.iter().rev() {
            sizes = sizes
                .chunks(axis.degree())
                .map(|line| evaluate(line, axis.radius))
                .collect();
        }
        sizes[0]
    })
}

/// A bound on |a + bφ| for each number.
fn magnitudes(numbers: &[Golden], sign: Sign) -> Vec<Size> {
    let multiplier_bits = numbers
        .iter()
        .map(|number| number.coefficients().1.bits())
        .max()
        .unwrap_or(0);
    let scale = Scale::new(multiplier_bits as usize + GUARD_BITS);
    let mut sizes = Vec::with_capacity(numbers.len());
    for number in numbers {
        let ball = match sign {
            Sign::Positive => scale.golden(number),
            Sign::Negative => scale.golden(&number.conjugate()),
        };
        sizes.push(scale.upper(&ball));
    }
    sizes
}

/// A bound on a polynomial at x, by Horner's rule.
fn evaluate(coefficients: &[Size], x: Size) -> Size {
    let mut sum = Size::ZERO;
    for &coefficient in coefficients.iter().rev() {
        sum = sum * x + coefficient;
    }
    sum
}

/// A bound ρ ≥ 1 on the roots of a monic polynomial whose coefficients have these sizes.
fn root_bound(coefficients: &[Size]) -> Size {
    let exponent = (0..)
        .find(|&exponent| top_term_outweighs(coefficients, Size::new(1, exponent)))
        .expect("the top term wins in the end");
    let power_of_two = Size::new(1, exponent);

    // The bounds hold high powers of ρ, so a factor of up to 2 in it would cost many moduli.
    let whole: u64 = 1 << RADIUS_BITS;
    let closer = (whole / 2 + 1..whole)
        .map(|mantissa| Size::new(mantissa, exponent - RADIUS_BITS))
        .find(|&radius| top_term_outweighs(coefficients, radius));
    closer.unwrap_or(power_of_two).max(Size::from(1))
}

/// Whether ρⁿ ≥ Σ_{m<n} |P_m| ρ^m for certain. Both sides are divided by ρⁿ, so that rounding up
/// errs on the safe side.
fn top_term_outweighs(coefficients: &[Size], radius: Size) -> bool {
    let n = coefficients.len() - 1;
    let mut lower_terms = Size::ZERO;
    for &coefficient in &coefficients[..n] {
        lower_terms = (lower_terms + coefficient).over(radius);
    }
    lower_terms <= Size::from(1)
}

fn maximum(sizes: &[Size]) -> Size {
    sizes.iter().copied().fold(Size::ZERO, Size::max)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::Error;
    use crate::fixtures::fixture;

    #[test]
    fn a_bound_past_the_limit_is_refused() {
        for (digits, accepted) in [
            (MAX_INTEGER_DIGITS - 20, true),
            (MAX_INTEGER_DIGITS + 20, false),
        ] {
            let mut draft = fixture(19).draft;
            draft.seeds[0][0] = Golden::from(BigInt::from(10).pow(digits as u32));
            let refused = matches!(Sizes::of(&draft), Err(Error::TooLarge { .. }));
            assert_eq!(refused, !accepted);
        }
    }

    #[test]
    fn the_radius_bounds_the_roots_closely_for_both_signs() {
        // x² − φ²⁰ has the roots ±φ¹⁰ = ±122.99…, and its conjugate has small roots.
        let polynomial = [
            -Golden::phi_power(20).unwrap(),
            Golden::from(0),
            Golden::from(1),
        ];
        let large = root_bound(&magnitudes(&polynomial, Sign::Positive));
        assert!(Size::from(123) <= large && large <= Size::from(124));
        let small = root_bound(&magnitudes(&polynomial, Sign::Negative));
        assert_eq!(small, Size::from(1));
    }
}
