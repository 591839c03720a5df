//! The embedding of the field in the complex numbers, which both the proof and the evaluation use.
//!
//! It takes φ to (1 + √5)/2, x₀ to i times the largest real root of P₀*, and each other x_a to the largest real root of
//! its polynomial.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_complex::Complex;
use rayon::prelude::*;
use weyl_heisenberg::Monitor;

use super::roots::RealAxis;
use super::witness::{compare, real_form};
use super::{Ball, Scale, Size};
use crate::draft::{Draft, Element};
use crate::proof::bounds::Sizes;
use crate::{Check, Result};

pub(crate) struct Embedding<'a> {
    draft: &'a Draft,
    witnesses: &'a [[BigInt; 2]],
    sizes: &'a Sizes,
}

/// For each axis and each root in its cycle, the numbers r^m / P′(r).
type Bases = Vec<Vec<Vec<Ball>>>;

impl<'a> Embedding<'a> {
    /// Checks the witnesses.
    pub(crate) fn new(
        draft: &'a Draft,
        witnesses: &'a [[BigInt; 2]],
        sizes: &'a Sizes,
    ) -> Result<Self> {
        for (a, (axis, witness)) in draft.axes.iter().zip(witnesses).enumerate() {
            let side = compare(&real_form(&axis.polynomial, a, axis.degree()), witness);
            Check::Embedding.require(side == Ordering::Equal, || {
                format!("the witness of axis {a} does not lie just below a largest real root")
            })?;
        }
        Ok(Self {
            draft,
            witnesses,
            sizes,
        })
    }

    /// Checks that a number that is known to satisfy ζ^t′ = 1 is exp(2πi/t′).
    pub(crate) fn check_root_of_unity(&self, monitor: &Monitor) -> Result<()> {
        let first =
            self.first_root_of_unity(std::slice::from_ref(&self.draft.root_of_unity), monitor)?;
        Check::RootOfUnity.require(first.is_some(), || {
            format!(
                "the embedding does not take the stated root of unity to exp(2πi/{})",
                self.draft.root_order()
            )
        })
    }

    /// The position of exp(2πi/t′) among some t′-th roots of unity.
    ///
    /// It is the only one above the real line within 7/t′ of 1, since 4m/t′ ≤ 2 sin(πm/t′) ≤ 2πm/t′ for m ≤ t′/2.
    pub(crate) fn first_root_of_unity(
        &self,
        roots: &[Element],
        monitor: &Monitor,
    ) -> Result<Option<usize>> {
        let order = self.draft.root_order() as i64;
        let (scale, values) = self.values(roots, 40, monitor)?;
        Ok(values.iter().position(|z| {
            // 49 − t′² |ζ − 1|², where |ζ − 1|² = 2 − 2 Re ζ.
            let margin =
                z.re.times(2 * order * order)
                    .add(&scale.integer(49 - 2 * order * order));
            order == 1 || (z.im.is_positive() == Some(true) && margin.is_positive() == Some(true))
        }))
    }

    /// The images of the elements, each to within 2^−`accuracy` times the largest.
    pub(crate) fn values(
        &self,
        elements: &[Element],
        accuracy: usize,
        monitor: &Monitor,
    ) -> Result<(Scale, Vec<Complex<Ball>>)> {
        for attempt in 0..4 {
            let guard = (2 * self.sizes.largest_bits() + 64) << attempt;
            let scale = Scale::new(accuracy + guard);
            let Some(bases) = self.bases(guard, &scale, monitor)? else {
                continue;
            };
            let values = self.values_at(elements, &scale, &bases, monitor)?;
            let parts = || values.iter().flat_map(|z| [&z.re, &z.im]);
            let largest = parts()
                .map(|part| Size::below(&part.centre))
                .fold(Size::ZERO, Size::max);
            if parts().all(|part| part.radius.times_power_of_two(accuracy as i64 + 2) < largest) {
                return Ok((scale, values));
            }
        }
        Err(Check::Embedding
            .fails("the values cannot be told from zero, or the roots are too close to separate"))
    }

    /// Finds the roots with `guard` bits, and then doubles those up to the scale.
    fn bases(&self, guard: usize, scale: &Scale, monitor: &Monitor) -> Result<Option<Bases>> {
        let mut bases = Vec::new();
        for (a, axis) in self.draft.axes.iter().enumerate() {
            let mut coarse = Scale::new(guard);
            let roots = RealAxis::new(axis, a, &coarse).cycle(
                &self.witnesses[a],
                self.sizes.radii()[a],
                monitor,
            );
            monitor.check()?;
            let Some(mut roots) = roots else {
                return Ok(None);
            };
            while coarse.bits < scale.bits {
                let fine = Scale::new(scale.bits.min(2 * coarse.bits));
                let real = RealAxis::new(axis, a, &fine);
                let refine = |root| {
                    monitor
                        .check()
                        .map(|()| real.tightened(fine.refined(root, &coarse)))
                };
                roots = roots.par_iter().map(refine).collect::<Result<_, _>>()?;
                coarse = fine;
            }
            let real = RealAxis::new(axis, a, scale);
            let Some(basis) = roots.par_iter().map(|root| real.basis(root)).collect() else {
                return Ok(None);
            };
            bases.push(basis);
        }
        Ok(Some(bases))
    }

    fn values_at(
        &self,
        elements: &[Element],
        scale: &Scale,
        bases: &Bases,
        monitor: &Monitor,
    ) -> Result<Vec<Complex<Ball>>> {
        let seeds = grouped(elements.iter().enumerate(), |element| element.seed);
        let parts = seeds.into_par_iter().map(|(seed, wanted)| {
            let coefficients: Vec<Ball> = self.draft.seeds[seed]
                .iter()
                .map(|c| scale.golden(c))
                .collect();
            contract(scale, bases, &coefficients, wanted, monitor)
        });
        let mut values: Vec<_> = parts
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .flatten()
            .collect();
        values.sort_unstable_by_key(|(position, _)| *position);
        Ok(values.into_iter().map(|(_, value)| value).collect())
    }
}

/// An element, with its position among those asked for.
type Wanted<'a> = (usize, &'a Element);

fn grouped<'a>(
    wanted: impl IntoIterator<Item = Wanted<'a>>,
    key: impl Fn(&Element) -> usize,
) -> BTreeMap<usize, Vec<Wanted<'a>>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    wanted
        .into_iter()
        .for_each(|item| groups.entry(key(item.1)).or_default().push(item));
    groups
}

/// Evaluates the last axis at each root that is wanted, and then the others.
fn contract(
    scale: &Scale,
    bases: &[Vec<Vec<Ball>>],
    coefficients: &[Ball],
    wanted: Vec<Wanted<'_>>,
    monitor: &Monitor,
) -> Result<Vec<(usize, Complex<Ball>)>> {
    monitor.check()?;
    let (a, mut values) = (bases.len() - 1, Vec::new());
    for (g, wanted) in grouped(wanted, |element| element.shift[a]) {
        let (basis, n) = (&bases[a][g], bases[a].len());
        if a > 0 {
            let rest: Vec<Ball> = coefficients
                .chunks(n)
                .map(|line| scale.dot(line.iter().zip(basis)))
                .collect();
            values.extend(contract(scale, &bases[..a], &rest, wanted, monitor)?);
        } else {
            // x^m / P′(x) = i^(m − n + 1) r^m / P*′(r) at x = ir.
            let [one, i, minus_one, minus_i] = [0, 1, 2, 3].map(|turn| {
                scale.dot(
                    coefficients
                        .iter()
                        .zip(basis)
                        .skip((turn + n - 1) % 4)
                        .step_by(4),
                )
            });
            let value = Complex::new(one.add(&minus_one.times(-1)), i.add(&minus_i.times(-1)));
            values.extend(
                wanted
                    .into_iter()
                    .map(|(position, _)| (position, value.clone())),
            );
        }
    }
    Ok(values)
}
