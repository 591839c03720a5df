//! How many moduli each identity needs: the second half of check 3.
//!
//! Each identity says that some number of the field is zero. Multiplied by its denominators, that
//! number is an algebraic integer. Let its complex values be at most B₊ where φ is positive, and at
//! most B₋ where φ is negative. If it vanishes under every reduction modulo some primes whose
//! product exceeds B₊B₋, it is zero, because otherwise its norm would be an integer that is too
//! small to have all those factors. That is "the zero test" of `docs/methods/exact-family.md`.
//!
//! Each line of that page's table of bounds is one method of [`Bounds`], in the notation of
//! [`crate::sizes`]:
//!
//! | Identity | Multiplied by | Bound |
//! | --- | --- | --- |
//! | Automorphisms: P(Q/P′) = 0 | P′ⁿ | Σ_m ‖P_m‖ ‖Q‖^m ‖P′‖^(n−m) |
//! | Root of unity | δ^t′ | ‖Y‖^t′ + ‖δ‖^t′ |
//! | Powers | δ^k | max ‖Y‖^k + max ‖Z‖ ‖δ‖^(k−1) |
//! | Permutations | two conjugates of δ | 2 max ‖Y‖ ‖δ‖ |
//! | Clifford relations | (Δ σ^h Δ)^(1/k) | 2t²β² |
//! | Equations | (Δ cΔ)^(2/k) | 4d²β⁴ |
//!
//! Δ is a common denominator of all the ψ_j^k, and β bounds the algebraic integers Δ^(1/k) ψ_j.

#[cfg(test)]
mod tests;

use std::collections::HashSet;

use crate::draft::Draft;
use crate::modular::Field;
use crate::real::Size;
use crate::sizes::{AxisSizes, Side, Sizes};
use crate::{Check, Result};

/// What each line of the table needs: the bits in a product of moduli, or a number of moduli.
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
    /// For each line, an n with B₊B₋ < 2ⁿ.
    pub(crate) fn bits(draft: &Draft, sizes: &Sizes) -> Self {
        let plus = Bounds::new(draft, &sizes.positive);
        let minus = Bounds::new(draft, &sizes.negative);
        Self {
            automorphisms: product_bits(plus.automorphisms(), minus.automorphisms()),
            root_of_unity: product_bits(plus.root_of_unity(), minus.root_of_unity()),
            powers: product_bits(plus.powers(), minus.powers()),
            permutations: product_bits(plus.permutations(), minus.permutations()),
            relations: product_bits(plus.relations(), minus.relations()),
            equations: product_bits(plus.equations(), minus.equations()),
        }
    }

    /// The need of the most demanding line.
    pub(crate) fn most(&self) -> usize {
        self.automorphisms
            .max(self.root_of_unity)
            .max(self.powers)
            .max(self.permutations)
            .max(self.relations)
            .max(self.equations)
    }

    /// From bits to the number of leading moduli that supply them, if there are enough.
    pub(super) fn counted_in(&self, fields: &[Field]) -> Result<Self> {
        let supply = Supply::new(fields);
        let total = supply.total();
        let needed = self.most();
        Check::Moduli.require(total >= needed, || {
            format!(
                "there are too few moduli: they supply {total} bits, and the bounds need {needed}"
            )
        })?;
        Ok(Self {
            automorphisms: supply.moduli_for(self.automorphisms),
            root_of_unity: supply.moduli_for(self.root_of_unity),
            powers: supply.moduli_for(self.powers),
            permutations: supply.moduli_for(self.permutations),
            relations: supply.moduli_for(self.relations),
            equations: supply.moduli_for(self.equations),
        })
    }
}

/// The bits of B₊B₋, from those of its factors. Every identity takes at least one prime.
fn product_bits(plus: usize, minus: usize) -> usize {
    (plus + minus).max(1)
}

/// The table for one sign of φ. The method of each line gives an n such that its bound is below 2ⁿ.
struct Bounds<'a> {
    draft: &'a Draft,
    side: &'a Side,
    /// The exponent of the powers, which is 1 if none are stated.
    k: usize,
    /// The bits of β^k.
    beta_to_the_k_bits: usize,
}

impl<'a> Bounds<'a> {
    fn new(draft: &'a Draft, side: &'a Side) -> Self {
        Self {
            draft,
            side,
            k: draft.powers.as_ref().map_or(1, |powers| powers.exponent),
            beta_to_the_k_bits: beta_to_the_k(draft, side).bits(),
        }
    }

    /// The largest bound on P′ⁿ P(Q/P′) over the axes.
    fn automorphisms(&self) -> usize {
        let mut largest = Size::ZERO;
        for axis in &self.side.axes {
            largest = largest.max(automorphism_bound(axis));
        }
        largest.bits()
    }

    /// ‖Y‖^t′ + ‖δ‖^t′, which bounds Y^t′ − δ^t′ for the numerator Y of ζ.
    fn root_of_unity(&self) -> usize {
        let order = self.draft.root_order();
        let numerator = self.side.numerators[self.draft.root_of_unity.seed];
        let left = numerator.pow(order);
        let right = self.side.denominator.pow(order);
        (left + right).bits()
    }

    /// max ‖Y‖^k + max ‖Z‖ ‖δ‖^(k−1), which bounds Y^k − Z δ^(k−1).
    fn powers(&self) -> usize {
        let left = self.side.largest_numerator.pow(self.k);
        let right = self.side.largest_power * self.side.denominator.pow(self.k - 1);
        (left + right).bits()
    }

    /// 2 max ‖Y‖ ‖δ‖. Each of the two sides is a conjugate of a Y times a conjugate of δ.
    fn permutations(&self) -> usize {
        (Size::from(2) * self.side.largest_numerator * self.side.denominator).bits()
    }

    /// 2t²β². An entry of b = U_K ψ is a sum of at most t² entries of ψ times roots of unity, so
    /// a_j b_π − a_π b_j is a sum of at most 2t² products of two entries.
    fn relations(&self) -> usize {
        let t = self.draft.dense();
        let terms = Size::from(2 * t * t);
        terms.bits() + self.bits_of_beta_to_the(2)
    }

    /// 4d²β⁴. T(k, l) is a sum of d products of four entries, and N² of d² of them. So E(k, l) has
    /// at most (d + 1)d + 2d² ≤ 4d² such terms.
    fn equations(&self) -> usize {
        let terms = Size::from(2 * self.draft.dimension).pow(2);
        terms.bits() + self.bits_of_beta_to_the(4)
    }

    fn bits_of_beta_to_the(&self, exponent: usize) -> usize {
        (exponent * self.beta_to_the_k_bits).div_ceil(self.k)
    }
}

/// Σ_m |P_m| ‖Q‖^m ‖P′‖^(n−m), which bounds P′ⁿ P(Q/P′).
fn automorphism_bound(axis: &AxisSizes) -> Size {
    let n = axis.degree();
    let mut sum = Size::ZERO;
    for (m, &coefficient) in axis.coefficients.iter().enumerate() {
        let term = coefficient * axis.automorphism.pow(m) * axis.slope.pow(n - m);
        sum = sum + term;
    }
    sum
}

/// β^k = max ‖Z‖ · Π_a (2ρ)^ν, which bounds Δ ψ_j^k = σ^g Z · Δ/σ^g δ.
fn beta_to_the_k(draft: &Draft, side: &Side) -> Size {
    let mut bound = side.largest_power;
    for (a, axis) in side.axes.iter().enumerate() {
        let difference_of_roots = axis.radius + axis.radius;
        bound = bound * difference_of_roots.pow(spare_differences(draft, a));
    }
    bound
}

/// ν = C(n, 2) − C(n − w, 2) − (n − 1): the differences of two roots of axis `a` in Δ/σ^g δ.
///
/// The entries use w of the n roots. Δ has a difference for each pair of roots of which at least
/// one is used, and σ^g δ has the n − 1 differences between one used root and the others.
fn spare_differences(draft: &Draft, a: usize) -> usize {
    let n = draft.axes[a].degree();
    let used: HashSet<usize> = draft.entries.iter().map(|entry| entry.shift[a]).collect();
    let in_common_denominator = pairs_among(n) - pairs_among(n - used.len());
    let in_own_denominator = n - 1;
    in_common_denominator - in_own_denominator
}

/// C(n, 2).
fn pairs_among(n: usize) -> usize {
    n * n.saturating_sub(1) / 2
}

/// The bits that a list of moduli supplies. A prime p counts for ⌊log₂ p⌋.
struct Supply {
    /// Entry i is for the first i moduli.
    running_totals: Vec<usize>,
}

impl Supply {
    fn new(fields: &[Field]) -> Self {
        let mut total = 0;
        let mut running_totals = vec![total];
        for field in fields {
            total += field.p.ilog2() as usize;
            running_totals.push(total);
        }
        Self { running_totals }
    }

    fn total(&self) -> usize {
        self.running_totals[self.running_totals.len() - 1]
    }

    /// The least number of leading moduli that supply so many bits.
    fn moduli_for(&self, bits: usize) -> usize {
        self.running_totals.partition_point(|&total| total < bits)
    }
}
