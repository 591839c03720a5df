//! How large the product of the primes must be.
//!
//! Each family of identities has a bound B₊ on its algebraic integers where √D is positive, and B₋
//! where it is negative. The product must exceed B₊B₋ for every family. All arithmetic here rounds
//! up.

use num_bigint::BigInt;

use crate::error::at_most;
use crate::multiplet::correlations::pair_position;
use crate::multiplet::draft::{Axis, Draft, Table};
use crate::real::{Ball, Scale, Size};
use crate::{MAX_MODULI, MAX_PRIME_BITS, Result};

/// The bits to which a number is enclosed: as many as a [`Size`] holds.
const ACCURACY: usize = 32;

/// A b such that a product of primes of at least 2^b proves all the identities.
pub(in crate::multiplet) fn needed_bits(draft: &Draft) -> Result<usize> {
    let [plus, minus] = [false, true].map(|flipped| {
        let embedding = Embedding {
            discriminant: draft.discriminant,
            flipped,
        };
        embedding.bounds(draft)
    });
    let products = plus.into_iter().zip(minus).map(|(x, y)| (x * y).bits());
    let bits = products.max().unwrap_or(0);
    at_most(
        bits / MAX_PRIME_BITS,
        MAX_MODULI,
        "the number of moduli that such large integers need",
    )?;
    Ok(bits)
}

/// Whether an integer of K is positive where √D is, unless it is zero.
pub(super) fn is_positive(discriminant: u64, [a, b]: &[BigInt; 2]) -> Option<bool> {
    enclose(discriminant, [a, b], ACCURACY).1.is_positive()
}

/// A ball around a + bω whose radius is below 2^−`accuracy` times that number, unless it is zero.
///
/// The norm is then at least 1, so the number is at least the reciprocal of its conjugate, which is
/// below 2³⁰ times the larger of |a| and |b|.
pub(in crate::multiplet) fn enclose(
    discriminant: u64,
    [a, b]: [&BigInt; 2],
    accuracy: usize,
) -> (Scale, Ball) {
    let length = a.bits().max(b.bits()) as usize;
    let scale = Scale::with_discriminant(discriminant, 2 * length + 32 + accuracy);
    let ball = scale.quadratic(a, b);
    (scale, ball)
}

/// One of the two ways to read √D.
#[derive(Clone, Copy)]
struct Embedding {
    discriminant: u64,
    /// Whether √D is negative.
    flipped: bool,
}

impl Embedding {
    /// Three bounds for each axis, and then that for the overlaps.
    fn bounds(self, draft: &Draft) -> Vec<Size> {
        let mut bounds = Vec::new();
        // These bound |γ|² and |γy|², where γ clears the denominators of the values y.
        let mut denominator = Size::from(1);
        let mut numerator = self.largest(&draft.traces).pow(2);
        for axis in &draft.axes {
            let n = axis.degree;
            let n_squared = Size::from(n * n);
            let sum = self.size(&axis.sum);
            // These bound the DFTs λ of the pair correlations and β of the triple correlations.
            let lambda = self.sum_of_pairs(axis);
            let beta = n_squared * self.largest(&axis.triples);
            // λ(0) − S², β(k, 0) − Sλ(k), and the difference of two products ββλ.
            bounds.push(lambda + sum.pow(2));
            bounds.push(beta + sum * lambda);
            bounds.push(Size::from(2) * beta.pow(2) * lambda);

            denominator = denominator * n_squared * lambda.pow(n + 2);
            numerator = numerator * n_squared.pow(2) * lambda.pow(n + 1);
        }
        bounds.push(Size::from(4 * draft.dimension.pow(2)) * (numerator + denominator));
        bounds
    }

    /// At least the absolute value of an integer of K.
    fn size(self, [a, b]: &[BigInt; 2]) -> Size {
        // The conjugate of ω is δ − ω.
        let number = if self.flipped {
            [a + b * (self.discriminant % 2), -b]
        } else {
            [a.clone(), b.clone()]
        };
        let (scale, ball) = enclose(self.discriminant, number.each_ref(), ACCURACY);
        scale.upper(&ball)
    }

    /// For each number rα + sβ of a table, at least |r||α| + |s||β|.
    fn sizes(self, table: &Table) -> impl Iterator<Item = Size> {
        let [alpha, beta] = table.basis.each_ref().map(|number| self.size(number));
        let pairs = table.coordinates.iter();
        pairs.map(move |[r, s]| Size::above(r) * alpha + Size::above(s) * beta)
    }

    fn largest(self, table: &Table) -> Size {
        self.sizes(table).fold(Size::ZERO, Size::max)
    }

    /// At least the sum of the absolute values of all n pair correlations.
    fn sum_of_pairs(self, axis: &Axis) -> Size {
        let stored: Vec<Size> = self.sizes(&axis.pairs).collect();
        let all = (0..axis.degree).map(|g| stored[pair_position(axis.degree, g)]);
        all.fold(Size::ZERO, |sum, size| sum + size)
    }
}

#[cfg(test)]
mod tests;
