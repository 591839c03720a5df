//! Vectors over Q(φ), which stand for the numbers of a small field and for linear maps on it.

use fib_lucas::Golden;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// The coordinates of a number in some basis over Q(φ), as integers a + bφ over one denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Number {
    pub(crate) coordinates: Vec<Golden>,
    pub(crate) denominator: BigInt,
}

impl Number {
    /// The number in lowest terms, with a positive denominator.
    fn reduced(coordinates: &[Golden], denominator: BigInt) -> Self {
        let mut common = denominator.abs();
        for (a, b) in coordinates.iter().map(Golden::coefficients) {
            // The remainder comes first, since a gcd is slow on numbers of unequal length.
            common = common.gcd(&(a % &common));
            common = common.gcd(&(b % &common));
        }
        common *= denominator.signum();
        Self {
            coordinates: coordinates
                .iter()
                .map(Golden::coefficients)
                .map(|(a, b)| Golden::new(a / &common, b / &common))
                .collect(),
            denominator: denominator / &common,
        }
    }

    pub(super) fn integral(coordinates: Vec<Golden>) -> Self {
        Self {
            coordinates,
            denominator: BigInt::one(),
        }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.coordinates.iter().all(Zero::is_zero)
    }

    /// Σ c_m v_m in lowest terms, where the c_m are this number's coordinates. That is the image of
    /// this number under the linear map that takes the basis to the vectors v_m.
    pub(super) fn combine(&self, vectors: &[Self]) -> Self {
        let terms = self.coordinates.iter().zip(vectors);
        let terms: Vec<(&Golden, &Self)> = terms.filter(|(c, _)| !c.is_zero()).collect();
        let mut denominator = BigInt::one();
        for (_, vector) in &terms {
            denominator = denominator.lcm(&vector.denominator);
        }
        let mut sums = vec![Golden::zero(); vectors[0].coordinates.len()];
        for (coefficient, vector) in terms {
            let weight = coefficient * Golden::from(&denominator / &vector.denominator);
            for (sum, x) in sums.iter_mut().zip(&vector.coordinates) {
                if !x.is_zero() {
                    *sum = &weight * x + &*sum;
                }
            }
        }
        Self::reduced(&sums, denominator * &self.denominator)
    }

    /// This number times a fraction.
    pub(crate) fn scaled(&self, top: impl Into<Golden>, bottom: impl Into<BigInt>) -> Self {
        let fraction = Self {
            coordinates: vec![top.into()],
            denominator: bottom.into(),
        };
        fraction.combine(std::slice::from_ref(self))
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        self.plus_multiple(1, other)
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        self.plus_multiple(-1, other)
    }

    fn plus_multiple(&self, factor: i64, other: &Self) -> Self {
        let weights = Self::integral(vec![Golden::one(), factor.into()]);
        weights.combine(&[self.clone(), other.clone()])
    }
}
