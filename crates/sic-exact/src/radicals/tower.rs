//! A small field as a tower of square roots.

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::number::{Algebra, Number};

/// Integer coordinates in the products of √5 and the radicals. Bit 0 of a position is √5, and bit i is radical i.
pub(super) type Coordinates = Vec<BigInt>;

pub(super) struct Tower<'a> {
    algebra: &'a Algebra<'a>,
    radicals: Vec<Number>,
    /// For each product b of radicals, the form that gives its coefficient: y ↦ Tr(y/b)/Tr(1).
    forms: Vec<Vec<Number>>,
    inverses: Vec<Number>,
}

impl<'a> Tower<'a> {
    pub(super) fn new(algebra: &'a Algebra<'a>) -> Self {
        let first = algebra.one().scaled(1, algebra.one().top.len());
        Self {
            algebra,
            radicals: Vec::new(),
            forms: vec![algebra.trace_form(&first)],
            inverses: vec![first],
        }
    }

    /// Adds a number whose square is in the tower.
    pub(super) fn push(&mut self, radical: Number) -> Option<()> {
        let inverse = self.algebra.inverse(&radical)?;
        for i in 0..self.inverses.len() {
            let product = self.algebra.mul(&self.inverses[i], &inverse);
            self.forms.push(self.algebra.trace_form(&product));
            self.inverses.push(product);
        }
        self.radicals.push(radical);
        Some(())
    }

    /// The coordinates of some numbers of the tower, with their least common denominator.
    pub(super) fn coordinates(&self, numbers: &[Number]) -> (Vec<Coordinates>, BigInt) {
        let parts: Vec<Number> = numbers
            .iter()
            .flat_map(|y| self.forms.iter().map(|form| y.combine(form)))
            .collect();
        let bottom = parts
            .iter()
            .fold(BigInt::one(), |bottom, part| bottom.lcm(&part.bottom));
        // a + bφ = (2a + b + b√5)/2
        let halves = |part: &Number| {
            [part.top[0].trace(), part.top[0].coefficients().1.clone()]
                .map(|n| n * (&bottom / &part.bottom))
        };
        let all: Vec<BigInt> = parts.iter().flat_map(halves).collect();
        let common = all
            .iter()
            .fold(&bottom * 2, |common: BigInt, n| common.gcd(n));
        let reduced = all
            .chunks(2 * self.forms.len())
            .map(|chunk| chunk.iter().map(|n| n / &common).collect());
        (reduced.collect(), bottom * 2 / &common)
    }

    /// The rational multiple of a radical whose square has the smallest integer coordinates, and a measure of those.
    fn primitive(&self, radical: &Number) -> (BigInt, Number) {
        let (coordinates, bottom) = self.coordinates(&[self.algebra.mul(radical, radical)]);
        let mut content = coordinates[0]
            .iter()
            .fold(BigInt::zero(), |content, n| content.gcd(n))
            * &bottom;
        let mut root = BigInt::one();
        for n in 2..200 {
            while !content.is_zero() && (&content % BigInt::from(n * n)).is_zero() {
                (content, root) = (content / (n * n), root * n);
            }
        }
        let terms = coordinates[0]
            .iter()
            .enumerate()
            .filter(|(_, n)| !n.is_zero());
        let height = terms
            .map(|(i, n)| (n.abs() * &bottom / (&root * &root) + 1) * (1 + i.count_ones()))
            .sum();
        (height, radical.scaled(bottom, root))
    }

    /// A multiple of the radical by a number of the tower, with as short a square as a greedy search finds.
    pub(super) fn simplified(&self, radical: &Number) -> Option<Number> {
        let one = self.algebra.one();
        // φ, √5 and the primes of Z[φ] above 11, 19, 29 and 31.
        let golden = [
            (0, 1),
            (-1, 2),
            (3, 1),
            (4, -1),
            (4, 1),
            (5, -1),
            (5, 1),
            (6, -1),
            (5, 2),
            (7, -2),
        ];
        let mut factors: Vec<Number> = golden.map(|(a, b)| one.scaled(Golden::new(a, b), 1)).into();
        for lower in &self.radicals {
            factors.extend(
                [(1, 0), (0, 1), (1, 1), (-1, 1)].map(|(a, b)| lower.scaled(Golden::new(a, b), 1)),
            );
            factors.extend([one.plus(1, lower), one.plus(-1, lower)]);
        }
        factors.extend(
            factors
                .iter()
                .map(|factor| self.algebra.inverse(factor))
                .collect::<Option<Vec<_>>>()?,
        );
        let mut best = self.primitive(radical);
        loop {
            let trials = factors
                .iter()
                .map(|factor| self.primitive(&self.algebra.mul(&best.1, factor)));
            match trials.min_by(|a, b| a.0.cmp(&b.0)) {
                Some(better) if better.0 < best.0 => best = better,
                _ => return Some(best.1),
            }
        }
    }
}
