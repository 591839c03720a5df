//! Small solutions as nested square roots.

pub(crate) mod number;
mod tower;

use std::fmt;

use fib_lucas::Golden;
use num_traits::{One, Signed, Zero};
use weyl_heisenberg::Monitor;

use self::number::{Algebra, Number};
use self::tower::{Coordinates, Tower};
use crate::Solution;
use crate::draft::{Draft, Element};
use crate::operator::Operator;
use crate::proof::bounds::Sizes;
use crate::real::Embedding;

/// Past these, the expressions are too long to read.
const MAX_DEGREE: usize = 32;
const MAX_BITS: usize = 128;

/// A vector in the F_f frame, not normalised, written with nested square roots.
///
/// It prints as lines `r1 = sqrt(…)` and then `psi0 = …`, with `I` for √−1. Every root is the principal one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Radicals {
    squares: Vec<Coordinates>,
    entries: Vec<Coordinates>,
}

impl Radicals {
    /// No solution in a larger dimension has this form.
    pub const MAX_DIMENSION: usize = MAX_DEGREE;
}

impl Solution {
    /// The vector as nested square roots, if the field is small enough and holds the vector in the F_f frame.
    ///
    /// That is so for d = 4 and 8. Like [`Solution::evaluate`], this proves nothing.
    pub fn radicals(&self) -> Option<Radicals> {
        let (draft, degree) = (&self.draft, self.claimed_field_degree());
        let small = degree <= MAX_DEGREE
            && draft.dimension <= degree
            && Sizes::of(draft).ok()?.largest_bits() <= MAX_BITS;
        if !(small && degree.is_power_of_two() && draft.split == 1) {
            return None;
        }
        let algebra = Algebra::new(draft)?;
        let (mut tower, mut squares) = (Tower::new(&algebra), Vec::new());
        // Complex conjugation comes last, so that every square is real.
        for (a, axis) in draft.axes.iter().enumerate().rev() {
            for level in 0..axis.degree().ilog2() {
                let radical = resolvent(&algebra, a, axis.degree(), 1 << level)?;
                let radical = self.principal(&algebra, tower.simplified(&radical)?)?;
                squares.extend(tower.coordinates(&[algebra.mul(&radical, &radical)]).0);
                tower.push(radical)?;
            }
        }
        let vector = in_fibonacci_frame(draft, &algebra)?;
        let scalings = vector
            .iter()
            .filter_map(|pivot| algebra.inverse(pivot))
            .map(|scale| {
                tower
                    .coordinates(
                        &vector
                            .iter()
                            .map(|entry| algebra.mul(entry, &scale))
                            .collect::<Vec<_>>(),
                    )
                    .0
            });
        scalings
            .map(|entries| Radicals {
                squares: squares.clone(),
                entries,
            })
            .min_by_key(|form| form.to_string().len())
    }

    /// Whichever of ±`radical` the embedding takes to a positive number, or to i times one.
    fn principal(&self, algebra: &Algebra<'_>, radical: Number) -> Option<Number> {
        let element = Element {
            seed: 0,
            shift: vec![0; self.draft.axes.len()],
        };
        let draft = Draft {
            seeds: vec![algebra.mul(&radical, &algebra.delta).top],
            powers: None,
            ..self.draft.clone()
        };
        let sizes = Sizes::of(&draft).ok()?;
        let (_, values) = Embedding::new(&draft, &self.witnesses, &sizes)
            .ok()?
            .values(&[element], 8, &Monitor::new())
            .ok()?;
        let positive = values[0].re.clone().add(&values[0].im).is_positive()?;
        Some(radical.scaled(if positive { 1 } else { -1 }, 1))
    }
}

/// A number of axis a that σ^`step` negates: an alternating sum of conjugates of a power of the generator.
fn resolvent(algebra: &Algebra<'_>, a: usize, n: usize, step: usize) -> Option<Number> {
    let powers = algebra.powers(&algebra.polynomial(a, &[Golden::zero(), Golden::one()]), n);
    let sum = |y: &Number| {
        (1..n / step).fold(y.clone(), |sum, _| {
            y.plus(-1, &algebra.conjugate(&sum, a, step))
        })
    };
    powers.iter().map(sum).find(|sum| !sum.is_zero())
}

fn in_fibonacci_frame(draft: &Draft, algebra: &Algebra<'_>) -> Option<Vec<Number>> {
    let roots = algebra.powers(
        &algebra.elements(std::slice::from_ref(&draft.root_of_unity))?[0],
        draft.root_order(),
    );
    let apply = |vector: Vec<Number>, factor: &Vec<usize>| {
        let entry = |row: &[usize]| {
            row.iter()
                .zip(&vector)
                .map(|(&m, y)| algebra.mul(&roots[m], y))
                .reduce(|sum, term| sum.plus(1, &term))
        };
        factor.chunks(draft.dimension).map(entry).collect()
    };
    Operator::new(draft, draft.matrix(draft.frame))
        .factors
        .iter()
        .try_fold(algebra.elements(&draft.entries)?, apply)
}

/// Σ c_i times the product of the names whose bits are set in i.
fn sum(coordinates: &Coordinates, names: &[String]) -> String {
    let mut text = String::new();
    for (i, c) in coordinates.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())]
            [usize::from(c.is_negative())];
        let number = (i == 0 || !c.abs().is_one()).then(|| c.abs().to_string());
        let factors = names
            .iter()
            .enumerate()
            .filter(|(bit, _)| i >> bit & 1 == 1)
            .map(|(_, name)| name.clone());
        text += &number
            .into_iter()
            .chain(factors)
            .collect::<Vec<_>>()
            .join("*");
    }
    if text.is_empty() { "0".into() } else { text }
}

impl fmt::Display for Radicals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut names, mut nested) = (vec!["r1".to_string()], vec!["sqrt(5)".to_string()]);
        writeln!(f, "r1 = sqrt(5)")?;
        for square in &self.squares {
            let root = format!("sqrt({})", sum(square, &nested));
            names.push(if root == "sqrt(-1)" {
                "I".into()
            } else {
                format!("r{}", names.len() + 1)
            });
            if root != "sqrt(-1)" {
                writeln!(f, "r{} = {root}", names.len())?;
            }
            nested.push(root);
        }
        self.entries
            .iter()
            .enumerate()
            .try_for_each(|(j, entry)| writeln!(f, "psi{j} = {}", sum(entry, &names)))
    }
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;
    use num_traits::ToPrimitive;

    use super::*;
    use crate::fixtures::{distance, fixture};

    #[test]
    fn square_roots_give_the_vector_that_evaluation_gives() {
        for d in [4, 8] {
            let Radicals { squares, entries } = fixture(d).radicals().unwrap();
            let value = |coordinates: &Coordinates, basis: &[Complex64]| -> Complex64 {
                coordinates
                    .iter()
                    .zip(basis)
                    .map(|(c, b)| c.to_f64().unwrap() * b)
                    .sum()
            };
            let mut basis = vec![Complex64::ONE, 5f64.sqrt().into()];
            for square in &squares {
                let root = Complex64::from(value(square, &basis).re).sqrt();
                basis.extend(basis.clone().iter().map(|b| b * root));
            }
            let vector = entries.iter().map(|entry| value(entry, &basis)).collect();
            assert!(distance(vector, &fixture(d).evaluate(17, &Monitor::new()).unwrap()) < 1e-12);
        }
    }

    #[test]
    fn other_dimensions_have_none() {
        assert_eq!(
            (fixture(19).radicals(), fixture(124).radicals()),
            (None, None)
        );
    }
}
