//! A small field as a tower of square roots.
//!
//! Each *radical* is a number whose square lies in the field of the earlier ones. The products b of
//! the radicals are a basis over Q(φ), and Tr(b/b′) is 0 unless b = b′. So the coefficient of b in
//! a number y is Tr(y/b)/Tr(1), and no linear system has to be solved.
//!
//! A radical may be multiplied by any number below it in the tower. A greedy search picks a
//! multiple whose square is short to write. That search affects only the length of the text.

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::algebra::Algebra;
use super::number::Number;

/// The (a, b) of the numbers a + bφ by which the search multiplies: φ, √5, and the primes of
/// Z\[φ\] above 11, 19, 29 and 31.
const GOLDEN_FACTORS: [(i64, i64); 10] = [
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

/// Likewise for 1, φ, φ² and 1/φ. The search multiplies by each of these times an earlier radical.
const GOLDEN_UNITS: [(i64, i64); 4] = [(1, 0), (0, 1), (1, 1), (-1, 1)];

/// The squares of the integers below this are taken out of a root. Larger ones only cost space.
const SQUARE_FACTOR_LIMIT: i32 = 200;

/// Integer coordinates in the products of √5 and the radicals.
///
/// Bit 0 of a position stands for √5, and bit i for radical i, counting from 1.
pub(super) type Coordinates = Vec<BigInt>;

pub(super) struct Tower<'a> {
    algebra: &'a Algebra<'a>,
    radicals: Vec<Number>,
    /// For each product b of radicals, 1/(b Tr(1)).
    duals: Vec<Number>,
    /// For each product b of radicals, the form that gives its coefficient: y ↦ Tr(y/b)/Tr(1).
    forms: Vec<Vec<Number>>,
}

/// A multiple of a radical.
struct Candidate {
    radical: Number,
    /// A measure of how long its square is to write.
    height: BigInt,
}

impl<'a> Tower<'a> {
    /// The tower with no radical, which is Q(φ).
    pub(super) fn new(algebra: &'a Algebra<'a>) -> Self {
        let dual = algebra.one().scaled(1, algebra.degree());
        Self {
            algebra,
            radicals: Vec::new(),
            forms: vec![algebra.trace_form(&dual)],
            duals: vec![dual],
        }
    }

    /// Adds a number whose square is in the tower, if it has an inverse.
    pub(super) fn push(&mut self, radical: Number) -> Option<()> {
        let inverse = self.algebra.inverse(&radical)?;
        for i in 0..self.duals.len() {
            let dual = self.algebra.mul(&self.duals[i], &inverse);
            self.forms.push(self.algebra.trace_form(&dual));
            self.duals.push(dual);
        }
        self.radicals.push(radical);
        Some(())
    }

    /// The coordinates of some numbers of the tower, and their least common denominator.
    pub(super) fn coordinates(&self, numbers: &[Number]) -> (Vec<Coordinates>, BigInt) {
        let mut coefficients = Vec::new();
        for number in numbers {
            coefficients.extend(self.forms.iter().map(|form| number.combine(form)));
        }
        let mut denominator = BigInt::one();
        for coefficient in &coefficients {
            denominator = denominator.lcm(&coefficient.denominator);
        }

        // From φ to √5, by a + bφ = ((2a + b) + b√5)/2.
        let mut integers: Vec<BigInt> = Vec::new();
        for coefficient in &coefficients {
            let factor = &denominator / &coefficient.denominator;
            let golden = &coefficient.coordinates[0];
            let (_, b) = golden.coefficients();
            integers.push(golden.trace() * &factor);
            integers.push(b * &factor);
        }
        denominator *= 2;

        let common = denominator.gcd(&content(&integers));
        let reduced = integers
            .chunks(2 * self.forms.len())
            .map(|of_one_number| of_one_number.iter().map(|n| n / &common).collect())
            .collect();
        (reduced, denominator / &common)
    }

    /// The coordinates of the square of a radical, and their denominator.
    pub(super) fn square(&self, radical: &Number) -> (Coordinates, BigInt) {
        let square = self.algebra.mul(radical, radical);
        let (mut coordinates, denominator) = self.coordinates(&[square]);
        (coordinates.remove(0), denominator)
    }

    /// A multiple of the radical by a number of the tower, whose square has integer coordinates and
    /// is as short as the search finds.
    pub(super) fn simplified(&self, radical: &Number) -> Option<Number> {
        let factors = self.trial_factors()?;
        let mut best = self.primitive(radical);
        loop {
            let lowest = factors
                .iter()
                .map(|factor| self.primitive(&self.algebra.mul(&best.radical, factor)))
                .min_by(|one, other| one.height.cmp(&other.height));
            match lowest {
                Some(candidate) if candidate.height < best.height => best = candidate,
                _ => return Some(best.radical),
            }
        }
    }

    /// Some small numbers of the tower, and then their inverses.
    fn trial_factors(&self) -> Option<Vec<Number>> {
        let one = self.algebra.one();
        let mut factors = Vec::new();
        for (a, b) in GOLDEN_FACTORS {
            factors.push(one.scaled(Golden::new(a, b), 1));
        }
        for radical in &self.radicals {
            for (a, b) in GOLDEN_UNITS {
                factors.push(radical.scaled(Golden::new(a, b), 1));
            }
            factors.push(one.plus(radical));
            factors.push(one.minus(radical));
        }
        for i in 0..factors.len() {
            factors.push(self.algebra.inverse(&factors[i])?);
        }
        Some(factors)
    }

    /// The rational multiple of a radical whose square has the smallest integer coordinates.
    fn primitive(&self, radical: &Number) -> Candidate {
        // Times the denominator of its square, the radical has a square with integer coordinates.
        let (square, denominator) = self.square(radical);
        let root = root_of_square_part(content(&square) * &denominator);
        let mut height = BigInt::zero();
        for (position, n) in square.iter().enumerate() {
            if !n.is_zero() {
                let size: BigInt = n.abs() * &denominator / (&root * &root);
                let factors = 1 + position.count_ones();
                height += (size + 1u32) * factors;
            }
        }
        Candidate {
            radical: radical.scaled(denominator, root),
            height,
        }
    }
}

/// The greatest common divisor.
fn content(integers: &[BigInt]) -> BigInt {
    let mut common = BigInt::zero();
    for n in integers {
        common = common.gcd(n);
    }
    common
}

/// The largest product of small integers whose square divides n. For 0 it is 1.
fn root_of_square_part(mut n: BigInt) -> BigInt {
    let mut root = BigInt::one();
    for factor in 2..SQUARE_FACTOR_LIMIT {
        let square = BigInt::from(factor * factor);
        while !n.is_zero() && (&n % &square).is_zero() {
            n /= &square;
            root *= factor;
        }
    }
    root
}
