//! How many moduli each identity needs.
//!
//! An algebraic integer whose images are at most B₊ where φ is positive, and at most B₋ where it is negative, is zero
//! if it vanishes at all primes above moduli whose product exceeds B₊B₋. No bound is ever read from the file.

#[cfg(test)]
mod tests;

use std::collections::HashSet;

use fib_lucas::Golden;
use rayon::prelude::*;

use crate::draft::{Axis, Draft};
use crate::error::at_most;
use crate::modular::Field;
use crate::real::{Scale, Size};
use crate::{Check, MAX_INTEGER_DIGITS, Result};

/// Bounds on complex images, where φ is positive and where it is negative.
pub(crate) struct Sizes([Side; 2]);

/// Bounds on the complex images that give φ one sign.
struct Side {
    /// ρ, for the roots of each polynomial.
    radii: Vec<Size>,
    /// For δ.
    denominator: Size,
    /// For each Y.
    seeds: Vec<Size>,
    /// For all the Z, or all the Y if there are no powers.
    powers: Size,
    /// For P′ⁿ P(Q/P′) on all axes.
    automorphisms: Size,
    /// For the terms that cancel in an evaluation of any P, Q, Y or δ.
    largest: Size,
}

impl Sizes {
    pub(crate) fn of(draft: &Draft) -> Result<Self> {
        let sizes = Self([Side::new(draft, false), Side::new(draft, true)]);
        // log₁₀ 2 > 0.3
        at_most(
            sizes.largest_bits() * 3 / 10,
            MAX_INTEGER_DIGITS,
            "the number of digits in the bound on a numerator",
        )?;
        Ok(sizes)
    }

    /// Bounds on the roots that the embedding may take.
    pub(crate) fn radii(&self) -> &[Size] {
        &self.0[0].radii
    }

    /// The bits of the largest term in any polynomial, which an evaluation may lose.
    pub(crate) fn largest_bits(&self) -> usize {
        self.0[0].largest.max(self.0[1].largest).bits()
    }

    fn bits(&self, of: impl Fn(&Side) -> usize) -> usize {
        self.0.iter().map(of).sum::<usize>().max(1)
    }
}

/// Bounds on the absolute values of numbers a + bφ, or of their conjugates.
fn magnitudes(numbers: &[Golden], conjugate: bool) -> Vec<Size> {
    let bits = numbers
        .iter()
        .map(|number| number.coefficients().1.bits())
        .max()
        .unwrap_or(0);
    let scale = Scale::new(bits as usize + 32);
    let size = |number: &Golden| scale.upper(&scale.golden(number));
    numbers
        .iter()
        .map(|number| {
            if conjugate {
                size(&number.conjugate())
            } else {
                size(number)
            }
        })
        .collect()
}

fn horner(coefficients: &[Size], x: Size) -> Size {
    coefficients
        .iter()
        .rev()
        .fold(Size::ZERO, |sum, &c| sum * x + c)
}

/// A bound ρ ≥ 1 on the roots of a monic polynomial: beyond it, the top term outweighs all the others.
fn radius(polynomial: &[Size]) -> Size {
    let lower = &polynomial[..polynomial.len() - 1];
    let outweighs =
        |rho: Size| lower.iter().fold(Size::ZERO, |sum, &c| (sum + c).over(rho)) <= Size::from(1);
    let exponent = (0..)
        .find(|&e| outweighs(Size::new(1, e)))
        .expect("the top term wins in the end");
    let finer = (129..256)
        .map(|mantissa| Size::new(mantissa, exponent - 8))
        .find(|&rho| outweighs(rho));
    finer.unwrap_or(Size::new(1, exponent)).max(Size::from(1))
}

impl Side {
    fn new(draft: &Draft, conjugate: bool) -> Self {
        let (mut radii, mut denominator) = (Vec::new(), Size::from(1));
        let (mut automorphisms, mut largest) = (Size::ZERO, Size::ZERO);
        for Axis {
            polynomial,
            automorphism,
        } in &draft.axes
        {
            let p = magnitudes(polynomial, conjugate);
            let (n, rho) = (p.len() - 1, radius(&p));
            let slope = horner(
                &(1..=n).map(|i| p[i] * Size::from(i)).collect::<Vec<_>>(),
                rho,
            );
            let image = horner(&magnitudes(automorphism, conjugate), rho);
            let value = (0..=n).fold(Size::ZERO, |sum, i| {
                sum + p[i] * image.pow(i) * slope.pow(n - i)
            });
            radii.push(rho);
            denominator = denominator * slope;
            automorphisms = automorphisms.max(value);
            largest = largest.max(image).max(horner(&p, rho));
        }
        let value = |numerator: &Vec<Golden>| {
            let contract = |sizes: Vec<Size>, (axis, &rho): (&Axis, &Size)| {
                sizes
                    .chunks(axis.degree())
                    .map(|line| horner(line, rho))
                    .collect()
            };
            draft
                .axes
                .iter()
                .zip(&radii)
                .rev()
                .fold(magnitudes(numerator, conjugate), contract)[0]
        };
        let seeds: Vec<Size> = draft.seeds.par_iter().map(value).collect();
        let powers = draft
            .powers
            .as_ref()
            .map(|powers| powers.numerators.par_iter().map(value).collect::<Vec<_>>());
        let powers = maximum(powers.as_ref().unwrap_or(&seeds));
        let largest = maximum(&[largest, denominator, maximum(&seeds), powers]);
        Self {
            radii,
            denominator,
            seeds,
            powers,
            automorphisms,
            largest,
        }
    }

    /// B, which bounds Δψ_j^k: each difference of two roots that stays in Δ/σ^g δ is at most 2ρ.
    fn cleared(&self, draft: &Draft) -> Size {
        let pairs = |n: usize| n * n.saturating_sub(1) / 2;
        draft.axes.iter().zip(&self.radii).enumerate().fold(
            self.powers,
            |bound, (a, (axis, &rho))| {
                let (n, used) = (
                    axis.degree(),
                    draft
                        .entries
                        .iter()
                        .map(|entry| entry.shift[a])
                        .collect::<HashSet<_>>(),
                );
                bound * (rho + rho).pow(pairs(n) - pairs(n - used.len()) - (n - 1))
            },
        )
    }
}

fn maximum(sizes: &[Size]) -> Size {
    sizes.iter().copied().fold(Size::ZERO, Size::max)
}

/// For each family of identities, the bits in the product of the moduli that it needs, or the number of those moduli.
#[cfg_attr(test, derive(Default))]
pub(crate) struct Needs {
    automorphisms: usize,
    pub(super) root_of_unity: usize,
    pub(super) powers: usize,
    pub(super) permutations: usize,
    pub(super) relations: usize,
    pub(super) equations: usize,
}

impl Needs {
    pub(crate) fn bits(draft: &Draft, sizes: &Sizes) -> Self {
        let (d, t, order) = (draft.dimension, draft.dense(), draft.root_order());
        let k = draft.powers.as_ref().map_or(1, |powers| powers.exponent);
        // A sum of so many products of `degree` numbers Δ^(1/k) ψ_j.
        let form = |terms: Size, degree: usize| {
            sizes.bits(|side| terms.bits() + (degree * side.cleared(draft).bits()).div_ceil(k))
        };
        let bits = |bound: &dyn Fn(&Side) -> Size| sizes.bits(|side| bound(side).bits());
        Self {
            automorphisms: bits(&|side| side.automorphisms),
            root_of_unity: bits(&|side| {
                side.seeds[draft.root_of_unity.seed].pow(order) + side.denominator.pow(order)
            }),
            powers: bits(&|side| {
                maximum(&side.seeds).pow(k) + side.powers * side.denominator.pow(k - 1)
            }),
            permutations: bits(&|side| Size::from(2) * maximum(&side.seeds) * side.denominator),
            relations: form(Size::from(2 * t * t), 2),
            equations: form(Size::from(2 * d).pow(2), 4),
        }
    }

    pub(crate) fn most(&self) -> usize {
        let others = [
            self.root_of_unity,
            self.powers,
            self.permutations,
            self.relations,
            self.equations,
        ];
        others.into_iter().fold(self.automorphisms, usize::max)
    }

    /// From bits to the number of leading moduli that supply them. A prime p counts for ⌊log₂ p⌋ bits.
    pub(super) fn counted_in(&self, fields: &[Field]) -> Result<Self> {
        let mut supplied = vec![0];
        fields.iter().for_each(|field| {
            supplied.push(supplied[supplied.len() - 1] + field.p.ilog2() as usize)
        });
        let (total, needed) = (supplied[fields.len()], self.most());
        Check::Moduli.require(total >= needed, || {
            format!(
                "there are too few moduli: they supply {total} bits, and the bounds need {needed}"
            )
        })?;
        let count = |bits| supplied.partition_point(|&sum| sum < bits);
        Ok(Self {
            automorphisms: count(self.automorphisms),
            root_of_unity: count(self.root_of_unity),
            powers: count(self.powers),
            permutations: count(self.permutations),
            relations: count(self.relations),
            equations: count(self.equations),
        })
    }
}
