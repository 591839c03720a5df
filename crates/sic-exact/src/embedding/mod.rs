//! The embedding of the field in the complex numbers, which both the proof and the evaluation use.
//!
//! It takes φ to (1 + √5)/2, x₀ to i times the largest real root of P₀\*, and each other x_a to the
//! largest real root of its polynomial. The star is explained in [`witness`], which shows that
//! those roots exist. Under this embedding, complex conjugation is the automorphism x₀ ↦ −x₀.
//!
//! The value of σ^g(Y/δ) is Y/δ at the roots σ_a^{g_a}(x_a). So [`roots`] encloses all the roots of
//! each axis, and [`values`] evaluates Y/δ at them. All of it is interval arithmetic on integers:
//! a precision that is too low can make a step fail, but never makes a value wrong.

mod roots;
mod values;
pub(crate) mod witness;

use num_bigint::BigInt;
use num_complex::Complex;
use weyl_heisenberg::{Monitor, Stopped, parallel};

use self::roots::RealAxis;
use self::values::Monomials;
use self::witness::{Position, locate, real_form};
use crate::draft::{Draft, Element};
use crate::real::{Ball, Scale, Size};
use crate::sizes::Sizes;
use crate::{Check, Result};

/// How often an evaluation is tried. Each try has twice the guard bits of the last.
const ATTEMPTS: usize = 4;

/// The guard bits of the first try, beyond those that cancellation is expected to take.
const SPARE_BITS: usize = 64;

/// The bits to which roots of unity are enclosed. Their order is at most 256, so this is ample.
const ROOT_OF_UNITY_BITS: usize = 40;

/// A whole number between 2π and 8. A t′-th root of unity exp(2πim/t′) with |m| ≤ t′/2 is between
/// 4|m|/t′ and 2π|m|/t′ from 1. So it is within this over t′ exactly if |m| ≤ 1.
const NEAREST_ROOTS_REACH: i64 = 7;

/// The embedding of a draft whose witnesses have passed.
pub(crate) struct Embedding<'a> {
    draft: &'a Draft,
    witnesses: &'a [[BigInt; 2]],
    sizes: &'a Sizes,
}

impl<'a> Embedding<'a> {
    /// Check 2: each witness lies just below the largest real root of its polynomial.
    pub(crate) fn new(
        draft: &'a Draft,
        witnesses: &'a [[BigInt; 2]],
        sizes: &'a Sizes,
    ) -> Result<Self> {
        for (a, (axis, witness)) in draft.axes.iter().zip(witnesses).enumerate() {
            let polynomial = real_form(&axis.polynomial, a, axis.degree());
            let position = locate(&polynomial, witness);
            Check::Embedding.require(position == Position::Witness, || {
                format!("the witness of axis {a} does not lie just below a largest real root")
            })?;
        }
        Ok(Self {
            draft,
            witnesses,
            sizes,
        })
    }

    /// The second half of check 5: ζ, which is known to satisfy ζ^t′ = 1, is exp(2πi/t′).
    pub(crate) fn check_root_of_unity(&self, monitor: &Monitor) -> Result<()> {
        let stated = std::slice::from_ref(&self.draft.root_of_unity);
        let first = self.first_root_of_unity(stated, monitor)?;
        Check::RootOfUnity.require(first.is_some(), || {
            format!(
                "the embedding does not take the stated root of unity to exp(2πi/{})",
                self.draft.root_order()
            )
        })
    }

    /// The position of exp(2πi/t′) among some t′-th roots of unity.
    pub(crate) fn first_root_of_unity(
        &self,
        roots: &[Element],
        monitor: &Monitor,
    ) -> Result<Option<usize>> {
        let order = self.draft.root_order() as i64;
        let (scale, values) = self.values(roots, ROOT_OF_UNITY_BITS, monitor)?;
        Ok(values
            .iter()
            .position(|zeta| is_first_root_of_unity(zeta, order, &scale)))
    }

    /// The images of the elements, each to within 2^−`accuracy` times the largest, and their scale.
    pub(crate) fn values(
        &self,
        elements: &[Element],
        accuracy: usize,
        monitor: &Monitor,
    ) -> Result<(Scale, Vec<Complex<Ball>>)> {
        for attempt in 0..ATTEMPTS {
            // Terms may cancel once in a numerator, and once in a denominator.
            let guard = (2 * self.sizes.largest_bits() + SPARE_BITS) << attempt;
            let scale = Scale::new(accuracy + guard);
            let Some(monomials) = self.monomials(guard, &scale, monitor)? else {
                continue;
            };
            let numerators = &self.draft.seeds;
            let values = values::evaluate(numerators, elements, &monomials, &scale, monitor)?;
            if are_accurate(&values, accuracy) {
                return Ok((scale, values));
            }
        }
        Err(Check::Embedding
            .fails("the values cannot be told from zero, or the roots are too close to separate"))
    }

    /// The monomials of each axis, or nothing if the guard bits do not separate the roots.
    fn monomials(
        &self,
        guard: usize,
        scale: &Scale,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Monomials>>> {
        let mut all = Vec::new();
        for (a, axis) in self.draft.axes.iter().enumerate() {
            let Some(roots) = self.roots(a, guard, scale, monitor)? else {
                return Ok(None);
            };
            let real_axis = RealAxis::new(axis, a, scale);
            let rows = parallel::map(roots.len(), 1, |i| real_axis.monomials(&roots[i]));
            let Some(monomials) = rows.into_iter().collect::<Option<Monomials>>() else {
                return Ok(None);
            };
            all.push(monomials);
        }
        Ok(Some(all))
    }

    /// The roots of axis `a` at this scale, in the order of their cycle.
    ///
    /// They are found with `guard` bits. Then the bits are doubled up to the scale, as each step of
    /// Newton's method doubles the correct ones.
    fn roots(
        &self,
        a: usize,
        guard: usize,
        scale: &Scale,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Ball>>> {
        let axis = &self.draft.axes[a];
        let mut coarse = Scale::new(guard);
        let witness = &self.witnesses[a];
        let roots = RealAxis::new(axis, a, &coarse).cycle(witness, self.sizes.radius(a), monitor);
        monitor.check()?;
        let Some(mut roots) = roots else {
            return Ok(None);
        };
        while coarse.bits < scale.bits {
            let fine = Scale::new(scale.bits.min(2 * coarse.bits));
            let real_axis = RealAxis::new(axis, a, &fine);
            let refined = parallel::map(roots.len(), 1, |i| -> Result<Ball, Stopped> {
                monitor.check()?;
                Ok(real_axis.tightened(fine.refined(&roots[i], &coarse)))
            });
            roots = refined.into_iter().collect::<Result<_, _>>()?;
            coarse = fine;
        }
        Ok(Some(roots))
    }
}

/// Whether a root of unity whose order divides `order` is exp(2πi/`order`) for certain.
///
/// That is the only one above the real line, and within 7/`order` of 1. The order is never 2.
fn is_first_root_of_unity(zeta: &Complex<Ball>, order: i64, scale: &Scale) -> bool {
    if order == 1 {
        return true;
    }
    // The margin is 7² − t′² |ζ − 1|², where |ζ − 1|² = 2 − 2 Re ζ.
    let weight = 2 * order * order;
    let constant = scale.integer(NEAREST_ROOTS_REACH.pow(2) - weight);
    let margin = zeta.re.times(weight).add(&constant);
    zeta.im.is_positive() == Some(true) && margin.is_positive() == Some(true)
}

/// Whether each part of each value errs by less than a quarter of 2^−`accuracy` times the largest.
fn are_accurate(values: &[Complex<Ball>], accuracy: usize) -> bool {
    let parts: Vec<&Ball> = values.iter().flat_map(|z| [&z.re, &z.im]).collect();
    let largest = parts
        .iter()
        .map(|part| Size::below(&part.centre))
        .fold(Size::ZERO, Size::max);
    parts
        .iter()
        .all(|part| part.radius.times_power_of_two(accuracy as i64 + 2) < largest)
}
