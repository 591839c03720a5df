//! Writing a list of integers of the quadratic field with short coordinates.
//!
//! A trace a + bω is large for one sign of √D and small for the other, so a and b are both large
//! and nearly proportional. The traces may also have a common divisor. So they are written in a
//! basis of the lattice that they span, which is reduced until the two lists of coordinates are
//! nearly orthogonal. That more than halves the digits.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use sic_exact::multiplet::Table;

/// About so many numbers decide the basis.
const SAMPLE: usize = 64;

/// The a and b of a + bω, or the coordinates of a number in another basis.
type Pair = [BigInt; 2];

/// The same numbers a + bω, in a basis that suits them.
pub(crate) fn pack(numbers: &[Pair]) -> Table {
    let stride = numbers.len().div_ceil(SAMPLE).max(1);
    let mut sample: Vec<&Pair> = numbers.iter().step_by(stride).collect();
    // The last numbers of a list tend to be unlike the rest.
    sample.extend(numbers.iter().rev().take(2));
    loop {
        let basis = reduced(spanned_by(&sample), &sample);
        let solver = Solver::new(&basis);
        let coordinates = numbers
            .iter()
            .map(|number| solver.coordinates(number).ok_or(number));
        match coordinates.collect() {
            Ok(coordinates) => return Table { basis, coordinates },
            // Each such number at least halves the lattice's index.
            Err(outside) => sample.push(outside),
        }
    }
}

/// A triangular basis of the lattice that the numbers span, or of a larger one if that has a rank
/// below 2.
fn spanned_by(numbers: &[&Pair]) -> [Pair; 2] {
    // The basis is `first`, and `second` times ω.
    let mut first = [BigInt::ZERO, BigInt::ZERO];
    let mut second = BigInt::ZERO;
    for &number in numbers {
        // Euclid's algorithm on the first components leaves a multiple of ω.
        let mut rest = number.clone();
        while !rest[0].is_zero() {
            if !first[0].is_zero() {
                let quotient = &rest[0] / &first[0];
                rest = [0, 1].map(|i| &rest[i] - &quotient * &first[i]);
            }
            if !rest[0].is_zero() {
                std::mem::swap(&mut first, &mut rest);
            }
        }
        if second.is_zero() {
            second = rest[1].clone();
        } else {
            second = second.gcd(&(&rest[1] % &second));
        }
        if !second.is_zero() {
            first[1] %= &second;
        }
    }
    for diagonal in [&mut first[0], &mut second] {
        if diagonal.is_zero() {
            diagonal.set_one();
        }
    }
    [first, [BigInt::ZERO, second]]
}

/// Lagrange's reduction, on the two lists of the sample's coordinates.
fn reduced(mut basis: [Pair; 2], sample: &[&Pair]) -> [Pair; 2] {
    let solver = Solver::new(&basis);
    // The Gram matrix of the lists r and s: Σ r², Σ s² and Σ rs.
    let mut squares = [BigInt::ZERO, BigInt::ZERO];
    let mut product = BigInt::ZERO;
    for number in sample {
        let [r, s] = solver
            .coordinates(number)
            .expect("the sample spans the lattice");
        squares[0] += &r * &r;
        squares[1] += &s * &s;
        product += r * s;
    }
    loop {
        if squares[0] < squares[1] {
            squares.swap(0, 1);
            basis.swap(0, 1);
        }
        if 2u8 * product.magnitude() <= *squares[1].magnitude() {
            return basis;
        }
        // rα + sβ = (r − qs)α + s(β + qα), and the q nearest to Σ rs/Σ s² makes r − qs shortest.
        let q = (2u8 * &product + &squares[1]).div_floor(&(2u8 * &squares[1]));
        basis[1] = [0, 1].map(|i| &basis[1][i] + &q * &basis[0][i]);
        let rest = &product - &q * &squares[1];
        squares[0] -= q * (product + &rest);
        product = rest;
    }
}

/// Cramer's rule for one basis.
struct Solver<'a> {
    basis: &'a [Pair; 2],
    determinant: BigInt,
}

impl<'a> Solver<'a> {
    fn new(basis: &'a [Pair; 2]) -> Self {
        Self {
            basis,
            determinant: area(&basis[0], &basis[1]),
        }
    }

    /// The coordinates, if they are whole.
    fn coordinates(&self, number: &Pair) -> Option<Pair> {
        let r = self.over_determinant(&area(number, &self.basis[1]))?;
        let s = self.over_determinant(&area(&self.basis[0], number))?;
        Some([r, s])
    }

    fn over_determinant(&self, area: &BigInt) -> Option<BigInt> {
        let (quotient, remainder) = area.div_rem(&self.determinant);
        remainder.is_zero().then_some(quotient)
    }
}

/// The determinant of two pairs.
fn area([a, b]: &Pair, [c, e]: &Pair) -> BigInt {
    a * e - b * c
}

#[cfg(test)]
mod tests {
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn unpack(table: &Table) -> Vec<Pair> {
        let [alpha, beta] = &table.basis;
        let pairs = table.coordinates.iter();
        pairs
            .map(|[r, s]| [0, 1].map(|i| r * &alpha[i] + s * &beta[i]))
            .collect()
    }

    #[test]
    fn short_coordinates_in_a_skewed_sublattice_are_found_again() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let mut coordinates: Vec<Pair> = (0..500)
            .map(|_| [0; 2].map(|_| (3 * rng.random_range(-1000..1000)).into()))
            .collect();
        // The sample passes over this one.
        coordinates[1][0] += 1;
        let basis = [[1_134_903_170i64, 701_408_733], [701_408_733, 433_494_437]];
        let numbers = unpack(&Table {
            basis: basis.map(|number| number.map(|x| BigInt::from(x) * 77)),
            coordinates,
        });
        let table = pack(&numbers);
        assert_eq!(unpack(&table), numbers);
        let mut integers = table.coordinates.as_flattened().iter();
        assert!(integers.all(|integer| integer.bits() <= 12));
    }

    #[test]
    fn degenerate_lists_are_kept() {
        let lists: [&[[i32; 2]]; 5] = [
            &[],
            &[[0, 0]],
            &[[6, 0], [-4, 0]],
            &[[0, -5]],
            &[[2, 4], [-3, -6]],
        ];
        for list in lists {
            let numbers: Vec<Pair> = list.iter().map(|pair| pair.map(BigInt::from)).collect();
            assert_eq!(unpack(&pack(&numbers)), numbers);
        }
    }
}
