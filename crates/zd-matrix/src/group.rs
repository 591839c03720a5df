//! The groups GL, SL and ESL: their sizes, their elements, and uniform samples.
//!
//! An invertible matrix is fixed by its first column, its determinant and one more number, a shear,
//! and all three can be chosen freely. Listing them lists the group, and drawing them samples it.

use num_bigint::BigUint;
use rand::{Rng, RngExt};

use crate::arith::gcd;
use crate::{Matrix, Modulus, Point};

/// A group of 2×2 matrices, defined by the determinants that it allows.
///
/// ```
/// use zd_matrix::{Group, Matrix, Modulus};
///
/// let d = Modulus::new(5)?;
/// assert_eq!(Group::Special.order(d), 120u8.into());
/// assert_eq!(Group::Extended.elements(d).count(), 240);
/// assert!(Group::Extended.contains(Matrix::fibonacci(d)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Group {
    /// GL: any unit.
    General,
    /// SL: 1. These are the matrices of Clifford unitaries.
    Special,
    /// ESL: ±1. Determinant −1 belongs to antiunitaries.
    Extended,
}

impl Group {
    /// Whether the matrix is in this group.
    pub fn contains(self, matrix: Matrix) -> bool {
        match self {
            Self::General => matrix.is_invertible(),
            Self::Special => matrix.determinant_sign() == Some(1),
            Self::Extended => matrix.determinant_sign().is_some(),
        }
    }

    /// The number of elements over Z_n. For SL it is n³ Π (1 − 1/p²), over the primes p of n.
    pub fn order(self, n: Modulus) -> BigUint {
        let factors = n.factorisation();
        let mut special = BigUint::from(n.get()).pow(3);
        for p in factors.primes() {
            special = special / p / p * (p - 1) * (p + 1);
        }
        let determinants = match self.determinants(n) {
            Some(allowed) => allowed.len() as u64,
            None => factors.totient(),
        };
        special * determinants
    }

    /// A uniformly random element over Z_n.
    pub fn sample<R: Rng + ?Sized>(self, n: Modulus, rng: &mut R) -> Matrix {
        let allowed = self.determinants(n);
        loop {
            let [a, b, shear, any] = [(); 4].map(|()| rng.random_range(0..n.get()));
            let determinant = match &allowed {
                Some(allowed) => allowed[rng.random_range(0..allowed.len())],
                None => any,
            };
            if let Some(base) = Matrix::with_first_column(Point::new(n, a, b))
                && n.is_unit(determinant)
            {
                return element(base, shear, determinant);
            }
        }
    }

    /// Every element over Z_n once, lazily and at a small cost for each.
    pub fn elements(self, n: Modulus) -> impl Iterator<Item = Matrix> + Clone {
        // The determinants are either a short list or all units, which may be too many to list.
        let listed = self.determinants(n);
        let unlisted = if listed.is_none() { 0..n.get() } else { 0..0 };
        let units = unlisted.filter(move |&u| n.is_unit(u));
        let determinants = listed.into_iter().flatten().chain(units);
        determinants.flat_map(move |determinant| elements_of_determinant(n, determinant))
    }

    /// The distinct determinants that are allowed, unless all units are.
    pub(crate) fn determinants(self, n: Modulus) -> Option<Vec<u64>> {
        match self {
            Self::General => None,
            Self::Extended if n.get() > 2 => Some(vec![1, n.get() - 1]),
            Self::Extended | Self::Special => Some(vec![n.reduce(1)]),
        }
    }
}

fn elements_of_determinant(n: Modulus, determinant: u64) -> impl Iterator<Item = Matrix> + Clone {
    let bases = Point::all(n).filter_map(Matrix::with_first_column);
    bases.flat_map(move |base| (0..n.get()).map(move |shear| element(base, shear, determinant)))
}

/// Each invertible matrix with the first column of `base` has this form exactly once.
fn element(base: Matrix, shear: u64, determinant: u64) -> Matrix {
    base.times(Matrix::new(base.modulus(), [[1, shear], [0, determinant]]))
}

impl Matrix {
    /// A matrix of determinant 1 that takes (1, 0) to the point (a, b). There is one if gcd(a, b,
    /// n) = 1.
    pub fn with_first_column(point: Point) -> Option<Self> {
        let n = point.modulus();
        let [a, b] = point.coordinates();
        if gcd(gcd(a, b), n.get()) != 1 {
            return None;
        }
        // Each prime of n rules out at most one class of k, so a + kb soon is a unit.
        let (k, inverse) =
            (0..n.get()).find_map(|k| Some((k, n.inverse(n.add(a, n.mul(k, b)))?)))?;
        Some(Self::new(n, [[a, n.neg(n.mul(k, inverse))], [b, inverse]]))
    }
}
