//! Small solutions as nested square roots.
//!
//! If the degree of an axis is a power of two, its group has the subgroups ⟨σ⟩, ⟨σ²⟩, ⟨σ⁴⟩, …,
//! each half of the last. A number that σ^k negates is fixed by σ^2k, and its square by σ^k. So one
//! such *radical* for each k = 1, 2, 4, … on each axis builds the field as a tower of square roots.
//! The vector is then written in the products of those roots.

pub(crate) mod algebra;
mod number;
mod text;
mod tower;

use std::fmt;

use weyl_heisenberg::Monitor;

use self::algebra::Algebra;
use self::number::Number;
use self::tower::{Coordinates, Tower};
use crate::Solution;
use crate::draft::{Draft, Element};
use crate::embedding::Embedding;
use crate::operator::Operator;
use crate::sizes::Sizes;

/// Past this degree over Q, the expressions are too long to read. The field for d = 8 has it.
const MAX_DEGREE: usize = 32;

/// Past so many bits in a bound on the draft's numbers, they are too long as well.
const MAX_BITS: usize = 128;

/// The accuracy to which a radical is evaluated. Only its sign is wanted.
const SIGN_BITS: usize = 8;

/// A vector in the F_f basis, not normalised, written with nested square roots.
///
/// It prints as lines `r1 = sqrt(…)` and then `psi0 = …`, with `I` for √−1. Every root is the
/// principal one.
///
/// ```
/// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/4.json"));
/// let radicals = sic_exact::Solution::from_json(text)?.radicals().expect("d is 4");
/// let printed = radicals.to_string();
/// assert!(printed.starts_with("r1 = sqrt(5)\n"));
/// assert_eq!(printed.lines().filter(|line| line.starts_with("psi")).count(), 4);
/// # Ok::<(), sic_exact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Radicals {
    /// The square of each radical, in the products of √5 and the earlier radicals.
    squares: Vec<Coordinates>,
    entries: Vec<Coordinates>,
}

impl Radicals {
    /// No solution in a larger dimension has this form. So `sic-povm` can refuse at once.
    #[doc(hidden)]
    pub const MAX_DIMENSION: usize = MAX_DEGREE;
}

impl fmt::Display for Radicals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::write(f, &self.squares, &self.entries)
    }
}

impl Solution {
    /// The vector as nested square roots, if the field is small enough and holds the vector in the
    /// F_f basis.
    ///
    /// That is so for d = 4 and 8. Like [`Solution::evaluate`], this proves nothing.
    ///
    /// ```
    /// # use sic_exact::Solution;
    /// # let file_for_4 = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/4.json"));
    /// # let file_for_19 =
    /// #     include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/19.json"));
    /// assert!(Solution::from_json(file_for_4)?.radicals().is_some());
    /// assert!(Solution::from_json(file_for_19)?.radicals().is_none());
    /// # Ok::<(), sic_exact::Error>(())
    /// ```
    pub fn radicals(&self) -> Option<Radicals> {
        if !self.suits_radicals() {
            return None;
        }
        let algebra = Algebra::new(&self.draft)?;
        let mut tower = Tower::new(&algebra);
        let mut squares = Vec::new();
        // Complex conjugation comes last, so that every square is real.
        for (a, axis) in self.draft.axes.iter().enumerate().rev() {
            for level in 0..axis.degree().ilog2() {
                let radical = resolvent(&algebra, a, axis.degree(), 1 << level)?;
                let radical = tower.simplified(&radical)?;
                let radical = self.principal(&algebra, &radical)?;
                // The square of a simplified radical has no denominator.
                let (square, _) = tower.square(&radical);
                squares.push(square);
                tower.push(radical)?;
            }
        }

        // The vector's factor is free. Divide it by each entry in turn, and keep the shortest text.
        let vector = in_fibonacci_basis(&self.draft, &algebra)?;
        let mut forms = Vec::new();
        for scale in vector.iter().filter_map(|entry| algebra.inverse(entry)) {
            let scaled: Vec<Number> = vector.iter().map(|y| algebra.mul(y, &scale)).collect();
            let (entries, _) = tower.coordinates(&scaled);
            forms.push(Radicals {
                squares: squares.clone(),
                entries,
            });
        }
        forms.into_iter().min_by_key(|form| form.to_string().len())
    }

    fn suits_radicals(&self) -> bool {
        let draft = &self.draft;
        let degree = self.claimed_field_degree();
        let is_small = degree <= MAX_DEGREE
            && draft.dimension <= degree
            && Sizes::of(draft).is_ok_and(|sizes| sizes.largest_bits() <= MAX_BITS);
        // With s = 1, the field holds all the roots of unity that the change of basis needs.
        is_small && degree.is_power_of_two() && draft.split == 1
    }

    /// Whichever of ±`radical` the embedding takes to a positive number, or to i times one.
    fn principal(&self, algebra: &Algebra<'_>, radical: &Number) -> Option<Number> {
        // The embedding evaluates numbers Y/δ. Leaving out a positive denominator keeps the sign.
        let numerator = algebra.mul(radical, &algebra.delta).coordinates;
        let draft = Draft {
            seeds: vec![numerator],
            powers: None,
            ..self.draft.clone()
        };
        let element = Element {
            seed: 0,
            shift: vec![0; draft.axes.len()],
        };
        let sizes = Sizes::of(&draft).ok()?;
        let embedding = Embedding::new(&draft, &self.witnesses, &sizes).ok()?;
        let (_, values) = embedding
            .values(&[element], SIGN_BITS, &Monitor::new())
            .ok()?;
        // One of the two parts is zero.
        let is_principal = values[0].re.clone().add(&values[0].im).is_positive()?;
        let sign: i64 = if is_principal { 1 } else { -1 };
        Some(radical.scaled(sign, 1))
    }
}

/// A number other than 0 that σ^`step` negates, on axis `a` of degree n.
///
/// It is y − τy + τ²y − … with τ = σ^`step`, for the first power y of the generator that gives one.
fn resolvent(algebra: &Algebra<'_>, a: usize, n: usize, step: usize) -> Option<Number> {
    for power in algebra.powers(&algebra.generator(a), n) {
        let mut sum = power.clone();
        for _ in 1..n / step {
            sum = power.minus(&algebra.conjugate(&sum, a, step));
        }
        if !sum.is_zero() {
            return Some(sum);
        }
    }
    None
}

/// U_M ψ up to a factor, for a draft with s = 1.
fn in_fibonacci_basis(draft: &Draft, algebra: &Algebra<'_>) -> Option<Vec<Number>> {
    let zeta = algebra.elements(std::slice::from_ref(&draft.root_of_unity))?;
    let roots = algebra.powers(&zeta[0], draft.root_order());
    let mut vector = algebra.elements(&draft.entries)?;
    for factor in Operator::new(draft, draft.matrix(draft.frame)).factors {
        let mut image = Vec::new();
        for row in factor.chunks(draft.dimension) {
            let terms = row.iter().zip(&vector);
            let products = terms.map(|(&m, entry)| algebra.mul(&roots[m], entry));
            image.push(products.reduce(|sum, product| sum.plus(&product))?);
        }
        vector = image;
    }
    Some(vector)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use num_complex::Complex64;
    use num_traits::ToPrimitive;

    use super::*;
    use crate::fixtures::{distance, fixture};

    fn value(coordinates: &[BigInt], basis: &[Complex64]) -> Complex64 {
        let terms = coordinates.iter().zip(basis);
        terms.map(|(c, b)| c.to_f64().unwrap() * b).sum()
    }

    #[test]
    fn square_roots_give_the_vector_that_evaluation_gives() {
        for d in [4, 8] {
            let Radicals { squares, entries } = fixture(d).radicals().unwrap();
            let mut basis = vec![Complex64::ONE, 5f64.sqrt().into()];
            for square in &squares {
                let root = Complex64::from(value(square, &basis).re).sqrt();
                basis.extend(basis.clone().iter().map(|b| b * root));
            }
            let vector = entries.iter().map(|entry| value(entry, &basis)).collect();
            let evaluated = fixture(d).evaluate(17, &Monitor::new()).unwrap();
            assert!(distance(vector, &evaluated) < 1e-12);
        }
    }

    #[test]
    fn other_dimensions_have_none() {
        assert_eq!(fixture(19).radicals(), None);
        assert_eq!(fixture(124).radicals(), None);
    }
}
